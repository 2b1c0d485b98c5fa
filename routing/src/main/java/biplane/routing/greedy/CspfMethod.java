package biplane.routing.greedy;

import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Constrained shortest path first (CSPF), the baseline of Mitchell (2004, §11). Demands are placed by priority and then
 * in their listed order. Each goes unsplit on the shortest path by metric that has enough residual bandwidth, or is
 * refused.
 */
public final class CspfMethod implements Method {
    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.PLACES_RESERVATIONS);
    }

    @Override
    public Plan solve(Problem problem) {
        var traffic = new RoutableTraffic(problem);
        var routing = new CommodityRouting(traffic);
        for (List<Commodity> priorityLevel : traffic.priorityLevels(true)) {
            for (Commodity commodity : priorityLevel) {
                routing.place(
                        commodity,
                        shortestFeasiblePath(routing, commodity, commodity.mbps())
                                .orElse(CandidatePath.UNSERVED));
            }
        }
        return routing.toPlan(
                OptionalDouble.empty(),
                PlanFindings.NONE,
                "no path had enough unreserved bandwidth after the demands placed before it");
    }

    /**
     * Returns the shortest path by metric that can take {@code mbps} more traffic within the utilisation ceiling and
     * the bandwidth constraints of the commodity's class type. A path that the traffic fills exactly is feasible.
     */
    public static Optional<CandidatePath> shortestFeasiblePath(
            CommodityRouting routing, Commodity commodity, double mbps) {
        RoutableTraffic traffic = routing.traffic();
        double ceiling = traffic.problem().settings().te().ceiling() * (1 + CommodityRouting.ROUNDING_TOLERANCE);
        double[] metrics = new double[routing.linkCount()];
        Arrays.setAll(
                metrics,
                link -> mbps <= routing.residualMbps(commodity, link, ceiling)
                        ? traffic.network().link(link).metric()
                        : Double.POSITIVE_INFINITY);
        return traffic.shortest(commodity, new PathWeights(metrics, 1, WeightAggregation.SUM))
                .filter(path -> mbps <= routing.residualMbps(commodity, path, ceiling));
    }
}
