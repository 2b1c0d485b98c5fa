package biplane.routing.online;

import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.RoutableTraffic;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The baseline of Atzori and others (2010, §4.1), which admits requests one at a time. Each is routed by CSPF, or else
 * preempts lower-priority traffic, which is then rerouted. A demand is carried in full or not at all, unless it
 * consists of connections.
 */
public final class PreemptRerouteMethod implements Method {
    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.DECIDES_ADMISSION, MethodTrait.STARTS_FROM_CURRENT_LSPS);
    }

    @Override
    public Plan solve(Problem problem) {
        return InstalledRouting.of(new RoutableTraffic(problem))
                .solveWithinMaxMoves(PreemptRerouteMethod::route)
                .toPlan(
                        OptionalDouble.empty(),
                        PlanFindings.NONE,
                        "no single path had enough unreserved bandwidth, even with preemption");
    }

    /**
     * Keeps the installed flows that still fit, highest hold priority first, and then admits the remaining traffic one
     * request at a time.
     */
    static CommodityRouting route(InstalledRouting installed) {
        var routing = new CommodityRouting(installed.traffic());
        double ceiling = installed.ceiling() * (1 + InstalledRouting.RATE_TOLERANCE);
        installed.commodities().stream()
                .sorted(Comparator.comparingInt(
                        commodity -> commodity.priority().holdPriority()))
                .forEach(commodity -> {
                    routing.place(commodity, List.of());
                    for (PathShare share : installed.routing().servedShares(commodity)) {
                        if (share.mbps() <= routing.residualMbps(commodity, share.path(), ceiling)) {
                            routing.add(commodity, share);
                        }
                    }
                });
        installed.commodities().forEach(new SequentialAdmission(installed, routing)::admit);
        return routing;
    }
}
