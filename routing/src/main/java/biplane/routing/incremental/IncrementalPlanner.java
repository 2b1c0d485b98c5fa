package biplane.routing.incremental;

import biplane.model.settings.CostModel;
import biplane.model.settings.IncrementalSettings;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.ThresholdRegime;
import biplane.model.settings.ThresholdService;

import biplane.model.Findings;
import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import biplane.routing.traffic.Batch;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Routing.Share;
import biplane.routing.traffic.Traffic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The planners of Bagula (2002, chapters 2 and 3). They all identify paths and then load them in increments, and differ
 * in how an increment is shared, what a link costs and what happens at its threshold.
 *
 * @param linkCost the cost that the method stands for; null if the problem chooses
 * @param regime likewise
 */
public record IncrementalPlanner(
        Distribution distribution,
        @Nullable LinkCostFunction linkCost,
        @Nullable ThresholdRegime regime) implements Method {
    /** A round of moves closes only a small part of what is left, so it must gain far less than the gap. */
    private static final double LEAST_GAIN_SHARE_OF_GAP = 0.1;

    @Override
    public Plan solve(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        IncrementalSettings options = problem.settings().incremental();
        boolean marked = !options.pathThresholds().isEmpty();
        LinkCosts costs = costs(options, marked);
        PathSetAlgorithm identification = identification(options, marked);
        var traffic = new Traffic(problem);
        var links = new Links(
                problem.network(), costs, marked ? 1 : options.threshold());
        Map<Commodity, PathSet> sets = PathSets.of(traffic, links, identification);
        for (List<Commodity> stratum : traffic.strata(costs.regime() == ThresholdRegime.DLI)) {
            Map<Commodity, PathSet> own = new LinkedHashMap<>();
            stratum.forEach(commodity -> own.put(commodity, sets.get(commodity)));
            Batch generator =
                    identification == PathSetAlgorithm.GENERATED ? new Batch(traffic, stratum, links.measure()) : null;
            new Loading(links, distribution, options, own, generator)
                    .run(LEAST_GAIN_SHARE_OF_GAP * problem.gap(), deadline);
        }
        var routing = new Routing(traffic);
        sets.forEach((commodity, set) -> routing.place(
                commodity,
                set.active.stream().map(path -> new Share(path.way, path.mbps)).toList()));
        Findings findings = costs.regime() == ThresholdRegime.DCR
                ? Findings.NONE.withAddedMbps(links.resizingMbps())
                : Findings.NONE.withPrices(links.congestionCosts());
        if (deadline.hasPassed()) {
            findings = findings.withNotes(List.of(Deadline.CUT_SHORT));
        }
        return routing.toPlan(OptionalDouble.empty(), findings, "each of its paths has a link at its threshold");
    }

    private LinkCosts costs(IncrementalSettings options, boolean marked) {
        ThresholdRegime asked = options.regime();
        if (regime != null && asked != ThresholdRegime.NONE && asked != regime) {
            throw new UnplannableException(
                    "incremental.regime names another regime than this method; use flow-deviation or wtd with it");
        }
        ThresholdRegime chosen = Objects.requireNonNullElse(regime, marked && asked == ThresholdRegime.NONE ? ThresholdRegime.DLI : asked);
        if (marked && options.service() == ThresholdService.MULTIPLEXED && chosen != ThresholdRegime.DLI) {
            throw new UnplannableException("multiplexed paths book bandwidth, which only the dli regime counts");
        }
        CostModel costs = options.costs();
        return new LinkCosts(
                new CostModel(Objects.requireNonNullElse(linkCost, costs.link()), costs.power(), costs.path()),
                chosen,
                options.excessPower());
    }

    private PathSetAlgorithm identification(IncrementalSettings options, boolean marked) {
        PathSetAlgorithm asked = options.pathSet();
        if (marked && asked == PathSetAlgorithm.GENERATED) {
            throw new UnplannableException(
                    "path thresholds need paths that are known in advance; choose another incremental.path_set than generated");
        }
        boolean generates = distribution != Distribution.WEIGHTED
                && !marked
                && options.activePaths() == null;
        return Objects.requireNonNullElse(asked, generates ? PathSetAlgorithm.GENERATED : PathSetAlgorithm.DISJOINT);
    }
}
