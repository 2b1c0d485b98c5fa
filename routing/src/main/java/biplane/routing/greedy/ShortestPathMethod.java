package biplane.routing.greedy;

import biplane.model.Link;
import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.BatchPathSearch;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.Set;

/** Routes each demand unsplit on one shortest path by metric, regardless of load (Lee, Seok and Choi 2004, §5). */
public final class ShortestPathMethod implements Method {
    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.IGNORES_LOAD);
    }

    @Override
    public Plan solve(Problem problem) {
        var traffic = new RoutableTraffic(problem);
        var routing = new CommodityRouting(traffic);
        new BatchPathSearch(traffic, traffic.commodities(), WeightAggregation.SUM)
                .forEachShortestPath(PathWeights.additive(problem.network(), Link::metric), routing::place);
        return routing.toPlan();
    }
}
