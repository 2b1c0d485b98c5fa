package biplane.routing.online;

import static java.util.Objects.requireNonNullElse;

import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.settings.TransitionPolicy;
import biplane.model.settings.TransitionSettings;
import biplane.routing.lp.SubCommodity;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The routing that is already installed, and how far the transition policy lets each commodity move from it (Mitchell
 * 2004, §12.2).
 */
final class InstalledRouting {
    /** A change smaller than this fraction of a commodity's rate is treated as rounding error. */
    static final double RATE_TOLERANCE = 1e-7;

    /** Where a commodity's installed traffic may move: nowhere, only among its existing paths, or to any path. */
    enum MoveFreedom {
        FIXED,
        EXISTING_PATHS,
        ANY_PATH
    }

    private final CommodityRouting routing;
    private final TransitionSettings transition;
    private final Predicate<Commodity> mayMove;

    InstalledRouting(CommodityRouting routing) {
        this(routing, commodity -> true);
    }

    private InstalledRouting(CommodityRouting routing, Predicate<Commodity> mayMove) {
        this.routing = routing;
        this.mayMove = mayMove;
        transition = routing.traffic().problem().settings().transition();
    }

    /**
     * Returns the problem's installed routing. A flow is left out if its path has failed or breaks its demand's
     * constraints.
     */
    static InstalledRouting of(RoutableTraffic traffic) {
        var routing = new CommodityRouting(traffic);
        for (Commodity commodity : traffic.commodities()) {
            routing.place(
                    commodity,
                    sharesOf(traffic, commodity, traffic.problem()::currentFlowsOf).stream()
                            .filter(share -> traffic.allows(commodity, share.path()))
                            .limit(commodity.maxPaths())
                            .toList());
        }
        return new InstalledRouting(routing);
    }

    /** Returns a plan's flows as a routing of the same traffic. */
    static CommodityRouting routingOf(RoutableTraffic traffic, Plan plan) {
        var routing = new CommodityRouting(traffic);
        traffic.commodities()
                .forEach(commodity -> routing.place(commodity, sharesOf(traffic, commodity, plan.flows()::get)));
        return routing;
    }

    private static List<PathShare> sharesOf(
            RoutableTraffic traffic, Commodity commodity, IntFunction<List<Flow>> flowsOfDemand) {
        return commodity.toPathShares(
                traffic.network(),
                flowsOfDemand.apply(commodity.index()),
                commodity.isTwoWay() ? flowsOfDemand.apply(commodity.index() + 1) : List.of());
    }

    /** Returns the installed routing, which the caller must not modify. */
    CommodityRouting routing() {
        return routing;
    }

    RoutableTraffic traffic() {
        return routing.traffic();
    }

    List<Commodity> commodities() {
        return traffic().commodities();
    }

    /** Returns whether the installed paths carry all of a commodity's rate. */
    boolean carriesWhole(Commodity commodity) {
        return unservedMbps(routing, commodity) == 0;
    }

    double ceiling() {
        return traffic().problem().settings().te().ceiling();
    }

    int maxMoves() {
        return requireNonNullElse(transition.maxMoves(), Integer.MAX_VALUE);
    }

    MoveFreedom moveFreedom(Commodity commodity) {
        if (routing.servedShares(commodity).isEmpty()) {
            return MoveFreedom.ANY_PATH;
        } else if (!mayMove.test(commodity)
                || (!transition.movesPinned()
                        && commodity.demand().policy().service().pinned())) {
            return MoveFreedom.FIXED;
        }
        return transition.policy() == TransitionPolicy.BANDWIDTH ? MoveFreedom.EXISTING_PATHS : MoveFreedom.ANY_PATH;
    }

    InstalledRouting withOnlyMovable(Collection<Commodity> moved) {
        return new InstalledRouting(routing, Set.copyOf(moved)::contains);
    }

    /**
     * Runs the solver within {@code transition.max_moves}. If the first solution moves too many commodities, it solves
     * again, and lets only those with the most moved traffic move.
     */
    CommodityRouting solveWithinMaxMoves(Function<InstalledRouting, CommodityRouting> solver) {
        return solveWithinMaxMoves(solver, Function.identity());
    }

    /** Runs a solver within {@code transition.max_moves}, where the solver's result holds more than a routing. */
    <T> T solveWithinMaxMoves(Function<InstalledRouting, T> solver, Function<T, CommodityRouting> routingOf) {
        T free = solver.apply(this);
        List<Commodity> moved = transition.maxMoves() == null ? List.of() : movedCommodities(routingOf.apply(free));
        return moved.size() <= maxMoves() ? free : solver.apply(withOnlyMovable(moved.subList(0, maxMoves())));
    }

    /**
     * Returns the commodities that the other routing moves to different paths, in decreasing order of traffic moved.
     */
    List<Commodity> movedCommodities(CommodityRouting other) {
        return commodities().stream()
                .filter(commodity -> movedMbps(commodity, other) > RATE_TOLERANCE * commodity.mbps())
                .sorted(Comparator.comparingDouble(commodity -> -movedMbps(commodity, other)))
                .toList();
    }

    boolean permits(CommodityRouting other) {
        return movedCommodities(other).stream().allMatch(commodity -> switch (moveFreedom(commodity)) {
            case FIXED -> false;
            case EXISTING_PATHS ->
                paths(routing.servedShares(commodity)).containsAll(paths(other.servedShares(commodity)));
            case ANY_PATH -> true;
        });
    }

    /** Returns whether the given flows match the commodity's installed paths and rates, within rounding error. */
    boolean isUnchanged(Commodity commodity, List<PathShare> shares) {
        double stayingMbps = overlapMbps(routing.servedShares(commodity), shares);
        return Math.max(routing.servedMbps(commodity), totalMbps(shares)) - stayingMbps
                <= RATE_TOLERANCE * commodity.mbps();
    }

    /**
     * Returns one sub-commodity for each installed flow of the commodity, limited to the paths that its freedom to move
     * allows.
     *
     * @param cost the cost of each of the commodity's installed paths
     * @param moveCost the extra cost of leaving the flow's own path, added to the cost of another installed path or to
     *     the link costs of a new path
     */
    List<SubCommodity> subCommodities(Commodity commodity, ToDoubleFunction<CandidatePath> cost, double moveCost) {
        MoveFreedom moveFreedom = moveFreedom(commodity);
        List<PathShare> shares = routing.servedShares(commodity);
        List<SubCommodity> subCommodities = new ArrayList<>();
        for (PathShare share : shares) {
            var subCommodity = new SubCommodity(
                    commodity,
                    share.mbps(),
                    0,
                    moveFreedom == MoveFreedom.ANY_PATH ? moveCost : SubCommodity.FORBIDDEN);
            subCommodity.allowPath(share.path(), cost.applyAsDouble(share.path()));
            paths(shares).stream()
                    .filter(path -> moveFreedom != MoveFreedom.FIXED && !path.equals(share.path()))
                    .forEach(path -> subCommodity.allowPath(path, moveCost + cost.applyAsDouble(path)));
            subCommodities.add(subCommodity);
        }
        return subCommodities;
    }

    /** Returns the part of the commodity's rate that the routing does not carry, or 0 if that is negligible. */
    static double unservedMbps(CommodityRouting routing, Commodity commodity) {
        double unservedMbps = commodity.mbps() - routing.servedMbps(commodity);
        return unservedMbps > CommodityRouting.ROUNDING_TOLERANCE * commodity.mbps() ? unservedMbps : 0;
    }

    static List<CandidatePath> paths(List<PathShare> shares) {
        return shares.stream().map(PathShare::path).toList();
    }

    static double totalMbps(List<PathShare> shares) {
        return shares.stream().mapToDouble(PathShare::mbps).sum();
    }

    /**
     * Returns how much of the commodity's traffic the other routing puts on different paths. Dropped or added traffic
     * does not count as moved.
     */
    double movedMbps(Commodity commodity, CommodityRouting other) {
        return Math.min(routing.servedMbps(commodity), other.servedMbps(commodity))
                - overlapMbps(routing.servedShares(commodity), other.servedShares(commodity));
    }

    private static double overlapMbps(List<PathShare> some, List<PathShare> others) {
        double sum = 0;
        for (PathShare one : some) {
            for (PathShare other : others) {
                sum += one.path().equals(other.path()) ? Math.min(one.mbps(), other.mbps()) : 0;
            }
        }
        return sum;
    }
}
