package biplane.edge.balance;

import biplane.edge.cspf.HeadEndCspf;
import biplane.edge.cspf.TedView;
import biplane.edge.tunnel.LspTable;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Demand;
import biplane.model.Route;
import biplane.model.agent.AgentContext;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.CostModel;
import biplane.model.settings.Settings;
import biplane.routing.DemandTermsCodec;
import biplane.routing.TedTopology;
import biplane.routing.UnplannableException;
import biplane.routing.incremental.PathSetBuilder;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Path sets that are computed and ranked in advance (Bagula 2002, §2.2.1 and §2.2.2), by running the planners' code on
 * this head end's TED and demands. Their paths are signalled as backups with no reservation, beside the LSPs that hold
 * the tunnel's reservation.
 */
public final class PrecomputedPathSets {

    private final int self;
    private final Settings settings;
    private final TeDatabase database;
    private final LspTable lspTable;
    private final HeadEndCspf cspf;
    private final Map<Integer, List<Route>> routesByDemand = new TreeMap<>();
    private final long seed;
    private List<Integer> knownLinks = List.of();

    public PrecomputedPathSets(
            AgentContext context,
            int self,
            Settings settings,
            TeDatabase database,
            LspTable lspTable,
            HeadEndCspf cspf) {

        this.self = self;
        this.settings = settings;
        this.database = database;
        this.lspTable = lspTable;
        this.cspf = cspf;
        seed = context.random().nextLong();
    }

    /**
     * Signals the precomputed paths that each tunnel lacks. The paths are first computed again if the links have
     * changed or there is a new demand.
     */
    void signalMissingPaths(Collection<Tunnel> tunnels) {
        TedView view = cspf.view();
        List<Integer> links = IntStream.range(0, view.graph.links())
                .filter(view::isUp)
                .boxed()
                .toList();
        if (!links.equals(knownLinks)
                || tunnels.stream().anyMatch(tunnel -> !routesByDemand.containsKey(tunnel.demand))) {
            knownLinks = links;
            computeRoutes(tunnels, view);
        }
        tunnels.stream()
                .filter(tunnel -> !tunnel.isSignalling() && !tunnel.needsPlacement() && tunnel.isBalancingAllowed())
                .forEach(this::signalMissingPaths);
    }

    private void signalMissingPaths(Tunnel tunnel) {
        List<Route> ranked = routesByDemand.getOrDefault(tunnel.demand, List.of());
        for (Route route : ranked) {
            if (tunnel.lsps().size()
                            < Math.min(pathsPerDemand(), DemandTermsCodec.maxPaths(tunnel.terms))
                                    + unrankedBaseLspCount(tunnel, ranked)
                    && tunnel.lsps().size() < DemandTermsCodec.maxPaths(tunnel.terms)
                    && tunnel.lsps().stream().noneMatch(lsp -> lsp.route.equals(route))) {
                tunnel.addBackup(lspTable.signalUnreserved(tunnel, route));
            }
        }
        tunnel.rankLsps(ranked);
    }

    private static long unrankedBaseLspCount(Tunnel tunnel, List<Route> ranked) {
        return tunnel.lsps().stream()
                .filter(lsp -> lsp.baseShare() > 0 && !ranked.contains(lsp.route))
                .count();
    }

    private void computeRoutes(Collection<Tunnel> tunnels, TedView view) {
        var network = new TedTopology(
                view.graph.routers(),
                database.usableLinks().stream()
                        .filter(link -> view.isUp(link.advertised().getLink()))
                        .toList());
        List<Tunnel> reachable = tunnels.stream()
                .filter(tunnel -> cspf.shortestRoute(tunnel).isPresent())
                .toList();
        List<Demand> demands = reachable.stream()
                .map(tunnel -> TedTopology.demand(tunnel.demand, self, tunnel.egress, 1, tunnel.terms))
                .toList();
        routesByDemand.clear();
        tunnels.forEach(tunnel -> routesByDemand.put(tunnel.demand, List.of()));
        if (demands.stream().allMatch(demand -> demand.to() < network.routers())) {
            try {
                PathSetBuilder.rankedRoutes(network.toProblem(demands, plannerSettings()))
                        .forEach((index, routes) -> routesByDemand.put(
                                reachable.get(index).demand,
                                routes.stream().map(network::toSignalledRoute).toList()));
            } catch (UnplannableException e) {
                // The tunnels keep their current paths, and the next round tries again.
                routesByDemand.clear();
            }
        }
    }

    private int pathsPerDemand() {
        List<Double> thresholds = settings.core().pathThresholds();
        return thresholds.isEmpty() ? settings.edge().maxPaths() : thresholds.size();
    }

    /** Returns the settings under which the planners' code identifies and ranks paths as this edge's keys say. */
    private Settings plannerSettings() {
        CostModel costs = settings.core().costs();
        return Settings.DEFAULT
                .with("te.paths", pathsPerDemand())
                .with("incremental.path_set", settings.edgePathSet())
                .with("incremental.ranking", settings.edge().ranking())
                .with("incremental.length_power", settings.edge().lengthPower())
                .with("incremental.link_cost", costs.link())
                .with("incremental.cost_power", costs.power())
                .with("incremental.path_cost", costs.path())
                .with("incremental.seed", seed);
    }
}
