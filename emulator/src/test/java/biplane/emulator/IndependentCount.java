package biplane.emulator;

import biplane.emulator.observer.RunObserver;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.runner.AgentRunnerFactory;
import biplane.emulator.runner.MessageKind;
import biplane.emulator.runner.RouterRunner;
import biplane.emulator.sim.VirtualNetwork;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.proto.FtnReading;
import biplane.proto.Packet;
import biplane.proto.PathMessage;
import biplane.proto.RepairedLabel;
import biplane.proto.RouterMeters;
import biplane.proto.RouterState;
import biplane.proto.RsvpMessage;
import biplane.proto.TraceRecord;
import biplane.router.RouterAgent;
import biplane.routing.Methods;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a scenario a millisecond at a time, and counts what happens from the packets and the routers' tables alone, without the agents' counters or notices. */
final class IndependentCount {
    /** Carrier loss changes the tables before any packet is sent, so they are read throughout this time after an event. */
    private static final long WATCH_AFTER_EVENT_MICROS = 30 * Units.MILLISECOND;

    private record RouterItem(int router, int number) {}

    /** An LSP as its first Path message shows it. The route is the second router and the links after it. */
    private record SignalledLsp(long id, int demand, int generation, List<Integer> route, long bps) {}

    /** A demand's entry in the FTN table of its ingress. */
    private record Ingress(Map<SignalledLsp, Integer> slots) {
        Map<List<Integer>, Integer> slotsByRoute() {
            return slots.entrySet().stream()
                    .collect(Collectors.toMap(entry -> entry.getKey().route(), Map.Entry::getValue, Integer::sum));
        }

        long reservedBps() {
            return slots.keySet().stream().mapToLong(SignalledLsp::bps).sum();
        }
    }

    /** Every change of reservation counts as a resize and every teardown as a release, which is right only if nothing fails. */
    final Map<AgentCounter, Long> counters = new EnumMap<>(AgentCounter.class);

    final Map<MessageKind, Long> messages = new EnumMap<>(MessageKind.class);
    final NavigableSet<Long> adjacencyChangeMicros = new TreeSet<>();
    final NavigableSet<Long> lspSignallingMicros = new TreeSet<>();

    /** The traffic sent into a failure or dropped by queues, as the routers' meters had it at each time that they were read. */
    final NavigableMap<Long, Double> lostMbit = new TreeMap<>();

    /** Whether any router's meters showed traffic sent into a failure, from each time at which that changed. */
    final NavigableMap<Long, Boolean> blackholing = new TreeMap<>(Map.of(0L, false));

    final EmulationResult result;

    private final Map<Long, SignalledLsp> lspsById = new HashMap<>();
    private final Map<RouterItem, SignalledLsp> lspsByIngressLabel = new HashMap<>();
    private final Map<Integer, Ingress> ingressByDemand = new HashMap<>();
    private final Set<SignalledLsp> everInstalled = new HashSet<>();
    private final Set<Long> tornDown = new HashSet<>();
    private final Set<Long> refused = new HashSet<>();
    private final Set<Long> preempted = new HashSet<>();
    private Set<RouterItem> adjacencies = Set.of();
    private Set<RouterItem> repairedLabels = Set.of();
    private long busyUntilMicros;

    IndependentCount(Scenario scenario) {
        var observer = new RunObserver(scenario, ObservationDetail.BRIEF, RunWatcher.NONE, 0);
        var network = new VirtualNetwork(
                new AgentRunnerFactory(scenario, Methods::named),
                observer::accept,
                VirtualNetwork.PacketTap.NONE,
                this::readPacket);
        var eventMicros =
                new TreeSet<>(scenario.events().stream().map(Event::atMicros).toList());
        for (long now = Units.MILLISECOND; now <= scenario.durationMicros(); now += Units.MILLISECOND) {
            network.runUntil(now);
            boolean last = now == scenario.durationMicros();
            if (eventMicros.contains(now) || last) {
                busyUntilMicros = Math.max(busyUntilMicros, now + WATCH_AFTER_EVENT_MICROS);
            }
            if (now <= busyUntilMicros) {
                readRouters(
                        now - Units.MILLISECOND,
                        IntStream.range(0, scenario.network().routers().size())
                                .mapToObj(router -> ((RouterRunner) network.runner(router)).router())
                                .toList());
            }
            if (now % Units.SECOND == 0) {
                network.takeReadings(last, last).forEach(observer::accept);
            }
        }
        result = observer.finish(new Execution.VirtualExecution(0, network.traceHash()));
        counters.put(AgentCounter.PATHS_RELEASED, (long) tornDown.size());
        counters.put(AgentCounter.REFUSALS, (long) refused.size());
        counters.put(AgentCounter.PREEMPTIONS, (long) preempted.size());
        counters.put(
                AgentCounter.CRANKBACKS,
                Stream.concat(refused.stream(), preempted.stream())
                        .map(lspsById::get)
                        .filter(lsp -> !everInstalled.contains(lsp))
                        .map(lsp -> List.of(lsp.demand(), lsp.generation()))
                        .distinct()
                        .count());
    }

    private void readPacket(TraceRecord record) {
        Packet packet = record.getPacket();
        if (packet.hasHello()) {
            messages.merge(MessageKind.HELLO, 1L, Long::sum);
        }
        messages.merge(MessageKind.ADVERTISEMENT, (long) packet.getFlood().getAdvertisementsCount(), Long::sum);
        for (RsvpMessage outer : packet.getBundle().getSignalsList()) {
            RsvpMessage message = outer.hasTunnelled() ? outer.getTunnelled() : outer;
            messages.merge(MessageKind.valueOf(message.getKindCase().name()), 1L, Long::sum);
            if (!message.hasRefresh()) {
                lspSignallingMicros.add(record.getSentMicros());
            }
            if (message.hasPath() && !lspsById.containsKey(message.getLsp())) {
                PathMessage path = message.getPath();
                var lsp = new SignalledLsp(
                        message.getLsp(),
                        path.getDemand(),
                        path.getGeneration(),
                        Stream.concat(Stream.of(record.getTo()), path.getRouteList().stream())
                                .toList(),
                        path.getBps());
                lspsById.put(lsp.id(), lsp);
                lspsByIngressLabel.put(new RouterItem(record.getFrom(), path.getPreviousLabel()), lsp);
            }
            if (message.hasPathTear()) {
                tornDown.add(message.getLsp());
            }
            switch (message.getPathError().getCause()) {
                case NO_BANDWIDTH -> refused.add(message.getLsp());
                case PREEMPTED, SOFT_PREEMPTED -> preempted.add(message.getLsp());
                default -> {}
            }
        }
        if (packet.hasBundle() || packet.hasTraffic()) {
            busyUntilMicros = Math.max(busyUntilMicros, record.getSentMicros() + 4 * Units.MILLISECOND);
        }
    }

    private void readRouters(long micros, List<RouterAgent> routers) {
        Set<RouterItem> up = new HashSet<>();
        Set<RouterItem> repaired = new HashSet<>();
        double mbit = 0;
        long blackholedBps = 0;
        for (int router = 0; router < routers.size(); router++) {
            RouterMeters meters = routers.get(router).meters();
            mbit += meters.getBlackholed().getMbit() + meters.getCongested().getMbit();
            blackholedBps += meters.getBlackholed().getBps();
            for (int port = 0; port < meters.getPortsCount(); port++) {
                if (meters.getPorts(port).hasNeighbor()) {
                    up.add(new RouterItem(router, port));
                }
            }
            RouterState state = routers.get(router).state();
            for (RepairedLabel label : state.getRepairedLabelsList()) {
                repaired.add(new RouterItem(router, label.getLabel()));
            }
            for (FtnReading entry : state.getIngressList()) {
                readIngress(router, entry);
            }
        }
        lostMbit.put(micros + Units.MILLISECOND, mbit);
        if (blackholing.lastEntry().getValue() != blackholedBps > 0) {
            blackholing.put(micros, blackholedBps > 0);
        }
        if (!up.equals(adjacencies)) {
            adjacencyChangeMicros.add(micros);
        }
        add(
                AgentCounter.ADJACENCIES_LOST,
                adjacencies.stream().filter(port -> !up.contains(port)).count());
        add(
                AgentCounter.LOCAL_REPAIRS,
                repaired.stream()
                        .filter(label -> !repairedLabels.contains(label))
                        .count());
        adjacencies = up;
        repairedLabels = repaired;
    }

    private void readIngress(int router, FtnReading entry) {
        var now = new Ingress(new HashMap<>());
        for (int i = 0; i < entry.getLabelCount(); i++) {
            now.slots().put(lspsByIngressLabel.get(new RouterItem(router, entry.getLabel(i))), entry.getSlots(i));
        }
        Ingress before = ingressByDemand.get(entry.getDemand());
        if (before != null || !now.slots().isEmpty()) {
            ingressByDemand.put(entry.getDemand(), now);
        }
        boolean switched = everInstalled.addAll(now.slots().keySet()) && before != null;
        if (before != null
                && !Collections.disjoint(before.slots().keySet(), now.slots().keySet())) {
            add(
                    AgentCounter.PATHS_ADDED,
                    now.slots().keySet().stream()
                            .filter(lsp -> !before.slots().containsKey(lsp))
                            .count());
            return;
        }
        if (switched && !now.slotsByRoute().equals(before.slotsByRoute())) {
            add(AgentCounter.REROUTES, 1);
        }
        if (switched && now.reservedBps() != before.reservedBps()) {
            add(AgentCounter.RESIZES, 1);
        }
    }

    private void add(AgentCounter counter, long count) {
        counters.merge(counter, count, Long::sum);
    }
}
