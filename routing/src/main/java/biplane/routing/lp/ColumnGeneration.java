package biplane.routing.lp;

import biplane.routing.Deadline;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.BatchPathSearch;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Solves the path-based multicommodity flow model by column generation, without listing every path. Each round solves
 * the {@link RestrictedMaster} over the paths found so far, and then searches for every commodity's cheapest path at
 * the resulting dual prices (the pricing step). The total that the traffic would save on those paths is the most by
 * which the objective can still fall, which gives the lower bound.
 */
final class ColumnGeneration implements LpRelaxation {
    private static final int MAX_ROUNDS = 1000;
    /**
     * The most distinct path swaps that one round adds. Solving a small programme many times is faster than solving a
     * large one.
     */
    private static final int MAX_NEW_SWAPS = 1500;
    /**
     * The number of improving rounds for which a path may carry nothing before it is dropped from the restricted
     * master.
     */
    private static final int MAX_IDLE_ROUNDS = 2;

    private static final double TIE_BREAK_HOP_SHARE = 1e-13;
    /** A new path must save this share of what its commodity currently pays to be worth adding. */
    private static final double MIN_RELATIVE_SAVING = 1e-9;

    private record EnteringColumn(Commodity commodity, CandidatePath path, PathSwap swap, double saving) {}

    private final List<Commodity> commodities;
    private final BatchPathSearch pathSearch;
    /**
     * For each commodity with several paths in the restricted master, those paths and the number of rounds for which
     * each has been idle.
     */
    private final Map<Commodity, Map<CandidatePath, Integer>> columns = new LinkedHashMap<>();

    /** Creates a solver that moves only the given commodities, and treats all other traffic as fixed. */
    ColumnGeneration(RoutableTraffic traffic, List<Commodity> commodities) {
        this.commodities = commodities;
        pathSearch = new BatchPathSearch(traffic, commodities, WeightAggregation.SUM);
    }

    @Override
    public DualBound minimize(CommodityRouting routing, StageGoal goal, Deadline deadline) {
        columns.clear();
        var dualBound = new DualBound(goal.knownBound(), DualPrices.zero(routing.linkCount()));
        double value = goal.term().valueOf(routing);
        for (int round = 0; round < MAX_ROUNDS && !goal.isMet(routing, value, dualBound.value()); round++) {
            addColumnsInUse(routing);
            var master = new RestrictedMaster(routing, goal, pathsByCommodity(routing));
            master.model.assumeFewestLsps(commodities, goal);
            master.model.finish(goal);
            Optional<MathProgramme.ProgrammeSolution> solution = master.model.programme.solveLinear(deadline);
            if (solution.isEmpty()) {
                break;
            }
            master.apply(solution.get());
            DualPrices prices = master.model.dualPrices(solution.get());
            // Drop idle columns only when the objective has fallen, or the same columns could leave and enter for ever.
            if (solution.get().objective() < value * (1 - StageGoal.PRECISION)) {
                dropIdleColumns(routing);
            }
            value = solution.get().objective();
            List<EnteringColumn> enteringColumns = new ArrayList<>();
            double bound = value - findEnteringColumns(routing, goal, prices, enteringColumns);
            if (bound >= dualBound.value()) {
                dualBound = new DualBound(bound, prices);
            }
            if (!addBestColumns(enteringColumns)) {
                break;
            }
        }
        return dualBound;
    }

    /**
     * The pricing step: adds to the list each commodity's cheapest path if it has a negative reduced cost and is not
     * yet a column. Returns the total that all the traffic would save on its cheapest paths.
     */
    private double findEnteringColumns(
            CommodityRouting routing, StageGoal goal, DualPrices prices, List<EnteringColumn> enteringColumns) {
        double[] saved = {0};
        pathSearch.forEachShortestPath(prices.toSearchWeights(TIE_BREAK_HOP_SHARE), (commodity, found) -> {
            CandidatePath path = goal.allowsUnserved() && prices.of(CandidatePath.UNSERVED) < prices.of(found)
                    ? CandidatePath.UNSERVED
                    : found;
            List<PathShare> shares = routing.shares(commodity);
            double currentCost = 0;
            for (PathShare share : shares) {
                currentCost += share.mbps() * prices.of(share.path());
            }
            double saving = currentCost - commodity.mbps() * prices.of(path);
            saved[0] += Math.max(0, saving);
            if (saving > MIN_RELATIVE_SAVING * currentCost
                    && !columns.getOrDefault(commodity, Map.of()).containsKey(path)) {
                enteringColumns.add(new EnteringColumn(
                        commodity, path, PathSwap.between(shares.get(0).path(), path), saving));
            }
        });
        return saved[0];
    }

    /** Adds the entering columns whose path swaps save the most. Returns whether there were any to add. */
    private boolean addBestColumns(List<EnteringColumn> enteringColumns) {
        Map<PathSwap, List<EnteringColumn>> bySwap = new LinkedHashMap<>();
        Map<PathSwap, Double> savings = new HashMap<>();
        for (EnteringColumn entering : enteringColumns) {
            bySwap.computeIfAbsent(entering.swap, key -> new ArrayList<>()).add(entering);
            savings.merge(entering.swap, entering.saving, Double::sum);
        }
        bySwap.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -savings.getOrDefault(entry.getKey(), 0.0)))
                .limit(MAX_NEW_SWAPS)
                .flatMap(entry -> entry.getValue().stream())
                .forEach(entering -> columnsOf(entering.commodity).put(entering.path, 0));
        return !enteringColumns.isEmpty();
    }

    /** Marks the paths that carry traffic as columns that are not idle, unless a path is its commodity's only one. */
    private void addColumnsInUse(CommodityRouting routing) {
        for (Commodity commodity : commodities) {
            List<PathShare> shares = routing.shares(commodity);
            if (shares.size() > 1 || columns.containsKey(commodity)) {
                Map<CandidatePath, Integer> own = columnsOf(commodity);
                shares.forEach(share -> own.put(share.path(), 0));
            }
        }
    }

    /** Returns the paths of each commodity that has columns, with the path that carries the most traffic first. */
    private Map<Commodity, List<CandidatePath>> pathsByCommodity(CommodityRouting routing) {
        Map<Commodity, List<CandidatePath>> pathsByCommodity = new LinkedHashMap<>();
        for (Commodity commodity : commodities) {
            Map<CandidatePath, Integer> own = columns.get(commodity);
            if (own != null) {
                CandidatePath main = routing.shares(commodity).get(0).path();
                List<CandidatePath> paths = new ArrayList<>(own.keySet());
                paths.remove(main);
                paths.add(0, main);
                pathsByCommodity.put(commodity, paths);
            }
        }
        return pathsByCommodity;
    }

    private void dropIdleColumns(CommodityRouting routing) {
        columns.forEach((commodity, paths) -> {
            paths.replaceAll((path, idle) -> idle + 1);
            routing.shares(commodity).forEach(share -> paths.put(share.path(), 0));
            paths.values().removeIf(idle -> idle > MAX_IDLE_ROUNDS);
        });
        columns.values().removeIf(paths -> paths.size() == 1);
    }

    private Map<CandidatePath, Integer> columnsOf(Commodity commodity) {
        return columns.computeIfAbsent(commodity, key -> new LinkedHashMap<>());
    }
}
