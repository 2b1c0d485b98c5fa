package biplane.routing.traffic;

import biplane.model.Route;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A path that can carry a {@link Commodity}, which is a demand together with its reverse demand if it is two-way. It is
 * a route between two of the commodity's gateways (its possible ingress and egress routers) and, if the commodity is
 * two-way, a reverse route between the same two. The path's links and hops are those of both routes.
 *
 * @param gatewayPenalty the sum of the penalties for using this ingress and this egress
 */
public record CandidatePath(Route forward, @Nullable Route reverse, double gatewayPenalty) {
    /** The empty path, which holds the traffic that is not served. */
    public static final CandidatePath UNSERVED = new CandidatePath(Route.of(), null, 0);

    public boolean isServed() {
        return forward.hopCount() > 0;
    }

    public int lspCount() {
        return !isServed() ? 0 : reverse == null ? 1 : 2;
    }

    public int hops() {
        return forward.hopCount() + (reverse == null ? 0 : reverse.hopCount());
    }

    public int link(int hop) {
        return reverse == null || hop < forward.hopCount() ? forward.link(hop) : reverse.link(hop - forward.hopCount());
    }

    public IntStream links() {
        return reverse == null ? forward.links() : IntStream.concat(forward.links(), reverse.links());
    }

    /**
     * Returns how many times the path crosses one of its own links: 2 if the forward and reverse routes use the same
     * directed link, and otherwise 1.
     */
    public int crossings(int link) {
        return reverse != null && reverse.crosses(link) && forward.crosses(link) ? 2 : 1;
    }
}
