package biplane.emulator.observer;

import biplane.emulator.runner.Wiring;
import biplane.model.Network;
import biplane.model.Units;
import biplane.proto.AgentReading;
import biplane.proto.PortMeters;
import biplane.proto.RouterMeters;
import biplane.proto.RouterState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Groups the routers' readings by time into network readings, which it returns in order of time. A router whose process
 * has been lost is given a placeholder reading.
 */
public final class ReadingCollector {
    private record ReadingTime(long atMicros, boolean last) {}

    private static final Comparator<ReadingTime> ORDER =
            Comparator.comparingLong(ReadingTime::atMicros).thenComparing(ReadingTime::last);

    private final Network network;
    private final Wiring wiring;
    private final NavigableMap<ReadingTime, Map<Integer, AgentReading>> partial = new TreeMap<>(ORDER);
    private final Map<Integer, AgentReading> latest = new HashMap<>();
    private final List<AgentReading> departedAgents = new ArrayList<>();

    /**
     * For each router, the time from which its readings are expected, or {@link Units#NEVER} while its process is lost.
     */
    private final long[] expectedFromMicros;

    private AgentReading server = AgentReading.getDefaultInstance();
    private ReadingTime lastCompleted = new ReadingTime(0, false);

    ReadingCollector(Network network, Wiring wiring) {
        this.network = network;
        this.wiring = wiring;
        expectedFromMicros = new long[wiring.routerCount()];
    }

    /** Returns the placeholder reading of a router whose process has been lost: no carrier, no traffic and no state. */
    public static AgentReading absentReading(int router, Wiring wiring) {
        var noCarrier = RouterMeters.newBuilder()
                .addAllPorts(Collections.nCopies(wiring.wiredPorts(router).size(), PortMeters.getDefaultInstance()));
        return AgentReading.newBuilder()
                .setAgent(router)
                .setAbsent(true)
                .setMeters(noCarrier)
                .setState(RouterState.getDefaultInstance())
                .build();
    }

    /** Adds one agent's reading, and returns the network readings that are complete as a result. */
    List<NetworkReading> add(AgentReading reading) {
        if (reading.getAgent() == wiring.serverAddress()) {
            if (reading.getStartMicros() != server.getStartMicros()) {
                departedAgents.add(server);
            }
            server = reading;
            return List.of();
        }
        expectedFromMicros[reading.getAgent()] =
                Math.min(expectedFromMicros[reading.getAgent()], reading.getAtMicros());
        var time = new ReadingTime(reading.getAtMicros(), reading.getLast());
        if (ORDER.compare(time, lastCompleted) > 0 || time.last()) {
            partial.computeIfAbsent(time, key -> new HashMap<>()).put(reading.getAgent(), reading);
        }
        return drainCompleted();
    }

    /**
     * Stops waiting for the given routers until they report again. Returns the network readings that are complete as a
     * result.
     */
    List<NetworkReading> markAbsent(List<Integer> routers) {
        routers.forEach(router -> expectedFromMicros[router] = Units.NEVER);
        return drainCompleted();
    }

    private List<NetworkReading> drainCompleted() {
        List<NetworkReading> networkReadings = new ArrayList<>(1);
        for (var first = partial.firstEntry();
                first != null && isComplete(first.getKey(), first.getValue());
                first = partial.firstEntry()) {
            assert first.getKey().last() || ORDER.compare(first.getKey(), lastCompleted) > 0
                    : "periodic readings must complete in order of time: " + first.getKey() + " follows "
                            + lastCompleted;
            lastCompleted = first.getKey();
            Map<Integer, AgentReading> readings = partial.pollFirstEntry().getValue();
            List<AgentReading> all = IntStream.range(0, wiring.routerCount())
                    .mapToObj(router -> recordLatest(router, readings.get(router)))
                    .toList();
            networkReadings.add(new NetworkReading(
                    network,
                    wiring,
                    lastCompleted.atMicros(),
                    all,
                    Stream.concat(departedAgents.stream(), Stream.of(server)).toList()));
        }
        return networkReadings;
    }

    /**
     * Returns whether every expected router has reported for a time. A router that has reported for a later time is not
     * awaited, because it has missed this reading.
     */
    private boolean isComplete(ReadingTime time, Map<Integer, AgentReading> readings) {
        for (int router = wiring.routerCount() - 1; router >= 0; router--) {
            if (!readings.containsKey(router)
                    && time.atMicros() >= expectedFromMicros[router]
                    && !hasPassed(router, time)) {
                return false;
            }
        }
        return true;
    }

    private boolean hasPassed(int router, ReadingTime time) {
        return partial.tailMap(time, false).values().stream().anyMatch(later -> later.containsKey(router));
    }

    private AgentReading recordLatest(int router, @Nullable AgentReading reading) {
        AgentReading before = reading == null ? latest.remove(router) : latest.put(router, reading);
        if (before != null && (reading == null || before.getStartMicros() != reading.getStartMicros())) {
            departedAgents.add(before.toBuilder().clearState().clearDatabase().build());
        }
        return reading != null ? reading : absentReading(router, wiring);
    }
}
