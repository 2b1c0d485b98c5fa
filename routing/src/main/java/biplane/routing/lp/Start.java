package biplane.routing.lp;

import biplane.model.ClassLimits;
import biplane.model.settings.Settings;

import biplane.model.Demand;
import biplane.model.Ends;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.minmax.MinMax;
import biplane.routing.path.Measure;
import biplane.routing.traffic.Batch;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Traffic;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A first routing, by {@link MinMax} on the capacity that is left. It takes a fraction of a second, fits if any
 * routing does, and is near the optimum of most objectives, which saves column generation most of its rounds.
 */
final class Start {
    /** The share of its capacity that a full link is said to have left, as every link must have some. */
    private static final double SLIVER = 1e-6;

    private Start() {}

    /**
     * Places some commodities between their nearest gateways, whatever their caps. Returns the plan behind that, unless
     * they may take only listed candidates.
     */
    static Optional<Plan> place(Routing routing, List<Commodity> commodities, double gap, Deadline deadline) {
        Traffic traffic = routing.traffic();
        Problem problem = traffic.problem();
        Network left = whatIsLeft(routing);
        new Batch(traffic, commodities, Measure.SUM).lightest(traffic.hops(), routing::place);
        if (problem.listsCandidates()) {
            return Optional.empty();
        }
        List<Demand> demands = new ArrayList<>();
        for (Commodity commodity : commodities) {
            Demand out = along(left, routing.shares(commodity).get(0).way().out(), commodity.demand());
            demands.add(out);
            if (commodity.isTwoWay()) {
                Demand back = out.returning();
                demands.add(back.with(back.policy().with(Ends.FIXED)));
            }
        }
        Settings settings = problem.settings().with("te.gap", gap).with(ClassLimits.NONE);
        Plan plan = new MinMax()
                .solve(new Problem(left, demands, settings).withDownLinks(problem.downLinks()), deadline)
                .orElseThrow();
        Iterator<List<Flow>> flows = plan.flows().iterator();
        for (Commodity commodity : commodities) {
            routing.place(
                    commodity, commodity.sharesOf(left, flows.next(), commodity.isTwoWay() ? flows.next() : List.of()));
        }
        return Optional.of(plan);
    }

    private static Demand along(Network network, Route route, Demand demand) {
        return new Demand(
                demand.id(),
                network.from(route),
                network.to(route),
                demand.mbps(),
                demand.timing(),
                demand.policy()
                        .with(Ends.FIXED)
                        .with(demand.policy().constraints().uncapped()));
    }

    private static Network whatIsLeft(Routing routing) {
        Network network = routing.traffic().network();
        List<Link> links = IntStream.range(0, routing.links())
                .mapToObj(link -> network.link(link)
                        .withCapacity(routing.capacityMbps(link) * Math.max(SLIVER, 1 - routing.utilization(link))))
                .toList();
        return new Network(network.routers(), links);
    }
}
