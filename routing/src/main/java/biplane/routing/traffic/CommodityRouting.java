package biplane.routing.traffic;

import biplane.model.BandwidthConstraints;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mutable multicommodity flow that a method builds up: how each placed commodity is split among paths, and the link
 * loads that result. "Peak" means the maximum link utilisation (MLU).
 */
public final class CommodityRouting {
    /**
     * A fraction of a commodity's rate, or of a link's capacity, below which an amount is treated as floating-point
     * error.
     */
    public static final double ROUNDING_TOLERANCE = 1e-9;

    /** The rate of a commodity on one path. Traffic that is not served has the path {@link CandidatePath#UNSERVED}. */
    public record PathShare(CandidatePath path, double mbps) {}

    private final RoutableTraffic traffic;
    private final double[] capacityMbps;
    private final double[] loadMbps;
    /**
     * The pools of DS-TE class types that have a bandwidth constraint. {@code poolLoadMbps} holds their loads, by pool
     * and then by link.
     */
    private final List<BandwidthConstraints.ClassTypePool> limitedPools;

    private final double[][] poolLoadMbps;
    private final List<List<PathShare>> sharesByDemand;
    private final Map<Integer, String> reasons = new TreeMap<>();

    public CommodityRouting(RoutableTraffic traffic) {
        this.traffic = traffic;
        capacityMbps = traffic.network().links().stream()
                .mapToDouble(Link::capacityMbps)
                .toArray();
        loadMbps = new double[capacityMbps.length];
        limitedPools = traffic.problem().settings().classTypes().bindingPools();
        poolLoadMbps = new double[limitedPools.size()][capacityMbps.length];
        sharesByDemand =
                new ArrayList<>(Collections.nCopies(traffic.problem().demands().size(), List.of()));
    }

    public CommodityRouting copy() {
        var copy = new CommodityRouting(traffic);
        copy.copyFrom(this);
        return copy;
    }

    public void copyFrom(CommodityRouting other) {
        Collections.copy(sharesByDemand, other.sharesByDemand);
        System.arraycopy(other.loadMbps, 0, loadMbps, 0, loadMbps.length);
        Arrays.setAll(poolLoadMbps, pool -> other.poolLoadMbps[pool].clone());
    }

    public RoutableTraffic traffic() {
        return traffic;
    }

    public int linkCount() {
        return loadMbps.length;
    }

    public double capacityMbps(int link) {
        return capacityMbps[link];
    }

    public double loadMbps(int link) {
        return Math.max(0, loadMbps[link]);
    }

    public double utilization(int link) {
        return loadMbps(link) / capacityMbps[link];
    }

    public double peak() {
        double peak = 0;
        for (int link = 0; link < loadMbps.length; link++) {
            peak = Math.max(peak, utilization(link));
        }
        return peak;
    }

    /** Returns the highest link utilisation along a path if {@code moreMbps} were added to the path. */
    public double pathPeakWith(CandidatePath path, double moreMbps) {
        double peak = 0;
        for (int hop = 0; hop < path.hops(); hop++) {
            int link = path.link(hop);
            peak = Math.max(peak, (loadMbps[link] + path.crossings(link) * moreMbps) / capacityMbps[link]);
        }
        return peak;
    }

    /**
     * Returns the rate that can be added to a path before one of its links reaches the utilisation {@code ceiling}. The
     * result is never negative.
     */
    public double residualMbps(CandidatePath path, double ceiling) {
        double residual = Double.POSITIVE_INFINITY;
        for (int hop = 0; hop < path.hops(); hop++) {
            int link = path.link(hop);
            residual = Math.min(residual, (ceiling * capacityMbps[link] - loadMbps[link]) / path.crossings(link));
        }
        return Math.max(0, residual);
    }

    /**
     * Returns the rate of a commodity that can be added to a link within the utilisation {@code ceiling} and the
     * bandwidth constraints of the commodity's class type. The result is negative if the link is already over a limit.
     */
    public double residualMbps(Commodity commodity, int link, double ceiling) {
        double residual = ceiling * capacityMbps[link] - loadMbps[link];
        for (int pool = 0; pool < limitedPools.size(); pool++) {
            if (limitedPools.get(pool).covers(commodity.classType())) {
                double share = limitedPools.get(pool).share() * (1 + ROUNDING_TOLERANCE);
                residual = Math.min(residual, share * capacityMbps[link] - poolLoadMbps[pool][link]);
            }
        }
        return residual;
    }

    /**
     * Returns the rate of a commodity that can be added to a path within the utilisation {@code ceiling} and the
     * bandwidth constraints of the commodity's class type. The result is never negative.
     */
    public double residualMbps(Commodity commodity, CandidatePath path, double ceiling) {
        double residual = Double.POSITIVE_INFINITY;
        for (int hop = 0; hop < path.hops(); hop++) {
            residual = Math.min(
                    residual, residualMbps(commodity, path.link(hop), ceiling) / path.crossings(path.link(hop)));
        }
        return Math.max(0, residual);
    }

    /**
     * Returns the highest ratio of a class-type pool's load to its bandwidth constraint, over all constrained pools and
     * all links.
     */
    public double classTypePeak() {
        double peak = 0;
        for (int pool = 0; pool < limitedPools.size(); pool++) {
            for (int link = 0; link < loadMbps.length; link++) {
                if (poolLoadMbps[pool][link] > ROUNDING_TOLERANCE * capacityMbps[link]) {
                    peak = Math.max(
                            peak,
                            poolLoadMbps[pool][link] / (limitedPools.get(pool).share() * capacityMbps[link]));
                }
            }
        }
        return peak;
    }

    /**
     * Returns a commodity's shares, largest first, including any unserved share. The list is empty if the commodity has
     * not been placed.
     */
    public List<PathShare> shares(Commodity commodity) {
        return sharesByDemand.get(commodity.index);
    }

    /** Returns a commodity's shares without the unserved one, largest first. */
    public List<PathShare> servedShares(Commodity commodity) {
        return shares(commodity).stream().filter(share -> share.path.isServed()).toList();
    }

    public double servedMbps(Commodity commodity) {
        return servedShares(commodity).stream().mapToDouble(PathShare::mbps).sum();
    }

    /** Returns the sum of {@code amount} over every share of every commodity, including unserved shares. */
    public double sumOverShares(ToDoubleFunction<PathShare> amount) {
        double total = 0;
        for (List<PathShare> shares : sharesByDemand) {
            for (int i = 0; i < shares.size(); i++) {
                total += amount.applyAsDouble(shares.get(i));
            }
        }
        return total;
    }

    public void place(Commodity commodity, CandidatePath path) {
        replace(commodity, List.of(new PathShare(path, commodity.mbps())));
    }

    /**
     * Replaces a commodity's shares. Any rate that the new shares do not cover is recorded as unserved, unless it is
     * only rounding error, which is added to the largest share.
     */
    public void place(Commodity commodity, List<PathShare> shares) {
        double negligibleMbps = ROUNDING_TOLERANCE * commodity.mbps();
        Map<CandidatePath, Double> mbpsByPath = new LinkedHashMap<>();
        double remainingMbps = commodity.mbps();
        for (PathShare share : shares) {
            if (share.path.isServed() && share.mbps > negligibleMbps) {
                mbpsByPath.merge(share.path, share.mbps, Double::sum);
                remainingMbps -= share.mbps;
            }
        }
        if (remainingMbps > negligibleMbps * (shares.size() + 1)) {
            mbpsByPath.put(CandidatePath.UNSERVED, remainingMbps);
            remainingMbps = 0;
        }
        List<PathShare> merged = new ArrayList<>();
        mbpsByPath.forEach((path, mbps) -> merged.add(new PathShare(path, mbps)));
        merged.sort(Comparator.comparingDouble(PathShare::mbps).reversed());
        merged.set(0, new PathShare(merged.get(0).path, merged.get(0).mbps + remainingMbps));
        replace(commodity, List.copyOf(merged));
    }

    /** Adds a share to those that already serve a commodity. */
    public void add(Commodity commodity, PathShare more) {
        place(
                commodity,
                Stream.concat(servedShares(commodity).stream(), Stream.of(more)).toList());
    }

    /** Adds a fixed background load that belongs to none of the commodities. */
    public void addBackground(Flow flow, int classType) {
        addBackground(new PathShare(new CandidatePath(flow.route(), null, 0), flow.mbps()), classType);
    }

    public void addBackground(PathShare share, int classType) {
        addLoad(List.of(share), classType, 1);
    }

    public void remove(Commodity commodity) {
        replace(commodity, List.of());
    }

    /** Records why a commodity is not fully served, when the cause is not a lack of capacity. */
    public void recordUnservedReason(Commodity commodity, String reason) {
        putReason(reasons, commodity, reason);
    }

    private static void putReason(Map<Integer, String> byDemand, Commodity commodity, String reason) {
        byDemand.put(commodity.index, reason);
        if (commodity.isTwoWay()) {
            byDemand.put(commodity.index + 1, reason);
        }
    }

    /**
     * Returns the routing as a plan, with a reason for each demand that is not fully served. A commodity with unserved
     * traffic and no reason of its own is given {@code defaultReason}.
     */
    public Plan toPlan(OptionalDouble lowerBound, PlanFindings findings, String defaultReason) {
        Map<Integer, String> allReasons = new TreeMap<>(reasons);
        List<List<Flow>> flows = new ArrayList<>(Collections.nCopies(sharesByDemand.size(), List.of()));
        for (Commodity commodity : traffic.commodities()) {
            List<PathShare> served = servedShares(commodity);
            flows.set(commodity.index, flows(served, CandidatePath::forward));
            if (commodity.isTwoWay()) {
                flows.set(commodity.index + 1, flows(served, CandidatePath::reverse));
            }
            if (served.size() < shares(commodity).size() && !reasons.containsKey(commodity.index)) {
                putReason(allReasons, commodity, defaultReason);
            }
        }
        var plan = new Plan(
                traffic.network(),
                traffic.problem().demands(),
                flows,
                lowerBound,
                findings.withUnservedReasons(allReasons).withNotes(traffic.notes()));
        return NoPathDiagnosis.withReasons(traffic.problem(), plan);
    }

    /**
     * Returns the routing as a plan with no lower bound, for a heuristic that serves every commodity that has a path.
     */
    public Plan toPlan() {
        return toPlan(OptionalDouble.empty(), PlanFindings.NONE, "the method did not place it");
    }

    private static List<Flow> flows(List<PathShare> shares, Function<CandidatePath, @Nullable Route> direction) {
        Map<Route, Double> byRoute = new LinkedHashMap<>();
        shares.forEach(share -> byRoute.merge(direction.apply(share.path), share.mbps, Double::sum));
        return byRoute.entrySet().stream()
                .map(entry -> new Flow(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingDouble(Flow::mbps).reversed())
                .toList();
    }

    private void replace(Commodity commodity, List<PathShare> shares) {
        addLoad(sharesByDemand.set(commodity.index, shares), commodity.classType(), -1);
        addLoad(shares, commodity.classType(), 1);
    }

    private void addLoad(List<PathShare> shares, int classType, int sign) {
        addLoad(shares, sign, loadMbps);
        for (int pool = 0; pool < limitedPools.size(); pool++) {
            if (limitedPools.get(pool).covers(classType)) {
                addLoad(shares, sign, poolLoadMbps[pool]);
            }
        }
    }

    private static void addLoad(List<PathShare> shares, int sign, double[] loadMbps) {
        for (PathShare share : shares) {
            for (int hop = 0; hop < share.path.hops(); hop++) {
                loadMbps[share.path.link(hop)] += sign * share.mbps;
            }
        }
    }
}
