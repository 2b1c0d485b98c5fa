package biplane.routing.segments;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import biplane.model.Link;
import biplane.model.PathMetrics;
import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import biplane.model.settings.Settings;
import biplane.model.settings.TransitionPolicy;
import biplane.model.settings.TransitionSettings;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.igp.IgpDomain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Chooses the segment lists of some demands, around a fixed load. It minimises the maximum link utilisation (MLU), and then
 * returns as many demands as it can to the lists that they began on.
 */
public final class SegmentSteering {
    private static final int RESTORING_PASSES = 3;

    private final Problem problem;
    private final IgpDomain domain;
    private final SmoothedLoads loads;
    private final List<SteeredDemand> demands = new ArrayList<>();

    /**
     * Prepares to steer some of a problem's demands.
     *
     * @param initial the valid lists on which each of those demands begins, by its index
     */
    public SegmentSteering(
            Problem problem, IgpDomain domain, Map<Integer, List<SegmentFlow>> initial, double[] backgroundMbps) {
        this.problem = problem;
        this.domain = domain;
        loads = new SmoothedLoads(problem.network(), backgroundMbps);
        initial.forEach((index, flows) -> {
            demands.add(new SteeredDemand(index, problem.demands().get(index), flows));
            loads.addUnpriced(flows, 1);
        });
    }

    /** Lowers the MLU, and returns one that no choice of lists can beat. */
    public double minimizePeak(Deadline deadline) {
        if (demands.isEmpty() || loads.peak() == 0) {
            return loads.peak();
        }
        TransitionSettings transition = problem.igp().currentSegments().isEmpty()
                ? Settings.DEFAULT.transition()
                : problem.settings().transition();
        int maxSegments = transition.policy() == TransitionPolicy.FREE
                ? problem.settings().sr().maxSegments()
                : 1;
        double initialPeak = loads.peak();
        double bound =
                new SplitOptimizer(domain, loads, demands, maxSegments, maxSegments > 1).solve(problem.gap(), deadline);
        Map<Boolean, List<SteeredDemand>> byWhole = demands.stream()
                .collect(Collectors.partitioningBy(demand -> demand.isUnsplittable() || transition.maxMoves() != null));
        List<SteeredDemand> whole = requireNonNull(byWhole.get(true));
        if (!whole.isEmpty()) {
            double goal = loads.peak();
            whole.forEach(demand -> loads.assign(demand, demand.initial));
            new WaypointSearch(
                            domain,
                            loads,
                            whole,
                            maxSegments,
                            requireNonNullElse(transition.maxMoves(), Integer.MAX_VALUE))
                    .solve(goal, deadline);
            if (whole.size() < demands.size()) {
                new SplitOptimizer(domain, loads, requireNonNull(byWhole.get(false)), maxSegments, maxSegments > 1)
                        .solve(problem.gap(), deadline);
            }
        }
        double ceiling = Math.max(loads.peak(), bound * (1 + problem.gap()));
        if (initialPeak <= ceiling) {
            demands.forEach(demand -> loads.assign(demand, demand.initial));
        } else {
            restoreWhatFits(ceiling);
        }
        return bound;
    }

    /**
     * Returns steered traffic to the IGP's route where that is shorter and raises no link above the present MLU, as after a
     * repair or a surge. It moves at most the given share of the traffic, or one list, and returns whether it moved any.
     */
    public boolean shorten(double maxShare) {
        double[] metrics =
                problem.network().links().stream().mapToDouble(Link::metric).toArray();
        double ceiling = loads.peak();
        double budgetMbps = maxShare
                * demands.stream().mapToDouble(steered -> steered.demand.mbps()).sum();
        boolean any = false;
        for (SteeredDemand steered : demands) {
            for (SegmentFlow flow : steered.initial) {
                if (budgetMbps > 0 && !flow.segments().isIgpRoute()) {
                    SegmentList direct = domain.route(steered.demand.from(), steered.demand.to(), 0);
                    if (PathMetrics.isShorter(
                                    direct.sumOverLinks(metrics),
                                    flow.segments().sumOverLinks(metrics))
                            && loads.assignIfWithin(
                                    steered, withListReplaced(steered.flows, flow.segments(), direct), ceiling)) {
                        any = true;
                        budgetMbps -= flow.mbps();
                    }
                }
            }
        }
        return any;
    }

    /** Visits the index and the lists of each demand. */
    public void forEach(BiConsumer<Integer, List<SegmentFlow>> visitor) {
        demands.forEach(demand -> visitor.accept(demand.index, demand.carrying()));
    }

    /** Returns each moved demand to its initial lists if they can take it, the smallest first. Each return may make another possible. */
    private void restoreWhatFits(double ceiling) {
        List<SteeredDemand> moved =
                new ArrayList<>(demands.stream().filter(SteeredDemand::hasMoved).toList());
        moved.sort(Comparator.comparingDouble(steered -> steered.demand.mbps()));
        for (int pass = 0; pass < RESTORING_PASSES; pass++) {
            List<SteeredDemand> left = new ArrayList<>();
            for (SteeredDemand demand : moved) {
                if (!loads.assignIfWithin(demand, demand.initial, ceiling)) {
                    left.add(demand);
                }
            }
            moved = left;
        }
    }

    private static List<SegmentFlow> withListReplaced(
            List<SegmentFlow> flows, SegmentList old, SegmentList replacement) {
        Map<SegmentList, Double> mbps = new LinkedHashMap<>();
        flows.forEach(flow ->
                mbps.merge(flow.segments().equals(old) ? replacement : flow.segments(), flow.mbps(), Double::sum));
        return mbps.entrySet().stream()
                .map(entry -> new SegmentFlow(entry.getKey(), entry.getValue()))
                .toList();
    }
}
