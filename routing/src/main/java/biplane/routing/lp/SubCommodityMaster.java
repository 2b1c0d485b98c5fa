package biplane.routing.lp;

import static java.util.Objects.requireNonNullElse;

import biplane.model.Network;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The restricted master of one round of a {@link SubCommodityProgramme}: the linear programme over the paths found so
 * far. It stays small because most sub-commodities have a single path, and those need no variable and no row.
 */
final class SubCommodityMaster {
    /** A flow below this, in flow units, is zero within the solver's tolerance. */
    static final double ZERO_TOLERANCE = 1e-9;

    /**
     * The objective and limits of one solve.
     *
     * @param scaleCost what each unit of the scale variable adds to the objective
     * @param ceiling the utilisation to which links may be filled; null to use the scale variable as that limit
     * @param includesPathCosts whether the sub-commodities' path costs are part of the objective
     * @param overflowCost the cost of each unit of flow over a link's limit; {@link SubCommodity#FORBIDDEN} if no
     *     overflow is allowed
     */
    record MasterGoal(
            double minScale,
            double maxScale,
            double scaleCost,
            @Nullable Double ceiling,
            boolean includesPathCosts,
            double overflowCost) {}

    /**
     * The optimum of the restricted master, with its dual prices.
     *
     * @param capacityValueMbps the sum of dual price times capacity, over every limit of every link
     */
    record MasterOptimum(
            double objective, double scale, double overflow, LinkLimitPrices prices, double capacityValueMbps) {}

    private final MathProgramme programme = new MathProgramme();
    private final LinearExpression objective = new LinearExpression();
    private final Network network;
    private final List<LinkLimitRow> limits;
    private final MasterGoal goal;
    private final double unitMbps;
    private final int scale;
    /** The load expressions, by limit and then by link. */
    private final LinearExpression[][] loads;

    private final Map<SubCommodity.PathColumn, Integer> variables = new LinkedHashMap<>();
    private final List<Integer> overflows = new ArrayList<>();

    SubCommodityMaster(Problem problem, List<SubCommodity> subCommodities, MasterGoal goal, double unitMbps) {
        network = problem.network();
        limits = LinkLimitRow.of(problem);
        this.goal = goal;
        this.unitMbps = unitMbps;
        scale = programme.addVariable(goal.minScale, goal.maxScale);
        objective.add(goal.scaleCost, scale);
        loads = new LinearExpression[limits.size()][network.links().size()];
        for (LinearExpression[] ofLimit : loads) {
            Arrays.setAll(ofLimit, link -> new LinearExpression());
        }
        subCommodities.forEach(this::addSubCommodity);
    }

    /**
     * Solves the programme and stores each column's flow in the column. Returns empty if time ran out or the solver
     * failed.
     */
    Optional<MasterOptimum> solve(Deadline deadline) {
        int[][] rows = new int[limits.size()][network.links().size()];
        for (int limit = 0; limit < rows.length; limit++) {
            for (int link = 0; link < rows[limit].length; link++) {
                rows[limit][link] = addCapacityRow(limit, link);
            }
        }
        programme.minimize(objective, goal.scaleCost == 0 ? 100 : Math.max(1, goal.minScale));
        return programme.solveLinear(deadline).map(solution -> readOptimum(solution, rows));
    }

    private void addSubCommodity(SubCommodity subCommodity) {
        var amount = new LinearExpression().add(subCommodity.mbps(0) / unitMbps);
        if (subCommodity.perScaleMbps > 0) {
            amount.add(subCommodity.perScaleMbps / unitMbps, scale);
        }
        if (subCommodity.columns.size() == 1
                && subCommodity.mbps(goal.minScale) >= -ZERO_TOLERANCE * subCommodity.perScaleMbps) {
            addColumnFlow(subCommodity, subCommodity.columns.get(0), amount);
            return;
        }
        var sum = new LinearExpression().add(-1, amount);
        for (SubCommodity.PathColumn column : subCommodity.columns) {
            int variable = programme.addVariable(0, MathProgramme.UNBOUNDED);
            variables.put(column, variable);
            addColumnFlow(subCommodity, column, new LinearExpression().add(1, variable));
            sum.add(1, variable);
        }
        programme.addRow(0, sum, subCommodity.mbps(goal.minScale) < 0 ? MathProgramme.UNBOUNDED : 0);
    }

    private void addColumnFlow(SubCommodity subCommodity, SubCommodity.PathColumn column, LinearExpression amount) {
        if (goal.includesPathCosts) {
            objective.add(column.cost, amount);
        }
        for (int limit = 0; limit < loads.length; limit++) {
            double coefficient = limits.get(limit).coefficient(LinkLimitRow.TrafficKind.of(subCommodity.commodity));
            if (coefficient > 0) {
                for (int hop = 0; hop < column.path.hops(); hop++) {
                    loads[limit][column.path.link(hop)].add(coefficient, amount);
                }
            }
        }
    }

    private int addCapacityRow(int limit, int link) {
        LinearExpression load = loads[limit][link];
        if (goal.overflowCost < SubCommodity.FORBIDDEN) {
            int overflow = programme.addVariable(0, MathProgramme.UNBOUNDED);
            overflows.add(overflow);
            load.add(-1, overflow);
            objective.add(goal.overflowCost, overflow);
        }
        if (goal.ceiling == null && limits.get(limit).limitsLoad()) {
            load.add(-network.link(link).capacityMbps() / unitMbps, scale);
        }
        return programme.addRow(-MathProgramme.UNBOUNDED, load, limitMbps(limit, link) / unitMbps);
    }

    private double limitMbps(int limit, int link) {
        return limits.get(limit).limitMbps(network.link(link), requireNonNullElse(goal.ceiling, 0.0));
    }

    private MasterOptimum readOptimum(MathProgramme.ProgrammeSolution solution, int[][] rows) {
        variables.forEach((column, variable) ->
                column.flow = solution.value(variable) > ZERO_TOLERANCE ? solution.value(variable) : 0);
        double[][] prices = new double[rows.length][network.links().size()];
        double capacityValueMbps = 0;
        for (int limit = 0; limit < rows.length; limit++) {
            for (int link = 0; link < rows[limit].length; link++) {
                prices[limit][link] = Math.max(0, -solution.dualPrice(rows[limit][link]));
                capacityValueMbps += prices[limit][link] * limitMbps(limit, link);
            }
        }
        return new MasterOptimum(
                solution.objective(),
                solution.value(scale),
                overflows.stream().mapToDouble(solution::value).sum(),
                new LinkLimitPrices(limits, prices),
                capacityValueMbps);
    }
}
