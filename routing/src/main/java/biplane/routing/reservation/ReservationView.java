package biplane.routing.reservation;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.routing.Problem;
import biplane.routing.greedy.ShortestPathMethod;
import biplane.routing.igp.Flows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A problem as admission control sees it: each demand's rate is its reservation, and each link's capacity is its
 * reservable bandwidth. Any method can solve this problem, and its plan is then scaled back to the traffic.
 */
public final class ReservationView {
    /** A link needs a capacity above 0, and no reservation fits in one bit a second. */
    private static final double MIN_CAPACITY_MBPS = 1e-6;

    private static final Constraints ONE_PATH = new Constraints(null, null, null, null, List.of(), List.of(), 1);

    private final Problem original;
    private final Problem problem;

    public ReservationView(Problem original) {
        this.original = original;
        Network network = original.network()
                .withLinks(link -> link.withCapacity(Math.max(MIN_CAPACITY_MBPS, link.reservableMbps()))
                        .with(link.attributes().withReservable(1)));
        Problem view = original.withNetwork(network)
                .withDemands(original.demands().stream()
                        .map(ReservationView::atReservation)
                        .toList());
        problem = original.currentFlows().isEmpty()
                ? view
                : view.withCurrentFlows(reservationsOf(original.currentFlows()));
    }

    /** An idle demand has no traffic by which to divide its reservation, and so takes one path. */
    private static Demand atReservation(Demand demand) {
        Demand.DemandPolicy policy = demand.policy();
        return (demand.mbps() == 0 && demand.hasOwnReservation()
                        ? demand.with(policy.with(policy.constraints().combinedWith(ONE_PATH)))
                        : demand)
                .withMbps(demand.reserveMbps())
                .withReserveMbps(null);
    }

    public Problem problem() {
        return problem;
    }

    /** Returns the flows of the original problem's demands, each at the rate that it reserves. */
    public List<List<Flow>> reservationsOf(List<List<Flow>> flows) {
        var plan = new Plan(original.network(), original.demands(), flows, OptionalDouble.empty());
        return IntStream.range(0, flows.size())
                .mapToObj(demand -> flows.get(demand).stream()
                        .map(flow -> new Flow(flow.route(), plan.reservedMbps(demand, flow)))
                        .filter(flow -> flow.mbps() > 0)
                        .toList())
                .toList();
    }

    /**
     * Returns the original problem's plan, given a plan of the reservations. A demand that reserves nothing keeps its
     * present paths if they are up, and otherwise takes the shortest.
     */
    public Plan toTraffic(Plan reservations) {
        Plan shortest = new ShortestPathMethod()
                .solve(original.withDemands(original.demands().stream()
                        .map(demand -> demand.withMbps(reservesNothing(demand) ? 1 : 0))
                        .toList()));
        Map<Integer, String> reasons = new TreeMap<>(reservations.findings().unservedReasons());
        reasons.putAll(shortest.findings().unservedReasons());
        List<List<Flow>> flows = new ArrayList<>();
        for (Demand demand : original.demands()) {
            int index = flows.size();
            if (!reservesNothing(demand)) {
                flows.add(Flows.scaled(reservations.flows().get(index), demand.mbps() / demand.reserveMbps()));
            } else {
                flows.add(
                        keepsPaths(index)
                                ? original.currentFlowsOf(index)
                                : Flows.scaled(shortest.flows().get(index), demand.mbps()));
            }
        }
        return new Plan(
                original.network(),
                original.demands(),
                flows,
                OptionalDouble.empty(),
                reservations.findings().withUnservedReasons(reasons));
    }

    private static boolean reservesNothing(Demand demand) {
        return demand.hasOwnReservation() && demand.reserveMbps() == 0;
    }

    private boolean keepsPaths(int demand) {
        List<Flow> flows = original.currentFlowsOf(demand);
        return !flows.isEmpty()
                && flows.stream().flatMapToInt(flow -> flow.route().links()).noneMatch(original.downLinks()::contains);
    }
}
