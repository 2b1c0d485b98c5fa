package biplane.routing.whatif;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.routing.Problem;
import biplane.routing.greedy.CspfMethod;
import biplane.routing.reservation.ReservationView;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Models what the head ends do with a plan when nothing reoptimises it. Every demand keeps its paths and its split, at
 * its new rate. Traffic on a failed path is rerouted by CSPF, or onto the shortest path if no path has enough residual
 * bandwidth.
 */
final class HeadEndRepair {
    private HeadEndRepair() {}

    /**
     * Returns the plan after the head ends' repair. {@code changed} must have the plan's demands in the same order, but
     * may give them other rates and have links down.
     */
    static Plan repairedPlan(Plan plan, Problem changed) {
        if (!changed.separatesReservations()) {
            return repairedLsps(plan, changed);
        }
        // Head ends place LSPs by what they reserve, whatever they carry.
        var before = new ReservationView(changed.withDemands(plan.demands()));
        var after = new ReservationView(changed.withCurrentFlows(rescaledFlows(plan, changed.demands())));
        return after.toTraffic(repairedLsps(
                new Plan(
                        before.problem().network(),
                        before.problem().demands(),
                        before.reservationsOf(plan.flows()),
                        OptionalDouble.empty()),
                after.problem()));
    }

    /** Returns the plan's flows with the same splits, at the rates of the changed demands. */
    private static List<List<Flow>> rescaledFlows(Plan plan, List<Demand> changed) {
        List<List<Flow>> flows = new ArrayList<>();
        for (int i = 0; i < plan.demands().size(); i++) {
            double factor = changed.get(i).mbps() / plan.demands().get(i).mbps();
            flows.add(
                    factor > 0
                            ? plan.flows().get(i).stream()
                                    .map(flow -> new Flow(flow.route(), factor * flow.mbps()))
                                    .toList()
                            : List.of());
        }
        return flows;
    }

    private static Plan repairedLsps(Plan plan, Problem changed) {
        List<List<Flow>> flows = rescaledFlows(plan, changed.demands());
        List<Integer> affected = IntStream.range(0, flows.size())
                .filter(i -> isAffected(plan, i, changed.downLinks()))
                .boxed()
                .toList();
        if (!affected.isEmpty()) {
            Iterator<List<Flow>> repaired =
                    rerouteAffected(affected, flows, changed).flows().iterator();
            affected.forEach(i -> flows.set(i, repaired.next()));
        }
        return new Plan(plan.network(), changed.demands(), flows, OptionalDouble.empty());
    }

    /** Returns the total traffic on the plan's paths that cross a failed link. */
    static double displacedMbps(Plan plan, Set<Integer> downLinks) {
        return plan.flows().stream()
                .flatMap(List::stream)
                .filter(flow -> crossesDownLink(flow, downLinks))
                .mapToDouble(Flow::mbps)
                .sum();
    }

    /**
     * Reroutes the demands that lost a path, and returns a plan of those demands alone. All other demands count as
     * fixed background load.
     */
    private static Plan rerouteAffected(List<Integer> affected, List<List<Flow>> flows, Problem changed) {
        List<Demand> demands = affected.stream().map(changed.demands()::get).toList();
        var traffic = new RoutableTraffic(changed.withDemands(demands).withoutCandidates());
        var routing = new CommodityRouting(traffic);
        Set<Integer> moving = Set.copyOf(affected);
        IntStream.range(0, flows.size())
                .filter(i -> !moving.contains(i))
                .forEach(i -> flows.get(i)
                        .forEach(flow -> routing.addBackground(
                                flow,
                                changed.demands().get(i).policy().service().classType())));
        Map<Commodity, Double> unplacedMbps = new LinkedHashMap<>();
        for (List<Commodity> priorityLevel : traffic.priorityLevels(true)) {
            for (Commodity commodity : priorityLevel) {
                int index = affected.get(commodity.index());
                List<PathShare> before = commodity.toPathShares(
                        changed.network(), flows.get(index), commodity.isTwoWay() ? flows.get(index + 1) : List.of());
                List<PathShare> kept = before.stream()
                        .filter(share -> share.path().links().noneMatch(changed.downLinks()::contains))
                        .toList();
                routing.place(commodity, kept);
                unplacedMbps.put(commodity, totalMbps(before) - totalMbps(kept));
            }
        }
        PathWeights metrics = PathWeights.additive(changed.network(), Link::metric);
        unplacedMbps.forEach((commodity, mbps) -> {
            List<PathShare> shares = new ArrayList<>(routing.servedShares(commodity));
            CandidatePath path = CspfMethod.shortestFeasiblePath(routing, commodity, mbps)
                    .or(() -> traffic.shortest(commodity, metrics))
                    .orElseThrow();
            shares.add(new PathShare(path, mbps));
            routing.place(commodity, shares);
        });
        return routing.toPlan();
    }

    /**
     * Returns whether a demand has a path over a failed link. The two directions of a two-way demand are rerouted
     * together, so a failure of either affects both.
     */
    private static boolean isAffected(Plan plan, int demand, Set<Integer> downLinks) {
        Endpoints.DemandDirection direction =
                plan.demands().get(demand).policy().endpoints().direction();
        int partner = demand
                + (direction == Endpoints.DemandDirection.OUT
                        ? 1
                        : direction == Endpoints.DemandDirection.BACK ? -1 : 0);
        return !downLinks.isEmpty()
                && IntStream.of(demand, partner)
                        .anyMatch(i -> plan.flows().get(i).stream().anyMatch(flow -> crossesDownLink(flow, downLinks)));
    }

    private static boolean crossesDownLink(Flow flow, Set<Integer> downLinks) {
        return flow.route().links().anyMatch(downLinks::contains);
    }

    private static double totalMbps(List<PathShare> shares) {
        return shares.stream().mapToDouble(PathShare::mbps).sum();
    }
}
