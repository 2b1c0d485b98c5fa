package biplane.emulator.observer;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.Forwarding;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.settings.Settings;
import biplane.routing.DemandTermsCodec;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.reservation.ReservationPlanner;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Computes what the best possible routing achieves, as the reference against which a run is measured. */
public final class OptimalRouting {
    private OptimalRouting() {}

    /**
     * Returns the lowest maximum link utilisation (MLU) at which a network can carry the demands, to within 0.1%.
     * Demands with no route within their constraints are left out, and neither reservations nor transports count.
     */
    public static double peak(Network network, List<Demand> demands) {
        return peak(network, demands, Set.of());
    }

    static double peak(Network network, List<Demand> demands, Set<Integer> downLinks) {
        return Methods.named("min-max")
                .solve(ReservationPlanner.trafficOf(new Problem(
                                network,
                                demands.stream().map(OptimalRouting::onAnyPath).toList(),
                                Settings.DEFAULT)
                        .withDownLinks(downLinks)))
                .maxUtilization();
    }

    /**
     * Returns whether a demand has a route that meets its constraints, on links that are neither down nor full. A limit on
     * extra hops counts from the shortest route that is up, whether or not that route is full.
     */
    static boolean canServe(Network network, Demand demand, Set<Integer> downLinks, Set<Integer> fullLinks) {
        Constraints own = demand.policy().constraints();
        Constraints absolute = own;
        if (own.extraHops() != null) {
            Optional<Route> fewestHops = findRoute(
                    network, demand, new Constraints(null, 0, null, null, own.avoid(), own.via(), null), downLinks);
            if (fewestHops.isEmpty()) {
                return false;
            }
            absolute = own.combinedWith(new Constraints(
                    fewestHops.get().hopCount() + own.extraHops(), null, null, null, List.of(), List.of(), null));
        }
        Set<Integer> unusable = new HashSet<>(downLinks);
        unusable.addAll(fullLinks);
        return findRoute(network, demand, absolute, unusable).isPresent();
    }

    private static Demand onAnyPath(Demand demand) {
        return demand.isRouted() ? demand.with(Forwarding.DEFAULT).withReserveMbps(null) : demand;
    }

    private static Optional<Route> findRoute(
            Network network, Demand demand, Constraints constraints, Set<Integer> downLinks) {
        Demand alone = asSteadyDemand(onAnyPath(demand.with(demand.policy().with(constraints))), 1);
        Plan plan = Methods.named("shortest")
                .solve(new Problem(network, List.of(alone), Settings.DEFAULT).withDownLinks(downLinks));
        return plan.flows().get(0).stream().findFirst().map(Flow::route);
    }

    /** Returns a copy of a demand at a constant rate, limited to the endpoints that a run can use. */
    static Demand asSteadyDemand(Demand demand, double mbps) {
        Demand.DemandPolicy policy = demand.policy()
                .with(DemandTermsCodec.supportedEndpoints(demand.policy().endpoints()));
        return new Demand(demand.id(), demand.from(), demand.to(), mbps, Demand.Timing.ALWAYS, policy);
    }
}
