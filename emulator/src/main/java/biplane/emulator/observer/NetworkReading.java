package biplane.emulator.observer;

import biplane.emulator.result.ControlPlaneState;
import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.ForwardingState;
import biplane.emulator.result.LinkLoad;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.ProtectionGaps;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunTotals;
import biplane.emulator.runner.MessageKind;
import biplane.emulator.runner.Wiring;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.proto.AgentReading;
import biplane.proto.MeterReading;
import biplane.proto.PortMeters;
import biplane.proto.RouterMeters;
import biplane.proto.RouterState;
import biplane.proto.UnprotectedPort;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * The readings of all the routers at one time. If every reading includes the router's tables, the network reading is an
 * audit.
 *
 * @param readings one reading for each router, in order of index
 * @param others further readings that count towards the totals, such as those of the TE server and of agents whose
 *     process was lost
 */
record NetworkReading(
        Network network, Wiring wiring, long atMicros, List<AgentReading> readings, List<AgentReading> others) {
    boolean isLast() {
        return readings.stream().anyMatch(AgentReading::getLast);
    }

    RouterMeters meters(int router) {
        return readings.get(router).getMeters();
    }

    boolean isAudit() {
        return readings.stream().allMatch(AgentReading::hasState);
    }

    RouterState state(int router) {
        return readings.get(router).getState();
    }

    /** Calls the visitor with each link, the router that sends on the link, and that router's port. */
    void forEachLink(LinkVisitor visitor) {
        for (int router = 0; router < readings.size(); router++) {
            List<Wiring.WiredPort> wiredPorts = wiring.wiredPorts(router);
            for (int port = 0; port < wiredPorts.size(); port++) {
                if (wiredPorts.get(port).outLink().isPresent()) {
                    visitor.visit(wiredPorts.get(port).outLink().getAsInt(), router, port);
                }
            }
        }
    }

    interface LinkVisitor {
        void visit(int link, int router, int port);
    }

    /** Returns the load of each link in order of link index, with the link's current capacity and metric. */
    List<LinkLoad> links() {
        var links = new LinkLoad[network.links().size()];
        forEachLink((index, router, port) -> {
            PortMeters meters = meters(router).getPorts(port);
            Link link = meters.hasMetric() ? network.link(index).withMetric(meters.getMetric()) : network.link(index);
            boolean atNominalCapacity =
                    meters.getCapacityBps() == 0 || meters.getCapacityBps() >= Units.bps(link.capacityMbps());
            links[index] = new LinkLoad(
                    atNominalCapacity ? link : link.withCapacity(Units.mbps(meters.getCapacityBps())),
                    meters.getUp(),
                    Units.mbps(meters.getOfferedBps()),
                    Units.mbps(meters.getReservedBps()));
        });
        return List.of(links);
    }

    long count(AgentCounter counter) {
        return counts(AgentCounter.class, allReadings(), AgentReading::getCountersList)
                .getOrDefault(counter, 0L);
    }

    long messagesSent(Set<MessageKind> kinds) {
        Map<MessageKind, Long> all = counts(MessageKind.class, allReadings(), AgentReading::getMessagesList);
        return kinds.stream().mapToLong(kind -> all.getOrDefault(kind, 0L)).sum();
    }

    /** Returns the links, routers and demands that the routers report as unprotected. This reading must be an audit. */
    ProtectionGaps unprotected() {
        var links = new TreeSet<Integer>();
        var routers = new TreeSet<Integer>();
        var demands = new TreeSet<Integer>();
        for (int router = 0; router < readings.size(); router++) {
            for (UnprotectedPort unprotectedPort : state(router).getUnprotectedPortsList()) {
                Wiring.WiredPort wiredPort = wiring.wiredPorts(router).get(unprotectedPort.getPort());
                (unprotectedPort.getRouter() ? routers : links)
                        .add(unprotectedPort.getRouter() ? wiredPort.farEnd().agent() : wiredPort.link());
            }
            demands.addAll(state(router).getUnprotectedDemandsList());
        }
        return new ProtectionGaps(List.copyOf(links), List.copyOf(routers), List.copyOf(demands));
    }

    RunSnapshot snapshot(int violations, long microLoops, OptionalDouble optimum, Optional<List<DemandPaths>> routing) {
        List<LinkLoad> links = links();
        List<AgentReading> all = allReadings();
        var totals = new RunTotals(
                mbit(RouterMeters::getOffered),
                mbit(RouterMeters::getDelivered),
                mbit(RouterMeters::getCongested),
                mbit(RouterMeters::getBlackholed),
                mbit(RouterMeters::getUnserved),
                mbit(RouterMeters::getLooped),
                microLoops,
                counts(AgentCounter.class, all, AgentReading::getCountersList),
                counts(MessageKind.class, all, AgentReading::getMessagesList));
        var sample = new NetworkSample(
                atMicros,
                mbps(RouterMeters::getOffered),
                mbps(RouterMeters::getDelivered),
                links.stream().mapToDouble(LinkLoad::utilization).max().orElse(0),
                totals.lostMbit(),
                totals.count(AgentCounter.REROUTES));
        var control = new ControlPlaneState(
                sum(meters -> meters.getLsps().getSignalling()),
                sum(meters -> meters.getLsps().getActive()),
                sum(meters -> meters.getLsps().getIdle()),
                sum(meters -> (int) meters.getPortsList().stream()
                        .filter(PortMeters::hasNeighbor)
                        .count()),
                all.stream().mapToLong(AgentReading::getLagMicros).max().orElse(0),
                new ForwardingState(
                        sum(RouterMeters::getLspLabels),
                        sum(RouterMeters::getRoutes),
                        sum(RouterMeters::getSegmentLists)));
        List<Integer> signallingMicros = readings.stream()
                .flatMap(reading -> reading.getSignallingMicrosList().stream())
                .toList();
        return new RunSnapshot(sample, links, totals, control, violations, signallingMicros, optimum, routing);
    }

    private int sum(ToIntFunction<RouterMeters> count) {
        return readings.stream().map(AgentReading::getMeters).mapToInt(count).sum();
    }

    private List<AgentReading> allReadings() {
        return Stream.concat(readings.stream(), others.stream()).toList();
    }

    private double mbit(Function<RouterMeters, MeterReading> meter) {
        return allReadings().stream()
                .mapToDouble(reading -> meter.apply(reading.getMeters()).getMbit())
                .sum();
    }

    double mbps(Function<RouterMeters, MeterReading> meter) {
        return Units.mbps(readings.stream()
                .mapToLong(reading -> meter.apply(reading.getMeters()).getBps())
                .sum());
    }

    private static <E extends Enum<E>> Map<E, Long> counts(
            Class<E> type, List<AgentReading> readings, Function<AgentReading, List<Long>> byOrdinal) {
        E[] keys = type.getEnumConstants();
        Map<E, Long> sums = new EnumMap<>(type);
        for (AgentReading reading : readings) {
            List<Long> counts = byOrdinal.apply(reading);
            for (int i = 0; i < counts.size(); i++) {
                sums.merge(keys[i], counts.get(i), Long::sum);
            }
        }
        return Collections.unmodifiableMap(sums);
    }
}
