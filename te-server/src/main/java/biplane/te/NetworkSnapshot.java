package biplane.te;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.ReservedBandwidth;
import biplane.model.Units;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.AdvertisedLink;
import biplane.routing.Problem;
import biplane.routing.TedTopology;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The network as the TE server knows it in one round: the usable links of its TED, and the demands that were reported.
 */
record NetworkSnapshot(TedTopology topology, List<DelegatedDemand> demands) {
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
                        Units.mbps(bps.applyAsLong(demand)),
                        demand.termsAt(bps.applyAsLong(demand))))
                .toList();
        return topology.toProblem(toRoute, settings)
                .withCurrentFlows(demands.stream().map(this::currentFlows).toList());
    }

    /**
     * Returns the flows on a demand's LSPs. The LSPs' loads are rounded to whole bits a second, so they are scaled to
     * add up to the demand exactly.
     */
    private List<Flow> currentFlows(DelegatedDemand demand) {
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
