package biplane.te;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.routing.LearntNetwork;
import java.util.List;
import biplane.routing.Problem;
import biplane.model.settings.Settings;
import java.util.function.ToLongFunction;
import biplane.model.Units;

/** The network as the TE server knows it in one round: the usable links of its TED, and the demands that were reported. */
record Survey(LearntNetwork topology, List<Delegated> demands) {
    /** Returns each usable link's capacity, by its signalled number. */
    Int2LongMap capacitiesBps() {
        Int2LongMap capacities = new Int2LongOpenHashMap();
        topology.links().forEach(link -> capacities.put(link.advertised().getLink(), link.advertised().getCapacityBps()));
        return capacities;
    }

    /** Returns the problem of routing each demand at the given rate, starting from the LSPs that it has. */
    Problem toProblem(Settings settings, ToLongFunction<Delegated> bps) {
        List<Demand> toRoute = demands.stream()
                .map(demand -> LearntNetwork.demand(
                        demand.demand(), demand.headEnd(), demand.egress(), Units.mbps(bps.applyAsLong(demand)), demand.terms()))
                .toList();
        return topology.toProblem(toRoute, settings)
                .withCurrentFlows(demands.stream().map(this::currentFlows).toList());
    }

    /** The LSPs' loads are rounded to whole bits a second, so they are scaled here to add up to the demand exactly. */
    private List<Flow> currentFlows(Delegated demand) {
        long totalBps = demand.legs().stream().mapToLong(demand::loadBps).sum();
        return topology.toFlows(
                demand.legs().stream().filter(leg -> demand.loadBps(leg) > 0).toList(),
                leg -> Units.mbps(demand.bps()) * ((double) demand.loadBps(leg) / totalBps));
    }
}
