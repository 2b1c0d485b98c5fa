package biplane.router.igp;

import biplane.model.Sid;
import biplane.model.settings.RepairScope;
import biplane.proto.ForwardingEntry;
import biplane.proto.NextHop;
import biplane.router.forwarding.StackResolver;
import biplane.router.link.RouterPort;
import biplane.routing.igp.IgpDomain;
import biplane.routing.igp.IgpTopology;
import biplane.routing.igp.LoopFreePaths;
import biplane.routing.igp.Shortcuts;
import biplane.routing.igp.ShortestPathGraph;
import biplane.routing.igp.TiLfa;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns one SPF computation into a router's forwarding entries: one for each other router under each algorithm. */
final class RouteComputation {
    private final int self;
    private final IgpDomain domain;
    private final IntUnaryOperator portOfLink;

    RouteComputation(int self, IgpDomain domain, IntUnaryOperator portOfLink) {
        this.self = self;
        this.domain = domain;
        this.portOfLink = portOfLink;
    }

    /** Returns the node segments' entries. With a scope, each next hop has a TI-LFA repair if there is one. */
    List<ForwardingEntry> nodeRoutes(@Nullable RepairScope scope) {
        List<ForwardingEntry> routes = new ArrayList<>();
        for (IgpTopology topology : domain.topologies()) {
            ShortestPathGraph paths = topology.from(self);
            TiLfa tiLfa = scope == null ? null : new TiLfa(domain, topology, self, scope);
            int[][] firstLinks = paths.firstLinks();
            for (int to = 0; to < firstLinks.length; to++) {
                int label = Sid.node(to, topology.algorithm());
                var route = ForwardingEntry.newBuilder().setLabel(label).setDistance(paths.distance(to));
                for (int link : firstLinks[to]) {
                    NextHop.Builder hop = StackResolver.hop(portOfLink.applyAsInt(link), label);
                    if (tiLfa != null) {
                        tiLfa.repair(link, to)
                                .ifPresent(repair -> hop.setRepair(hopAlong(repair.path(), label)
                                        .setAvoidsRouter(repair.avoidsRouter())
                                        .setAvoidsSrlg(repair.avoidsSrlg())));
                    }
                    route.addNextHops(hop);
                }
                if (route.getNextHopsCount() > 0) {
                    routes.add(route.build());
                }
            }
        }
        return routes;
    }

    /**
     * Returns the routes to use while other routers converge. A route whose next hops have changed takes its new path by segments
     * that are safe in every topology that another router may still hold.
     *
     * @param unchanged tells whether a route has had the same next hops throughout
     */
    List<ForwardingEntry> withoutMicroLoops(
            List<ForwardingEntry> routes, List<IgpDomain> earlier, Predicate<ForwardingEntry> unchanged) {
        List<LoopFreePaths> byAlgorithm = domain.topologies().stream()
                .map(now -> LoopFreePaths.duringChange(
                        earlier.stream()
                                .map(old -> old.topologies().get(now.algorithm()))
                                .toList(),
                        now,
                        self))
                .toList();
        return routes.stream()
                .map(route -> {
                    if (unchanged.test(route)) {
                        return route;
                    }
                    NextHop.Builder safe = hopAlong(
                            byAlgorithm
                                    .get(Sid.algorithmOf(route.getLabel()))
                                    .to(Sid.routerOf(route.getLabel()))
                                    .orElseThrow(),
                            route.getLabel());
                    route.getNextHopsList().stream()
                            .filter(hop -> hop.getPort() == safe.getPort() && hop.hasRepair())
                            .forEach(hop -> safe.setRepair(hop.getRepair()));
                    return route.toBuilder().clearNextHops().addNextHops(safe).build();
                })
                .toList();
    }

    /** Returns the IP routes, which are those of the node segments except where they lead into shortcuts. */
    List<ForwardingEntry> destinationRoutes(List<ForwardingEntry> nodeRoutes, List<Shortcuts.Shortcut> tunnels) {
        var shortcuts = new Shortcuts(domain.topology(), tunnels);
        return nodeRoutes.stream()
                .filter(route -> Sid.algorithmOf(route.getLabel()) == 0)
                .map(route -> {
                    int to = Sid.routerOf(route.getLabel());
                    int label = Sid.destination(to);
                    ForwardingEntry.Builder entry =
                            route.toBuilder().setLabel(label).clearNextHops();
                    shortcuts
                            .from(self, to)
                            .forEach(tunnel -> entry.addNextHops(
                                    StackResolver.hop(RouterPort.HOST, Sid.tunnel(tunnel.demand()), label)));
                    if (entry.getNextHopsCount() == 0) {
                        route.getNextHopsList().forEach(hop -> entry.addNextHops(withLastLabel(hop, label)));
                    }
                    return entry.build();
                })
                .toList();
    }

    private static NextHop withLastLabel(NextHop hop, int label) {
        NextHop.Builder changed = hop.toBuilder().setLabels(hop.getLabelsCount() - 1, label);
        return (hop.hasRepair() ? changed.setRepair(withLastLabel(hop.getRepair(), label)) : changed).build();
    }

    private NextHop.Builder hopAlong(LoopFreePaths.LoopFreePath path, int destinationLabel) {
        return StackResolver.hop(portOfLink.applyAsInt(path.link()), path.sids().toIntArray())
                .addLabels(destinationLabel);
    }
}
