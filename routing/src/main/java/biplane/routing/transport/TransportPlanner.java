package biplane.routing.transport;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.model.SegmentFlow;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.online.PathShortening;
import biplane.routing.reservation.ReservationPlanner;
import biplane.routing.segments.SegmentSteering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Lets a method for explicit paths plan demands of any transport. IGP traffic follows its routes. Segment lists are
 * optimised directly if the method minimises the peak, and otherwise follow the method's paths as far as their depth allows.
 * The method then places the LSPs around all of that.
 */
public final class TransportPlanner {
    private final Problem problem;
    private final RoutedTraffic routed;

    private TransportPlanner(Problem problem) {
        this.problem = problem;
        routed = new RoutedTraffic(problem);
    }

    public static Plan solve(Problem problem, Set<MethodTrait> traits, Function<Problem, Plan> method) {
        Function<Problem, Plan> withReservations = lsps -> ReservationPlanner.solve(lsps, traits, method);
        return hasOnlyLsps(problem)
                ? withReservations.apply(problem)
                : new TransportPlanner(problem).plan(traits, withReservations);
    }

    /** Returns a plan with shorter paths than those in place, for the segment lists or else for the LSPs, if there is one. */
    public static Optional<Plan> shorten(Problem problem, double optimalPeak) {
        Function<Problem, Optional<Plan>> search =
                lsps -> ReservationPlanner.improve(lsps, traffic -> PathShortening.shorten(traffic, optimalPeak));
        return hasOnlyLsps(problem) ? search.apply(problem) : new TransportPlanner(problem).shorten(search);
    }

    /**
     * Returns what becomes of a plan in a changed problem when nothing reoptimises it. The IGP converges, head ends drop the
     * segment lists that are no longer valid, and the given function repairs the LSPs.
     */
    public static Plan repair(Plan plan, Problem changed, BiFunction<Plan, Problem, Plan> repairLsps) {
        if (hasOnlyLsps(changed.withDemands(plan.demands()))) {
            return repairLsps.apply(plan, changed);
        }
        List<Demand> demands = IntStream.range(0, plan.demands().size())
                .mapToObj(index -> changed.demands()
                        .get(index)
                        .with(plan.demands().get(index).forwarding()))
                .toList();
        Problem problem = changed.withNetwork(plan.network()).withDemands(demands);
        var routed = new RoutedTraffic(
                problem.with(problem.igp().withCurrentSegments(plan.igp().segmentFlows())));
        Plan lsps = repairLsps.apply(
                new Plan(
                        plan.network(),
                        lspsOf(plan.demands()),
                        IntStream.range(0, demands.size())
                                .mapToObj(index -> demands.get(index).isRouted()
                                        ? List.<Flow>of()
                                        : plan.flows().get(index))
                                .toList(),
                        OptionalDouble.empty()),
                problem.withDemands(lspsOf(demands)));
        return routed.joinedWith(lsps, OptionalDouble.empty(), List.of());
    }

    private static List<Demand> lspsOf(List<Demand> demands) {
        return demands.stream()
                .map(demand -> demand.isRouted() ? demand.withMbps(0) : demand)
                .toList();
    }

    private static boolean hasOnlyLsps(Problem problem) {
        return problem.igp().backgroundMbps().isEmpty()
                && problem.demands().stream().noneMatch(Demand::isRouted);
    }

    private Plan plan(Set<MethodTrait> traits, Function<Problem, Plan> method) {
        Deadline deadline = Deadline.of(problem);
        Map<Integer, List<SegmentFlow>> steerable =
                traits.contains(MethodTrait.IGNORES_LOAD) ? Map.of() : routed.steerable();
        boolean hasLsps = problem.demands().stream().anyMatch(demand -> !demand.isRouted());
        if (steerable.isEmpty()) {
            Plan lsps = hasLsps ? solveLsps(Set.of(), method) : noLsps();
            return routed.joinedWith(lsps, lsps.lowerBound(), List.of());
        }
        List<String> notes = new ArrayList<>();
        OptionalDouble bound;
        if (traits.contains(MethodTrait.MINIMIZES_PEAK) && !hasLsps) {
            bound = OptionalDouble.of(steerAround(noLsps(), steerable, deadline));
        } else {
            // With every demand free to take any path, the method shows where the LSPs should leave capacity for the
            // lists.
            Plan relaxed = solveLsps(steerable.keySet(), method);
            bound = relaxed.lowerBound();
            if (traits.contains(MethodTrait.MINIMIZES_PEAK)) {
                steerAround(relaxed, steerable, deadline);
            } else {
                steerAlong(relaxed, steerable.keySet(), notes);
            }
        }
        if (deadline.hasPassed()) {
            notes.add(Deadline.TIME_LIMIT_NOTE);
        }
        return routed.joinedWith(hasLsps ? solveLsps(Set.of(), method) : noLsps(), bound, notes);
    }

    private double steerAround(Plan lsps, Map<Integer, List<SegmentFlow>> steerable, Deadline deadline) {
        SegmentSteering steering = steering(lsps, steerable);
        double bound = steering.minimizePeak(deadline);
        steering.forEach(routed::steer);
        return bound;
    }

    private void steerAlong(Plan paths, Set<Integer> demands, List<String> notes) {
        int inexact = 0;
        for (int demand : demands) {
            inexact += routed.steerAlong(demand, paths.flows().get(demand)) ? 0 : 1;
        }
        if (inexact > 0) {
            notes.add("the method's paths need more than sr.max_segments for " + inexact
                    + " of the demands, and that traffic takes the IGP's route");
        }
    }

    private Optional<Plan> shorten(Function<Problem, Optional<Plan>> search) {
        var lsps = new LspProblem(problem, routed, Set.of(), problem.currentFlows());
        SegmentSteering steering = steering(lsps.unchanged(), routed.steerable());
        if (!problem.settings().transition().hasRestrictions()
                && steering.shorten(problem.settings().te().shortenShare())) {
            steering.forEach(routed::steer);
            return Optional.of(routed.joinedWith(lsps.unchanged(), OptionalDouble.empty(), List.of()));
        }
        return problem.demands().stream().allMatch(Demand::isRouted)
                ? Optional.empty()
                : lsps.solve(search).map(plan -> routed.joinedWith(plan, OptionalDouble.empty(), List.of()));
    }

    private SegmentSteering steering(Plan lsps, Map<Integer, List<SegmentFlow>> steerable) {
        double[] loads = routed.loadsMbps(steerable.keySet());
        for (int demand = 0; demand < problem.demands().size(); demand++) {
            if (!problem.demands().get(demand).isRouted()) {
                lsps.flows()
                        .get(demand)
                        .forEach(flow -> flow.route().forEachLink((link, share) -> loads[link] += flow.mbps()));
            }
        }
        return new SegmentSteering(problem, routed.domain, steerable, loads);
    }

    private Plan solveLsps(Set<Integer> steered, Function<Problem, Plan> method) {
        // A list may cross a router twice, so its paths are no LSPs that the method could keep.
        List<List<Flow>> current = IntStream.range(0, problem.currentFlows().size())
                .mapToObj(index ->
                        problem.demands().get(index).isRouted() ? List.<Flow>of() : problem.currentFlowsOf(index))
                .toList();
        return new LspProblem(problem, routed, steered, current)
                .solve(method.andThen(Optional::of))
                .orElseThrow();
    }

    private Plan noLsps() {
        return new Plan(
                problem.network(),
                problem.demands(),
                Collections.nCopies(problem.demands().size(), List.of()),
                OptionalDouble.empty());
    }
}
