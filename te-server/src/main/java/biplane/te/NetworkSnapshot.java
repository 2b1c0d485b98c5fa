package biplane.te;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.ReservedBandwidth;
import biplane.model.SegmentFlow;
import biplane.model.TePath;
import biplane.model.Units;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.AdvertisedLink;
import biplane.routing.IgpState;
import biplane.routing.Problem;
import biplane.routing.TedTopology;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * The network as the TE server knows it in one round: the usable links of its TED, and the demands that were reported.
 */
record NetworkSnapshot(TedTopology topology, Set<Integer> overloadedRouters, List<DelegatedDemand> demands) {
    /** Returns each usable link's limits, by the link index that its TE LSA advertises. */
    LinkLimits limits() {
        var limits = new LinkLimits(new Int2LongOpenHashMap(), new Int2LongOpenHashMap());
        for (TeDatabase.UsableLink usable : topology.links()) {
            AdvertisedLink link = usable.advertised();
            limits.capacitiesBps().put(link.getLink(), link.getCapacityBps());
            limits.reservableBps().put(link.getLink(), ReservedBandwidth.reservableBpsOf(link));
        }
        return limits;
    }

    /** Returns the fraction by which the sum of load times metric falls from one usage of the links to another. */
    double shortening(LinkUsageTable before, LinkUsageTable after) {
        double length = 0;
        double saving = 0;
        for (TeDatabase.UsableLink usable : topology.links()) {
            int link = usable.advertised().getLink();
            length += usable.advertised().getMetric() * (double) before.loadBps(link);
            saving += usable.advertised().getMetric() * (double) (before.loadBps(link) - after.loadBps(link));
        }
        return saving / length;
    }

    /** Returns the problem of routing each demand at the given rate, starting from the LSPs that it has. */
    Problem toProblem(Settings settings, ToLongFunction<DelegatedDemand> bps) {
        List<Demand> toRoute = demands.stream()
                .map(demand -> TedTopology.demand(
                        demand.demandId(),
                        demand.headEnd(),
                        demand.egress(),
                        demand.isSteerable() ? Units.mbps(bps.applyAsLong(demand)) : 0,
                        demand.termsAt(bps.applyAsLong(demand))))
                .toList();
        Problem problem = topology.toProblem(toRoute, settings)
                .withCurrentFlows(demands.stream().map(this::currentFlows).toList());
        return demands.stream().noneMatch(DelegatedDemand::isRouted)
                ? problem
                : problem.with(new IgpState(
                        overloadedRouters,
                        backgroundMbps(),
                        demands.stream().map(this::currentSegments).toList()));
    }

    /** Returns the planned rate of the demand at an index on each of its paths, in the link numbers that the routers use. */
    Map<TePath, Long> plannedBps(Plan plan, int index) {
        Map<TePath, Long> bps = new LinkedHashMap<>(4);
        if (!demands.get(index).isRouted()) {
            return PlannedUpdates.bpsByRoute(plan.flows().get(index), topology::toSignalledRoute);
        }
        plan.igp()
                .segmentFlowsOf(index)
                .forEach(flow ->
                        bps.merge(topology.toAdvertisedSegments(flow.segments()), Units.bps(flow.mbps()), Long::sum));
        bps.values().removeIf(each -> each == 0);
        return bps;
    }

    /** Returns the load that the server cannot steer, on each link of the problem. */
    private List<Double> backgroundMbps() {
        var usage = new LinkUsageTable(
                limits(),
                demands.stream().filter(demand -> !demand.isSteerable()).toList());
        return topology.links().stream()
                .map(link -> Units.mbps(usage.loadBps(link.advertised().getLink())))
                .toList();
    }

    private List<SegmentFlow> currentSegments(DelegatedDemand demand) {
        return demand.isRouted() && demand.isSteerable()
                ? topology.toSegmentFlows(demand.specs(), spec -> Units.mbps(demand.loadBps(spec)))
                : List.of();
    }

    /**
     * Returns the flows on a demand's LSPs. The LSPs' loads are rounded to whole bits a second, so they are scaled to
     * add up to the demand exactly.
     */
    private List<Flow> currentFlows(DelegatedDemand demand) {
        if (demand.isRouted()) {
            return List.of();
        }
        if (demand.isIdle()) {
            return topology.toFlows(
                    demand.specs().stream().filter(spec -> spec.slots() > 0).toList(), spec -> 0);
        }
        long totalBps = demand.specs().stream().mapToLong(demand::loadBps).sum();
        return topology.toFlows(
                demand.specs().stream().filter(spec -> demand.loadBps(spec) > 0).toList(),
                spec -> Units.mbps(demand.bps()) * ((double) demand.loadBps(spec) / totalBps));
    }
}
