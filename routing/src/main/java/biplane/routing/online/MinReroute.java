package biplane.routing.online;

import biplane.model.MethodTrait;
import java.util.Set;

import static java.util.Objects.requireNonNullElse;

import biplane.model.Demand;
import biplane.model.Findings;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.greedy.Cspf;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Routing.Share;
import biplane.routing.traffic.Traffic;
import biplane.routing.traffic.Way;
import biplane.routing.traffic.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Reroutes only if the efficiency can rise by the gain, and then raises it by just that, at the least penalty for the
 * traffic moved (Bhatia, Kodialam and Lakshman 2005, §5).
 */
public final class MinReroute implements Method {
    /** Whole connections fall short of what flows reach, so it aims higher, at most this many times. */
    private static final int MOST_RETRIES = 2;

    private static final double ROUNDING = 1e-6;

    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.WEIGHS_REROUTING, MethodTrait.STARTS_FROM_CURRENT_LSPS);
    }

    @Override
    public Plan solve(Problem problem) {
        Plan plan = new Decision(problem).plan();
        Map<Integer, String> reasons = new TreeMap<>(plan.findings().reasons());
        reasons.keySet().removeIf(demand -> problem.demands().get(demand).mbps() == 0);
        return new Plan(
                plan.network(),
                problem.demands(),
                plan.flows(),
                plan.lowerBound(),
                plan.findings().withReasons(reasons));
    }

    /** A routing, and its efficiency. */
    private record Outcome(Routing routing, double efficiency) {}

    private static final class Decision {
        private final Problem problem;
        private final Deadline deadline;
        private final InPlace start;
        private final double gain;
        /** A forecast says nothing of how to make today's traffic fit, so it waits until that does. */
        private final boolean forecasts;

        private final List<String> notes = new ArrayList<>();
        private Outcome outcome;

        Decision(Problem problem) {
            this.problem = problem;
            deadline = Deadline.of(problem);
            gain = problem.settings().te().minGain();
            // A demand with no traffic yet is a commodity for the sake of its forecast, and is never placed.
            List<Demand> expected = problem.demands().stream()
                    .map(demand -> demand.mbps() > 0 ? demand : demand.at(forecastMbps(demand)))
                    .toList();
            Routing routing = InPlace.of(
                            new Traffic(problem.withDemands(expected).withCurrentFlows(problem.currentFlows())))
                    .routing()
                    .copy();
            placeMissing(routing);
            start = new InPlace(routing);
            boolean given = problem.demands().stream()
                    .anyMatch(demand -> demand.policy().service().forecastMbps() != null);
            forecasts = given && !Headroom.isOverloaded(routing);
            if (given && !forecasts) {
                notes.add("today's traffic does not fit, so the efficiency is of that and not of the forecast");
            }
            outcome = new Outcome(routing, 0);
        }

        Plan plan() {
            Findings findings = Findings.NONE;
            if (start.commodities().stream().anyMatch(commodity -> expectedMbps(commodity) > 0)) {
                findings = findings.withEfficiency(decide());
            }
            if (deadline.hasPassed()) {
                notes.add(Deadline.CUT_SHORT);
            }
            return outcome.routing.toPlan(
                    OptionalDouble.empty(), findings.withNotes(notes), "no path has room for all of it");
        }

        private Findings.Efficiency decide() {
            Headroom headroom = headroom(start);
            Headroom.Solution present = headroom.asRouted(List.of(), 0);
            double before = present.multiple();
            double best = Math.max(before, headroom.atBest().multiple());
            outcome = new Outcome(start.routing(), before);
            String range = String.format(Locale.ROOT, "the efficiency can rise from %.3f to %.3f", before, best);
            if (best <= before * (1 + ROUNDING) || best < before * gain * (1 - ROUNDING)) {
                return new Findings.Efficiency(before, best, before, range + ", which is short of a gain of " + gain);
            }
            // No multiple of nothing is a gain, and no gain is enough that leaves room for less than today's traffic.
            double target =
                    before == 0 && forecasts ? best : Math.min(best, Math.max(before * gain, forecasts ? 0 : 1));
            start.withinMaxMoves(allowed -> {
                double reach = allowed.equals(start)
                        ? best
                        : headroom(allowed).atBest().multiple();
                outcome = reroute(allowed, present, Math.min(target, reach), reach);
                return outcome.routing;
            });
            String verdict = outcome.efficiency >= target * (1 - problem.gap())
                    ? ", which reaches a gain of " + gain
                    : String.format(
                            Locale.ROOT, ", but the moves that can be made reach only %.3f", outcome.efficiency);
            return new Findings.Efficiency(
                    before, Math.max(best, outcome.efficiency), outcome.efficiency, range + verdict);
        }

        private Outcome reroute(InPlace allowed, Headroom.Solution present, double target, double reach) {
            var best = new Outcome(start.routing(), present.multiple());
            double aim = target;
            for (int retry = 0; retry <= MOST_RETRIES && best.efficiency < target * (1 - ROUNDING); retry++) {
                Optional<Outcome> next = headroom(allowed)
                        .cheapestAt(aim * (1 - Routing.CRUMB), present)
                        .flatMap(flows -> inWholeConnections(allowed, flows));
                double reached = next.map(Outcome::efficiency).orElse(0.0);
                if (reached > best.efficiency * (1 + ROUNDING)) {
                    best = next.orElseThrow();
                }
                if (aim >= reach) {
                    break;
                }
                aim = Math.min(reach, aim + 2 * (target - best.efficiency));
            }
            return best;
        }

        /** Nothing, if a connection would be lost or a link overfilled. */
        private Optional<Outcome> inWholeConnections(InPlace allowed, Headroom.Solution flows) {
            var connections = new Connections(allowed, flows.today());
            double ceiling = allowed.ceiling() * Math.max(1, forecasts ? 1 : 1 / flows.multiple());
            connections.settle(ceiling, flows.growth(), flows.multiple());
            connections.settle(Math.max(ceiling, start.routing().peak()));
            if (!connections.unsettled().isEmpty()) {
                return Optional.empty();
            }
            Routing routing = connections.routing();
            placeMissing(routing);
            return Optional.of(new Outcome(
                    routing,
                    headroom(new InPlace(routing))
                            .asRouted(flows.growth(), flows.multiple())
                            .multiple()));
        }

        /** As a head end would: by CSPF, or else on the shortest path unless the demand is strict. */
        private void placeMissing(Routing routing) {
            Traffic traffic = routing.traffic();
            Weights metrics = Weights.summing(traffic.network(), Link::metric);
            traffic.strata(true).stream().flatMap(List::stream).forEach(commodity -> {
                double mbps = InPlace.missingMbps(routing, commodity);
                if (mbps > 0 && problem.demands().get(commodity.index()).mbps() > 0) {
                    Predicate<Way> allowed = way -> Connections.isWithinCap(routing, commodity, way);
                    Optional<Way> way = Cspf.withRoom(routing, commodity, mbps).filter(allowed);
                    if (!commodity.demand().policy().service().strict()) {
                        way = way.or(() -> traffic.lightest(commodity, metrics).filter(allowed))
                                .or(() -> InPlace.ways(routing.carried(commodity)).stream()
                                        .findFirst());
                    }
                    way.ifPresent(found -> routing.add(commodity, new Share(found, mbps)));
                }
            });
        }

        private Headroom headroom(InPlace inPlace) {
            return new Headroom(inPlace, this::expectedMbps, deadline);
        }

        private double expectedMbps(Commodity commodity) {
            Demand demand = problem.demands().get(commodity.index());
            return forecasts ? forecastMbps(demand) : demand.mbps();
        }

        private static double forecastMbps(Demand demand) {
            return requireNonNullElse(demand.policy().service().forecastMbps(), demand.mbps());
        }
    }
}
