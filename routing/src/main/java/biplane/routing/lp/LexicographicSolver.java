package biplane.routing.lp;

import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Solves one objective lexicographically. It takes the priority levels from the highest down, each on the capacity that
 * the higher levels left (Mitchell 2004, §6.3), and solves a sequence of goals within each level. Every goal is first
 * solved as an LP relaxation, and then made to meet any caps on paths.
 */
final class LexicographicSolver {
    /** The gap for minimising usage. Usage only breaks ties, so a tighter gap is not worth the time. */
    private static final double TIE_BREAK_GAP = 0.01;
    /** The share of the gap that the relaxation may use. The rest is left for rounding to the caps on paths. */
    private static final double RELAXED_SHARE_OF_GAP = 0.5;

    private final RoutableTraffic traffic;
    private final Problem problem;
    private final PlanObjective objective;
    private final double ceiling;
    private final CommodityRouting routing;
    private final List<String> notes = new ArrayList<>();
    private boolean cutShort;

    private LexicographicSolver(RoutableTraffic traffic, PlanObjective objective) {
        this.traffic = traffic;
        this.objective = objective;
        problem = traffic.problem();
        ceiling = objective.respectsCapacity() ? problem.settings().te().ceiling() : Double.POSITIVE_INFINITY;
        routing = new CommodityRouting(traffic);
    }

    /**
     * Solves an objective. Priority levels are solved in turn if the objective respects capacity, and together if it
     * does not, unless {@code te.strata} says otherwise.
     */
    static SolvedObjective solve(RoutableTraffic traffic, PlanObjective objective, Deadline deadline) {
        return new LexicographicSolver(traffic, objective)
                .solve(traffic.priorityLevels(objective.respectsCapacity()), deadline);
    }

    static LpRelaxation relaxationFor(RoutableTraffic traffic, List<Commodity> commodities) {
        return traffic.problem().settings().te().edgeBased()
                ? new EdgeBasedModel(traffic, commodities)
                : new ColumnGeneration(traffic, commodities);
    }

    private SolvedObjective solve(List<List<Commodity>> priorityLevels, Deadline deadline) {
        var dualBound = new LpRelaxation.DualBound(0, DualPrices.zero(routing.linkCount()));
        for (int i = 0; i < priorityLevels.size(); i++) {
            dualBound = new PriorityLevelSolver(priorityLevels.get(i), priorityLevels.size() == 1)
                    .solve(deadline.forFirstOf(priorityLevels.size() - i));
        }
        boolean dropped = problem.settings().te().edgeBased() && EdgeBasedModel.dropPathsOverLimits(routing);
        if (cutShort) {
            notes.add(Deadline.TIME_LIMIT_NOTE);
        }
        if (priorityLevels.size() > 1) {
            notes.add(priorityLevels.size()
                    + " priority levels were solved in turn, so the bound holds only with the paths"
                    + " of all but the lowest priority fixed");
        }
        if (problem.hasCandidates()) {
            notes.add("the bound holds only among the candidate paths");
        }
        double bound = Math.min(dualBound.value(), objective.term().valueOf(routing));
        return new SolvedObjective(
                routing,
                objective.term(),
                dropped ? OptionalDouble.empty() : OptionalDouble.of(bound),
                priorityLevels.size() <= 1 && !problem.hasCandidates() && !dropped,
                dualBound.prices(),
                notes);
    }

    /** Solves the sequence of goals for the commodities of one priority level. */
    private final class PriorityLevelSolver {
        private final List<Commodity> commodities;
        private final boolean isOnlyLevel;
        private final LpRelaxation relaxation;
        private final List<StageGoal.TermLimit> limits = new ArrayList<>();
        /** The best routing that ignores the caps on paths. The enclosing solver's {@code routing} meets them. */
        private final CommodityRouting relaxed = routing.copy();

        private boolean hasUnserved;

        PriorityLevelSolver(List<Commodity> commodities, boolean isOnlyLevel) {
            this.commodities = commodities;
            this.isOnlyLevel = isOnlyLevel;
            relaxation = relaxationFor(traffic, commodities);
        }

        LpRelaxation.DualBound solve(Deadline deadline) {
            double gap = problem.gap() * RELAXED_SHARE_OF_GAP;
            Optional<Plan> start = InitialRouting.place(relaxed, commodities, gap, deadline.forFirstOf(2));
            GreedyRounding.shedOverload(relaxed, commodities, ceiling);
            routing.copyFrom(relaxed);
            GreedyRounding.roundToPathCaps(routing, commodities, ceiling, false);
            if (objective.respectsCapacity()) {
                limits.add(new StageGoal.TermLimit(PeakUtilizationTerm.ALL_LINKS, ceiling));
                LpRelaxation.DualBound served = serveAllThatFits(deadline);
                if (objective.term().equals(ObjectiveTerm.UNSERVED)) {
                    breakTies(deadline);
                    return served;
                }
            }
            Optional<LpRelaxation.DualBound> known =
                    start.filter(plan -> isInitialBoundValid()).map(LexicographicSolver::peakBoundOf);
            var goal = new StageGoal(
                    objective.term(),
                    limits,
                    hasUnserved,
                    problem.gap(),
                    known.map(LpRelaxation.DualBound::value).orElse(0.0));
            if (known.isPresent() && goal.isMet(routing, routing.peak(), goal.knownBound())) {
                return known.get();
            }
            LpRelaxation.DualBound dualBound = solveGoal(goal, deadline);
            breakTies(deadline);
            return known.filter(other -> other.value() >= dualBound.value()).orElse(dualBound);
        }

        /**
         * Returns whether the lower bound that came with the initial routing also holds for this problem and objective.
         */
        private boolean isInitialBoundValid() {
            return isOnlyLevel
                    && objective.term().equals(PeakUtilizationTerm.ALL_LINKS)
                    && !objective.respectsCapacity()
                    && !problem.settings().te().edgeBased()
                    && commodities.stream()
                            .allMatch(commodity -> commodity.gateways().size() == 1);
        }

        private LpRelaxation.DualBound serveAllThatFits(Deadline deadline) {
            double unservedAtHigherPriorities = ObjectiveTerm.UNSERVED.valueOf(routing) - unservedMbps();
            // Use no gap unless paths are capped: with any gap, a small demand that fits could be refused beside a
            // large one that does not.
            double gap = GreedyRounding.hasPathCaps(commodities) ? problem.gap() : 0;
            LpRelaxation.DualBound dualBound = solveGoal(
                    new StageGoal(ObjectiveTerm.UNSERVED, limits, true, gap, unservedAtHigherPriorities),
                    deadline.forFirstOf(2));
            hasUnserved = unservedMbps() > 0;
            return dualBound;
        }

        private double unservedMbps() {
            return commodities.stream()
                    .flatMap(commodity -> routing.shares(commodity).stream())
                    .mapToDouble(share -> share.path().isServed() ? 0 : share.mbps())
                    .sum();
        }

        private void breakTies(Deadline deadline) {
            if (objective.leavesTies()) {
                solveGoal(
                        new StageGoal(LinearCostTerm.usage(problem.network()), limits, hasUnserved, TIE_BREAK_GAP, 0),
                        deadline);
            }
        }

        /** Minimises the goal's term, and adds a limit that holds every later goal to the value reached. */
        private LpRelaxation.DualBound solveGoal(StageGoal goal, Deadline deadline) {
            if (!goal.isFeasible(relaxed)
                    || goal.term().valueOf(routing) < goal.term().valueOf(relaxed)) {
                relaxed.copyFrom(routing);
            }
            LpRelaxation.DualBound dualBound;
            if (goal.countsLsps() || GreedyRounding.hasPathCaps(commodities)) {
                StageGoal tighter = goal.withGap(goal.gap() * RELAXED_SHARE_OF_GAP);
                dualBound =
                        enforcePathCaps(goal, relaxation.minimize(relaxed, tighter, deadline.forFirstOf(2)), deadline);
            } else {
                dualBound = relaxation.minimize(relaxed, goal, deadline);
                routing.copyFrom(relaxed);
            }
            double value = goal.term().valueOf(routing);
            cutShort |= deadline.hasPassed() && !goal.isMet(routing, value, dualBound.value());
            limits.add(new StageGoal.TermLimit(goal.term(), value));
            return dualBound;
        }

        private LpRelaxation.DualBound enforcePathCaps(
                StageGoal goal, LpRelaxation.DualBound dualBound, Deadline deadline) {
            CommodityRouting rounded = relaxed.copy();
            GreedyRounding.roundToPathCaps(rounded, commodities, ceiling, goal.countsLsps());
            if (goal.isFeasible(rounded)
                    && goal.term().valueOf(rounded) < goal.term().valueOf(routing)) {
                routing.copyFrom(rounded);
            }
            double bound = IntegerPathSelection.improve(routing, relaxed, goal, commodities, dualBound, deadline);
            if (goal.term().equals(ObjectiveTerm.UNSERVED)) {
                GreedyRounding.serveWholeWherePossible(routing, commodities);
            }
            return new LpRelaxation.DualBound(bound, dualBound.prices());
        }
    }

    private static LpRelaxation.DualBound peakBoundOf(Plan plan) {
        double[] prices = new double[plan.network().links().size()];
        plan.findings().dualPrices().forEach((link, price) -> prices[link] = price);
        return new LpRelaxation.DualBound(plan.lowerBound().orElseThrow(), new DualPrices(prices, 0, 0));
    }
}
