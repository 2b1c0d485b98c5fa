package biplane.edge.cspf;

import biplane.model.Route;
import biplane.model.linkstate.TeDatabase;
import biplane.routing.path.ShortestPaths;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Computes the routes of a router's fast-reroute bypass tunnels (RFC 4090) from its own TED. */
public final class BypassRouteSearch {
    private final TeDatabase database;
    private final int self;
    private @Nullable TedView view;
    private long version;
    private final SuspectHops suspects = new SuspectHops();

    public BypassRouteSearch(TeDatabase database, int self) {
        this.database = database;
        this.self = self;
    }

    public SuspectHops suspects() {
        return suspects;
    }

    public TedView view() {
        if (view == null || version != database.version()) {
            view = new TedView(database, self);
            version = database.version();
        }
        return view;
    }

    /**
     * Returns the shortest route to a merge point that avoids one of this router's links and that link's shared-risk
     * link groups (SRLGs). For node protection, the route also avoids the router at the link's far end.
     */
    public Optional<Route> routeAround(int link, boolean nodeProtection, int mergePoint) {
        TedView view = view();
        if (!view.isUp(link) || mergePoint >= view.graph.routers()) {
            return Optional.empty();
        }
        double[] weights = view.metric.clone();
        suspects.penalize(view, weights);
        FailureRisks.of(view, Route.of(link)).excludeLinks(view, weights);
        if (nodeProtection) {
            FailureRisks.ofRouter(view.graph.head(link)).excludeLinks(view, weights);
        }
        var paths = new ShortestPaths(view.graph);
        paths.search(self, mergePoint, weights);
        return paths.reaches(mergePoint) ? Optional.of(paths.routeTo(mergePoint)) : Optional.empty();
    }
}
