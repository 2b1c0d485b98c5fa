package biplane.router.guest;

import biplane.api.LocalRouter;
import biplane.edge.EdgeController;
import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.HashSpace;
import biplane.model.Leg;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.DemandLayout;
import biplane.router.link.Links;
import biplane.router.link.Port;
import biplane.routing.LearntNetwork;
import biplane.routing.Problem;
import biplane.routing.Terms;
import biplane.routing.plugin.Brief;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The parts of a router that its guests may use. */
public record Premises(int router, Links links, TeDatabase database, EdgeController edge) {
    /** What the head end knew at one moment. */
    record View(LearntNetwork network, List<DemandLayout> layouts, Brief brief) {}

    List<LocalRouter.Port> ports(long nowMicros) {
        return IntStream.range(0, links.size())
                .filter(port -> links.adjacency(port).isUp())
                .mapToObj(port -> describe(port, nowMicros))
                .toList();
    }

    View view() {
        List<DemandLayout> layouts = edge.layouts();
        int routers =
                layouts.stream().mapToInt(layout -> layout.getEgress() + 1).reduce(router + 1, Math::max);
        var network = new LearntNetwork(Math.max(routers, database.routerBound()), database.usableLinks());
        List<Demand> demands = layouts.stream()
                .map(layout -> LearntNetwork.demand(layout.getDemand(), router, layout.getEgress(), Units.mbps(layout.getBps()), layout.getTerms()))
                .toList();
        Problem problem = network.toProblem(demands, Settings.DEFAULT);
        return new View(network, layouts, Brief.learnt(problem, () -> flowsOf(network, layouts)));
    }

    /** Takes a plan for a view's demands. */
    void move(View view, Plan plan) {
        for (int i = 0; i < view.layouts().size() && !edge.isHeld(); i++) {
            DemandLayout layout = view.layouts().get(i);
            Map<Route, Long> bpsByRoute = new LinkedHashMap<>();
            plan.flows()
                    .get(i)
                    .forEach(flow -> bpsByRoute.put(
                            view.network().toSignalled(flow.route()), Math.max(1, (long) (flow.mbps() * 1e6))));
            if (!bpsByRoute.isEmpty() && !layout.getTerms().getPinned()) {
                move(
                        layout.getDemand(),
                        Leg.reserving(bpsByRoute).stream()
                                .filter(leg -> leg.slots() > 0)
                                .toList());
            }
        }
    }

    private void move(int demand, List<Leg> legs) {
        if (edge.layout(demand)
                .filter(now -> !Leg.split(Leg.allOf(now)).equals(Leg.split(legs)))
                .isPresent()) {
            var order = DemandLayout.newBuilder().setDemand(demand).setOrder(DemandLayout.Order.ORDER_MOVE);
            legs.forEach(leg -> order.addLsps(leg.toLayout()));
            edge.carryOut(order.build(), () -> {});
        }
    }

    private static List<List<Flow>> flowsOf(LearntNetwork network, List<DemandLayout> layouts) {
        return layouts.stream()
                .map(layout -> network.toFlows(
                        Leg.allOf(layout).stream().filter(leg -> leg.slots() > 0).toList(),
                        leg -> Units.mbps(HashSpace.share(layout.getBps(), leg.slots()))))
                .toList();
    }

    private LocalRouter.Port describe(int port, long nowMicros) {
        Port.Outgoing link = links.port(port).outgoing();
        return new LocalRouter.Port(
                port,
                links.adjacency(port).neighbor(),
                link == null ? -1 : link.link(),
                link == null ? 0 : Units.mbps(links.controller(port).account().capacityBps()),
                link == null ? 0 : Units.mbps(links.controller(port).loadBps(nowMicros)),
                links.port(port).delayMicros());
    }
}
