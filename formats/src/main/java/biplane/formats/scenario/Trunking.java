package biplane.formats.scenario;

import biplane.model.settings.ArrivalKind;
import biplane.model.settings.ArrivalSettings;

import static java.util.Objects.requireNonNull;

import biplane.formats.input.Place;
import biplane.formats.input.Report;
import biplane.model.Demand;
import biplane.model.Ends;
import biplane.model.Service;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;

/** Makes demands into trunks: the connections of one pair, policy and size, which share their LSPs. */
final class Trunking {
    /** Each connection in progress takes a word of memory, and each arrival a little time. */
    private static final double MOST_CONNECTIONS = 2e7;

    private record Kind(int from, int to, Demand.Policy policy) {}

    private Trunking() {}

    static List<Demand> of(List<Demand> demands, ArrivalSettings arrivals) {
        return switch (arrivals.process()) {
            case NONE -> demands;
            case POISSON ->
                demands.stream().map(demand -> sized(demand, arrivals.sizeMbps())).toList();
            case LISTED -> bundled(demands);
        };
    }

    /** Refuses a process that would keep more connections than a run can hold. */
    static void check(Scenario scenario, Place place, Report report) {
        ArrivalSettings arrivals = scenario.settings().arrivals();
        if (arrivals.process() == ArrivalKind.POISSON) {
            double lifeMicros = Math.min(arrivals.holdingMicros(), scenario.durationMicros());
            double connections = scenario.demands().stream()
                            .filter(arrivals::appliesTo)
                            .mapToDouble(demand ->
                                    demand.mbps() / demand.policy().service().granuleMbps())
                            .sum()
                    * scenario.maxScale()
                    * Math.max(lifeMicros, Units.SECOND)
                    / arrivals.periodMicros();
            if (connections > MOST_CONNECTIONS) {
                report.error(
                        place,
                        String.format(
                                Locale.ROOT,
                                "about %.2g connections would be in progress at once, and a run holds 20 million; raise arrivals.size, or shorten arrivals.holding",
                                connections));
            }
        }
    }

    private static Demand sized(Demand demand, double sizeMbps) {
        Service service = demand.policy().service();
        return demand.policy().elastic() || service.connectionMbps() != null
                ? demand
                : demand.with(demand.policy().with(service.inConnectionsOf(sizeMbps)));
    }

    /** Each trunk has the id and the place of its first row. */
    private static List<Demand> bundled(List<Demand> rows) {
        List<Demand> demands = new ArrayList<>();
        Map<Kind, List<Demand.Span>> spans = new HashMap<>();
        for (Demand row : rows) {
            if (!isConnection(row)) {
                demands.add(row);
                continue;
            }
            List<Demand.Span> ofKind = spans.computeIfAbsent(kindOf(row), kind -> new ArrayList<>());
            if (ofKind.isEmpty()) {
                demands.add(row);
            }
            ofKind.add(new Demand.Span(row.timing().startMicros(), row.timing().stopMicros()));
        }
        demands.replaceAll(
                first -> isConnection(first) ? trunk(first, requireNonNull(spans.get(kindOf(first)))) : first);
        return demands;
    }

    private static boolean isConnection(Demand row) {
        Demand.Policy policy = row.policy();
        return Units.bps(row.mbps()) > 0
                && !policy.elastic()
                && !Double.valueOf(0).equals(policy.service().connectionMbps())
                && policy.ends().direction() == Ends.Direction.ONE_WAY
                && row.timing().series().isEmpty();
    }

    private static Kind kindOf(Demand row) {
        return new Kind(
                row.from(), row.to(), row.policy().with(row.policy().service().inConnectionsOf(row.mbps())));
    }

    /** Its rate, for a plan, is the most that its connections ever ask for at once. */
    private static Demand trunk(Demand first, List<Demand.Span> spans) {
        spans.sort(Comparator.comparingLong(Demand.Span::startMicros));
        var stops = new PriorityQueue<Long>();
        int most = 0;
        for (Demand.Span span : spans) {
            while (!stops.isEmpty() && stops.element() <= span.startMicros()) {
                stops.remove();
            }
            stops.add(span.stopMicros());
            most = Math.max(most, stops.size());
        }
        return new Demand(
                first.id(),
                first.from(),
                first.to(),
                most * first.mbps(),
                new Demand.Timing(0, Units.NEVER, List.of(), spans),
                kindOf(first).policy());
    }
}
