package biplane.routing.online;

import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Makes a method that minimises the maximum link utilisation (MLU) start from the installed LSPs. Many plans reach the
 * optimal MLU, and this takes the one that moves the least traffic. With nothing installed, the method's own plan stands.
 */
public record LeastReroutingMethod(Method minMax) implements Method {
    /** The cost of the mean path's length, where a move costs 1. It makes moved traffic take the shorter of two paths. */
    private static final double LENGTH_COST = 0.02;

    /** A pinned demand moves only if nothing else can, which leaves {@link PolicyEnforcement} the least to undo. */
    private static final double PINNED_MOVE_COST = 20;

    private static final double COST_GAP = 0.02;
    private static final int RESTORING_PASSES = 3;

    @Override
    public Set<MethodTrait> traits() {
        return minMax.traits();
    }

    @Override
    public Method inSeries() {
        return new LeastReroutingMethod(minMax.inSeries());
    }

    @Override
    public Plan solve(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        Plan optimum = minMax.solve(problem);
        // Solved by priority, a plan has a peak for each priority level, which one ceiling on all traffic would not
        // keep.
        if (problem.currentFlows().isEmpty()
                || Boolean.TRUE.equals(problem.settings().te().byPriorityLevel())) {
            return optimum;
        }
        InstalledRouting installed = InstalledRouting.of(new RoutableTraffic(problem));
        if (installed.routing().peak() == 0) {
            return optimum;
        }
        double ceiling = Math.max(optimum.maxUtilization(), optimum.lowerBound().orElse(0) * (1 + problem.gap()));
        CommodityRouting routing = nearestWithin(ceiling, installed, optimum, deadline);
        return new Plan(
                optimum.network(),
                optimum.demands(),
                routing.toPlan().flows(),
                optimum.lowerBound(),
                optimum.findings());
    }

    private static CommodityRouting nearestWithin(
            double ceiling, InstalledRouting installed, Plan optimum, Deadline deadline) {
        if (installed.routing().peak() <= ceiling
                && installed.commodities().stream().allMatch(installed::carriesWhole)) {
            return installed.routing();
        }
        CommodityRouting planned = InstalledRouting.routingOf(installed.traffic(), optimum);
        restoreWhatFits(planned, installed, ceiling);
        double limit = ceiling / (1 + installed.traffic().problem().gap() / 2);
        var rerouting = new MinCostRerouting(
                installed,
                LENGTH_COST,
                commodity ->
                        installed.moveFreedom(commodity) == InstalledRouting.MoveFreedom.FIXED ? PINNED_MOVE_COST : 1,
                COST_GAP);
        CommodityRouting routing = rerouting
                .solve(commodity -> true, planned, limit, ceiling, deadline)
                .orElse(planned);
        restoreWhatFits(routing, installed, ceiling);
        return routing;
    }

    /** Returns each moved commodity to its installed paths if they can take it. Each return may make another possible. */
    private static void restoreWhatFits(CommodityRouting routing, InstalledRouting installed, double ceiling) {
        List<Commodity> moved = new ArrayList<>(installed.movedCommodities(routing));
        moved.removeIf(commodity -> !installed.carriesWhole(commodity));
        for (int pass = 0, before = 0; pass < RESTORING_PASSES && moved.size() != before; pass++) {
            before = moved.size();
            List<Commodity> stillMoved = new ArrayList<>();
            for (Commodity commodity : moved) {
                List<PathShare> planned = routing.shares(commodity);
                List<PathShare> original = installed.routing().shares(commodity);
                routing.place(commodity, original);
                if (original.stream().anyMatch(share -> routing.pathPeakWith(share.path(), 0) > ceiling)) {
                    routing.place(commodity, planned);
                    stillMoved.add(commodity);
                }
            }
            moved = stillMoved;
        }
    }
}
