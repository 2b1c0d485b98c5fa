package biplane.routing.traffic;

import biplane.model.ClassLimits;
import biplane.model.Findings;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Plan;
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

/** A routing under way: how each commodity that has been placed is shared among ways, and the loads that result. */
public final class Routing {
    /** Less than this share of a commodity is left over from rounding. */
    public static final double CRUMB = 1e-9;

    /** The part of a commodity that takes one way, which may be {@link Way#NOWHERE}. */
    public record Share(Way way, double mbps) {}

    private final Traffic traffic;
    private final double[] capacityMbps;
    private final double[] loadMbps;
    /** The pools of class types that have a limit, and the load of each on each link. */
    private final List<ClassLimits.Pool> limits;

    private final double[][] limitedMbps;
    private final List<List<Share>> byDemand;
    private final Map<Integer, String> reasons = new TreeMap<>();

    public Routing(Traffic traffic) {
        this.traffic = traffic;
        capacityMbps = traffic.network().links().stream()
                .mapToDouble(Link::capacityMbps)
                .toArray();
        loadMbps = new double[capacityMbps.length];
        limits = traffic.problem().settings().classTypes().binding();
        limitedMbps = new double[limits.size()][capacityMbps.length];
        byDemand =
                new ArrayList<>(Collections.nCopies(traffic.problem().demands().size(), List.of()));
    }

    public Routing copy() {
        var copy = new Routing(traffic);
        copy.become(this);
        return copy;
    }

    public void become(Routing other) {
        Collections.copy(byDemand, other.byDemand);
        System.arraycopy(other.loadMbps, 0, loadMbps, 0, loadMbps.length);
        Arrays.setAll(limitedMbps, pool -> other.limitedMbps[pool].clone());
    }

    public Traffic traffic() {
        return traffic;
    }

    public int links() {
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

    /** The highest utilisation along a way, were it to take some more traffic. */
    public double peakWith(Way way, double moreMbps) {
        double peak = 0;
        for (int hop = 0; hop < way.hops(); hop++) {
            int link = way.link(hop);
            peak = Math.max(peak, (loadMbps[link] + way.crossings(link) * moreMbps) / capacityMbps[link]);
        }
        return peak;
    }

    /** What a way can still take before one of its links reaches a utilisation. */
    public double roomMbps(Way way, double ceiling) {
        double room = Double.POSITIVE_INFINITY;
        for (int hop = 0; hop < way.hops(); hop++) {
            int link = way.link(hop);
            room = Math.min(room, (ceiling * capacityMbps[link] - loadMbps[link]) / way.crossings(link));
        }
        return Math.max(0, room);
    }

    /** What a link can still take of a commodity, within a ceiling and its class type's limits. It may be below 0. */
    public double roomMbps(Commodity commodity, int link, double ceiling) {
        double room = ceiling * capacityMbps[link] - loadMbps[link];
        for (int pool = 0; pool < limits.size(); pool++) {
            if (limits.get(pool).covers(commodity.classType())) {
                double share = limits.get(pool).share() * (1 + CRUMB);
                room = Math.min(room, share * capacityMbps[link] - limitedMbps[pool][link]);
            }
        }
        return room;
    }

    /** The same for a way, and never below 0. */
    public double roomMbps(Commodity commodity, Way way, double ceiling) {
        double room = Double.POSITIVE_INFINITY;
        for (int hop = 0; hop < way.hops(); hop++) {
            room = Math.min(room, roomMbps(commodity, way.link(hop), ceiling) / way.crossings(way.link(hop)));
        }
        return Math.max(0, room);
    }

    /** The most that any class type has of any link, as a multiple of its limit. */
    public double classPeak() {
        double peak = 0;
        for (int pool = 0; pool < limits.size(); pool++) {
            for (int link = 0; link < loadMbps.length; link++) {
                if (limitedMbps[pool][link] > CRUMB * capacityMbps[link]) {
                    peak = Math.max(
                            peak, limitedMbps[pool][link] / (limits.get(pool).share() * capacityMbps[link]));
                }
            }
        }
        return peak;
    }

    /** The least capacity along a way. */
    public double bottleneckMbps(Way way) {
        double least = Double.POSITIVE_INFINITY;
        for (int hop = 0; hop < way.hops(); hop++) {
            least = Math.min(least, capacityMbps[way.link(hop)]);
        }
        return least;
    }

    /** Largest first; none if the commodity has not been placed. */
    public List<Share> shares(Commodity commodity) {
        return byDemand.get(commodity.index);
    }

    /** The ways that carry some of a commodity, most first. */
    public List<Share> carried(Commodity commodity) {
        return shares(commodity).stream().filter(share -> share.way.carries()).toList();
    }

    public double carriedMbps(Commodity commodity) {
        return carried(commodity).stream().mapToDouble(Share::mbps).sum();
    }

    /** The sum of something over every share of every commodity. */
    public double total(ToDoubleFunction<Share> amount) {
        double total = 0;
        for (List<Share> shares : byDemand) {
            for (int i = 0; i < shares.size(); i++) {
                total += amount.applyAsDouble(shares.get(i));
            }
        }
        return total;
    }

    public void place(Commodity commodity, Way way) {
        replace(commodity, List.of(new Share(way, commodity.mbps())));
    }

    /** Places a commodity afresh. What the shares leave of it goes nowhere, and crumbs join the largest share. */
    public void place(Commodity commodity, List<Share> shares) {
        double crumbMbps = CRUMB * commodity.mbps();
        Map<Way, Double> byWay = new LinkedHashMap<>();
        double leftMbps = commodity.mbps();
        for (Share share : shares) {
            if (share.way.carries() && share.mbps > crumbMbps) {
                byWay.merge(share.way, share.mbps, Double::sum);
                leftMbps -= share.mbps;
            }
        }
        if (leftMbps > crumbMbps * (shares.size() + 1)) {
            byWay.put(Way.NOWHERE, leftMbps);
            leftMbps = 0;
        }
        List<Share> tidy = new ArrayList<>();
        byWay.forEach((way, mbps) -> tidy.add(new Share(way, mbps)));
        tidy.sort(Comparator.comparingDouble(Share::mbps).reversed());
        tidy.set(0, new Share(tidy.get(0).way, tidy.get(0).mbps + leftMbps));
        replace(commodity, List.copyOf(tidy));
    }

    /** Carries some more of a commodity, beside what it has. */
    public void add(Commodity commodity, Share more) {
        place(
                commodity,
                Stream.concat(carried(commodity).stream(), Stream.of(more)).toList());
    }

    /** Adds a load that belongs to none of the commodities. */
    public void addBackground(Flow flow, int classType) {
        addBackground(new Share(new Way(flow.route(), null, 0), flow.mbps()), classType);
    }

    public void addBackground(Share share, int classType) {
        load(List.of(share), classType, 1);
    }

    public void remove(Commodity commodity) {
        replace(commodity, List.of());
    }

    /** Says why a commodity is not carried whole, where that is not for want of capacity. */
    public void explain(Commodity commodity, String reason) {
        reasons.put(commodity.index, reason);
        if (commodity.isTwoWay()) {
            reasons.put(commodity.index + 1, reason);
        }
    }

    /** The plan, with a reason for each demand that is not carried whole. */
    public Plan toPlan(OptionalDouble lowerBound, Findings findings, String shortfall) {
        List<List<Flow>> flows = new ArrayList<>(Collections.nCopies(byDemand.size(), List.of()));
        for (Commodity commodity : traffic.commodities()) {
            List<Share> carried = carried(commodity);
            flows.set(commodity.index, flows(carried, Way::out));
            if (commodity.isTwoWay()) {
                flows.set(commodity.index + 1, flows(carried, Way::back));
            }
            if (carried.size() < shares(commodity).size() && !reasons.containsKey(commodity.index)) {
                explain(commodity, shortfall);
            }
        }
        var plan = new Plan(
                traffic.network(),
                traffic.problem().demands(),
                flows,
                lowerBound,
                findings.withReasons(reasons).withNotes(traffic.notes()));
        return Diagnosis.explain(traffic.problem(), plan);
    }

    /** The plan of a method that proves nothing, and carries whatever has a way. */
    public Plan toPlan() {
        return toPlan(OptionalDouble.empty(), Findings.NONE, "it was not placed");
    }

    private static List<Flow> flows(List<Share> shares, Function<Way, @Nullable Route> direction) {
        Map<Route, Double> byRoute = new LinkedHashMap<>();
        shares.forEach(share -> byRoute.merge(direction.apply(share.way), share.mbps, Double::sum));
        return byRoute.entrySet().stream()
                .map(entry -> new Flow(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingDouble(Flow::mbps).reversed())
                .toList();
    }

    private void replace(Commodity commodity, List<Share> shares) {
        load(byDemand.set(commodity.index, shares), commodity.classType(), -1);
        load(shares, commodity.classType(), 1);
    }

    private void load(List<Share> shares, int classType, int sign) {
        load(shares, sign, loadMbps);
        for (int pool = 0; pool < limits.size(); pool++) {
            if (limits.get(pool).covers(classType)) {
                load(shares, sign, limitedMbps[pool]);
            }
        }
    }

    private static void load(List<Share> shares, int sign, double[] loadMbps) {
        for (Share share : shares) {
            for (int hop = 0; hop < share.way.hops(); hop++) {
                loadMbps[share.way.link(hop)] += sign * share.mbps;
            }
        }
    }
}
