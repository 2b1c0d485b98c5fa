package biplane.routing.online;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.PathMetrics;
import biplane.model.Plan;
import biplane.model.settings.Protection;
import biplane.model.settings.Settings;
import biplane.model.settings.TransitionPolicy;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.BatchPathSearch;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Brings LSPs back to shorter paths by metric, as after a repair or a surge, without raising the maximum link utilisation
 * (MLU). One call moves at most {@code te.shorten_share} of the traffic, or one LSP if that is more. Each call lowers the
 * total length, so on a steady network the calls end.
 *
 * <p>It first moves whole LSPs onto shorter paths that have the bandwidth. When few are left, it solves for exchanges, in
 * which one LSP gives up a full link to another that saves more by it.
 */
public final class PathShortening {

    /** Exchanges are made only if they lower the total length by this fraction, which is well above the solver's error. */
    private static final double MIN_EXCHANGE_SAVING = 0.005;

    /** If whole LSPs would use less than this fraction of a round's budget, exchanges get the round, if there are any. */
    private static final double MIN_ROUND_FILL = 0.25;

    private static final int MAX_PASSES = 3;

    private static final double EXCHANGE_GAP = 0.001;

    /** The cost of the mean path's length, and that of a move. A move must thus save 3% of the mean length. */
    private static final double LENGTH_COST = 4;

    private static final double MOVE_COST = 0.12;

    private record LongLsp(Commodity commodity, PathShare share, double excessLength) {}

    private final InstalledRouting installed;
    private final RoutableTraffic traffic;
    private final Settings settings;
    private final PathWeights metrics;
    private final double budgetMbps;

    private PathShortening(Problem problem) {
        traffic = new RoutableTraffic(problem);
        installed = InstalledRouting.of(traffic);
        settings = problem.settings();
        metrics = PathWeights.additive(problem.network(), Link::metric);
        budgetMbps = settings.te().shortenShare()
                * installed.commodities().stream()
                        .mapToDouble(installed.routing()::servedMbps)
                        .sum();
    }

    /**
     * Returns a plan with shorter paths, or empty if there is none or the settings allow none.
     *
     * @param optimalPeak the lowest MLU that the traffic can have
     */
    public static Optional<Plan> shorten(Problem problem, double optimalPeak) {
        if (problem.settings().te().shortenShare() == 0
                || problem.settings().transition().policy() != TransitionPolicy.FREE) {
            return Optional.empty();
        }
        var shortening = new PathShortening(problem);
        List<LongLsp> candidates = shortening.longLsps();
        if (candidates.isEmpty()) {
            return Optional.empty();
        }
        Optional<CommodityRouting> whole = shortening.moveWholeLsps(candidates, Math.min(1, optimalPeak));
        return whole.filter(shortening::fillsARound)
                .or(() -> shortening.exchange(optimalPeak))
                .or(() -> whole)
                .map(CommodityRouting::toPlan);
    }

    /** Returns the movable LSPs that are longer than their shortest paths, those with the most to save first. */
    private List<LongLsp> longLsps() {
        List<LongLsp> lsps = new ArrayList<>();
        List<Commodity> movable =
                installed.commodities().stream().filter(this::isMovable).toList();
        new BatchPathSearch(traffic, movable, WeightAggregation.SUM)
                .forEachShortestPath(metrics, (commodity, shortest) -> {
                    for (PathShare share : installed.routing().servedShares(commodity)) {
                        if (isShorter(shortest, share.path())) {
                            lsps.add(new LongLsp(commodity, share, metrics.of(share.path()) - metrics.of(shortest)));
                        }
                    }
                });
        lsps.sort(Comparator.comparingDouble(lsp -> -lsp.excessLength()));
        return lsps;
    }

    private Optional<CommodityRouting> moveWholeLsps(List<LongLsp> candidates, double ceiling) {
        CommodityRouting routing = installed.routing().copy();
        Set<Commodity> moved = new HashSet<>();
        double movedMbps = 0;
        List<LongLsp> waiting = candidates;

        // A move may free the bandwidth that an earlier candidate lacked, so the rest are tried again.
        for (int pass = 0; pass < MAX_PASSES; pass++) {

            List<LongLsp> left = new ArrayList<>();
            for (LongLsp lsp : waiting) {
                boolean withinBudget =
                        moved.isEmpty() || movedMbps + lsp.share().mbps() <= budgetMbps;
                if (withinBudget
                        && (moved.size() < installed.maxMoves() || moved.contains(lsp.commodity()))
                        && routing.shares(lsp.commodity()).contains(lsp.share())
                        && tryMove(routing, lsp, ceiling)) {
                    moved.add(lsp.commodity());
                    movedMbps += lsp.share().mbps();
                } else {
                    left.add(lsp);
                }
            }
            waiting = left.size() < waiting.size() ? left : List.of();
        }
        return moved.isEmpty() ? Optional.empty() : Optional.of(routing);
    }

    private boolean fillsARound(CommodityRouting after) {
        return movedMbps(after) >= MIN_ROUND_FILL * budgetMbps;
    }

    private double movedMbps(CommodityRouting after) {
        return installed.movedCommodities(after).stream()
                .mapToDouble(commodity -> installed.movedMbps(commodity, after))
                .sum();
    }

    /** Moves an LSP to the shortest path that can take all of it, if that is shorter. Returns whether it moved. */
    private boolean tryMove(CommodityRouting routing, LongLsp lsp, double ceiling) {
        Commodity commodity = lsp.commodity();
        CandidatePath old = lsp.share().path();
        double mbps = lsp.share().mbps();
        double[] weights = new double[routing.linkCount()];
        Arrays.setAll(
                weights,
                link -> routing.residualMbps(commodity, link, ceiling) >= mbps
                        ? metrics.ofLink(link)
                        : Double.POSITIVE_INFINITY);
        // By make-before-break, the LSP keeps the bandwidth that it has on its own links.
        old.links().forEach(link -> weights[link] = metrics.ofLink(link));
        Optional<CandidatePath> shorter = traffic.shortest(
                        commodity, new PathWeights(weights, 1, WeightAggregation.SUM))
                .filter(path ->
                        isShorter(path, old) && (canBeProtected(commodity, path) || !canBeProtected(commodity, old)));
        shorter.ifPresent(path -> routing.place(
                commodity,
                routing.shares(commodity).stream()
                        .map(share -> share.path().equals(old) ? new PathShare(path, mbps) : share)
                        .toList()));
        return shorter.isPresent();
    }

    private Optional<CommodityRouting> exchange(double optimalPeak) {
        CommodityRouting before = installed.routing();
        if (before.peak() > 1) {
            return Optional.empty();
        }
        double gap = settings.te().gap();
        double ceiling = Math.min(1, Math.max(before.peak(), optimalPeak * (1 + gap)));
        double limit = ceiling / (1 + gap / 2);
        return new MinCostRerouting(installed, LENGTH_COST, commodity -> MOVE_COST, EXCHANGE_GAP)
                .solve(this::isMovable, before, limit, ceiling, Deadline.of(traffic.problem()))
                .filter(after -> length(after) <= length(before) * (1 - MIN_EXCHANGE_SAVING))
                .map(this::withinBudget)
                .filter(this::isAllowed);
    }

    /** Makes the same fraction of every move, which keeps each link between its loads before and after. */
    private CommodityRouting withinBudget(CommodityRouting after) {
        List<Commodity> moved = installed.movedCommodities(after);
        double fraction = budgetMbps / movedMbps(after);
        for (int index = 0; fraction < 1 && index < moved.size(); index++) {
            Commodity commodity = moved.get(index);
            after.place(
                    commodity,
                    Stream.concat(
                                    scaled(after.shares(commodity), fraction),
                                    scaled(installed.routing().shares(commodity), 1 - fraction))
                            .toList());
        }
        return after;
    }

    private boolean isAllowed(CommodityRouting after) {
        List<Commodity> moved = installed.movedCommodities(after);
        return moved.size() <= installed.maxMoves()
                && after.classTypePeak() <= Math.max(1, installed.routing().classTypePeak())
                && moved.stream()
                        .allMatch(commodity -> after.shares(commodity).size() <= commodity.maxPaths()
                                && (canBeProtected(commodity, after)
                                        || !canBeProtected(commodity, installed.routing())));
    }

    private boolean canBeProtected(Commodity commodity, CommodityRouting routing) {
        return routing.shares(commodity).stream().allMatch(share -> canBeProtected(commodity, share.path()));
    }

    /**
     * Under path protection, returns whether a path leaves a disjoint one for the secondary LSP. The shortest path may
     * not, and then the head end has chosen a longer one on purpose.
     */
    private boolean canBeProtected(Commodity commodity, CandidatePath path) {
        if (settings.protection() != Protection.PATH) {
            return true;
        }
        Network network = traffic.network();
        Set<Integer> used = path.links().map(network::bidirectionalLink).boxed().collect(Collectors.toSet());
        Set<String> riskGroups = path.links()
                .boxed()
                .flatMap(link -> network.link(link).attributes().riskGroups().stream())
                .collect(Collectors.toSet());
        double[] weights = new double[network.links().size()];
        Arrays.setAll(
                weights,
                link -> used.contains(network.bidirectionalLink(link))
                                || !Collections.disjoint(
                                        riskGroups,
                                        network.link(link).attributes().riskGroups())
                        ? Double.POSITIVE_INFINITY
                        : 1);
        return traffic.shortest(commodity, new PathWeights(weights, 0, WeightAggregation.SUM))
                .isPresent();
    }

    private boolean isMovable(Commodity commodity) {
        return installed.carriesWhole(commodity)
                && installed.moveFreedom(commodity) == InstalledRouting.MoveFreedom.ANY_PATH;
    }

    private boolean isShorter(CandidatePath path, CandidatePath other) {
        return PathMetrics.isShorter(metrics.of(path), metrics.of(other));
    }

    private double length(CommodityRouting routing) {
        return routing.sumOverShares(share -> share.mbps() * metrics.of(share.path()));
    }

    private static Stream<PathShare> scaled(List<PathShare> shares, double factor) {
        return shares.stream().map(share -> new PathShare(share.path(), share.mbps() * factor));
    }
}
