package biplane.console.management;

import biplane.console.output.text.Phrases;
import biplane.emulator.result.InstalledRoute;
import biplane.emulator.runner.Wiring;
import biplane.model.FlexAlgorithm;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.AdvertisedLink;
import biplane.proto.AgentReading;
import biplane.proto.LspReading;
import biplane.proto.PortMeters;
import biplane.proto.ProbeStatistics;
import biplane.proto.RepairedLabel;
import biplane.proto.RouterState;
import biplane.proto.RsvpStateReading;
import biplane.proto.TeLsa;
import biplane.proto.management.DatabaseView;
import biplane.proto.management.LabelList;
import biplane.proto.management.LabelRow;
import biplane.proto.management.NeighborRow;
import biplane.proto.management.RouteList;
import biplane.proto.management.RouteRow;
import biplane.proto.management.StatisticsList;
import biplane.proto.management.StatisticsRow;
import biplane.router.link.RouterPort;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Presents one router's state to management clients, with names in place of indices: its adjacencies, its
 * traffic-engineering database (TED), its label table, its routes and the probe statistics of its LSPs.
 */
final class RouterTablesView {
    private final Scenario scenario;
    private final Network network;
    private final AgentReading reading;
    private final int router;
    private final RouterState state;
    private final List<Wiring.WiredPort> portWiring;

    RouterTablesView(Scenario scenario, AgentReading reading) {
        this.scenario = scenario;
        this.reading = reading;
        network = scenario.network();
        router = reading.getAgent();
        state = reading.getState();
        portWiring = new Wiring(network).wiredPorts(router);
    }

    List<NeighborRow> neighbors() {
        return IntStream.range(0, portWiring.size()).mapToObj(this::neighbor).toList();
    }

    DatabaseView database() {
        var view = DatabaseView.newBuilder().setAdvertisements(reading.getDatabaseCount());
        for (TeLsa lsa : reading.getDatabaseList()) {
            for (AdvertisedLink link : lsa.getLinksList()) {
                view.addLinksBuilder()
                        .setFrom(network.routerName(lsa.getRouter()))
                        .setSequence((int) lsa.getSequence())
                        .setTo(network.routerName(link.getTo()))
                        .setLink(network.link(link.getLink()).id())
                        .setMetric(link.getMetric())
                        .setDelayMs(millis(link.getDelayMicros()))
                        .setCapacityMbps(Units.mbps(link.getCapacityBps()))
                        .setReservedMbps(Units.mbps(link.getReservedBps()))
                        .setLoadMbps(Units.mbps(link.getLoadBps()));
            }
        }
        return view.build();
    }

    LabelList labels() {
        Map<Integer, RsvpStateReading> rsvpStateByLabel = state.getHopsList().stream()
                .collect(Collectors.toMap(RsvpStateReading::getLabel, rsvpState -> rsvpState));
        Map<Integer, RepairedLabel> repairByLabel = state.getRepairedLabelsList().stream()
                .collect(Collectors.toMap(RepairedLabel::getLabel, repair -> repair));
        var list = LabelList.newBuilder();
        for (int row = 0; row < state.getLabelCount(); row++) {
            LabelRow.Builder entry =
                    list.addLabelsBuilder().setLabel(state.getLabel(row)).setMbps(Units.mbps(state.getLabelBps(row)));
            RsvpStateReading rsvpState = rsvpStateByLabel.get(state.getLabel(row));
            if (rsvpState != null) {
                describe(entry, rsvpState, state.getOutLabel(row));
            }
            RepairedLabel repair = repairByLabel.get(state.getLabel(row));
            RsvpStateReading bypass = repair == null ? null : rsvpStateByLabel.get(repair.getBypassLabel());
            if (repair != null && bypass != null) {
                entry.setAction("bypass")
                        .setOutLabel(repair.getMergeLabel())
                        .setTo(neighborNameOn(bypass.getOutPort()))
                        .setLink(linkIdOn(bypass.getOutPort()));
            }
        }
        return list.build();
    }

    RouteList routes() {
        var list = RouteList.newBuilder();
        for (InstalledRoute route : InstalledRoute.of(state, portWiring)) {
            RouteRow shared = RouteRow.newBuilder()
                    .setTo(network.routerName(route.destination()))
                    .setAlgorithm(FlexAlgorithm.numberOf(route.algorithm()))
                    .setDistance(route.distance())
                    .build();
            for (InstalledRoute.RouteHop hop : route.nextHops()) {
                Link link = network.link(hop.link());
                RouteRow.Builder row = shared.toBuilder()
                        .setNext(network.routerName(link.to()))
                        .setLink(link.id());
                InstalledRoute.RouteHop repair = hop.repair();
                if (repair != null) {
                    row.setRepairLink(network.link(repair.link()).id())
                            .addAllRepairSegments(Phrases.segments(network, repair.segments()));
                }
                list.addRoutes(row);
            }
            route.shortcuts().stream()
                    .map(scenario.demands()::get)
                    .forEach(tunnel -> list.addRoutes(shared.toBuilder()
                            .setNext(network.routerName(tunnel.to()))
                            .setShortcut(tunnel.id())));
        }
        return list.build();
    }

    StatisticsList statistics() {
        Set<Integer> inUse = state.getIngressList().stream()
                .flatMap(ingress -> ingress.getLabelList().stream())
                .collect(Collectors.toSet());
        var list = StatisticsList.newBuilder();
        state.getLspsList().stream()
                .sorted(Comparator.comparingInt(LspReading::getDemand))
                .forEach(lsp -> {
                    StatisticsRow.Builder row = list.addLspsBuilder()
                            .setDemand(scenario.demands().get(lsp.getDemand()).id())
                            .setLabel(lsp.getLabel())
                            .setRole(
                                    inUse.contains(lsp.getLabel())
                                            ? "active"
                                            : lsp.getBackup() ? "backup" : "signalling");
                    if (lsp.hasProbed()) {
                        ProbeStatistics probed = lsp.getProbed();
                        row.setUtilization(probed.getUtilization())
                                .setCost(probed.getCost())
                                .setDelayMs(millis(probed.getDelayMicros()))
                                .setLoss(probed.getLoss());
                    }
                });
        return list.build();
    }

    static double millis(long micros) {
        return (double) micros / Units.MILLISECOND;
    }

    private NeighborRow neighbor(int port) {
        PortMeters meters = reading.getMeters().getPorts(port);
        return NeighborRow.newBuilder()
                .setRouter(network.routerName(router))
                .setPort(port)
                .setLink(linkIdOn(port))
                .setNeighbor(meters.hasNeighbor() ? network.routerName(meters.getNeighbor()) : neighborNameOn(port))
                .setState(meters.hasNeighbor() ? "up" : meters.getUp() ? "forming" : "down")
                .build();
    }

    private void describe(LabelRow.Builder entry, RsvpStateReading rsvpState, int outLabel) {
        boolean ingress = rsvpState.getInPort() == RouterPort.HOST;
        entry.setDemand(
                        rsvpState.getBypass()
                                ? ""
                                : scenario.demands().get(rsvpState.getDemand()).id())
                .setReservedMbps(Units.mbps(rsvpState.getReservedBps()))
                .setFrom(ingress ? "" : neighborNameOn(rsvpState.getInPort()));
        if (rsvpState.getOutPort() == RouterPort.HOST) {
            entry.setAction("pop");
            return;
        }
        entry.setTo(neighborNameOn(rsvpState.getOutPort())).setLink(linkIdOn(rsvpState.getOutPort()));
        if (outLabel < 0) {
            entry.setAction("wait");
        } else {
            entry.setAction(ingress ? "push" : "swap").setOutLabel(outLabel);
        }
    }

    private String neighborNameOn(int port) {
        return network.routerName(portWiring.get(port).farEnd().agent());
    }

    private String linkIdOn(int port) {
        return network.link(portWiring.get(port).link()).id();
    }
}
