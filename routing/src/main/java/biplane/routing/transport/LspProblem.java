package biplane.routing.transport;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Forwarding;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.routing.IgpState;
import biplane.routing.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The part of a problem that a method for explicit paths solves. The load that the method cannot steer is given to it as
 * further demands, one for each loaded link, which come first and can take no other path. So every method, a plug-in's too,
 * routes around that load without knowing of transports.
 */
final class LspProblem {
    private final Problem original;
    private final Problem problem;
    private final int fixedDemands;

    /**
     * Creates the problem.
     *
     * @param steered the segment-routed demands for which the method is to choose paths too
     * @param currentFlows the flows in place of each of the original demands, or an empty list if there are none
     */
    LspProblem(Problem original, RoutedTraffic routed, Set<Integer> steered, List<List<Flow>> currentFlows) {
        this.original = original;
        List<Demand> demands = new ArrayList<>();
        List<List<Flow>> flows = new ArrayList<>();
        double[] loads = routed.loadsMbps(steered);
        boolean separatesReservations = original.separatesReservations();
        for (int link = 0; link < loads.length; link++) {
            if (loads[link] > 0 && !original.downLinks().contains(link)) {
                demands.add(fixedDemand(link, loads[link], separatesReservations));
                flows.add(List.of(new Flow(Route.of(link), loads[link])));
            }
        }
        fixedDemands = demands.size();
        double[] shortcutMbps = routed.shortcutMbps();
        for (int index = 0; index < shortcutMbps.length; index++) {
            Demand demand = original.demands().get(index);
            double mbps = !demand.isRouted()
                    ? demand.mbps() + shortcutMbps[index]
                    : steered.contains(index) ? demand.mbps() : 0;
            demands.add(demand.withMbps(mbps));
            List<Flow> present = currentFlows.isEmpty() || mbps == 0 ? List.of() : currentFlows.get(index);
            flows.add(
                    shortcutMbps[index] == 0
                            ? present
                            : present.stream()
                                    .map(flow -> new Flow(
                                            flow.route(),
                                            demand.mbps() > 0
                                                    ? flow.mbps() * mbps / demand.mbps()
                                                    : mbps / present.size()))
                                    .toList());
        }
        Problem lsps = original.with(IgpState.NONE)
                .withDemands(demands.stream()
                        .map(demand -> demand.isRouted()
                                ? demand.with(Forwarding.DEFAULT)
                                        .withReserveMbps(
                                                separatesReservations && demand.mbps() > 0 ? Double.valueOf(0) : null)
                                : demand)
                        .toList());
        problem = currentFlows.isEmpty() ? lsps : lsps.withCurrentFlows(flows);
    }

    /** Returns the problem's plan by a method, without the fixed demands. Its lower bound and its findings include their load. */
    Optional<Plan> solve(Function<Problem, Optional<Plan>> method) {
        return method.apply(problem).map(this::withoutFixedDemands);
    }

    /** Returns the flows in place as a plan. */
    Plan unchanged() {
        return withoutFixedDemands(new Plan(
                problem.network(),
                problem.demands(),
                IntStream.range(0, problem.demands().size())
                        .mapToObj(problem::currentFlowsOf)
                        .toList(),
                OptionalDouble.empty()));
    }

    private Plan withoutFixedDemands(Plan plan) {
        int count = plan.demands().size();
        Map<Integer, String> reasons = new TreeMap<>();
        plan.findings().unservedReasons().forEach((index, reason) -> {
            if (index >= fixedDemands
                    && !original.demands().get(index - fixedDemands).isRouted()) {
                reasons.put(index - fixedDemands, reason);
            }
        });
        return new Plan(
                original.network(),
                plan.demands().subList(fixedDemands, count),
                plan.flows().subList(fixedDemands, count),
                plan.lowerBound(),
                plan.findings().withUnservedReasons(reasons));
    }

    /** Returns a demand that can take only one link. Its id is negative, so that a plug-in can tell it from the others. */
    private Demand fixedDemand(int index, double mbps, boolean separatesReservations) {
        Link link = original.network().link(index);
        List<String> parallel = original.network().linksBetween(link.from(), link.to()).stream()
                .map(original.network()::link)
                .filter(other -> other.from() == link.from() && !other.equals(link))
                .map(Link::id)
                .toList();
        var policy = new Demand.DemandPolicy(
                null, 0, false, new Constraints(1, null, null, null, parallel, List.of(), null), Endpoints.FIXED);
        return new Demand(Integer.toString(-1 - index), link.from(), link.to(), mbps, Demand.Timing.ALWAYS, policy)
                .withReserveMbps(separatesReservations ? Double.valueOf(0) : null);
    }
}
