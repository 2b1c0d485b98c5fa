package biplane.routing.online;

import biplane.model.MethodTrait;
import java.util.Set;

import biplane.model.Findings;
import biplane.model.Plan;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Routing.Share;
import biplane.routing.traffic.Traffic;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The baseline of Atzori and others (2010, §4.1), which takes requests in turn: route by CSPF, or else preempt weaker
 * ones and then reroute those. A demand is carried whole or not at all, unless it consists of connections.
 */
public final class PreemptReroute implements Method {
    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.DECIDES_ADMISSION, MethodTrait.STARTS_FROM_CURRENT_LSPS);
    }

    @Override
    public Plan solve(Problem problem) {
        return InPlace.of(new Traffic(problem))
                .withinMaxMoves(PreemptReroute::route)
                .toPlan(OptionalDouble.empty(), Findings.NONE, "no one path had room for it, even by preemption");
    }

    /** What is in place comes first, the strongest of it first if it no longer all fits. */
    static Routing route(InPlace inPlace) {
        var routing = new Routing(inPlace.traffic());
        double ceiling = inPlace.ceiling() * (1 + InPlace.ROUNDING);
        inPlace.commodities().stream()
                .sorted(Comparator.comparingInt(commodity -> commodity.grade().hold()))
                .forEach(commodity -> {
                    routing.place(commodity, List.of());
                    for (Share share : inPlace.routing().carried(commodity)) {
                        if (share.mbps() <= routing.roomMbps(commodity, share.way(), ceiling)) {
                            routing.add(commodity, share);
                        }
                    }
                });
        inPlace.commodities().forEach(new Turns(inPlace, routing)::serve);
        return routing;
    }
}
