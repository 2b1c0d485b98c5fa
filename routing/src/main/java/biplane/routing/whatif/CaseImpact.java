package biplane.routing.whatif;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Plan;
import biplane.model.Units;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The maximum link utilisation (MLU) and the lost traffic of a plan in one what-if case.
 *
 * @param peak the maximum link utilisation
 * @param busiestLink the index of a link with that utilisation, or -1 if no traffic is carried
 * @param unservedMbps the traffic that is not carried although the routers at both of its ends are up
 * @param cutOffMbps the traffic that begins or ends at a failed router, which no routing could carry
 */
public record CaseImpact(double peak, int busiestLink, double unservedMbps, double cutOffMbps) {
    /** Orders by decreasing unserved traffic, and then by decreasing maximum link utilisation. */
    public static final Comparator<CaseImpact> WORST_FIRST = Comparator.comparingDouble(CaseImpact::unservedMbps)
            .thenComparingDouble(CaseImpact::peak)
            .reversed();

    static CaseImpact of(Plan plan, Set<Integer> downRouters) {
        double[] loads = plan.loadsMbps();
        double peak = 0;
        int busiest = -1;
        for (int link = 0; link < loads.length; link++) {
            double utilization = loads[link] / plan.network().link(link).capacityMbps();
            if (utilization > peak) {
                peak = utilization;
                busiest = link;
            }
        }
        double unservedMbps = 0;
        double cutOffMbps = 0;
        for (int i = 0; i < plan.demands().size(); i++) {
            Demand demand = plan.demands().get(i);
            Endpoints endpoints = demand.policy().endpoints();
            if (areAllDown(demand.from(), endpoints.otherIngresses(), downRouters)
                    || areAllDown(demand.to(), endpoints.otherEgresses(), downRouters)) {
                cutOffMbps += demand.mbps();
            } else {
                unservedMbps += plan.unservedMbps(i);
            }
        }
        // Round to whole bits per second, so that rounding error does not rank two cases that lose the same traffic.
        return new CaseImpact(peak, busiest, Units.mbps(Units.bps(unservedMbps)), cutOffMbps);
    }

    private static boolean areAllDown(int primary, List<Endpoints.Gateway> others, Set<Integer> downRouters) {
        return downRouters.contains(primary) && others.stream().allMatch(other -> downRouters.contains(other.router()));
    }
}
