package biplane.routing.lp;

import biplane.model.Network;
import biplane.routing.Deadline;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the fewest links whose upgrade lets all the traffic fit.
 *
 * <p>When the traffic does not fit, the dual prices that prove it are positive on only a few links, a bottleneck, and
 * the proof holds until one of those links is upgraded. Every solution therefore has a link in each bottleneck, and the
 * size of the smallest hitting set of the bottlenecks found so far is a lower bound. If the traffic fits with that set
 * upgraded, the set is optimal; if not, the new dual prices show another bottleneck. A bidirectional link counts once,
 * under the id from {@link UpgradeCountTerm#bidirectionalLinkId}.
 */
final class BottleneckCover {
    private static final int MAX_ROUNDS = 200;
    /**
     * A link whose dual price times capacity is below this share of the total over all links is taken to have no price.
     */
    private static final double PRICE_TOLERANCE = 1e-9;

    private final Network network;
    private final UpgradeCountTerm count;
    private final CommodityRouting routing;
    private final LpRelaxation relaxation;
    private final List<Set<Integer>> bottlenecks = new ArrayList<>();
    private int lowerBound;

    BottleneckCover(RoutableTraffic traffic, UpgradeCountTerm count) {
        network = traffic.network();
        this.count = count;
        routing = new CommodityRouting(traffic);
        relaxation = LexicographicSolver.relaxationFor(traffic, traffic.commodities());
    }

    /** Returns a lower bound on the number of links that must be upgraded. */
    int lowerBound() {
        return lowerBound;
    }

    /** Runs the search, and returns the smallest set of links found whose upgrade lets the traffic fit. */
    Set<Integer> findLinksToUpgrade(Deadline deadline) {
        RoutableTraffic traffic = routing.traffic();
        InitialRouting.place(routing, traffic.commodities(), traffic.problem().gap(), deadline);
        Set<Integer> best = count.linksToUpgrade(routing);
        Set<Integer> trial = Set.of();
        for (int round = 0; round < MAX_ROUNDS && lowerBound < best.size() && !deadline.hasPassed(); round++) {
            // Upgrade every link of each bottleneck to reveal the next bottleneck, until the traffic fits.
            Set<Integer> upgraded = new TreeSet<>(trial);
            int known = bottlenecks.size();
            for (Set<Integer> next = solveForBottleneck(upgraded, deadline);
                    !next.isEmpty();
                    next = solveForBottleneck(upgraded, deadline)) {
                bottlenecks.add(next);
                upgraded.addAll(next);
            }
            best = count.linksToUpgrade(routing).size() < best.size() ? count.linksToUpgrade(routing) : best;
            Optional<Set<Integer>> smallest =
                    bottlenecks.size() > known ? solveSmallestCover(deadline) : Optional.empty();
            if (smallest.isEmpty()) {
                break;
            }
            trial = smallest.get();
        }
        return best;
    }

    /**
     * Improves the routing, and returns a set of links of which at least one must be upgraded in addition to
     * {@code upgraded}. The set is empty if the traffic fits or nothing could be proved.
     */
    private Set<Integer> solveForBottleneck(Set<Integer> upgraded, Deadline deadline) {
        var peak = new PeakUtilizationTerm(
                links().filter(link -> upgraded.contains(UpgradeCountTerm.bidirectionalLinkId(network, link)))
                        .boxed()
                        .collect(Collectors.toSet()));
        double maxFittingPeak = count.ceiling() * (1 + UpgradeCountTerm.TOLERANCE / 2);
        LpRelaxation.DualBound dualBound =
                relaxation.minimize(routing, StageGoal.decisionProblem(peak, maxFittingPeak), deadline);
        double totalCapacityValue =
                links().mapToDouble(link -> capacityValue(dualBound, link)).sum();
        return dualBound.value() <= maxFittingPeak
                ? Set.of()
                : bidirectionalLinks(
                        links().filter(link -> capacityValue(dualBound, link) > PRICE_TOLERANCE * totalCapacityValue
                                && !peak.exemptLinks().contains(link)));
    }

    /**
     * Solves for the smallest set that has a link in every known bottleneck, and raises the lower bound to match.
     * Returns empty if the solver finds no such set in time.
     */
    private Optional<Set<Integer>> solveSmallestCover(Deadline deadline) {
        var programme = new MathProgramme();
        Map<Integer, Integer> chosen = new HashMap<>();
        var size = new LinearExpression();
        for (Set<Integer> bottleneck : bottlenecks) {
            var covered = new LinearExpression();
            for (int bidirectionalLink : bottleneck) {
                if (!chosen.containsKey(bidirectionalLink)) {
                    chosen.put(bidirectionalLink, programme.addBinaryVariable());
                    size.add(1, chosen.get(bidirectionalLink));
                }
                covered.add(1, chosen.get(bidirectionalLink));
            }
            programme.addRow(1, covered, MathProgramme.UNBOUNDED);
        }
        programme.minimize(size, 0);
        return programme.solveInteger(0, deadline).map(solution -> {
            lowerBound = Math.max(lowerBound, (int) Math.ceil(solution.lowerBound() - UpgradeCountTerm.TOLERANCE));
            return chosen.entrySet().stream()
                    .filter(entry -> solution.value(entry.getValue()) > 0.5)
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
        });
    }

    private double capacityValue(LpRelaxation.DualBound dualBound, int link) {
        return dualBound.prices().ofLink(link) * routing.capacityMbps(link);
    }

    private Set<Integer> bidirectionalLinks(IntStream links) {
        return links.mapToObj(link -> UpgradeCountTerm.bidirectionalLinkId(network, link))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private IntStream links() {
        return IntStream.range(0, routing.linkCount());
    }
}
