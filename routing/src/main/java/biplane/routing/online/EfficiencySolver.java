package biplane.routing.online;

import biplane.routing.Deadline;
import biplane.routing.lp.SubCommodity;
import biplane.routing.lp.SubCommodityProgramme;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.PathWeights;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Computes the efficiency of a routing, and the cheapest moves that raise it (Bhatia and others 2005, §5.3, §5.4 and
 * §8). The efficiency is the largest multiple of the forecast traffic that the network can carry without dropping any
 * current traffic. The growth of a demand may take any path within its constraints.
 */
final class EfficiencySolver {
    /**
     * The cost of one hop, relative to the smallest move penalty. Of two moves with equal penalties, it favours the
     * shorter path.
     */
    private static final double HOP_COST = 1e-4;
    /**
     * The load factor above which a routing is overloaded. A head end splits traffic in 65,536ths, so a link that is
     * exactly full can appear slightly over capacity.
     */
    private static final double OVERLOAD_THRESHOLD = 1 + 1e-4;

    /** The sub-commodities of the current traffic and of its growth, as routed at some multiple of the forecast. */
    record EfficiencySolution(double multiple, List<SubCommodity> current, List<SubCommodity> growth) {}

    private final InstalledRouting installed;
    private final ToDoubleFunction<Commodity> forecastMbps;
    private final Deadline deadline;
    /** The fraction of the current traffic that fits on its installed paths, at most 1. */
    private final double fittingFraction;

    /** At least one commodity must have a forecast above 0. */
    EfficiencySolver(InstalledRouting installed, ToDoubleFunction<Commodity> forecastMbps, Deadline deadline) {
        this.installed = installed;
        this.forecastMbps = forecastMbps;
        this.deadline = deadline;
        fittingFraction = 1 / Math.max(1, loadFactor(installed.routing()));
    }

    static boolean isOverloaded(CommodityRouting routing) {
        return loadFactor(routing) > OVERLOAD_THRESHOLD;
    }

    /**
     * Returns the efficiency with every LSP left on its path (r in the paper). {@code hints} is the growth of an
     * earlier solution, whose paths are tried first.
     */
    EfficiencySolution currentEfficiency(List<SubCommodity> hints, double hintedMultiple) {
        if (isOverloaded(installed.routing())) {
            return new EfficiencySolution(fittingFraction, List.of(), List.of());
        }
        List<SubCommodity> current = current(installed.withOnlyMovable(List.of()), fittingFraction);
        List<SubCommodity> growth = growth(fittingFraction);
        if (hints.isEmpty()) {
            suggest(growth, SubCommodityProgramme.seedRoutingOver(installed.routing(), deadline));
        } else {
            suggest(growth, hints, hintedMultiple);
        }
        return maximizeMultiple(current, growth);
    }

    /**
     * Returns the efficiency with all traffic free to move, as far as the transition policy allows (b in the paper).
     */
    EfficiencySolution bestEfficiency() {
        List<SubCommodity> current = current(installed, fittingFraction);
        List<SubCommodity> growth = growth(fittingFraction);
        CommodityRouting spread =
                SubCommodityProgramme.seedRoutingOver(new CommodityRouting(installed.traffic()), deadline);
        suggest(current, spread);
        suggest(growth, spread);
        return maximizeMultiple(current, growth);
    }

    /**
     * Returns the moves of least total penalty that let the given multiple of the forecast fit (§5.6), or empty if it
     * cannot fit. The solution has the current traffic at its full rates, even if only a fraction of it was fitted
     * because the network is overloaded.
     */
    Optional<EfficiencySolution> cheapestMovesFor(double multiple, EfficiencySolution hint) {
        double fraction = isOverloaded(installed.routing()) ? Math.min(1, multiple) : fittingFraction;
        List<SubCommodity> current = current(installed, fraction);
        List<SubCommodity> growth = growth(fraction);
        suggest(growth, hint.growth, hint.multiple);
        boolean fits = programme(current, growth).minimizeCost(multiple, installed.ceiling());
        current.forEach(subCommodity -> subCommodity.keepFraction(1));
        return fits ? Optional.of(new EfficiencySolution(multiple, current, growth)) : Optional.empty();
    }

    private EfficiencySolution maximizeMultiple(List<SubCommodity> current, List<SubCommodity> growth) {
        double known = growth.stream()
                .mapToDouble(subCommodity ->
                        -subCommodity.fixedMbps() / forecastMbps.applyAsDouble(subCommodity.commodity()))
                .min()
                .orElseThrow();
        return new EfficiencySolution(
                programme(current, growth).maximizeScale(Math.abs(known), installed.ceiling()), current, growth);
    }

    private SubCommodityProgramme programme(List<SubCommodity> current, List<SubCommodity> growth) {
        return new SubCommodityProgramme(
                installed.traffic(),
                Stream.concat(current.stream(), growth.stream()).toList(),
                PathWeights.withRelativePenalty(
                        installed.traffic().network().links().stream()
                                .mapToDouble(link -> HOP_COST)
                                .toArray(),
                        WeightAggregation.SUM),
                deadline);
    }

    private static List<SubCommodity> current(InstalledRouting installed, double fraction) {
        double minPenalty = installed.commodities().stream()
                .mapToDouble(EfficiencySolver::movePenalty)
                .min()
                .orElseThrow();
        List<SubCommodity> subCommodities = installed.commodities().stream()
                .flatMap(commodity ->
                        installed.subCommodities(commodity, path -> 0, movePenalty(commodity) / minPenalty).stream())
                .toList();
        subCommodities.forEach(subCommodity -> subCommodity.keepFraction(fraction));
        return subCommodities;
    }

    private List<SubCommodity> growth(double fraction) {
        return installed.commodities().stream()
                .filter(commodity -> forecastMbps.applyAsDouble(commodity) > 0)
                .map(commodity -> new SubCommodity(
                        commodity,
                        -fraction * installed.routing().servedMbps(commodity),
                        forecastMbps.applyAsDouble(commodity),
                        0))
                .toList();
    }

    private static void suggest(List<SubCommodity> subCommodities, CommodityRouting routing) {
        subCommodities.forEach(subCommodity -> routing.servedShares(subCommodity.commodity())
                .forEach(share -> subCommodity.suggestPath(share.path())));
    }

    /**
     * Seeds the growth with the paths of the hints, which must be empty or cover the same commodities in the same
     * order.
     */
    private static void suggest(List<SubCommodity> growth, List<SubCommodity> hints, double multiple) {
        for (int i = 0; i < hints.size(); i++) {
            InstalledRouting.paths(hints.get(i).shares(multiple)).forEach(growth.get(i)::suggestPath);
        }
    }

    private static double movePenalty(Commodity commodity) {
        return commodity.demand().policy().service().reroutePenalty();
    }

    /**
     * Returns the highest ratio of load to limit, over each link's utilisation ceiling and each of its class-type
     * bandwidth constraints.
     */
    static double loadFactor(CommodityRouting routing) {
        return Math.max(
                routing.peak() / routing.traffic().problem().settings().te().ceiling(), routing.classTypePeak());
    }
}
