package biplane.emulator.result;

import biplane.emulator.runner.Wiring;
import biplane.model.Sid;
import biplane.proto.ForwardingEntry;
import biplane.proto.NextHop;
import biplane.proto.RouterState;
import biplane.router.link.RouterPort;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One route of the IGP in a router's forwarding table, in terms of the scenario's links and demands.
 *
 * @param algorithm 0 for the IGP's own metrics, or the position of a flexible algorithm among the scenario's
 * @param shortcuts the demands whose tunnels carry the traffic, in place of next hops
 */
public record InstalledRoute(
        int destination, int algorithm, double distance, List<RouteHop> nextHops, List<Integer> shortcuts) {
    /** A link by which traffic leaves, the segments pushed above the destination's own, and what is used instead while the link is down. */
    public record RouteHop(
            int link, List<Integer> segments, @Nullable RouteHop repair) {}

    /** Returns a router's routes. Where it has an IP route to a destination, which may use shortcuts, that stands for algorithm 0. */
    public static List<InstalledRoute> of(RouterState state, List<Wiring.WiredPort> ports) {
        Map<Integer, InstalledRoute> byNodeSid = new TreeMap<>();
        for (ForwardingEntry entry : state.getTable().getEntriesList()) {
            int label = entry.getLabel();
            if (entry.getDistance() > 0) {
                var route = new InstalledRoute(
                        Sid.routerOf(label),
                        Sid.algorithmOf(label),
                        entry.getDistance(),
                        entry.getNextHopsList().stream()
                                .filter(hop -> hop.getPort() != RouterPort.HOST)
                                .map(hop -> hopOf(hop, ports))
                                .toList(),
                        entry.getNextHopsList().stream()
                                .filter(hop -> hop.getPort() == RouterPort.HOST)
                                .map(hop -> Sid.demandOf(hop.getLabels(0)))
                                .toList());
                byNodeSid.merge(
                        Sid.node(route.destination, route.algorithm),
                        route,
                        (first, second) -> Sid.isDestination(label) ? second : first);
            }
        }
        return List.copyOf(byNodeSid.values());
    }

    private static RouteHop hopOf(NextHop hop, List<Wiring.WiredPort> ports) {
        return new RouteHop(
                ports.get(hop.getPort()).link(),
                hop.getLabelsList().subList(0, hop.getLabelsCount() - 1),
                hop.hasRepair() ? hopOf(hop.getRepair(), ports) : null);
    }
}
