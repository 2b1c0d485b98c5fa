package biplane.routing;

import biplane.model.Demand;
import biplane.model.ExplicitRoute;
import biplane.model.Flow;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Units;
import biplane.model.settings.Settings;
import java.util.List;
import java.util.Set;

/**
 * What a TE method is asked to route.
 *
 * @param settings the scenario's settings, of which a method reads its own options, the bandwidth constraints and the
 *     transition policy
 * @param timeLimitMicros the wall-clock time after which an optimiser returns its best plan so far, or
 *     {@link Units#NEVER}
 * @param downLinks the links that no path may use
 * @param routes the candidate paths, if the user has listed them
 * @param currentFlows for each demand, in order, the flows that carry it now. The list is empty if nothing is in place.
 */
public record Problem(
        Network network,
        List<Demand> demands,
        Settings settings,
        long timeLimitMicros,
        Set<Integer> downLinks,
        List<ExplicitRoute> routes,
        List<List<Flow>> currentFlows,
        IgpState igp) {
    public Problem {
        demands = List.copyOf(demands);
        downLinks = Set.copyOf(downLinks);
        routes = List.copyOf(routes);
        currentFlows = List.copyOf(currentFlows);
        if (!(settings.te().gap() > 0)) {
            throw new IllegalArgumentException("te.gap must be above 0");
        }
    }

    /** Creates a problem on an empty, healthy network, with no time limit. */
    public Problem(Network network, List<Demand> demands, Settings settings) {
        this(network, demands, settings, Units.NEVER, Set.of(), List.of(), List.of(), IgpState.NONE);
    }

    /** Creates a problem on an empty, healthy network, with every setting but the gap at its default. */
    public Problem(Network network, List<Demand> demands, double gap) {
        this(network, demands, Settings.DEFAULT.with("te.gap", gap));
    }

    /** Returns the relative optimality gap: how far from its proven bound an objective may stay. */
    public double gap() {
        return settings.te().gap();
    }

    public List<Flow> currentFlowsOf(int demand) {
        return currentFlows.isEmpty() ? List.of() : currentFlows.get(demand);
    }

    /** Returns whether a demand may take only paths that were listed in advance. */
    public boolean hasCandidates() {
        return settings.te().candidates() > 0 || !routes.isEmpty();
    }

    /** Returns a copy with other demands, none of which is in place. */
    public Problem withDemands(List<Demand> others) {
        return new Problem(
                network,
                others,
                settings,
                timeLimitMicros,
                downLinks,
                routes,
                List.of(),
                igp.withCurrentSegments(List.of()));
    }

    public Problem withSettings(Settings others) {
        return new Problem(network, demands, others, timeLimitMicros, downLinks, routes, currentFlows, igp);
    }

    public Problem withTimeLimit(long micros) {
        return new Problem(network, demands, settings, micros, downLinks, routes, currentFlows, igp);
    }

    public Problem withDownLinks(Set<Integer> links) {
        return new Problem(network, demands, settings, timeLimitMicros, links, routes, currentFlows, igp);
    }

    public Problem withRoutes(List<ExplicitRoute> candidates) {
        return new Problem(network, demands, settings, timeLimitMicros, downLinks, candidates, currentFlows, igp);
    }

    public Problem withCurrentFlows(List<List<Flow>> flows) {
        return new Problem(network, demands, settings, timeLimitMicros, downLinks, routes, flows, igp);
    }

    /** Returns a copy in which demands may take any path, and not only listed candidates. */
    public Problem withoutCandidates() {
        return withRoutes(List.of()).withSettings(settings.with("te.candidates", 0));
    }

    public Problem withNetwork(Network other) {
        return new Problem(other, demands, settings, timeLimitMicros, downLinks, routes, currentFlows, igp);
    }

    /** Returns whether some demand reserves other than it sends, or some link's reservable bandwidth is not its capacity. */
    public boolean separatesReservations() {
        return Plan.separatesReservations(network, demands);
    }

    public Problem with(IgpState other) {
        return new Problem(network, demands, settings, timeLimitMicros, downLinks, routes, currentFlows, other);
    }
}
