package biplane.routing.online;

import biplane.model.settings.TransitionPolicy;
import biplane.model.settings.TransitionSettings;

import static java.util.Objects.requireNonNullElse;

import biplane.model.Flow;
import biplane.routing.lp.Lot;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Routing.Share;
import biplane.routing.traffic.Traffic;
import biplane.routing.traffic.Way;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The traffic that is in place, and how far the transition policy lets each commodity leave it (Mitchell 2004, §12.2). */
final class InPlace {
    /** A change of less than this share of a commodity is rounding. */
    static final double ROUNDING = 1e-7;

    /** What may become of a commodity's traffic. */
    enum Leeway {
        HELD,
        OWN_WAYS,
        FREE
    }

    private final Routing routing;
    private final TransitionSettings transition;
    private final Predicate<Commodity> mayMove;

    InPlace(Routing routing) {
        this(routing, commodity -> true);
    }

    private InPlace(Routing routing, Predicate<Commodity> mayMove) {
        this.routing = routing;
        this.mayMove = mayMove;
        transition = routing.traffic().problem().settings().transition();
    }

    /** A flow whose path has failed, or breaks its demand's constraints, is not in place. */
    static InPlace of(Traffic traffic) {
        var routing = new Routing(traffic);
        for (Commodity commodity : traffic.commodities()) {
            routing.place(
                    commodity,
                    sharesOf(traffic, commodity, traffic.problem()::currentFlowsOf).stream()
                            .filter(share -> traffic.allows(commodity, share.way()))
                            .limit(commodity.maxWays())
                            .toList());
        }
        return new InPlace(routing);
    }

    static List<Share> sharesOf(Traffic traffic, Commodity commodity, IntFunction<List<Flow>> flowsOfDemand) {
        return commodity.sharesOf(
                traffic.network(),
                flowsOfDemand.apply(commodity.index()),
                commodity.isTwoWay() ? flowsOfDemand.apply(commodity.index() + 1) : List.of());
    }

    /** Nobody may change it. */
    Routing routing() {
        return routing;
    }

    Traffic traffic() {
        return routing.traffic();
    }

    List<Commodity> commodities() {
        return traffic().commodities();
    }

    double ceiling() {
        return traffic().problem().settings().te().ceiling();
    }

    int maxMoves() {
        return requireNonNullElse(transition.maxMoves(), Integer.MAX_VALUE);
    }

    Leeway leeway(Commodity commodity) {
        if (routing.carried(commodity).isEmpty()) {
            return Leeway.FREE;
        } else if (!mayMove.test(commodity)
                || (!transition.movesPinned()
                        && commodity.demand().policy().service().pinned())) {
            return Leeway.HELD;
        }
        return transition.policy() == TransitionPolicy.BANDWIDTH ? Leeway.OWN_WAYS : Leeway.FREE;
    }

    InPlace holdingAllBut(Collection<Commodity> movers) {
        return new InPlace(routing, Set.copyOf(movers)::contains);
    }

    /** Solves once. If that moves too many, solves again with only those free of which it moved most. */
    Routing withinMaxMoves(Function<InPlace, Routing> solver) {
        Routing free = solver.apply(this);
        List<Commodity> movers = transition.maxMoves() == null ? List.of() : movers(free);
        return movers.size() <= maxMoves() ? free : solver.apply(holdingAllBut(movers.subList(0, maxMoves())));
    }

    /** Those of which another routing has traffic on other ways, the most first. */
    List<Commodity> movers(Routing other) {
        return commodities().stream()
                .filter(commodity -> movedMbps(commodity, other) > ROUNDING * commodity.mbps())
                .sorted(Comparator.comparingDouble(commodity -> -movedMbps(commodity, other)))
                .toList();
    }

    boolean permits(Routing other) {
        return movers(other).stream().allMatch(commodity -> switch (leeway(commodity)) {
            case HELD -> false;
            case OWN_WAYS -> ways(routing.carried(commodity)).containsAll(ways(other.carried(commodity)));
            case FREE -> true;
        });
    }

    /** Whether some shares carry a commodity just as it is carried now. */
    boolean isUnchanged(Commodity commodity, List<Share> shares) {
        double stayingMbps = overlapMbps(routing.carried(commodity), shares);
        return Math.max(routing.carriedMbps(commodity), mbps(shares)) - stayingMbps <= ROUNDING * commodity.mbps();
    }

    /**
     * One lot for each share that a commodity has in place, with the ways that its leeway allows.
     *
     * @param cost of a way that the commodity has
     * @param moveCost what a lot pays on top of that, or of the costs of the links, for leaving its own way
     */
    List<Lot> lots(Commodity commodity, ToDoubleFunction<Way> cost, double moveCost) {
        Leeway leeway = leeway(commodity);
        List<Share> shares = routing.carried(commodity);
        List<Lot> lots = new ArrayList<>();
        for (Share share : shares) {
            var lot = new Lot(commodity, share.mbps(), 0, leeway == Leeway.FREE ? moveCost : Lot.BARRED);
            lot.allow(share.way(), cost.applyAsDouble(share.way()));
            ways(shares).stream()
                    .filter(way -> leeway != Leeway.HELD && !way.equals(share.way()))
                    .forEach(way -> lot.allow(way, moveCost + cost.applyAsDouble(way)));
            lots.add(lot);
        }
        return lots;
    }

    /** What a routing does not carry of a commodity. */
    static double missingMbps(Routing routing, Commodity commodity) {
        double missingMbps = commodity.mbps() - routing.carriedMbps(commodity);
        return missingMbps > Routing.CRUMB * commodity.mbps() ? missingMbps : 0;
    }

    static List<Way> ways(List<Share> shares) {
        return shares.stream().map(Share::way).toList();
    }

    static double mbps(List<Share> shares) {
        return shares.stream().mapToDouble(Share::mbps).sum();
    }

    /** Traffic that is dropped or added has not moved. */
    private double movedMbps(Commodity commodity, Routing other) {
        return Math.min(routing.carriedMbps(commodity), other.carriedMbps(commodity))
                - overlapMbps(routing.carried(commodity), other.carried(commodity));
    }

    private static double overlapMbps(List<Share> some, List<Share> others) {
        double sum = 0;
        for (Share one : some) {
            for (Share other : others) {
                sum += one.way().equals(other.way()) ? Math.min(one.mbps(), other.mbps()) : 0;
            }
        }
        return sum;
    }
}
