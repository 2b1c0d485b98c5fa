package biplane.routing.minmax;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Route;
import biplane.routing.Problem;
import biplane.routing.path.ConstraintResolver;
import biplane.routing.path.PathConstraints;
import biplane.routing.path.PathFinder;
import biplane.routing.path.PathQueryGroup;
import biplane.routing.path.PathQueryGroups;
import biplane.routing.path.WeightAggregation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The working routing of the first-order solver: a path set for each demand that can be served, and the link loads that
 * result.
 */
final class MinMaxRouting {
    private final List<IngressDemands> ingresses = new ArrayList<>();
    private final @Nullable DemandPathSet[] byDemand;
    private final double[] ratesMbps;
    private final MinMaxLinkLoads loads;
    private final ParallelPricing pricing;
    private boolean hasInstalledRoutes;

    private MinMaxRouting(Problem problem, PathFinder finder, List<PathQueryGroup> queryGroups) {
        loads = new MinMaxLinkLoads(problem.network());
        pricing = new ParallelPricing(finder, queryGroups.size());
        byDemand = new DemandPathSet[problem.demands().size()];
        ratesMbps = new double[byDemand.length];
        Arrays.setAll(ratesMbps, demand -> problem.demands().get(demand).mbps());
        queryGroups.forEach(queryGroup -> ingresses.add(new IngressDemands(queryGroup, loads)));
        double[] hops = new double[loads.linkCount()];
        Arrays.fill(hops, 1);
        forEachIngress((ingress, ownFinder) -> ingress.placeOnShortestPaths(ratesMbps, hops, ownFinder));
        for (IngressDemands ingress : ingresses) {
            for (DemandPathSet pathSet : ingress.pathSets()) {
                byDemand[ingress.demandOf(pathSet)] = pathSet;
            }
        }
        recomputeLoads();
    }

    /**
     * Returns a routing with every demand on a path of the fewest hops. Returns empty if any demand has alternative
     * gateways, is two-way or has a cap on paths, as this solver cannot honour those.
     */
    // Consecutive demands mostly share one policy object, so comparing references saves time on a large matrix.
    @SuppressWarnings("ReferenceEquality")
    static Optional<MinMaxRouting> of(Problem problem) {
        PathFinder finder = PathFinder.of(problem.network());
        var queryGroups = new PathQueryGroups(finder, WeightAggregation.SUM);
        var constraintResolver = new ConstraintResolver(problem.network(), problem.downLinks());
        Demand.DemandPolicy policy = Demand.DemandPolicy.DEFAULT;
        PathConstraints pathConstraints = constraintResolver.resolve(policy.constraints());
        for (Demand demand : problem.demands()) {
            if (demand.policy() != policy) {
                policy = demand.policy();
                pathConstraints = constraintResolver.resolve(policy.constraints());
                if (!policy.endpoints().equals(Endpoints.FIXED)
                        || policy.constraints().maxPaths() != null) {
                    return Optional.empty();
                }
            }
            queryGroups.add(demand.from(), demand.to(), pathConstraints);
        }
        return Optional.of(new MinMaxRouting(problem, finder, queryGroups.all()));
    }

    /** Puts a demand that has a path on its installed route. The loads must be recomputed afterwards. */
    void install(int demand, Route route, double moveCost) {
        Objects.requireNonNull(byDemand[demand]).install(route, moveCost);
        hasInstalledRoutes = true;
    }

    /** Returns the usage of the links, plus the cost of the traffic that has left its installed route. */
    double usageMbps() {
        double usage = loads.usageMbps();
        for (int demand = 0; hasInstalledRoutes && demand < byDemand.length; demand++) {
            DemandPathSet pathSet = byDemand[demand];
            for (int path = 0; pathSet != null && path < pathSet.size(); path++) {
                usage += pathSet.mbps(path) * pathSet.moveCostOf(path);
            }
        }
        return usage;
    }

    boolean servesAll() {
        int served = 0;
        for (IngressDemands ingress : ingresses) {
            served += ingress.pathSets().size();
        }
        return served == byDemand.length;
    }

    /** Scales each demand's path flows to its new rate. The demands that have traffic must be the same as before. */
    void rescale(List<Demand> demands) {
        for (int demand = 0; demand < byDemand.length; demand++) {
            ratesMbps[demand] = demands.get(demand).mbps();
            DemandPathSet pathSet = byDemand[demand];
            if (pathSet != null) {
                pathSet.rescale(ratesMbps[demand]);
            }
        }
        recomputeLoads();
    }

    ParallelPricing pricing() {
        return pricing;
    }

    MinMaxLinkLoads loads() {
        return loads;
    }

    List<IngressDemands> ingresses() {
        return ingresses;
    }

    /**
     * Finds every demand's shortest distance under the link weights {@code byLink}, which must include the current dual
     * prices. Returns those distances and dual prices as a certificate of a lower bound.
     */
    DualCertificate computeCertificate(LagrangianPrices prices, double[] byLink) {
        double[] distances = new double[byDemand.length];
        forEachIngress((ingress, ownFinder) -> ingress.fillDistances(byLink, distances, ownFinder));
        return new DualCertificate(prices.dualPrices(), prices.capacityValue(), distances, loads.fixedValue(byLink));
    }

    /** Returns the sum over the demands of the current rate times the certificate's shortest distance. */
    double minPricedCost(DualCertificate certificate) {
        return certificate.minPricedCost(ratesMbps);
    }

    private void forEachIngress(BiConsumer<IngressDemands, PathFinder> work) {
        pricing.batches(ingresses).forEach(batch -> pricing.runBatch(batch, work));
    }

    /** Returns the flows of each demand, in the problem's order. */
    List<List<Flow>> flows() {
        List<List<Flow>> flows = new ArrayList<>(byDemand.length);
        for (DemandPathSet pathSet : byDemand) {
            flows.add(pathSet == null ? List.of() : pathSet.flows());
        }
        return flows;
    }

    /** Recomputes the link loads from the path flows, which discards accumulated rounding error. */
    void recomputeLoads() {
        loads.clear();
        for (IngressDemands ingress : ingresses) {
            ingress.addToLoads();
        }
    }

    List<DemandPathSet> pathSets() {
        List<DemandPathSet> pathSets = new ArrayList<>(byDemand.length);
        for (IngressDemands ingress : ingresses) {
            pathSets.addAll(ingress.pathSets());
        }
        return pathSets;
    }

    /**
     * Returns every path set with more than one path. The list may also hold sets that have just dropped to one path.
     */
    List<DemandPathSet> splitPathSets() {
        List<DemandPathSet> split = new ArrayList<>();
        for (IngressDemands ingress : ingresses) {
            split.addAll(ingress.splitPathSets());
        }
        return split;
    }
}
