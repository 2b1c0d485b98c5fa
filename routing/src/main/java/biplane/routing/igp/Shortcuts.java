package biplane.routing.igp;

import biplane.model.Flow;
import biplane.model.PathMetrics;
import biplane.model.Sid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * IGP shortcuts (RFC 3906), by pyNTM's rule. Of a router's tunnels whose tail ends lie on a shortest path to the
 * destination, the farthest share all the traffic equally. With none, the traffic follows the IGP's next hops.
 */
public final class Shortcuts {
    /** A tunnel that IGP traffic may enter, named by its demand. */
    public record Shortcut(int demand, int head, int tail) {}

    private final IgpTopology topology;
    private final Map<Integer, List<Shortcut>> byHead;
    private final Map<Integer, ForwardingGraph.Branch[][]> branchesByDestination = new HashMap<>();
    private final ForwardingGraph walker = new ForwardingGraph();

    public Shortcuts(IgpTopology topology, List<Shortcut> tunnels) {
        this.topology = topology;
        byHead = tunnels.stream()
                .filter(tunnel -> Math.max(tunnel.head(), tunnel.tail())
                        < topology.graph().routers())
                .collect(Collectors.groupingBy(Shortcut::head));
    }

    /** Returns the tunnels into which a router sends its traffic for a destination. */
    public List<Shortcut> from(int router, int destination) {
        List<Shortcut> farthest = new ArrayList<>(0);
        double longest = 0;
        for (Shortcut tunnel : byHead.getOrDefault(router, List.of())) {
            ShortestPathGraph paths = topology.from(router);
            double length = paths.distance(tunnel.tail());
            boolean onShortestPath = paths.reaches(destination)
                    && (tunnel.tail() == destination || !topology.isOverloaded(tunnel.tail()))
                    && length + topology.from(tunnel.tail()).distance(destination)
                            <= PathMetrics.longestTie(paths.distance(destination));
            if (onShortestPath && !PathMetrics.isShorter(length, longest)) {
                if (PathMetrics.isShorter(longest, length)) {
                    farthest.clear();
                    longest = length;
                }
                farthest.add(tunnel);
            }
        }
        return farthest;
    }

    /**
     * Returns the paths of 1 Mbit/s between two routers, of which the first must reach the second. A hop through a tunnel
     * appears as its {@link Sid#tunnel} key in place of a link.
     */
    public List<Flow> paths(int from, int to) {
        ForwardingGraph.Branch[][] byRouter = branchesByDestination.computeIfAbsent(to, this::branchesTo);
        return walker.decompose(from, router -> byRouter[router]).stream()
                .map(walk -> new Flow(walk.route(), walk.share()))
                .toList();
    }

    private ForwardingGraph.Branch[][] branchesTo(int destination) {
        ForwardingGraph.Branch[][] byRouter = topology.nextHopsTo(destination).clone();
        for (int head : byHead.keySet()) {
            List<Shortcut> tunnels = from(head, destination);
            if (!tunnels.isEmpty()) {
                byRouter[head] = tunnels.stream()
                        .map(tunnel -> new ForwardingGraph.Branch(
                                Sid.tunnel(tunnel.demand()), tunnel.tail(), 1.0 / tunnels.size()))
                        .toArray(ForwardingGraph.Branch[]::new);
            }
        }
        return byRouter;
    }
}
