package biplane.emulator.observer;

import biplane.emulator.result.BlockingStats;
import biplane.model.Demand;
import biplane.model.agent.AgentCounter;
import biplane.proto.AdmissionCounts;
import biplane.proto.AgentReading;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Adds up the requests, refusals and drops that hosts and head ends report, by ingress, egress and traffic class. */
final class BlockingTracker {
    private record BlockingKey(int from, int to, String trafficClass) {}

    private final Map<BlockingKey, BlockingStats> byKey = new TreeMap<>(Comparator.comparingInt(BlockingKey::from)
            .thenComparingInt(BlockingKey::to)
            .thenComparing(BlockingKey::trafficClass));
    private final Map<AgentCounter, Long> totals = new EnumMap<>(AgentCounter.class);

    void add(AdmissionCounts admissions, List<Demand> demands) {
        for (AdmissionCounts.Count count : admissions.getCountsList()) {
            Demand demand = demands.get(count.getDemand());
            String name = demand.policy().trafficClass();
            byKey.merge(
                    new BlockingKey(demand.from(), demand.to(), Objects.requireNonNullElse(name, "")),
                    new BlockingStats(
                            demand.from(),
                            demand.to(),
                            name,
                            count.getRequests(),
                            count.getRefused(),
                            count.getDropped()),
                    BlockingStats::plus);
            totals.merge(AgentCounter.REQUESTS, count.getRequests(), Long::sum);
            totals.merge(AgentCounter.REQUESTS_REFUSED, count.getRefused(), Long::sum);
            totals.merge(AgentCounter.REQUESTS_DROPPED, count.getDropped(), Long::sum);
        }
    }

    /** Returns the blocking statistics, sorted by ingress, egress and traffic class. */
    List<BlockingStats> blocking() {
        return List.copyOf(byKey.values());
    }

    /**
     * Returns a copy of a network reading that includes the request counters. The observer takes no readings from
     * hosts, so the counters are added as an extra reading.
     */
    NetworkReading withRequestCounts(NetworkReading networkReading) {
        var reading = AgentReading.newBuilder();
        Stream.of(AgentCounter.values()).forEach(counter -> reading.addCounters(totals.getOrDefault(counter, 0L)));
        return new NetworkReading(
                networkReading.network(),
                networkReading.wiring(),
                networkReading.atMicros(),
                networkReading.readings(),
                Stream.concat(networkReading.others().stream(), Stream.of(reading.build()))
                        .toList());
    }
}
