package biplane.routing.reservation;

import biplane.model.BandwidthConstraints;
import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.routing.Problem;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Lets a method that knows one rate for each demand plan where reservations differ from traffic. A method that admits
 * demands is given the reservations. Any other is given the traffic, and its plan is then changed as little as the
 * reservations require.
 */
public final class ReservationPlanner {
    private ReservationPlanner() {}

    public static Plan solve(Problem problem, Set<MethodTrait> traits, Function<Problem, Plan> method) {
        if (!problem.separatesReservations()) {
            return method.apply(problem);
        }
        if (traits.contains(MethodTrait.PLACES_RESERVATIONS) || traits.contains(MethodTrait.DECIDES_ADMISSION)) {
            var view = new ReservationView(problem);
            return view.toTraffic(method.apply(view.problem()));
        }
        Plan plan = method.apply(trafficOf(problem));
        boolean keepsPaths = traits.contains(MethodTrait.IGNORES_LOAD)
                || !plan.findings().addedMbps().isEmpty();
        return new ReservationFitting(problem, plan).fittedPlan(keepsPaths);
    }

    /** Returns what a search for a better routing of the traffic finds, unless the reservations would not fit it. */
    public static Optional<Plan> improve(Problem problem, Function<Problem, Optional<Plan>> search) {
        if (!problem.separatesReservations()) {
            return search.apply(problem);
        }
        return search.apply(trafficOf(problem)).flatMap(plan -> new ReservationFitting(problem, plan).planIfItFits());
    }

    /** Returns the problem without its reservations, and so without the bandwidth constraints, which apply to those. */
    public static Problem trafficOf(Problem problem) {
        if (!problem.separatesReservations()) {
            return problem;
        }
        return problem.withNetwork(problem.network()
                        .withLinks(link -> link.with(link.attributes().withReservable(1))))
                .withSettings(problem.settings().with(BandwidthConstraints.NONE))
                .withDemands(problem.demands().stream()
                        .map(demand -> demand.withReserveMbps(null))
                        .toList())
                .withCurrentFlows(problem.currentFlows());
    }
}
