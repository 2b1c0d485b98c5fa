package biplane.routing.lp;

import static java.util.Objects.requireNonNullElse;

import biplane.model.ClassLimits;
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
 * The linear programme of one round of a {@link PathProgramme}. A lot with a single way needs no variable and no row,
 * and most lots have one.
 */
final class LotMaster {
    /** Less than this, in units of flow, is within the solver's tolerance of nothing. */
    static final double NOTHING = 1e-9;

    /**
     * What a solve is after.
     *
     * @param levelCost what each unit of the level adds to the objective
     * @param ceiling the utilisation to which links may be filled; null if that is the level
     * @param paysCosts whether the lots' own costs count
     * @param overflowCost of each unit of flow by which a link is overfilled; {@link Lot#BARRED} if none may be
     */
    record Aim(
            double leastLevel,
            double mostLevel,
            double levelCost,
            @Nullable Double ceiling,
            boolean paysCosts,
            double overflowCost) {}

    /**
     * The optimum over the ways that the lots have.
     *
     * @param worthMbps what all the capacity comes to at the tariff
     */
    record Optimum(double objective, double level, double overflow, Tariff tariff, double worthMbps) {}

    private final Programme programme = new Programme();
    private final Expression objective = new Expression();
    private final Network network;
    private final List<ClassLimits.Pool> pools;
    private final Aim aim;
    private final double unitMbps;
    private final int level;
    /** By pool and then by link. */
    private final Expression[][] loads;

    private final Map<Lot.Column, Integer> variables = new LinkedHashMap<>();
    private final List<Integer> overflows = new ArrayList<>();

    LotMaster(Problem problem, List<Lot> lots, Aim aim, double unitMbps) {
        network = problem.network();
        pools = problem.settings().classTypes().pools();
        this.aim = aim;
        this.unitMbps = unitMbps;
        level = programme.variable(aim.leastLevel, aim.mostLevel);
        objective.plus(aim.levelCost, level);
        loads = new Expression[pools.size()][network.links().size()];
        for (Expression[] ofPool : loads) {
            Arrays.setAll(ofPool, link -> new Expression());
        }
        lots.forEach(this::add);
    }

    /** Leaves each column's flow in it. Gives nothing if time ran out or the solver failed. */
    Optional<Optimum> solve(Deadline deadline) {
        int[][] rows = new int[pools.size()][network.links().size()];
        for (int pool = 0; pool < rows.length; pool++) {
            for (int link = 0; link < rows[pool].length; link++) {
                rows[pool][link] = limit(pool, link);
            }
        }
        programme.minimise(objective, aim.levelCost == 0 ? 100 : Math.max(1, aim.leastLevel));
        return programme.solveLinear(deadline).map(solution -> read(solution, rows));
    }

    private void add(Lot lot) {
        var amount = new Expression().plus(lot.mbps(0) / unitMbps);
        if (lot.perLevelMbps > 0) {
            amount.plus(lot.perLevelMbps / unitMbps, level);
        }
        if (lot.columns.size() == 1 && lot.mbps(aim.leastLevel) >= -NOTHING * lot.perLevelMbps) {
            draw(lot, lot.columns.get(0), amount);
            return;
        }
        var sum = new Expression().plus(-1, amount);
        for (Lot.Column column : lot.columns) {
            int variable = programme.variable(0, Programme.FREE);
            variables.put(column, variable);
            draw(lot, column, new Expression().plus(1, variable));
            sum.plus(1, variable);
        }
        programme.row(0, sum, lot.mbps(aim.leastLevel) < 0 ? Programme.FREE : 0);
    }

    private void draw(Lot lot, Lot.Column column, Expression amount) {
        if (aim.paysCosts) {
            objective.plus(column.cost, amount);
        }
        for (int pool = 0; pool < loads.length; pool++) {
            if (pools.get(pool).covers(lot.commodity.classType())) {
                for (int hop = 0; hop < column.way.hops(); hop++) {
                    loads[pool][column.way.link(hop)].plus(1, amount);
                }
            }
        }
    }

    private int limit(int pool, int link) {
        Expression load = loads[pool][link];
        if (aim.overflowCost < Lot.BARRED) {
            int overflow = programme.variable(0, Programme.FREE);
            overflows.add(overflow);
            load.plus(-1, overflow);
            objective.plus(aim.overflowCost, overflow);
        }
        if (aim.ceiling == null && pools.get(pool).equals(ClassLimits.Pool.WHOLE)) {
            load.plus(-network.link(link).capacityMbps() / unitMbps, level);
        }
        return programme.row(-Programme.FREE, load, sizeMbps(pool, link) / unitMbps);
    }

    private double sizeMbps(int pool, int link) {
        double share = pools.get(pool).equals(ClassLimits.Pool.WHOLE)
                ? requireNonNullElse(aim.ceiling, 0.0)
                : pools.get(pool).share();
        return share * network.link(link).capacityMbps();
    }

    private Optimum read(Programme.Solution solution, int[][] rows) {
        variables.forEach(
                (column, variable) -> column.flow = solution.value(variable) > NOTHING ? solution.value(variable) : 0);
        double[][] prices = new double[rows.length][network.links().size()];
        double worthMbps = 0;
        for (int pool = 0; pool < rows.length; pool++) {
            for (int link = 0; link < rows[pool].length; link++) {
                prices[pool][link] = Math.max(0, -solution.dual(rows[pool][link]));
                worthMbps += prices[pool][link] * sizeMbps(pool, link);
            }
        }
        return new Optimum(
                solution.objective(),
                solution.value(level),
                overflows.stream().mapToDouble(solution::value).sum(),
                new Tariff(pools, prices),
                worthMbps);
    }
}
