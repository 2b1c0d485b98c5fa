package biplane.formats.scenario;

import static java.util.Objects.requireNonNull;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.ServicePolicy;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.ArrivalKind;
import biplane.model.settings.ArrivalSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Groups connections into demands. Connections with the same ends, policy and size form one demand, and so share its
 * LSPs.
 */
final class ConnectionGrouping {
    /**
     * The limit on connections in progress at once. Each takes a word of memory, and each arrival takes time to
     * emulate.
     */
    private static final double MAX_CONNECTIONS = 2e7;

    private record ConnectionGroupKey(int from, int to, Demand.DemandPolicy policy) {}

    private ConnectionGrouping() {}

    static List<Demand> group(List<Demand> demands, ArrivalSettings arrivals) {
        return switch (arrivals.process()) {
            case NONE -> demands;
            case POISSON ->
                demands.stream()
                        .map(demand -> withConnectionSize(demand, arrivals.sizeMbps()))
                        .toList();
            case LISTED -> groupListed(demands);
        };
    }

    /** Refuses an arrival process that would keep more connections in progress than a run can hold. */
    static void check(Scenario scenario, InputLocation location, InputDiagnostics diagnostics) {
        ArrivalSettings arrivals = scenario.settings().arrivals();
        if (arrivals.process() == ArrivalKind.POISSON) {
            double holdingMicros = Math.min(arrivals.holdingMicros(), scenario.durationMicros());
            double connections = scenario.demands().stream()
                            .filter(arrivals::appliesTo)
                            .mapToDouble(demand ->
                                    demand.mbps() / demand.policy().service().granularityMbps())
                            .sum()
                    * scenario.maxScale()
                    * Math.max(holdingMicros, Units.SECOND)
                    / arrivals.periodMicros();
            if (connections > MAX_CONNECTIONS) {
                diagnostics.error(
                        location,
                        String.format(
                                Locale.ROOT,
                                "about %.2g connections would be in progress at once, but a run can hold only 20 million; raise arrivals.size, or shorten arrivals.holding",
                                connections));
            }
        }
    }

    private static Demand withConnectionSize(Demand demand, double sizeMbps) {
        ServicePolicy service = demand.policy().service();
        return demand.policy().elastic() || demand.hasOwnReservation() || service.connectionMbps() != null
                ? demand
                : demand.with(demand.policy().with(service.withConnectionMbps(sizeMbps)));
    }

    /** Groups rows that are single connections. Each group takes the id and the position of its first row. */
    private static List<Demand> groupListed(List<Demand> rows) {
        List<Demand> demands = new ArrayList<>();
        Map<ConnectionGroupKey, List<Demand.ConnectionSpan>> spans = new HashMap<>();
        for (Demand row : rows) {
            if (!isConnection(row)) {
                demands.add(row);
                continue;
            }
            List<Demand.ConnectionSpan> members = spans.computeIfAbsent(keyOf(row), key -> new ArrayList<>());
            if (members.isEmpty()) {
                demands.add(row);
            }
            members.add(new Demand.ConnectionSpan(
                    row.timing().startMicros(), row.timing().stopMicros()));
        }
        demands.replaceAll(
                first -> isConnection(first) ? groupDemand(first, requireNonNull(spans.get(keyOf(first)))) : first);
        return demands;
    }

    private static boolean isConnection(Demand row) {
        Demand.DemandPolicy policy = row.policy();
        return Units.bps(row.mbps()) > 0
                && !policy.elastic()
                && !row.hasOwnReservation()
                && !Double.valueOf(0).equals(policy.service().connectionMbps())
                && policy.endpoints().direction() == Endpoints.DemandDirection.ONE_WAY
                && row.timing().series().isEmpty();
    }

    private static ConnectionGroupKey keyOf(Demand row) {
        return new ConnectionGroupKey(
                row.from(), row.to(), row.policy().with(row.policy().service().withConnectionMbps(row.mbps())));
    }

    /** Builds a group's demand. Its rate, which a plan uses, is the most that its connections ever ask for at once. */
    private static Demand groupDemand(Demand first, List<Demand.ConnectionSpan> spans) {
        spans.sort(Comparator.comparingLong(Demand.ConnectionSpan::startMicros));
        var stops = new PriorityQueue<Long>();
        int maxAtOnce = 0;
        for (Demand.ConnectionSpan span : spans) {
            while (!stops.isEmpty() && stops.element() <= span.startMicros()) {
                stops.remove();
            }
            stops.add(span.stopMicros());
            maxAtOnce = Math.max(maxAtOnce, stops.size());
        }
        return new Demand(
                first.id(),
                first.from(),
                first.to(),
                maxAtOnce * first.mbps(),
                new Demand.Timing(0, Units.NEVER, List.of(), spans),
                keyOf(first).policy());
    }
}
