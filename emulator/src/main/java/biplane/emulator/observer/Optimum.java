package biplane.emulator.observer;

import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.settings.Settings;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.Terms;
import java.util.List;
import java.util.Set;

/** The yardstick against which a run is measured. */
public final class Optimum {
    private Optimum() {}

    /** The least peak utilisation at which a network can carry those demands that have a route within their constraints, to within 0.1%. */
    public static double peak(Network network, List<Demand> demands) {
        return peak(network, demands, Set.of());
    }

    static double peak(Network network, List<Demand> demands, Set<Integer> downLinks) {
        return Methods.named("min-max")
                .solve(new Problem(network, demands, Settings.DEFAULT).withDownLinks(downLinks))
                .maxUtilization();
    }

    /** Whether a network has a route that a demand may take. */
    static boolean canServe(Network network, Demand demand, Set<Integer> downLinks) {
        var alone = new Problem(network, List.of(asRun(demand, 1)), Settings.DEFAULT).withDownLinks(downLinks);
        return Methods.named("shortest").solve(alone).unservedMbps(0) == 0;
    }

    /** A demand at a steady rate, with the choice of ends that a run has. */
    static Demand asRun(Demand demand, double mbps) {
        Demand.Policy policy =
                demand.policy().with(Terms.endsInRun(demand.policy().ends()));
        return new Demand(demand.id(), demand.from(), demand.to(), mbps, Demand.Timing.ALWAYS, policy);
    }
}
