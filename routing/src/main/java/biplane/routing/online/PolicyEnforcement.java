package biplane.routing.online;

import biplane.model.LspPriority;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.model.settings.TransitionPolicy;
import biplane.model.settings.TransitionSettings;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import biplane.routing.lp.SubCommodity;
import biplane.routing.lp.SubCommodityProgramme;
import biplane.routing.path.WeightAggregation;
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
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Enforces the DS-TE bandwidth constraints and the transition policy on the plan of a method that is unaware of them. A
 * plan that violates either is replaced by the nearest compliant plan. That plan first serves as much traffic as it
 * can, then comes as close as it can to the original's maximum link utilisation (MLU), and then differs from the
 * original in as little traffic as it can.
 */
public final class PolicyEnforcement {
    private static final double HOP_COST = 1e-4;
    /**
     * The cost of leaving 1 Mbit/s of the lowest priority unserved, where moving 1 Mbit/s costs 1. It doubles with each
     * higher priority.
     */
    private static final double UNSERVED_COST = 10;
    /**
     * In choosing which commodities to move, a link at the maximum utilisation weighs e to this power times as much as
     * an idle link.
     */
    private static final double STEEPNESS = 20;

    private final InstalledRouting installed;
    private final CommodityRouting proposed;

    private PolicyEnforcement(InstalledRouting installed, CommodityRouting proposed) {
        this.installed = installed;
        this.proposed = proposed;
    }

    public static Plan enforce(Problem problem, Plan plan) {
        boolean hasBandwidthConstraints =
                !problem.settings().classTypes().bindingPools().isEmpty();
        if (!hasBandwidthConstraints && !restrictsMoves(problem)) {
            return plan;
        }
        var traffic = new RoutableTraffic(problem);
        CommodityRouting proposed = InstalledRouting.routingOf(traffic, plan);
        InstalledRouting installed = withMostUsefulMoves(InstalledRouting.of(traffic), proposed);
        if (proposed.classTypePeak() <= 1 + InstalledRouting.RATE_TOLERANCE && installed.permits(proposed)) {
            return plan;
        } else if (!plan.findings().addedMbps().isEmpty()) {
            throw new UnplannableException(
                    "the plan for the upgraded network violates class_types.limits or the transition policy,"
                            + " which capacity planning does not take into account; leave those settings out");
        }
        if (restrictsMoves(problem) && proposed.classTypePeak() > 1 + InstalledRouting.RATE_TOLERANCE) {
            // If the policy permits what a free round would choose, this round must agree, or the two would undo each
            // other.
            Plan unrestricted = enforce(problem.withCurrentFlows(List.of()), plan);
            if (installed.permits(InstalledRouting.routingOf(traffic, unrestricted))) {
                return unrestricted;
            }
        }
        CommodityRouting routing = new PolicyEnforcement(installed, proposed)
                .nearestCompliant(hasBandwidthConstraints, Deadline.of(problem));
        for (Commodity commodity : traffic.commodities()) {
            String reason = plan.findings().unservedReasons().get(commodity.index());
            if (reason != null && InstalledRouting.unservedMbps(routing, commodity) > 0) {
                routing.recordUnservedReason(commodity, reason);
            }
        }
        boolean servesAsMuch = traffic.commodities().stream()
                .allMatch(commodity -> routing.servedMbps(commodity)
                        >= proposed.servedMbps(commodity) * (1 - InstalledRouting.RATE_TOLERANCE));
        return routing.toPlan(
                servesAsMuch ? plan.lowerBound() : OptionalDouble.empty(),
                PlanFindings.NONE.withNotes(
                        List.of("the method's own plan violated class_types.limits or the transition policy,"
                                + " so this is the nearest plan that complies")),
                "it does not fit within the bandwidth constraints of its class type");
    }

    private static boolean restrictsMoves(Problem problem) {
        TransitionSettings transition = problem.settings().transition();
        return !problem.currentFlows().isEmpty()
                && (transition.policy() != TransitionPolicy.FREE
                        || transition.maxMoves() != null
                        || problem.demands().stream()
                                .anyMatch(demand -> demand.policy().service().pinned()));
    }

    /**
     * Applies {@code transition.max_moves}. If the plan moves too many commodities, this greedily chooses those whose
     * moves most relieve the busiest links, and fixes all others on their paths.
     */
    private static InstalledRouting withMostUsefulMoves(InstalledRouting installed, CommodityRouting proposed) {
        List<Commodity> moved = new ArrayList<>(installed.movedCommodities(proposed));
        moved.removeIf(commodity -> installed.moveFreedom(commodity) == InstalledRouting.MoveFreedom.FIXED);
        if (installed.maxMoves() == Integer.MAX_VALUE) {
            return installed;
        } else if (moved.size() <= installed.maxMoves()) {
            return installed.withOnlyMovable(moved);
        }
        CommodityRouting routing = installed.routing().copy();
        List<Commodity> chosen = new ArrayList<>();
        while (chosen.size() < installed.maxMoves()) {
            double peak = routing.peak();
            double[] prices = new double[routing.linkCount()];
            Arrays.setAll(
                    prices,
                    link -> StrictMath.exp(STEEPNESS * (routing.utilization(link) / peak - 1))
                            / routing.capacityMbps(link));
            var weights = new PathWeights(prices, 0, WeightAggregation.SUM);
            ToDoubleFunction<List<PathShare>> price = shares -> shares.stream()
                    .mapToDouble(share -> share.mbps() * weights.of(share.path()))
                    .sum();
            Commodity best = Collections.max(
                    moved,
                    Comparator.comparingDouble(commodity -> price.applyAsDouble(routing.servedShares(commodity))
                            - price.applyAsDouble(proposed.servedShares(commodity))));
            routing.place(best, proposed.servedShares(best));
            moved.remove(best);
            chosen.add(best);
        }
        return installed.withOnlyMovable(chosen);
    }

    private CommodityRouting nearestCompliant(boolean hasBandwidthConstraints, Deadline deadline) {
        List<SubCommodity> subCommodities =
                installed.commodities().stream().flatMap(this::subCommodities).toList();
        double[] hops = new double[proposed.linkCount()];
        Arrays.fill(hops, HOP_COST);
        var programme = new SubCommodityProgramme(
                proposed.traffic(),
                subCommodities,
                PathWeights.withRelativePenalty(hops, WeightAggregation.SUM),
                deadline);
        if (hasBandwidthConstraints) {
            subCommodities.forEach(subCommodity -> subCommodity.allowUnserved(UNSERVED_COST
                    * (1
                            << (LspPriority.LOWEST
                                    - subCommodity.commodity().priority().setupPriority()))));
            boolean breaksTransitionPolicy = !installed.permits(proposed);
            requireSolved(programme.minimizeCost(
                    0,
                    Math.max(
                            installed.ceiling(),
                            Math.max(
                                    proposed.peak(),
                                    breaksTransitionPolicy ? installed.routing().peak() : 0))));
            subCommodities.forEach(SubCommodity::shrinkToServed);
        }
        OptionalDouble minPeak = programme.minimizePeak(proposed.peak());
        requireSolved(minPeak.isPresent());
        double peak = minPeak.orElseThrow() * (1 + CommodityRouting.ROUNDING_TOLERANCE);
        programme.minimizeCost(0, peak);
        var rounding = new ConnectionRounding(installed, subCommodities);
        rounding.placeRemainder(peak);
        rounding.placeRemainder(
                proposed.peak() <= installed.ceiling() && hasBandwidthConstraints
                        ? installed.ceiling()
                        : Double.POSITIVE_INFINITY);
        return rounding.routing();
    }

    private Stream<SubCommodity> subCommodities(Commodity commodity) {
        List<PathShare> shares = proposed.servedShares(commodity);
        if (installed.moveFreedom(commodity) == InstalledRouting.MoveFreedom.ANY_PATH) {
            return shares.stream()
                    .map(share -> new SubCommodity(commodity, share.mbps(), 0, 1).allowPath(share.path(), 0));
        }
        List<CandidatePath> paths = InstalledRouting.paths(shares);
        double moreMbps =
                InstalledRouting.totalMbps(shares) - installed.routing().servedMbps(commodity);
        return Stream.concat(
                installed.subCommodities(commodity, path -> paths.contains(path) ? 0 : 1, 0.5).stream(),
                moreMbps > CommodityRouting.ROUNDING_TOLERANCE * commodity.mbps()
                        ? Stream.of(new SubCommodity(commodity, moreMbps, 0, 0))
                        : Stream.empty());
    }

    private static void requireSolved(boolean inTime) {
        if (!inTime) {
            throw new UnplannableException(
                    "no plan that complies with class_types.limits and the transition policy was found in time;"
                            + " raise --time-limit");
        }
    }
}
