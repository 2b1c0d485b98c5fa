package biplane.routing.lp;

import biplane.routing.Deadline;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.PathWeights;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Optimises a goal under caps on the number of paths, by a mixed-integer programme over the paths that are cheapest at
 * the LP relaxation's dual prices. The result is exact if the programme is large enough to hold every path of every
 * commodity. Otherwise each of several passes moves a subset of the commodities, and only the relaxation's lower bound
 * holds.
 */
final class IntegerPathSelection {
    private static final int MAX_COMMODITIES = 150;
    private static final int MAX_PASSES = 5;
    private static final double MIN_CONGESTION_SCORE = 0.01;
    private static final int MAX_PATHS = 900;
    private static final int MAX_PATHS_PER_COMMODITY = 100;
    /** What each hop adds to a path's price when paths are listed, as a share of the highest link price. */
    private static final double HOP_SHARE = 0.01;

    private final CommodityRouting routing;
    private final CommodityRouting relaxed;
    private final double relaxedPeak;
    private final StageGoal goal;
    private final ResourceModel model;
    /** For each commodity that may move, the variable that holds the fraction of its rate on each path. */
    private final Map<Commodity, Map<CandidatePath, Integer>> variables = new LinkedHashMap<>();

    private IntegerPathSelection(CommodityRouting routing, CommodityRouting relaxed, StageGoal goal) {
        this.routing = routing;
        this.relaxed = relaxed;
        this.goal = goal;
        relaxedPeak = relaxed.peak();
        model = new ResourceModel(routing);
    }

    /**
     * Improves a routing that meets the caps on paths and the goal's limits. Returns a lower bound on the goal's term.
     *
     * @param relaxed the optimum without caps on paths, from which the dual bound comes
     */
    static double improve(
            CommodityRouting routing,
            CommodityRouting relaxed,
            StageGoal goal,
            List<Commodity> commodities,
            LpRelaxation.DualBound dualBound,
            Deadline deadline) {
        var random = new Random(1);
        double bound = dualBound.value();
        for (int pass = 0; pass < MAX_PASSES && !deadline.hasPassed(); pass++) {
            double before = goal.term().valueOf(routing);
            if (goal.isMet(routing, before, bound)) {
                break;
            }
            bound = new IntegerPathSelection(routing, relaxed, goal).solve(commodities, dualBound, random, deadline);
            if (commodities.size() <= MAX_COMMODITIES
                    || (pass > 0 && goal.isMet(routing, before, goal.term().valueOf(routing)))) {
                break;
            }
        }
        return bound;
    }

    private double solve(
            List<Commodity> commodities, LpRelaxation.DualBound dualBound, Random random, Deadline deadline) {
        List<Commodity> movable = selectMovable(commodities, dualBound.prices(), random);

        PathWeights weights = dualBound.prices().toSearchWeights(HOP_SHARE);
        int pathsPerCommodity = Math.min(MAX_PATHS_PER_COMMODITY, MAX_PATHS / movable.size());
        boolean hasEveryPath = movable.size() == commodities.size();
        for (Commodity commodity : movable) {
            List<CandidatePath> cheapest =
                    routing.traffic().shortest(commodity, weights, pathsPerCommodity, Double.MAX_VALUE);
            hasEveryPath &= cheapest.size() < pathsPerCommodity;
            addCommodity(commodity, withPathsInUse(commodity, cheapest));
        }
        model.finish(goal);
        double gap = goal.gap() * goal.term().gapScale(routing) / goal.term().valueOf(routing);
        Optional<MathProgramme.ProgrammeSolution> solution = model.programme.solveInteger(gap, deadline);
        solution.ifPresent(this::adoptIfBetter);
        return hasEveryPath && solution.isPresent()
                ? Math.max(dualBound.value(), solution.get().lowerBound())
                : dualBound.value();
    }

    /**
     * Chooses the commodities that this pass may move: first those that are split, and then a random draw among those
     * on congested links. A commodity is more likely to be drawn the larger it is, and the more the caps have raised
     * the utilisation of a link on its main path.
     */
    private List<Commodity> selectMovable(List<Commodity> commodities, DualPrices prices, Random random) {
        Map<Commodity, Double> scores = new LinkedHashMap<>();
        for (Commodity commodity : commodities) {
            List<PathShare> shares = routing.shares(commodity);
            CandidatePath main = shares.get(0).path();
            double congestionScore = main.links()
                    .mapToDouble(link -> congestionScore(link, prices))
                    .max()
                    .orElse(1);
            boolean isSplit = shares.size() > 1 || relaxed.shares(commodity).size() > 1;
            double score = congestionScore * Math.sqrt(commodity.mbps()) * random.nextDouble();
            scores.put(commodity, isSplit ? Double.POSITIVE_INFINITY : score);
        }
        return scores.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MAX_COMMODITIES)
                .map(Map.Entry::getKey)
                .toList();
    }

    private double congestionScore(int link, DualPrices prices) {
        boolean congested =
                prices.ofLink(link) > goal.term().uncongestedPrice(routing, link) * (1 + StageGoal.PRECISION)
                        || routing.utilization(link) > relaxedPeak;
        double rise = Math.max(0, routing.utilization(link) - relaxed.utilization(link));
        return congested ? MIN_CONGESTION_SCORE + rise : 0;
    }

    private Set<CandidatePath> withPathsInUse(Commodity commodity, List<CandidatePath> cheapest) {
        Set<CandidatePath> paths = new LinkedHashSet<>();
        Stream.concat(routing.servedShares(commodity).stream(), relaxed.servedShares(commodity).stream())
                .forEach(share -> paths.add(share.path()));
        paths.addAll(cheapest);
        return paths;
    }

    private void addCommodity(Commodity commodity, Set<CandidatePath> paths) {
        MathProgramme programme = model.programme;
        boolean counted = goal.countsLsps() || commodity.maxPaths() < paths.size();
        boolean unsplittable = commodity.maxPaths() == 1 && !goal.allowsUnserved();
        List<CandidatePath> inUse =
                routing.servedShares(commodity).stream().map(PathShare::path).toList();
        Map<CandidatePath, Integer> shares = new LinkedHashMap<>();
        var served = new LinearExpression();
        var used = new LinearExpression();
        model.subtractCommodity(commodity);
        for (CandidatePath path : paths) {
            int share = unsplittable ? programme.addBinaryVariable() : programme.addVariable(0, 1);
            shares.put(path, share);
            served.add(1, share);
            model.addPathFlow(path, commodity.mbps(), new LinearExpression().add(1, share));
            if (counted || unsplittable) {
                int open = unsplittable ? share : programme.addBinaryVariable();
                programme.addRow(
                        -MathProgramme.UNBOUNDED,
                        new LinearExpression().add(1, share).add(-1, open),
                        0);
                programme.addHint(open, inUse.contains(path) ? 1 : 0);
                used.add(1, open);
                model.lspCount.add(path.lspCount(), open);
            }
        }
        programme.addRow(goal.allowsUnserved() ? 0 : 1, served, 1);
        programme.addRow(-MathProgramme.UNBOUNDED, used, Math.min(commodity.maxPaths(), paths.size()));
        if (goal.allowsUnserved()) {
            model.addPathFlow(
                    CandidatePath.UNSERVED,
                    commodity.mbps(),
                    new LinearExpression().add(1).add(-1, served));
        }
        variables.put(commodity, shares);
    }

    /**
     * Applies the solution if it improves the goal's term and meets the caps. A variable that should be zero can be off
     * by the solver's tolerance, so tiny shares are dropped before they become paths.
     */
    private void adoptIfBetter(MathProgramme.ProgrammeSolution solution) {
        CommodityRouting found = routing.copy();
        variables.forEach((commodity, variableByPath) -> {
            List<PathShare> shares = new ArrayList<>();
            variableByPath.forEach(
                    (path, share) -> shares.add(new PathShare(path, solution.value(share) * commodity.mbps())));
            double servedMbps = shares.stream().mapToDouble(PathShare::mbps).sum();
            shares.removeIf(share -> share.mbps() < StageGoal.PRECISION * commodity.mbps());
            boolean all = servedMbps > commodity.mbps() * (1 - StageGoal.PRECISION);
            found.place(commodity, all ? GreedyRounding.scaledTo(shares, commodity.mbps()) : shares);
        });
        if (goal.term().valueOf(found) < goal.term().valueOf(routing)
                && !GreedyRounding.exceedsPathCaps(found, List.copyOf(variables.keySet()))) {
            routing.copyFrom(found);
        }
    }
}
