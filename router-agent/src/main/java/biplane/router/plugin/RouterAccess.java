package biplane.router.plugin;

import biplane.api.LocalRouter;
import biplane.edge.EdgeController;
import biplane.edge.policy.PolicyRouter;
import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.HashSpace;
import biplane.model.LspSpec;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import biplane.model.Sid;
import biplane.model.TePath;
import biplane.model.Units;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.TunnelDescription;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import biplane.routing.DemandTermsCodec;
import biplane.routing.Problem;
import biplane.routing.TedTopology;
import biplane.routing.plugin.TeProblemAdapter;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of a router that a plug-in's agent may use, translated to and from the types of the plug-in API. */
public record RouterAccess(
        int router, PortTable portTable, TeDatabase database, EdgeController edge, PolicyRouter igp) {
    /** A snapshot of the head end's TED and demands, and the TE problem that a plug-in's agent sees in them. */
    record HeadEndView(TedTopology network, List<TunnelDescription> tunnels, TeProblemAdapter adapter) {}

    List<LocalRouter.Port> ports(long nowMicros) {
        return IntStream.range(0, portTable.size())
                .filter(port -> portTable.adjacency(port).isUp())
                .mapToObj(port -> describePort(port, nowMicros))
                .toList();
    }

    HeadEndView view() {
        List<TunnelDescription> tunnels = edge.layouts().stream()
                .filter(tunnel -> !DemandTermsCodec.isRouted(tunnel.getTerms())
                        || DemandTermsCodec.hasFreeSegments(tunnel.getTerms()))
                .toList();
        int routers =
                tunnels.stream().mapToInt(tunnel -> tunnel.getEgress() + 1).reduce(router + 1, Math::max);
        var network = new TedTopology(Math.max(routers, database.routerBound()), database.usableLinks());
        List<Demand> demands = tunnels.stream()
                .map(tunnel -> TedTopology.demand(
                        tunnel.getDemand(), router, tunnel.getEgress(), Units.mbps(tunnel.getBps()), tunnel.getTerms()))
                .toList();
        Problem problem = network.toProblem(demands, Settings.DEFAULT);
        return new HeadEndView(network, tunnels, TeProblemAdapter.forTed(problem, () -> flowsOf(network, tunnels)));
    }

    /**
     * Reroutes a view's demands onto a plan's flows. It skips pinned demands, and does nothing while the TE server has
     * the head end on hold.
     */
    void reroute(HeadEndView view, Plan plan) {
        for (int i = 0; i < view.tunnels().size() && !edge.isHeldByServer(); i++) {
            TunnelDescription tunnel = view.tunnels().get(i);
            Map<TePath, Long> bpsByRoute = new LinkedHashMap<>();
            for (Flow flow : plan.flows().get(i)) {
                Route route = view.network().toSignalledRoute(flow.route());
                bpsByRoute.put(
                        DemandTermsCodec.isRouted(tunnel.getTerms())
                                ? igp.installedDomain()
                                        .encode(route)
                                        .orElse(SegmentList.unresolved(IntList.of(Sid.node(tunnel.getEgress()))))
                                : route,
                        Math.max(1, (long) (flow.mbps() * 1e6)));
            }
            if (!bpsByRoute.isEmpty() && !tunnel.getTerms().getPinned()) {
                reroute(
                        tunnel.getDemand(),
                        LspSpec.fromReservations(bpsByRoute).stream()
                                .filter(spec -> spec.slots() > 0)
                                .toList());
            }
        }
    }

    private void reroute(int demand, List<LspSpec> specs) {
        if (edge.layout(demand)
                .filter(now -> !LspSpec.slotsByRoute(LspSpec.fromLayout(now)).equals(LspSpec.slotsByRoute(specs)))
                .isPresent()) {
            var update = TunnelDescription.newBuilder().setDemand(demand).setOrder(TunnelDescription.Order.ORDER_MOVE);
            specs.forEach(spec -> update.addLsps(spec.toLayout()));
            edge.applyUpdate(update.build(), () -> {});
        }
    }

    /** Returns an LSP, or the whole paths of a segment list, as a plug-in sees them. */
    private Stream<LspSpec> explicitPathsOf(LspSpec spec) {
        if (!(spec.path() instanceof SegmentList reported)) {
            return Stream.of(spec);
        }
        SegmentList list = igp.installedDomain().resolve(router, reported.sids());
        return list.isValid()
                ? igp.installedDomain().flowsOf(router, new SegmentFlow(list, spec.slots())).stream()
                        .map(flow -> new LspSpec(flow.route(), (int) Math.round(flow.mbps()), 0))
                : Stream.empty();
    }

    private List<List<Flow>> flowsOf(TedTopology network, List<TunnelDescription> tunnels) {
        return tunnels.stream()
                .map(tunnel -> network.toFlows(
                        LspSpec.fromLayout(tunnel).stream()
                                .filter(spec -> spec.slots() > 0)
                                .flatMap(this::explicitPathsOf)
                                .toList(),
                        spec -> Units.mbps(HashSpace.bpsOfSlots(tunnel.getBps(), spec.slots()))))
                .toList();
    }

    private LocalRouter.Port describePort(int port, long nowMicros) {
        RouterPort.OutgoingLink link = portTable.port(port).outgoingLink();
        return new LocalRouter.Port(
                port,
                portTable.adjacency(port).neighbor(),
                link == null ? -1 : link.link(),
                link == null
                        ? 0
                        : Units.mbps(portTable.controller(port).reservations().capacityBps()),
                link == null ? 0 : Units.mbps(portTable.controller(port).inelasticBps(nowMicros)),
                portTable.port(port).delayMicros());
    }
}
