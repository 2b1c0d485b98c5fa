package biplane.routing.online;

import static java.util.Objects.requireNonNullElse;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.greedy.CspfMethod;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The minimum-rerouting method of Bhatia, Kodialam and Lakshman (2005, §5). It reroutes only if the efficiency (see
 * {@link EfficiencySolver}) can rise by the minimum gain. It then raises the efficiency by just that factor, at the
 * least total penalty for the traffic moved.
 */
public final class MinRerouteMethod implements Method {
    /**
     * The maximum number of retries with a higher target, for when rounding to whole connections falls short of the
     * efficiency that fractional flows reach.
     */
    private static final int MAX_RETRIES = 2;

    private static final double TOLERANCE = 1e-6;

    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.WEIGHS_REROUTING, MethodTrait.STARTS_FROM_CURRENT_LSPS);
    }

    @Override
    public Plan solve(Problem problem) {
        Plan plan = new MinRerouteSolver(problem).solve();
        Map<Integer, String> reasons = new TreeMap<>(plan.findings().unservedReasons());
        reasons.keySet().removeIf(demand -> problem.demands().get(demand).mbps() == 0);
        return new Plan(
                plan.network(),
                problem.demands(),
                plan.flows(),
                plan.lowerBound(),
                plan.findings().withUnservedReasons(reasons));
    }

    /** A routing together with its efficiency. */
    private record ScoredRouting(CommodityRouting routing, double efficiency) {}

    /** The routing that the method chose, and the efficiencies that explain the choice. */
    private record MinRerouteOutcome(CommodityRouting routing, PlanFindings.RoutingEfficiency efficiency) {}

    private static final class MinRerouteSolver {
        private final Problem problem;
        private final Deadline deadline;
        private final InstalledRouting start;
        private final double minGain;
        /**
         * Whether the efficiency is measured against the forecast. The forecast is ignored while the current traffic
         * does not fit, because it says nothing about how to relieve that overload.
         */
        private final boolean usesForecast;

        private final List<String> notes = new ArrayList<>();

        MinRerouteSolver(Problem problem) {
            this.problem = problem;
            deadline = Deadline.of(problem);
            minGain = problem.settings().te().minGain();
            // A demand with no traffic yet takes its forecast rate, so that it becomes a commodity whose growth counts.
            // It is never placed.
            List<Demand> expected = problem.demands().stream()
                    .map(demand -> demand.mbps() > 0 ? demand : demand.withMbps(forecastMbps(demand)))
                    .toList();
            CommodityRouting routing = InstalledRouting.of(
                            new RoutableTraffic(problem.withDemands(expected).withCurrentFlows(problem.currentFlows())))
                    .routing()
                    .copy();
            placeUnserved(routing);
            start = new InstalledRouting(routing);
            boolean hasForecast = problem.demands().stream()
                    .anyMatch(demand -> demand.policy().service().forecastMbps() != null);
            usesForecast = hasForecast && !EfficiencySolver.isOverloaded(routing);
            if (hasForecast && !usesForecast) {
                notes.add("the current traffic does not fit, so the efficiency is a multiple of the current traffic"
                        + " and not of the forecast");
            }
        }

        Plan solve() {
            CommodityRouting routing = start.routing();
            PlanFindings findings = PlanFindings.NONE;
            if (start.commodities().stream().anyMatch(commodity -> expectedMbps(commodity) > 0)) {
                MinRerouteOutcome outcome = decide();
                routing = outcome.routing;
                findings = findings.withEfficiency(outcome.efficiency);
            }
            if (deadline.hasPassed()) {
                notes.add(Deadline.TIME_LIMIT_NOTE);
            }
            return routing.toPlan(
                    OptionalDouble.empty(),
                    findings.withNotes(notes),
                    "no path has enough unreserved bandwidth for its whole rate");
        }

        private MinRerouteOutcome decide() {
            EfficiencySolver efficiencySolver = efficiencySolver(start);
            EfficiencySolver.EfficiencySolution present = efficiencySolver.currentEfficiency(List.of(), 0);
            double before = present.multiple();
            double best = Math.max(before, efficiencySolver.bestEfficiency().multiple());

            String range = String.format(Locale.ROOT, "the efficiency can rise from %.3f to %.3f", before, best);
            if (best <= before * (1 + TOLERANCE) || best < before * minGain * (1 - TOLERANCE)) {
                return new MinRerouteOutcome(
                        start.routing(),
                        new PlanFindings.RoutingEfficiency(
                                before, best, before, range + ", which is short of a gain of " + minGain));
            }
            // An efficiency of 0 cannot be raised by a factor, so aim for the best. Without a forecast, aim for at
            // least 1, so that the current traffic fits.
            double target = before == 0 && usesForecast
                    ? best
                    : Math.min(best, Math.max(before * minGain, usesForecast ? 0 : 1));
            ScoredRouting outcome = start.solveWithinMaxMoves(
                    allowed -> {
                        double reachable = allowed.equals(start)
                                ? best
                                : efficiencySolver(allowed).bestEfficiency().multiple();
                        return reroute(allowed, present, Math.min(target, reachable), reachable);
                    },
                    ScoredRouting::routing);
            String verdict = outcome.efficiency >= target * (1 - problem.gap())
                    ? ", which reaches a gain of " + minGain
                    : String.format(
                            Locale.ROOT, ", but the moves that can be made reach only %.3f", outcome.efficiency);
            return new MinRerouteOutcome(
                    outcome.routing,
                    new PlanFindings.RoutingEfficiency(
                            before, Math.max(best, outcome.efficiency), outcome.efficiency, range + verdict));
        }

        private ScoredRouting reroute(
                InstalledRouting allowed,
                EfficiencySolver.EfficiencySolution present,
                double target,
                double reachable) {
            var best = new ScoredRouting(start.routing(), present.multiple());
            double attempt = target;
            for (int retry = 0; retry <= MAX_RETRIES && best.efficiency < target * (1 - TOLERANCE); retry++) {
                Optional<ScoredRouting> next = efficiencySolver(allowed)
                        .cheapestMovesFor(attempt * (1 - CommodityRouting.ROUNDING_TOLERANCE), present)
                        .flatMap(flows -> inWholeConnections(allowed, flows));
                double reached = next.map(ScoredRouting::efficiency).orElse(0.0);
                if (reached > best.efficiency * (1 + TOLERANCE)) {
                    best = next.orElseThrow();
                }
                if (attempt >= reachable) {
                    break;
                }
                attempt = Math.min(reachable, attempt + 2 * (target - best.efficiency));
            }
            return best;
        }

        /**
         * Rounds the flows to whole connections and measures the resulting efficiency. Returns empty if that would drop
         * a connection or overload a link.
         */
        private Optional<ScoredRouting> inWholeConnections(
                InstalledRouting allowed, EfficiencySolver.EfficiencySolution flows) {
            var rounding = new ConnectionRounding(allowed, flows.current());
            double ceiling = allowed.ceiling() * Math.max(1, usesForecast ? 1 : 1 / flows.multiple());
            rounding.placeRemainder(ceiling, flows.growth(), flows.multiple());
            rounding.placeRemainder(Math.max(ceiling, start.routing().peak()));
            if (!rounding.unplaced().isEmpty()) {
                return Optional.empty();
            }
            CommodityRouting routing = rounding.routing();
            placeUnserved(routing);
            return Optional.of(new ScoredRouting(
                    routing,
                    efficiencySolver(new InstalledRouting(routing))
                            .currentEfficiency(flows.growth(), flows.multiple())
                            .multiple()));
        }

        /**
         * Places the traffic that has no path yet, as a head end would: by CSPF, or failing that on the shortest path,
         * unless the demand has strict admission.
         */
        private void placeUnserved(CommodityRouting routing) {
            RoutableTraffic traffic = routing.traffic();
            PathWeights metrics = PathWeights.additive(traffic.network(), Link::metric);
            traffic.priorityLevels(true).stream().flatMap(List::stream).forEach(commodity -> {
                double mbps = InstalledRouting.unservedMbps(routing, commodity);
                if (mbps > 0 && problem.demands().get(commodity.index()).mbps() > 0) {
                    Predicate<CandidatePath> allowed =
                            path -> ConnectionRounding.isWithinMaxPaths(routing, commodity, path);
                    Optional<CandidatePath> path = CspfMethod.shortestFeasiblePath(routing, commodity, mbps)
                            .filter(allowed);
                    if (!commodity.demand().policy().service().strict()) {
                        path = path.or(() ->
                                        traffic.shortest(commodity, metrics).filter(allowed))
                                .or(() -> InstalledRouting.paths(routing.servedShares(commodity)).stream()
                                        .findFirst());
                    }
                    path.ifPresent(found -> routing.add(commodity, new PathShare(found, mbps)));
                }
            });
        }

        private EfficiencySolver efficiencySolver(InstalledRouting installed) {
            return new EfficiencySolver(installed, this::expectedMbps, deadline);
        }

        private double expectedMbps(Commodity commodity) {
            Demand demand = problem.demands().get(commodity.index());
            return usesForecast ? forecastMbps(demand) : demand.mbps();
        }

        private static double forecastMbps(Demand demand) {
            return requireNonNullElse(demand.policy().service().forecastMbps(), demand.mbps());
        }
    }
}
