package biplane.routing.online;

import biplane.routing.Deadline;
import biplane.routing.lp.Lot;
import biplane.routing.lp.PathProgramme;
import biplane.routing.path.Measure;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Weights;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The efficiency of a routing: the largest multiple of the forecast that the network has room for, with none of today's
 * traffic taken off it (Bhatia and others 2005, §5.3, §5.4 and §8). What a demand gains may take any way.
 */
final class Headroom {
    /** What a hop costs beside the cheapest move, so that of two equal moves the shorter is made. */
    private static final double HOP_COST = 1e-4;
    /** A head end splits traffic in 65,536ths, so a link that is exactly full may seem this much over. */
    private static final double FULL = 1 + 1e-4;

    /** Lots for today's traffic and for its growth, as they were routed at some multiple of the forecast. */
    record Solution(double multiple, List<Lot> today, List<Lot> growth) {}

    private final InPlace inPlace;
    private final ToDoubleFunction<Commodity> forecastMbps;
    private final Deadline deadline;
    /** The part of today's traffic that fits as it is routed. */
    private final double fitting;

    /** Some commodity must have a forecast above 0. */
    Headroom(InPlace inPlace, ToDoubleFunction<Commodity> forecastMbps, Deadline deadline) {
        this.inPlace = inPlace;
        this.forecastMbps = forecastMbps;
        this.deadline = deadline;
        fitting = 1 / Math.max(1, strain(inPlace.routing()));
    }

    static boolean isOverloaded(Routing routing) {
        return strain(routing) > FULL;
    }

    /** With every LSP left where it is. The ways of an earlier solution's growth are tried first. */
    Solution asRouted(List<Lot> hints, double hintedMultiple) {
        if (isOverloaded(inPlace.routing())) {
            return new Solution(fitting, List.of(), List.of());
        }
        List<Lot> today = today(inPlace.holdingAllBut(List.of()), fitting);
        List<Lot> growth = growth(fitting);
        if (hints.isEmpty()) {
            suggest(growth, PathProgramme.spreadOver(inPlace.routing(), deadline));
        } else {
            suggest(growth, hints, hintedMultiple);
        }
        return highest(today, growth);
    }

    /** With all that may move free to. */
    Solution atBest() {
        List<Lot> today = today(inPlace, fitting);
        List<Lot> growth = growth(fitting);
        Routing spread = PathProgramme.spreadOver(new Routing(inPlace.traffic()), deadline);
        suggest(today, spread);
        suggest(growth, spread);
        return highest(today, growth);
    }

    /**
     * The moves of least penalty that make room for a multiple (§5.6), if there are any. Today's lots are at their full
     * rates, although less than all of an overloaded network's traffic may have been fitted.
     */
    Optional<Solution> cheapestAt(double multiple, Solution hint) {
        double part = isOverloaded(inPlace.routing()) ? Math.min(1, multiple) : fitting;
        List<Lot> today = today(inPlace, part);
        List<Lot> growth = growth(part);
        suggest(growth, hint.growth, hint.multiple);
        boolean fits = programme(today, growth).cheapest(multiple, inPlace.ceiling());
        today.forEach(lot -> lot.keep(1));
        return fits ? Optional.of(new Solution(multiple, today, growth)) : Optional.empty();
    }

    private Solution highest(List<Lot> today, List<Lot> growth) {
        double known = growth.stream()
                .mapToDouble(lot -> -lot.wholeMbps() / forecastMbps.applyAsDouble(lot.commodity()))
                .min()
                .orElseThrow();
        return new Solution(programme(today, growth).highestLevel(Math.abs(known), inPlace.ceiling()), today, growth);
    }

    private PathProgramme programme(List<Lot> today, List<Lot> growth) {
        return new PathProgramme(
                inPlace.traffic(),
                Stream.concat(today.stream(), growth.stream()).toList(),
                Weights.relative(
                        inPlace.traffic().network().links().stream()
                                .mapToDouble(link -> HOP_COST)
                                .toArray(),
                        Measure.SUM),
                deadline);
    }

    private static List<Lot> today(InPlace inPlace, double part) {
        double leastPenalty = inPlace.commodities().stream()
                .mapToDouble(Headroom::penalty)
                .min()
                .orElseThrow();
        List<Lot> lots = inPlace.commodities().stream()
                .flatMap(commodity -> inPlace.lots(commodity, way -> 0, penalty(commodity) / leastPenalty).stream())
                .toList();
        lots.forEach(lot -> lot.keep(part));
        return lots;
    }

    private List<Lot> growth(double part) {
        return inPlace.commodities().stream()
                .filter(commodity -> forecastMbps.applyAsDouble(commodity) > 0)
                .map(commodity -> new Lot(
                        commodity,
                        -part * inPlace.routing().carriedMbps(commodity),
                        forecastMbps.applyAsDouble(commodity),
                        0))
                .toList();
    }

    private static void suggest(List<Lot> lots, Routing routing) {
        lots.forEach(lot -> routing.carried(lot.commodity()).forEach(share -> lot.suggest(share.way())));
    }

    /** The hints are for the same commodities, in the same order, or there are none. */
    private static void suggest(List<Lot> growth, List<Lot> hints, double multiple) {
        for (int i = 0; i < hints.size(); i++) {
            InPlace.ways(hints.get(i).shares(multiple)).forEach(growth.get(i)::suggest);
        }
    }

    private static double penalty(Commodity commodity) {
        return commodity.demand().policy().service().penalty();
    }

    /** The most that a link, or a class type's part of one, carries as a multiple of what it may. */
    static double strain(Routing routing) {
        return Math.max(routing.peak() / routing.traffic().problem().settings().te().ceiling(), routing.classPeak());
    }
}
