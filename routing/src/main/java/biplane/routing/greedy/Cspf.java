package biplane.routing.greedy;

import biplane.model.Findings;
import biplane.model.Plan;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.path.Measure;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Traffic;
import biplane.routing.traffic.Way;
import biplane.routing.traffic.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Constrained shortest path first, the baseline of Mitchell (2004, §11). Demands come by priority and then in order,
 * and each goes whole on the shortest path by metric that still has room for it, or is refused.
 */
public final class Cspf implements Method {
    @Override
    public Plan solve(Problem problem) {
        var traffic = new Traffic(problem);
        var routing = new Routing(traffic);
        for (List<Commodity> stratum : traffic.strata(true)) {
            for (Commodity commodity : stratum) {
                routing.place(
                        commodity,
                        withRoom(routing, commodity, commodity.mbps()).orElse(Way.NOWHERE));
            }
        }
        return routing.toPlan(
                OptionalDouble.empty(), Findings.NONE, "no path had room for all of it when its turn came");
    }

    /** The shortest way that can take some more traffic within the ceiling and its class's limits. One that it fills exactly will do. */
    public static Optional<Way> withRoom(Routing routing, Commodity commodity, double mbps) {
        Traffic traffic = routing.traffic();
        double ceiling = traffic.problem().settings().te().ceiling() * (1 + Routing.CRUMB);
        double[] metrics = new double[routing.links()];
        Arrays.setAll(
                metrics,
                link -> mbps <= routing.roomMbps(commodity, link, ceiling)
                        ? traffic.network().link(link).metric()
                        : Double.POSITIVE_INFINITY);
        return traffic.lightest(commodity, new Weights(metrics, 1, Measure.SUM))
                .filter(way -> mbps <= routing.roomMbps(commodity, way, ceiling));
    }
}
