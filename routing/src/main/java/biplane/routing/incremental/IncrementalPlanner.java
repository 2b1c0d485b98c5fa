package biplane.routing.incremental;

import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.model.settings.CostModel;
import biplane.model.settings.IncrementalSettings;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.ThresholdRegime;
import biplane.model.settings.ThresholdService;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import biplane.routing.traffic.BatchPathSearch;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.RoutableTraffic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The incremental planners of Bagula (2002, chapters 2 and 3). Each identifies a path set for every demand, and then
 * loads it in increments. They differ in how an increment is distributed, in the link cost function, and in what
 * happens when a link reaches its threshold.
 *
 * @param linkCost the link cost function that this method prescribes, or null to use the problem's option
 * @param regime the threshold regime that this method prescribes, or null to use the problem's option
 */
public record IncrementalPlanner(
        IncrementDistribution distribution,
        @Nullable LinkCostFunction linkCost,
        @Nullable ThresholdRegime regime) implements Method {
    /**
     * The stopping threshold, as a fraction of the optimality gap. A round of moves closes only a small part of the
     * remaining distance to the optimum, so loading goes on until a round gains far less than the gap.
     */
    private static final double MIN_GAIN_SHARE_OF_GAP = 0.1;

    @Override
    public Plan solve(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        IncrementalSettings options = problem.settings().incremental();
        boolean hasPathThresholds = !options.pathThresholds().isEmpty();
        LinkCostFormula costs = costFunction(options, hasPathThresholds);
        PathSetAlgorithm identification = identification(options, hasPathThresholds);
        var traffic = new RoutableTraffic(problem);
        var links = new LoadedLinks(problem.network(), costs, hasPathThresholds ? 1 : options.threshold());
        Map<Commodity, IncrementalPathSet> pathSets = PathSetBuilder.buildAll(traffic, links, identification);
        for (List<Commodity> priorityLevel : traffic.priorityLevels(costs.regime() == ThresholdRegime.DLI)) {
            Map<Commodity, IncrementalPathSet> levelPathSets = new LinkedHashMap<>();
            priorityLevel.forEach(commodity -> levelPathSets.put(commodity, pathSets.get(commodity)));
            BatchPathSearch generator = identification == PathSetAlgorithm.GENERATED
                    ? new BatchPathSearch(traffic, priorityLevel, links.aggregation())
                    : null;
            new IncrementalLoader(links, distribution, options, levelPathSets, generator)
                    .run(MIN_GAIN_SHARE_OF_GAP * problem.gap(), deadline);
        }
        var routing = new CommodityRouting(traffic);
        pathSets.forEach((commodity, pathSet) -> routing.place(
                commodity,
                pathSet.active.stream()
                        .map(path -> new PathShare(path.candidate, path.mbps))
                        .toList()));
        PlanFindings findings = costs.regime() == ThresholdRegime.DCR
                ? PlanFindings.NONE.withAddedMbps(links.resizingMbps())
                : PlanFindings.NONE.withDualPrices(links.congestionCosts());
        if (deadline.hasPassed()) {
            findings = findings.withNotes(List.of(Deadline.TIME_LIMIT_NOTE));
        }
        return routing.toPlan(OptionalDouble.empty(), findings, "each of its paths has a link at its threshold");
    }

    private LinkCostFormula costFunction(IncrementalSettings options, boolean hasPathThresholds) {
        ThresholdRegime configured = options.regime();
        if (regime != null && configured != ThresholdRegime.NONE && configured != regime) {
            throw new UnplannableException(
                    "this method has its own threshold regime, and incremental.regime names a different one;"
                            + " leave out incremental.regime, or use --method flow-deviation or wtd");
        }
        ThresholdRegime chosen = Objects.requireNonNullElse(
                regime, hasPathThresholds && configured == ThresholdRegime.NONE ? ThresholdRegime.DLI : configured);
        if (hasPathThresholds && options.service() == ThresholdService.MULTIPLEXED && chosen != ThresholdRegime.DLI) {
            throw new UnplannableException(
                    "with incremental.service=multiplexed, paths reserve bandwidth, which only the dli regime"
                            + " enforces; use that regime, or set incremental.service=differentiated");
        }
        CostModel costs = options.costs();
        return new LinkCostFormula(
                new CostModel(Objects.requireNonNullElse(linkCost, costs.link()), costs.power(), costs.path()),
                chosen,
                options.excessPower());
    }

    private PathSetAlgorithm identification(IncrementalSettings options, boolean hasPathThresholds) {
        PathSetAlgorithm configured = options.pathSet();
        if (hasPathThresholds && configured == PathSetAlgorithm.GENERATED) {
            throw new UnplannableException(
                    "incremental.path_thresholds needs paths that are known in advance, and generated paths are not;"
                            + " set incremental.path_set to another value, such as disjoint");
        }
        boolean generates =
                distribution != IncrementDistribution.WEIGHTED && !hasPathThresholds && options.activePaths() == null;
        return Objects.requireNonNullElse(
                configured, generates ? PathSetAlgorithm.GENERATED : PathSetAlgorithm.DISJOINT);
    }
}
