package biplane.routing.lp;

import static java.util.Objects.requireNonNull;

import biplane.routing.Deadline;
import biplane.routing.lp.SubCommodityMaster.MasterGoal;
import biplane.routing.lp.SubCommodityMaster.MasterOptimum;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.BatchPathSearch;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Routes sub-commodities within the link capacities and the DS-TE bandwidth constraints, by column generation. Unlike
 * the objectives of {@link ObjectiveMethods}, which see only totals, it gives each sub-commodity its own cost on each
 * path, so it can charge for moving traffic off its current path.
 */
public final class SubCommodityProgramme {
    private static final int MAX_ROUNDS = 300;
    /**
     * The most columns that one round adds. Solving a small programme many times is faster than solving a large one.
     */
    private static final int MAX_NEW_COLUMNS = 1000;
    /**
     * The number of improving rounds for which a path may carry nothing before it is dropped from the restricted
     * master.
     */
    private static final int MAX_IDLE_ROUNDS = 2;
    /** The cost of exceeding a link's limit, as a multiple of the most expensive alternative. */
    private static final double OVERFLOW_COST = 1e3;
    /** An overflow below this, in flow units, is rounding error. */
    private static final double OVERFLOW_TOLERANCE = 1e-8;
    /**
     * The gap when proving infeasibility. It can be wide, because showing that most of an overflow is unavoidable is
     * proof enough.
     */
    private static final double INFEASIBILITY_GAP = 0.1;

    private static final double UNLIMITED_UTILIZATION = 1e4;
    private static final double SHARE_OF_GAP = 0.1;
    private static final double SEED_GAP = 0.01;

    /**
     * Proves that the sub-commodities do not all fit, by an inequality that their rates break. In every routing that
     * fits, the sum of each sub-commodity's rate times its path price is at most {@code capacityValueMbps}.
     *
     * @param pathPrices the dual price of each sub-commodity's cheapest path, by its index in the programme
     */
    public record InfeasibilityCertificate(IntToDoubleFunction pathPrices, double capacityValueMbps) {}

    private record EnteringPath(SubCommodity subCommodity, CandidatePath path, double saving) {}

    private final RoutableTraffic traffic;
    private final List<SubCommodity> subCommodities;
    private final PathWeights costs;
    private final PathWeights zeroCosts;
    private final Deadline deadline;
    private final double unitMbps;
    private final Map<LinkLimitRow.TrafficKind, BatchPathSearch> searchByKind = new LinkedHashMap<>();
    /** The price of each sub-commodity's cheapest path, as of the last pricing step. */
    private final double[] minPathPrices;

    /**
     * Creates the programme. {@code costs} are the link costs of paths that have no cost of their own from
     * {@link SubCommodity#allowPath}. They should be of the order of 1, or less.
     */
    public SubCommodityProgramme(
            RoutableTraffic traffic, List<SubCommodity> subCommodities, PathWeights costs, Deadline deadline) {
        this.traffic = traffic;
        this.subCommodities = subCommodities;
        this.costs = costs;
        this.deadline = deadline;
        zeroCosts = new PathWeights(new double[traffic.network().links().size()], 0, WeightAggregation.SUM);
        minPathPrices = new double[subCommodities.size()];
        unitMbps = StrictMath.exp(traffic.network().links().stream()
                .mapToDouble(link -> StrictMath.log(link.capacityMbps()))
                .average()
                .orElse(0));
        subCommodities.stream()
                .filter(subCommodity -> subCommodity.surcharge < SubCommodity.FORBIDDEN)
                .map(SubCommodity::commodity)
                .distinct()
                .collect(Collectors.groupingBy(LinkLimitRow.TrafficKind::of, LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, commodities) ->
                        searchByKind.put(kind, new BatchPathSearch(traffic, commodities, WeightAggregation.SUM)));
        Map<Commodity, CandidatePath> cheapest = cheapestPaths(kind -> costs);
        for (SubCommodity subCommodity : subCommodities) {
            if (subCommodity.columns.isEmpty()) {
                subCommodity.suggestPath(requireNonNull(cheapest.get(subCommodity.commodity)));
            }
            subCommodity.columns.stream()
                    .filter(column -> !column.hasOwnCost)
                    .forEach(column -> column.cost = costOf(subCommodity, column.path));
        }
    }

    /**
     * Routes a second copy of all the commodities over the capacity that {@code background} leaves. Using its paths as
     * initial columns saves most rounds of column generation.
     */
    public static CommodityRouting seedRoutingOver(CommodityRouting background, Deadline deadline) {
        var spread = new CommodityRouting(background.traffic());
        List<Commodity> commodities = background.traffic().commodities();
        commodities.forEach(commodity -> background
                .servedShares(commodity)
                .forEach(share -> spread.addBackground(share, commodity.classType())));
        InitialRouting.place(spread, commodities, SEED_GAP, deadline);
        return spread;
    }

    /**
     * Returns the highest scale at which the sub-commodities fit. They must already fit at the scale {@code from}, on
     * their current columns.
     */
    public double maximizeScale(double from, double ceiling) {
        return solve(new MasterGoal(from, MathProgramme.UNBOUNDED, -1, ceiling, false, SubCommodity.FORBIDDEN), gap())
                .map(MasterOptimum::scale)
                .orElse(from);
    }

    /**
     * Returns the lowest maximum link utilisation, not below {@code floor}, at which the sub-commodities meet the
     * bandwidth constraints. Returns empty if time ran out or the solver failed.
     */
    public OptionalDouble minimizePeak(double floor) {
        return minimizePeak(floor, OVERFLOW_COST * OVERFLOW_COST);
    }

    /**
     * Returns the lowest maximum link utilisation, not below {@code floor}, at which the reservations fit, or empty if they
     * cannot. It first finds columns on which they do, so that it needs no penalty large enough to upset the solver.
     */
    public OptionalDouble minimizePeakIfReservable(double floor) {
        return proveInfeasible(UNLIMITED_UTILIZATION).isPresent()
                ? OptionalDouble.empty()
                : minimizePeak(floor, OVERFLOW_COST);
    }

    private OptionalDouble minimizePeak(double floor, double overflowCost) {
        return solve(new MasterGoal(floor, MathProgramme.UNBOUNDED, 1, null, false, overflowCost), gap()).stream()
                .mapToDouble(MasterOptimum::scale)
                .findAny();
    }

    /** Routes the sub-commodities at the minimum cost for a fixed scale. Returns whether they fit. */
    public boolean minimizeCost(double scale, double ceiling) {
        double maxCost = subCommodities.stream()
                .flatMapToDouble(subCommodity -> DoubleStream.concat(
                        DoubleStream.of(subCommodity.surcharge, subCommodity.unservedCost),
                        subCommodity.columns.stream().mapToDouble(column -> column.cost)))
                .filter(Double::isFinite)
                .reduce(1, Math::max);
        return solve(new MasterGoal(scale, scale, 0, ceiling, true, OVERFLOW_COST * maxCost), gap())
                .filter(optimum -> optimum.overflow() <= OVERFLOW_TOLERANCE)
                .isPresent();
    }

    /**
     * Searches for any routing that fits, and returns a certificate if none is found. Returns empty if a routing fits,
     * or if time runs out before the first solve ends.
     */
    public Optional<InfeasibilityCertificate> proveInfeasible(double ceiling) {
        return solve(new MasterGoal(0, 0, 0, ceiling, false, 1), INFEASIBILITY_GAP)
                .filter(optimum -> optimum.overflow() > OVERFLOW_TOLERANCE)
                .map(optimum -> {
                    double[] pathPrices = minPathPrices.clone();
                    return new InfeasibilityCertificate(
                            subCommodity -> pathPrices[subCommodity],
                            optimum.capacityValueMbps() + OVERFLOW_TOLERANCE / 2 * unitMbps);
                });
    }

    private double gap() {
        return SHARE_OF_GAP * traffic.problem().gap();
    }

    private Optional<MasterOptimum> solve(MasterGoal goal, double gap) {
        MasterOptimum best = null;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            List<SubCommodity> withTraffic = subCommodities.stream()
                    .filter(SubCommodityProgramme::hasTraffic)
                    .toList();
            MasterOptimum next = new SubCommodityMaster(traffic.problem(), withTraffic, goal, unitMbps)
                    .solve(deadline)
                    .orElse(null);
            if (next == null) {
                break;
            }
            // Drop idle columns only when the objective has fallen, or the same columns could leave and enter for ever.
            if (best != null
                    && next.objective() < best.objective() - StageGoal.PRECISION * Math.abs(best.objective())) {
                withTraffic.forEach(SubCommodityProgramme::dropIdleColumns);
            }
            best = next;
            List<EnteringPath> enteringPaths = runPricingStep(goal, next);
            double saving =
                    enteringPaths.stream().mapToDouble(EnteringPath::saving).sum();
            boolean mustGoOn = goal.includesPathCosts() && next.overflow() > OVERFLOW_TOLERANCE;
            if (enteringPaths.isEmpty() || (!mustGoOn && saving <= gap * Math.abs(next.objective()))) {
                break;
            }
            enteringPaths.stream()
                    .sorted(Comparator.comparingDouble(EnteringPath::saving).reversed())
                    .limit(MAX_NEW_COLUMNS)
                    .forEach(entering -> entering.subCommodity.columns.add(new SubCommodity.PathColumn(
                            entering.path, false, costOf(entering.subCommodity, entering.path))));
        }
        return Optional.ofNullable(best);
    }

    /**
     * The pricing step: returns the paths that are cheaper than every column of their sub-commodity, with what each
     * could save the objective. Also updates {@code minPathPrices}.
     */
    private List<EnteringPath> runPricingStep(MasterGoal goal, MasterOptimum optimum) {
        LinkLimitPrices prices = optimum.prices();
        Map<Commodity, CandidatePath> found =
                cheapestPaths(kind -> prices.toSearchWeights(goal.includesPathCosts() ? costs : zeroCosts, kind));
        double costWeight = goal.includesPathCosts() ? 1 : 0;
        List<EnteringPath> enteringPaths = new ArrayList<>();
        for (int i = 0; i < minPathPrices.length; i++) {
            SubCommodity subCommodity = subCommodities.get(i);
            var kind = LinkLimitRow.TrafficKind.of(subCommodity.commodity);
            double currentPrice = Double.POSITIVE_INFINITY;
            for (SubCommodity.PathColumn column : subCommodity.columns) {
                currentPrice = Math.min(currentPrice, costWeight * column.cost + prices.of(kind, column.path));
            }
            CandidatePath path =
                    subCommodity.surcharge < SubCommodity.FORBIDDEN ? found.get(subCommodity.commodity) : null;
            double price = path == null
                    ? SubCommodity.FORBIDDEN
                    : costWeight * costOf(subCommodity, path) + prices.of(kind, path);
            if (subCommodity.unservedCost < price) {
                path = CandidatePath.UNSERVED;
                price = subCommodity.unservedCost;
            }
            minPathPrices[i] = Math.min(currentPrice, price);
            if (path != null
                    && hasTraffic(subCommodity)
                    && price < currentPrice * (1 - SubCommodityMaster.ZERO_TOLERANCE)
                    && !subCommodity.hasColumn(path)) {
                double mbps = Math.max(subCommodity.mbps(0), subCommodity.perScaleMbps * Math.max(optimum.scale(), 1));
                enteringPaths.add(new EnteringPath(subCommodity, path, (currentPrice - price) * mbps / unitMbps));
            }
        }
        return enteringPaths;
    }

    private Map<Commodity, CandidatePath> cheapestPaths(Function<LinkLimitRow.TrafficKind, PathWeights> weights) {
        Map<Commodity, CandidatePath> found = new HashMap<>();
        searchByKind.forEach((kind, pathSearch) -> pathSearch.forEachShortestPath(weights.apply(kind), found::put));
        return found;
    }

    private double costOf(SubCommodity subCommodity, CandidatePath path) {
        return path.isServed() ? subCommodity.surcharge + costs.of(path) : subCommodity.unservedCost;
    }

    private static boolean hasTraffic(SubCommodity subCommodity) {
        return subCommodity.perScaleMbps > 0 || subCommodity.mbps(0) > 0;
    }

    private static void dropIdleColumns(SubCommodity subCommodity) {
        if (subCommodity.columns.size() > 1
                && subCommodity.columns.stream().anyMatch(column -> column.flow > 0 && column.path.isServed())) {
            subCommodity.columns.forEach(column -> column.idleRounds = column.flow > 0 ? 0 : column.idleRounds + 1);
            subCommodity.columns.removeIf(column -> !column.hasOwnCost && column.idleRounds > MAX_IDLE_ROUNDS);
        }
    }
}
