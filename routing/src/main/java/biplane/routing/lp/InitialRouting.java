package biplane.routing.lp;

import biplane.model.BandwidthConstraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.settings.Settings;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.minmax.FirstOrderMinMax;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.BatchPathSearch;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Computes an initial routing by running {@link FirstOrderMinMax} on the residual capacity. This takes a fraction of a
 * second, fits if any routing does, and is near the optimum of most objectives, which saves most rounds of column
 * generation.
 */
final class InitialRouting {
    /**
     * The share of its capacity that a full link keeps in the residual network, because every link must have a positive
     * capacity.
     */
    private static final double MIN_RESIDUAL_SHARE = 1e-6;

    private InitialRouting() {}

    /**
     * Places the commodities between their nearest gateways, ignoring their caps on paths. Returns the min-max plan
     * that was used. If the problem lists candidate paths, it places each commodity on its candidate of fewest hops and
     * returns empty.
     */
    static Optional<Plan> place(CommodityRouting routing, List<Commodity> commodities, double gap, Deadline deadline) {
        RoutableTraffic traffic = routing.traffic();
        Problem problem = traffic.problem();
        Network residual = residualNetwork(routing);
        new BatchPathSearch(traffic, commodities, WeightAggregation.SUM)
                .forEachShortestPath(traffic.hopWeights(), routing::place);
        if (problem.hasCandidates()) {
            return Optional.empty();
        }
        List<Demand> demands = new ArrayList<>();
        for (Commodity commodity : commodities) {
            Demand forward = betweenEndsOf(
                    residual, routing.shares(commodity).get(0).path().forward(), commodity.demand());
            demands.add(forward);
            if (commodity.isTwoWay()) {
                Demand reverse = forward.reverseDemand();
                demands.add(reverse.with(reverse.policy().with(Endpoints.FIXED)));
            }
        }
        Settings settings = problem.settings().with("te.gap", gap).with(BandwidthConstraints.NONE);
        Plan plan = new FirstOrderMinMax()
                .solve(new Problem(residual, demands, settings).withDownLinks(problem.downLinks()), deadline)
                .orElseThrow();
        Iterator<List<Flow>> flows = plan.flows().iterator();
        for (Commodity commodity : commodities) {
            routing.place(
                    commodity,
                    commodity.toPathShares(residual, flows.next(), commodity.isTwoWay() ? flows.next() : List.of()));
        }
        return Optional.of(plan);
    }

    private static Demand betweenEndsOf(Network network, Route route, Demand demand) {
        return new Demand(
                demand.id(),
                network.from(route),
                network.to(route),
                demand.mbps(),
                demand.timing(),
                demand.policy()
                        .with(Endpoints.FIXED)
                        .with(demand.policy().constraints().withoutMaxPaths()));
    }

    private static Network residualNetwork(CommodityRouting routing) {
        Network network = routing.traffic().network();
        List<Link> links = IntStream.range(0, routing.linkCount())
                .mapToObj(link -> network.link(link)
                        .withCapacity(routing.capacityMbps(link)
                                * Math.max(MIN_RESIDUAL_SHARE, 1 - routing.utilization(link))))
                .toList();
        return new Network(network.routers(), links);
    }
}
