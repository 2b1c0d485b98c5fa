package biplane.routing.reservation;

import biplane.model.BandwidthConstraints;
import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.igp.Flows;
import biplane.routing.lp.SubCommodity;
import biplane.routing.lp.SubCommodityProgramme;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Moves the traffic of a plan until its reservations fit the links. Demands that cannot be split are placed first, one at
 * a time. A linear programme then finds the lowest maximum link utilisation (MLU) at which the others fit, and the routing
 * at that MLU that differs least from the plan.
 */
final class ReservationFitting {
    /** An idle demand is routed at this rate, because the searches leave out a demand with none. */
    private static final double IDLE_MBPS = 1e-9;

    private static final double HOP_COST = 1e-4;
    /** Reservations fit if they pass a limit by no more than this fraction of the link's capacity. */
    private static final double TOLERANCE = 1e-6;

    /** An installed split is rounded to hash slots, so it may pass a limit that its plan met, by up to this fraction. */
    private static final double SPLIT_ROUNDING = 1e-4;

    private final Problem problem;
    private final Plan proposed;
    private final RoutableTraffic traffic;
    private final CommodityRouting routing;
    private final List<BandwidthConstraints.ClassTypePool> pools;
    /** The bandwidth that the placed commodities reserve, by class-type pool and then by link. */
    private final double[][] reservedMbps;

    ReservationFitting(Problem problem, Plan proposed) {
        this.problem = problem;
        this.proposed = proposed;
        traffic = new RoutableTraffic(problem.withDemands(problem.demands().stream()
                .map(demand -> isIdle(demand) ? demand.withMbps(IDLE_MBPS) : demand)
                .toList()));
        routing = new CommodityRouting(traffic);
        pools = problem.settings().classTypes().pools();
        reservedMbps = new double[pools.size()][routing.linkCount()];
        for (Commodity commodity : traffic.commodities()) {
            place(commodity, initialShares(commodity));
        }
    }

    Optional<Plan> planIfItFits() {
        return fits() ? Optional.of(toPlan(proposed.findings())) : Optional.empty();
    }

    /** Returns a plan whose reservations fit or, if none is found or {@code keepsPaths} forbids moves, the proposed one with a note. */
    Plan fittedPlan(boolean keepsPaths) {
        if (fits()) {
            return toPlan(proposed.findings());
        }
        Plan unchanged = toPlan(
                proposed.findings()
                        .withNotes(
                                List.of(
                                        "the reservations exceed the reservable bandwidth of some links, so not every LSP of this plan would get its own")));
        if (keepsPaths) {
            return unchanged;
        }
        traffic.commodities().stream().filter(commodity -> !mayMove(commodity)).forEach(this::keepInstalled);
        moveUnsplittable();
        if (!fits()) {
            moveSplittable();
        }
        return fitsWithin(traffic.commodities().stream().allMatch(this::mayMove) ? 0 : SPLIT_ROUNDING)
                ? toPlan(
                        PlanFindings.NONE
                                .withUnservedReasons(proposed.findings().unservedReasons())
                                .withNotes(
                                        List.of(
                                                "the reservations did not fit the method's own plan, so this is the nearest plan in which they do")))
                : unchanged;
    }

    private List<PathShare> initialShares(Commodity commodity) {
        int index = commodity.index();
        if (!isIdle(problem.demands().get(index))) {
            return commodity.toPathShares(
                    problem.network(),
                    proposed.flows().get(index),
                    commodity.isTwoWay() ? proposed.flows().get(index + 1) : List.of());
        }
        List<Flow> present = commodity.isTwoWay() ? List.of() : problem.currentFlowsOf(index);
        return present.isEmpty()
                ? List.of(new PathShare(
                        traffic.shortest(commodity, PathWeights.additive(problem.network(), Link::metric))
                                .orElseThrow(),
                        IDLE_MBPS))
                : commodity.toPathShares(
                        problem.network(),
                        present.stream()
                                .map(flow -> new Flow(flow.route(), IDLE_MBPS / present.size()))
                                .toList(),
                        List.of());
    }

    /**
     * Returns a commodity to its installed paths, if they still work. The transition policy forbids rerouting it here,
     * and the proposed paths could undo the last free round, which made its reservations fit.
     */
    private void keepInstalled(Commodity commodity) {
        int index = commodity.index();
        double installedMbps = Flows.totalMbps(problem.currentFlowsOf(index));
        if (installedMbps == 0 || routing.servedMbps(commodity) == 0 || commodity.isTwoWay()) {
            return;
        }
        List<PathShare> shares = commodity.toPathShares(
                problem.network(),
                Flows.scaled(problem.currentFlowsOf(index), routing.servedMbps(commodity) / installedMbps),
                List.of());
        if (!shares.isEmpty()
                && shares.size() <= commodity.maxPaths()
                && shares.stream().allMatch(share -> traffic.allows(commodity, share.path()))) {
            place(commodity, shares);
        }
    }

    /** Places the unsplittable commodities again, by priority and then the largest reservation first. Each keeps its paths if they fit. */
    private void moveUnsplittable() {
        Map<Commodity, List<PathShare>> lifted = new LinkedHashMap<>();
        traffic.commodities().stream()
                .filter(this::mayMove)
                .sorted(Comparator.comparingInt(
                                (Commodity commodity) -> commodity.priority().setupPriority())
                        .thenComparingDouble(commodity -> -commodity.demand().reserveMbps()))
                .forEach(commodity -> lifted.put(commodity, routing.servedShares(commodity)));
        lifted.keySet().forEach(commodity -> reserve(commodity, -1));
        lifted.forEach((commodity, shares) -> {
            if (!isSplittable(commodity) && !shares.isEmpty()) {
                if (!shares.stream()
                        .allMatch(share ->
                                share.path().links().allMatch(link -> hasBandwidth(commodity, link, share.mbps())))) {
                    moveToLeastLoadedPath(commodity);
                }
                reserve(commodity, 1);
            }
        });
        lifted.keySet().stream().filter(this::isSplittable).forEach(commodity -> reserve(commodity, 1));
    }

    private void moveToLeastLoadedPath(Commodity commodity) {
        List<PathShare> before = routing.servedShares(commodity);
        double mbps = routing.servedMbps(commodity);
        routing.remove(commodity);
        double[] utilizations = new double[routing.linkCount()];
        Arrays.setAll(
                utilizations,
                link -> hasBandwidth(commodity, link, mbps)
                        ? routing.utilization(link) + mbps / routing.capacityMbps(link)
                        : Double.POSITIVE_INFINITY);
        routing.place(
                commodity,
                traffic.shortest(commodity, new PathWeights(utilizations, 0, WeightAggregation.MAX))
                        .map(path -> List.of(new PathShare(path, mbps)))
                        .orElse(before));
    }

    private void moveSplittable() {
        Map<Commodity, List<SubCommodity>> parts = new LinkedHashMap<>();
        for (Commodity commodity : traffic.commodities()) {
            double surcharge = mayMove(commodity) && isSplittable(commodity) ? 1 : SubCommodity.FORBIDDEN;
            parts.put(
                    commodity,
                    routing.servedShares(commodity).stream()
                            .map(share ->
                                    new SubCommodity(commodity, share.mbps(), 0, surcharge).allowPath(share.path(), 0))
                            .toList());
        }
        double[] hops = new double[routing.linkCount()];
        Arrays.fill(hops, HOP_COST);
        var programme = new SubCommodityProgramme(
                traffic,
                parts.values().stream().flatMap(List::stream).toList(),
                PathWeights.withRelativePenalty(hops, WeightAggregation.SUM),
                Deadline.of(problem));
        programme.minimizePeakIfReservable(proposed.maxUtilization()).ifPresent(peak -> {
            programme.minimizeCost(0, peak * (1 + CommodityRouting.ROUNDING_TOLERANCE));
            parts.forEach((commodity, ofCommodity) -> place(
                    commodity,
                    ofCommodity.stream()
                            .flatMap(part -> part.shares(0).stream())
                            .toList()));
        });
    }

    private boolean mayMove(Commodity commodity) {
        return problem.currentFlowsOf(commodity.index()).isEmpty()
                || !(commodity.demand().policy().service().pinned()
                        || problem.settings().transition().hasRestrictions());
    }

    private boolean isSplittable(Commodity commodity) {
        return commodity.maxPaths() == Integer.MAX_VALUE
                && commodity.demand().policy().service().granularityMbps() == 0
                && !isIdle(problem.demands().get(commodity.index()));
    }

    private static boolean isIdle(Demand demand) {
        return demand.mbps() == 0 && demand.hasOwnReservation();
    }

    private void place(Commodity commodity, List<PathShare> shares) {
        reserve(commodity, -1);
        routing.place(commodity, shares);
        reserve(commodity, 1);
    }

    private void reserve(Commodity commodity, int sign) {
        for (int pool = 0; pool < pools.size(); pool++) {
            double[] ofPool = reservedMbps[pool];
            if (pools.get(pool).covers(commodity.classType())) {
                for (PathShare share : routing.servedShares(commodity)) {
                    share.path()
                            .links()
                            .forEach(link -> ofPool[link] += sign * share.mbps() * commodity.reservationRatio());
                }
            }
        }
    }

    private boolean hasBandwidth(Commodity commodity, int link, double mbps) {
        return IntStream.range(0, pools.size())
                .allMatch(pool -> !pools.get(pool).covers(commodity.classType())
                        || mbps * commodity.reservationRatio() <= unreservedMbps(pool, link));
    }

    private boolean fits() {
        return fitsWithin(0);
    }

    private boolean fitsWithin(double shareOfCapacity) {
        return IntStream.range(0, pools.size())
                .allMatch(pool -> IntStream.range(0, routing.linkCount())
                        .allMatch(link -> unreservedMbps(pool, link) >= -shareOfCapacity * routing.capacityMbps(link)));
    }

    private double unreservedMbps(int pool, int index) {
        Link link = problem.network().link(index);
        double addedMbps = proposed.findings().addedMbps().getOrDefault(index, 0.0);
        return pools.get(pool).share() * link.attributes().reservable() * (link.capacityMbps() + addedMbps)
                + TOLERANCE * link.capacityMbps()
                - reservedMbps[pool][index];
    }

    private Plan toPlan(PlanFindings findings) {
        List<List<Flow>> flows = new ArrayList<>(routing.toPlan().flows());
        for (int demand = 0; demand < flows.size(); demand++) {
            if (isIdle(problem.demands().get(demand))) {
                flows.set(demand, Flows.scaled(flows.get(demand), 0));
            }
        }
        return new Plan(problem.network(), problem.demands(), flows, proposed.lowerBound(), findings);
    }
}
