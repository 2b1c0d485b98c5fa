package biplane.console.management;

import static java.util.Objects.requireNonNullElse;

import biplane.console.output.text.Phrases;
import biplane.emulator.observer.LabelWalk;
import biplane.emulator.result.DemandPaths;
import biplane.emulator.runner.Wiring;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Route;
import biplane.model.Transport;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentReading;
import biplane.proto.PortMeters;
import biplane.proto.management.DemandList;
import biplane.proto.management.FlowName;
import biplane.proto.management.FlowTrace;
import biplane.proto.management.LspList;
import biplane.proto.management.Selection;
import biplane.proto.management.TraceRow;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Presents demands, LSPs and flow traces to management clients. Paths are found by following the label tables of all
 * the routers, so they show what is really installed.
 */
final class NetworkRoutingView {
    private final Scenario scenario;
    private final Network network;
    private final ScenarioNameResolver nameResolver;
    private final List<AgentReading> routers;
    private final LabelWalk walk;

    NetworkRoutingView(Scenario scenario, List<AgentReading> routers) {
        this.scenario = scenario;
        this.routers = routers;
        network = scenario.network();
        nameResolver = new ScenarioNameResolver(scenario);
        walk = LabelWalk.of(network, routers);
    }

    DemandList demands(Selection selection) {
        Predicate<DemandPaths.AuditedLsp> crossesSelectedLink = crossesSelectedLink(selection);
        var list = DemandList.newBuilder();
        selectedDemands(selection)
                .filter(demandPaths -> selection.getLinkCount() == 0
                        || demandPaths.paths().stream().anyMatch(crossesSelectedLink))
                .forEach(demandPaths -> list.addDemandsBuilder()
                        .setDemand(demandPaths.demand().id())
                        .setFrom(network.routerName(demandPaths.demand().from()))
                        .setTo(network.routerName(demandPaths.demand().to()))
                        .setMbps(demandPaths.mbps())
                        .setUnservedMbps(demandPaths.unservedMbps())
                        .setPaths(demandPaths.paths().size())
                        .setBackups(demandPaths.backups().size())
                        .setTransport(requireNonNullElse(
                                        demandPaths.demand().forwarding().transport(), Transport.RSVP)
                                .key())
                        .addAllSegmentLists(demandPaths.segmentLists().stream()
                                .map(flow -> Phrases.percent(flow.mbps() / demandPaths.mbps()) + " by "
                                        + String.join(
                                                " > ",
                                                Phrases.segments(
                                                        network, flow.segments().sids())))
                                .toList()));
        return list.build();
    }

    LspList lsps(Selection selection) {
        Predicate<DemandPaths.AuditedLsp> crossesSelectedLink = crossesSelectedLink(selection);
        var list = LspList.newBuilder();
        selectedDemands(selection)
                .filter(demandPaths -> !demandPaths.demand().isRouted())
                .forEach(demandPaths -> Stream.concat(demandPaths.paths().stream(), demandPaths.backups().stream())
                        .filter(crossesSelectedLink)
                        .forEach(path -> list.addLspsBuilder()
                                .setDemand(demandPaths.demand().id())
                                .setLabel(path.state().getLabel())
                                .setRole(path.mbps() > 0 ? "active" : "backup")
                                .setMbps(path.mbps())
                                .setShare(path.mbps() > 0 ? path.mbps() / demandPaths.mbps() : 0)
                                .setReservedMbps(Units.mbps(path.state().getReservedBps()))
                                .addAllPath(routersOn(demandPaths.demand().from(), path.route()))));
        return list.build();
    }

    FlowTrace trace(FlowName flow) {
        int index = nameResolver.demand(flow.getDemandList());
        Demand demand = scenario.demands().get(index);
        long key = Hashing.farmHashFingerprint64()
                .hashString(flow.getFlow(), StandardCharsets.UTF_8)
                .asLong();
        var trace = FlowTrace.newBuilder().setDemand(demand.id()).setOutcome("no LSP");
        walk.traceFlow(demand.from(), index, key).ifPresent(walked -> {
            trace.setOutcome(walked.ending().name().toLowerCase(Locale.ROOT));
            int hops = walked.route().hopCount();
            for (int hop = 0; hop < hops; hop++) {
                Link link = network.link(walked.route().link(hop));
                TraceRow.Builder row = trace.addHopsBuilder()
                        .setRouter(network.routerName(link.from()))
                        .setAction("route")
                        .setLink(link.id())
                        .setUtilization(utilization(walked.route().link(hop)))
                        .setDelayMs(RouterTablesView.millis(link.delayMicros()));
                if (!demand.isRouted()) {
                    row.setLabel(walked.labels().get(hop))
                            .setAction(hop == 0 ? "push" : "swap")
                            .setOutLabel(walked.labels().get(hop + 1));
                }
            }
            trace.addHopsBuilder()
                    .setRouter(network.routerName(walked.router()))
                    .setLabel(demand.isRouted() ? 0 : walked.labels().get(hops))
                    .setAction(walked.ending() == LabelWalk.WalkEnding.DELIVERED ? "pop" : "drop");
        });
        return trace.build();
    }

    private Stream<DemandPaths> selectedDemands(Selection selection) {
        List<DemandPaths> all = walk.pathsByDemand(scenario.demands());
        Stream<DemandPaths> matching = selection.getDemand().isEmpty()
                ? all.stream()
                : Stream.of(all.get(nameResolver.demand(selection.getDemand())));
        if (selection.getRouter().isEmpty()) {
            return matching;
        }
        int headEnd = nameResolver.router(selection.getRouter());
        return matching.filter(demandPaths -> demandPaths.demand().from() == headEnd);
    }

    private Predicate<DemandPaths.AuditedLsp> crossesSelectedLink(Selection selection) {
        if (selection.getLinkCount() == 0) {
            return path -> true;
        }
        List<Integer> links = nameResolver.links(selection.getLinkList());
        return path -> links.stream().anyMatch(path.route()::crosses);
    }

    private List<String> routersOn(int from, Route route) {
        return IntStream.concat(
                        IntStream.of(from),
                        route.links().map(link -> network.link(link).to()))
                .mapToObj(network::routerName)
                .toList();
    }

    private double utilization(int link) {
        int router = network.link(link).from();
        int port = new Wiring(network)
                .wiredPorts(router).stream()
                        .map(Wiring.WiredPort::outLink)
                        .toList()
                        .indexOf(OptionalInt.of(link));
        PortMeters meters = routers.get(router).getMeters().getPorts(port);
        return (double) meters.getOfferedBps() / meters.getCapacityBps();
    }
}
