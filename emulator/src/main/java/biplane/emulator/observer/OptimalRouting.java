package biplane.emulator.observer;

import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.settings.Settings;
import biplane.routing.DemandTermsCodec;
import biplane.routing.Methods;
import biplane.routing.Problem;
import java.util.List;
import java.util.Set;

/** Computes what the best possible routing achieves, as the reference against which a run is measured. */
public final class OptimalRouting {
    private OptimalRouting() {}

    /**
     * Returns the lowest maximum link utilisation (MLU) at which a network can carry the demands, to within 0.1%.
     * Demands with no route within their constraints are left out.
     */
    public static double peak(Network network, List<Demand> demands) {
        return peak(network, demands, Set.of());
    }

    static double peak(Network network, List<Demand> demands, Set<Integer> downLinks) {
        return Methods.named("min-max")
                .solve(new Problem(network, demands, Settings.DEFAULT).withDownLinks(downLinks))
                .maxUtilization();
    }

    /** Returns whether the network, without the given links, has a route that meets the demand's constraints. */
    static boolean canServe(Network network, Demand demand, Set<Integer> downLinks) {
        var alone = new Problem(network, List.of(asSteadyDemand(demand, 1)), Settings.DEFAULT).withDownLinks(downLinks);
        return Methods.named("shortest").solve(alone).unservedMbps(0) == 0;
    }

    /** Returns a copy of a demand at a constant rate, limited to the endpoints that a run can use. */
    static Demand asSteadyDemand(Demand demand, double mbps) {
        Demand.DemandPolicy policy = demand.policy()
                .with(DemandTermsCodec.supportedEndpoints(demand.policy().endpoints()));
        return new Demand(demand.id(), demand.from(), demand.to(), mbps, Demand.Timing.ALWAYS, policy);
    }
}
