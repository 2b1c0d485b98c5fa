package biplane.routing.minmax;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.Route;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reroutes installed traffic at the least cost under a limit on link utilisation, where leaving an installed route has a
 * cost of its own. It is the usage stage of {@link FirstOrderMinMax}, started from the installed routes, so it needs no
 * LP solver.
 *
 * @param linkCosts the cost of one Mbit/s on each link. Costs of the order of 1, or less, converge best.
 * @param fixedMbps the load on each link of the traffic that may not move
 * @param limit the utilisation that the solver aims at
 * @param ceiling the utilisation that the result must not exceed. It must be a little above the limit.
 * @param gap how far above its proven bound the cost may stay, as a fraction
 */
@SuppressWarnings("ArrayRecordComponent") // The record only groups the arguments of one solve.
public record FirstOrderRerouting(double[] linkCosts, double[] fixedMbps, double limit, double ceiling, double gap) {
    /**
     * A part of a demand that is on one route, or on none.
     *
     * @param demand the demand at the rate of this part. It must have fixed endpoints, no cap on paths, and a path.
     * @param moveCost the cost of each Mbit/s that leaves the installed route
     */
    public record InstalledPart(Demand demand, @Nullable Route route, double moveCost) {}

    /** Returns the flows of each part, or empty if the solver found no routing within the ceiling. */
    public Optional<List<List<Flow>>> solve(Problem problem, List<InstalledPart> parts, Deadline deadline) {
        MinMaxRouting routing = MinMaxRouting.of(problem.withDemands(
                        parts.stream().map(InstalledPart::demand).toList()))
                .orElseThrow();
        routing.loads().setCostsAndFixedLoads(linkCosts, fixedMbps);
        for (int index = 0; index < parts.size(); index++) {
            InstalledPart part = parts.get(index);
            if (part.route() != null) {
                routing.install(index, part.route(), part.moveCost());
            }
        }
        routing.recomputeLoads();
        if (!new MinUsageStage(routing, gap).runUnder(limit, ceiling, deadline)) {
            return Optional.empty();
        }
        List<DemandPathSet> split = routing.splitPathSets();
        new PathMerging(routing, ceiling, 0).merge(split);
        VertexCrossover.moveToVertex(split, routing.loads(), ceiling);
        new PathMerging(routing, ceiling, routing.usageMbps() * (1 + gap)).merge(split);
        return Optional.of(routing.flows());
    }
}
