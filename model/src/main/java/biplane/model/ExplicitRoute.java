package biplane.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An LSP as an operator would configure it: an explicit route that lists the routers to pass.
 *
 * @param demand the id of the demand that the LSP carries, or null if that is not known
 * @param hops in order, ending with the egress
 * @param loose whether a hop that names no link is a loose hop, reached by the shortest path by metric, or a strict
 *     hop, reached by a direct link
 */
public record ExplicitRoute(
        int ingress,
        List<ExplicitHop> hops,
        boolean loose,
        double mbps,
        @Nullable String trafficClass,
        @Nullable String demand) {
    /**
     * One hop of an explicit route: the router to reach and, where the router alone is ambiguous, the link to reach it
     * by.
     */
    public record ExplicitHop(int router, @Nullable Integer link) {}

    public ExplicitRoute {
        hops = List.copyOf(hops);
        if (hops.isEmpty()) {
            throw new IllegalArgumentException("a route needs an egress");
        }
    }

    public int egress() {
        return hops.get(hops.size() - 1).router();
    }
}
