package biplane.routing.segments;

import biplane.model.Demand;
import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import biplane.model.Sid;
import biplane.routing.Deadline;
import biplane.routing.igp.IgpDomain;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Chooses one segment list for each demand by local search (Gay, Hartert and Vissicchio 2017). It takes the demands that
 * weigh most on the busiest links, and tries adding, replacing or removing one waypoint of each. It steers no other demand.
 */
final class WaypointSearch {
    private static final double[] STEEPNESSES = {10, 30, 100, 300, 1000};
    private static final int MAX_SWEEPS = 40;
    private static final int DEMANDS_PER_SWEEP = 100;
    /** A move must lower the demand's cost by this fraction. */
    private static final double MIN_GAIN = 1e-3;

    private final IgpDomain domain;
    private final SmoothedLoads loads;
    private final List<SteeredDemand> demands;
    private final int maxSegments;
    private final int maxMoves;
    private final Set<SteeredDemand> moved = new HashSet<>();
    private final Long2ObjectMap<SegmentList> routes = new Long2ObjectOpenHashMap<>();
    /** The rate of the flows under trial on each link, which is 0 outside {@link #costOf}. */
    private final double[] trialMbps;

    WaypointSearch(IgpDomain domain, SmoothedLoads loads, List<SteeredDemand> demands, int maxSegments, int maxMoves) {
        this.domain = domain;
        this.loads = loads;
        this.demands = demands;
        this.maxSegments = maxSegments;
        this.maxMoves = maxMoves;
        trialMbps = new double[loads.loadMbps.length];
    }

    /** Leaves the demands on the best lists found. It stops early once the peak is down to {@code goal}. */
    void solve(double goal, Deadline deadline) {
        List<List<SegmentFlow>> best =
                demands.stream().map(demand -> demand.flows).toList();
        double bestPeak = loads.peak();
        for (double steepness : STEEPNESSES) {
            boolean improved = true;
            for (int sweep = 0; improved && sweep < MAX_SWEEPS && bestPeak > goal && !deadline.hasPassed(); sweep++) {
                loads.reprice(steepness);
                improved = false;
                for (SteeredDemand demand : heaviest()) {
                    improved |= loads.peak() > goal && improve(demand);
                }
                if (loads.peak() < bestPeak) {
                    bestPeak = loads.peak();
                    best = demands.stream().map(demand -> demand.flows).toList();
                }
            }
        }
        for (int i = 0; i < demands.size(); i++) {
            loads.assign(demands.get(i), best.get(i));
        }
    }

    /** Returns the demands that would save most if they could take the cheapest lists. */
    private List<SteeredDemand> heaviest() {
        record Candidate(SteeredDemand demand, double saving) {}
        var pricing = new SegmentPricing(domain.topology(), maxSegments);
        pricing.setLinkPrices(loads.prices);
        Map<Integer, SegmentPricing.CheapestLists> byHeadEnd = new HashMap<>();
        return demands.stream()
                .map(steered -> {
                    double least = byHeadEnd
                            .computeIfAbsent(steered.demand.from(), pricing::from)
                            .priceTo(steered.demand.to());
                    return new Candidate(
                            steered,
                            steered.flows.stream()
                                    .mapToDouble(flow ->
                                            flow.mbps() * (flow.segments().sumOverLinks(loads.prices) - least))
                                    .sum());
                })
                .filter(candidate -> candidate.saving() > 0)
                .sorted(Comparator.comparingDouble(Candidate::saving).reversed())
                .limit(DEMANDS_PER_SWEEP)
                .map(Candidate::demand)
                .toList();
    }

    private boolean improve(SteeredDemand steered) {
        if (moved.size() >= maxMoves && !moved.contains(steered)) {
            return false;
        }
        steered.flows.forEach(flow -> loads.add(flow.segments(), -flow.mbps()));
        double least = (1 - MIN_GAIN) * costOf(steered.flows);
        IntList best = null;
        for (IntList waypoints : neighbours(steered)) {
            double cost = costVia(steered.demand, waypoints);
            if (cost < least) {
                least = cost;
                best = waypoints;
            }
        }
        if (best != null) {
            IntList sids = IntArrayList.toList(IntStream.concat(best.intStream(), IntStream.of(steered.demand.to()))
                    .map(Sid::node));
            steered.flows =
                    List.of(new SegmentFlow(domain.resolve(steered.demand.from(), sids), steered.demand.mbps()));
            moved.add(steered);
        }
        steered.flows.forEach(flow -> loads.add(flow.segments(), flow.mbps()));
        return best != null;
    }

    /** Returns the lists of waypoints that differ from the demand's in one, and the list with none. */
    private List<IntList> neighbours(SteeredDemand steered) {
        IntList sids = steered.flows.get(0).segments().sids();
        IntList present = IntArrayList.toList(
                sids.subList(0, sids.size() - 1).intStream().filter(Sid::isNode).map(Sid::routerOf));
        List<IntList> lists = new ArrayList<>(List.of(IntList.of()));
        for (int place = 0; place <= present.size(); place++) {
            if (present.size() + 1 < maxSegments) {
                addInsertions(present, place, steered.demand, lists);
            }
            if (place < present.size()) {
                var shorter = new IntArrayList(present);
                shorter.removeInt(place);
                lists.add(shorter);
                addInsertions(shorter, place, steered.demand, lists);
            }
        }
        return lists;
    }

    private void addInsertions(IntList waypoints, int place, Demand demand, List<IntList> lists) {
        for (int router = 0; router < domain.topology().graph().routers(); router++) {
            if (router != demand.from()
                    && router != demand.to()
                    && !waypoints.contains(router)
                    && !domain.topology().isOverloaded(router)) {
                var longer = new IntArrayList(waypoints);
                longer.add(place, router);
                lists.add(longer);
            }
        }
    }

    private double costVia(Demand demand, IntList waypoints) {
        List<SegmentFlow> segments = new ArrayList<>();
        for (int i = 0; i <= waypoints.size(); i++) {
            int from = i == 0 ? demand.from() : waypoints.getInt(i - 1);
            int to = i == waypoints.size() ? demand.to() : waypoints.getInt(i);
            SegmentList route =
                    routes.computeIfAbsent((long) from << Integer.SIZE | to, key -> domain.route(from, to, 0));
            if (!route.isValid()) {
                return Double.POSITIVE_INFINITY;
            }
            segments.add(new SegmentFlow(route, demand.mbps()));
        }
        return costOf(segments);
    }

    private double costOf(List<SegmentFlow> flows) {
        flows.forEach(flow -> flow.segments().forEachLink((link, share) -> trialMbps[link] += share * flow.mbps()));
        double cost = 0;
        for (SegmentFlow flow : flows) {
            for (int i = 0; i < flow.segments().linkCount(); i++) {
                int link = flow.segments().link(i);
                cost += trialMbps[link] > 0 ? loads.costOfAdding(link, trialMbps[link]) : 0;
                trialMbps[link] = 0;
            }
        }
        return cost;
    }
}
