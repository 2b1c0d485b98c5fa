package biplane.routing.online;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.Route;
import biplane.routing.Deadline;
import biplane.routing.minmax.FirstOrderRerouting;
import biplane.routing.minmax.FirstOrderRerouting.InstalledPart;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reroutes the commodities of an installed routing at the least cost of path length and of moves. Length is measured by
 * the links' metrics, in units of the mean length of an installed path, so the costs suit metrics of any size.
 *
 * @param lengthCost the cost of carrying one Mbit/s over a path of the mean length
 * @param moveCost the cost of each Mbit/s of a commodity that leaves its installed path
 * @param gap how far above its proven bound the cost may stay, as a fraction
 */
record MinCostRerouting(
        InstalledRouting installed, double lengthCost, ToDoubleFunction<Commodity> moveCost, double gap) {
    /** A metric that is set very high to keep traffic off a link counts as this cost, or the solver would stall. */
    private static final double MAX_LINK_COST = 1e3;

    /** The solver ignores caps on paths. Commodities that break theirs are rounded and fixed, this many times at most. */
    private static final int MAX_SOLVES = 4;

    /**
     * Returns the cheapest routing whose peak is within the ceiling, or empty if none was found.
     *
     * @param others gives the paths of the commodities that are not movable, and of those that the solver cannot route
     * @param limit the utilisation that the solver aims at, a little below the ceiling
     */
    Optional<CommodityRouting> solve(
            Predicate<Commodity> movable, CommodityRouting others, double limit, double ceiling, Deadline deadline) {
        List<Commodity> free = new ArrayList<>(installed.commodities());
        free.removeIf(commodity -> !movable.test(commodity) || !canRoute(commodity));
        CommodityRouting routing = others.copy();
        double[] linkCosts = linkCosts();
        for (int solves = 0; solves < MAX_SOLVES && !free.isEmpty(); solves++) {
            free.forEach(routing::remove);
            double[] fixedMbps = IntStream.range(0, routing.linkCount())
                    .mapToDouble(routing::loadMbps)
                    .toArray();
            if (routing.peak() > ceiling
                    || !route(
                            free,
                            routing,
                            new FirstOrderRerouting(linkCosts, fixedMbps, limit, ceiling, gap),
                            deadline)) {
                return Optional.empty();
            }
            List<Commodity> overCap = free.stream()
                    .filter(commodity -> routing.shares(commodity).size() > commodity.maxPaths())
                    .toList();
            overCap.forEach(commodity -> keepLargestPaths(routing, commodity));
            free.removeAll(Set.copyOf(overCap));
            if (routing.peak() <= ceiling * (1 + CommodityRouting.ROUNDING_TOLERANCE)) {
                return Optional.of(routing);
            }
        }
        return Optional.empty();
    }

    private boolean canRoute(Commodity commodity) {
        return commodity.demand().policy().endpoints().equals(Endpoints.FIXED)
                && !installed.traffic().problem().hasCandidates();
    }

    private double[] linkCosts() {
        List<Link> links = installed.traffic().network().links();
        CommodityRouting routing = installed.routing();
        double length = IntStream.range(0, links.size())
                .mapToDouble(link -> routing.loadMbps(link) * links.get(link).metric())
                .sum();
        double meanLength = length / routing.sumOverShares(share -> share.path().isServed() ? share.mbps() : 0);
        return links.stream()
                .mapToDouble(link -> Math.min(MAX_LINK_COST, lengthCost * link.metric() / meanLength))
                .toArray();
    }

    /** Solves for some commodities and places them in the routing. Returns whether the solver succeeded. */
    private boolean route(
            List<Commodity> commodities, CommodityRouting routing, FirstOrderRerouting solver, Deadline deadline) {
        List<InstalledPart> parts = new ArrayList<>();
        for (Commodity commodity : commodities) {
            Demand demand = commodity.demand();
            if (commodity.maxPaths() < Integer.MAX_VALUE) {
                demand = demand.with(
                        demand.policy().with(demand.policy().constraints().withoutMaxPaths()));
            }
            for (PathShare share : installed.routing().shares(commodity)) {
                Route route = share.path().isServed() ? share.path().forward() : null;
                parts.add(new InstalledPart(demand.withMbps(share.mbps()), route, moveCost.applyAsDouble(commodity)));
            }
        }
        Optional<List<List<Flow>>> solved = solver.solve(installed.traffic().problem(), parts, deadline);
        solved.map(List::iterator).ifPresent(flowsByPart -> {
            for (Commodity commodity : commodities) {
                List<PathShare> shares = new ArrayList<>();
                for (int part = installed.routing().shares(commodity).size(); part > 0; part--) {
                    flowsByPart
                            .next()
                            .forEach(flow ->
                                    shares.add(new PathShare(new CandidatePath(flow.route(), null, 0), flow.mbps())));
                }
                routing.place(commodity, shares);
            }
        });
        return solved.isPresent();
    }

    private static void keepLargestPaths(CommodityRouting routing, Commodity commodity) {
        List<PathShare> kept = routing.shares(commodity).subList(0, commodity.maxPaths());
        double factor = commodity.mbps() / InstalledRouting.totalMbps(kept);
        routing.place(
                commodity,
                kept.stream()
                        .map(share -> new PathShare(share.path(), share.mbps() * factor))
                        .toList());
    }
}
