package biplane.routing.lp;

import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of a programme that the path-based, edge-based and integer formulations share. Traffic consumes resources:
 * each link, the gateway penalties, and the allowance for unserved traffic. One variable holds the total of each
 * resource, objective terms refer only to those totals, and the dual of the row that defines a total is the resource's
 * price.
 *
 * <p>The totals start as those of an existing routing. A formulation subtracts the commodities that it may move, and
 * then adds the flows of its own variables.
 */
final class ResourceModel {
    final MathProgramme programme = new MathProgramme();
    final CommodityRouting routing;
    /** The total number of LSPs, in terms of the programme's variables. */
    final LinearExpression lspCount = new LinearExpression();

    private final int penaltyResource;
    private final int unservedResource;
    /**
     * The rate that one unit of each resource's total stands for: the capacity for a link, and the flow unit for the
     * other two resources.
     */
    private final double[] unitMbps;

    private final List<LinearExpression> consumption = new ArrayList<>();
    private int firstRow;

    ResourceModel(CommodityRouting routing) {
        this.routing = routing;
        penaltyResource = routing.linkCount();
        unservedResource = penaltyResource + 1;
        unitMbps = new double[unservedResource + 1];
        double flowUnitMbps = StrictMath.exp(IntStream.range(0, routing.linkCount())
                .mapToDouble(link -> StrictMath.log(routing.capacityMbps(link)))
                .average()
                .orElse(0));
        for (int resource = 0; resource <= unservedResource; resource++) {
            unitMbps[resource] = resource < penaltyResource ? routing.capacityMbps(resource) : flowUnitMbps;
            programme.addVariable(-MathProgramme.UNBOUNDED, MathProgramme.UNBOUNDED);
            consumption.add(new LinearExpression().add(resource < penaltyResource ? routing.loadMbps(resource) : 0));
        }
        consumption
                .get(penaltyResource)
                .add(routing.sumOverShares(share -> share.mbps() * share.path().gatewayPenalty()));
        consumption.get(unservedResource).add(ObjectiveTerm.UNSERVED.valueOf(routing));
        lspCount.add(ObjectiveTerm.LSP_COUNT.valueOf(routing));
    }

    /**
     * Returns the rate that one unit of a flow variable stands for. It is the geometric mean of the link capacities,
     * which keeps the programme well scaled.
     */
    double flowUnitMbps() {
        return unitMbps[unservedResource];
    }

    int utilizationVariable(int link) {
        return link;
    }

    /** Returns the sum over all traffic of rate times gateway penalty. */
    LinearExpression penaltyMbps() {
        return new LinearExpression().add(flowUnitMbps(), penaltyResource);
    }

    LinearExpression unservedMbps() {
        return new LinearExpression().add(flowUnitMbps(), unservedResource);
    }

    /** Subtracts a commodity's current traffic and LSPs from the totals. */
    void subtractCommodity(Commodity commodity) {
        for (PathShare share : routing.shares(commodity)) {
            addPathFlow(share.path(), -share.mbps());
            lspCount.add(-share.path().lspCount());
        }
    }

    /**
     * If the goal counts LSPs, sets the count as though each movable commodity used the fewest possible. A linear
     * programme cannot count LSPs, and this keeps its optimum a valid lower bound.
     */
    void assumeFewestLsps(List<Commodity> movable, StageGoal goal) {
        if (goal.countsLsps()) {
            lspCount.constant = ObjectiveTerm.LSP_COUNT.valueOf(routing);
            for (Commodity commodity : movable) {
                routing.shares(commodity)
                        .forEach(share -> lspCount.add(-share.path().lspCount()));
                lspCount.add(goal.allowsUnserved() ? 0 : commodity.isTwoWay() ? 2 : 1);
            }
        }
    }

    /** Adds a constant rate on a path to the totals. */
    void addPathFlow(CandidatePath path, double mbps) {
        addPathFlow(path, mbps, new LinearExpression().add(1));
    }

    /** Adds a rate of {@code mbps} times {@code amount} on a path to the totals. */
    void addPathFlow(CandidatePath path, double mbps, LinearExpression amount) {
        for (int hop = 0; hop < path.hops(); hop++) {
            addLinkFlow(path.link(hop), mbps, amount);
        }
        if (path.gatewayPenalty() > 0) {
            consumption.get(penaltyResource).add(mbps * path.gatewayPenalty(), amount);
        } else if (!path.isServed()) {
            consumption.get(unservedResource).add(mbps, amount);
        }
    }

    void addLinkFlow(int link, double mbps, LinearExpression amount) {
        consumption.get(link).add(mbps, amount);
    }

    /** Adds the rows that define the totals, and the goal's limits and objective. No flow may be added afterwards. */
    void finish(StageGoal goal) {
        for (int resource = 0; resource <= unservedResource; resource++) {
            int row = programme.addRow(
                    0,
                    new LinearExpression().add(1, resource).add(-1 / unitMbps[resource], consumption.get(resource)),
                    0);
            firstRow = row - resource;
        }
        goal.limits().forEach(limit -> limit.term().addLimit(this, limit.max()));
        programme.minimize(goal.term().addTo(this), goal.term().valueOf(routing));
    }

    /**
     * Returns the dual prices from a linear programme's solution: how much one more Mbit/s of each resource adds to the
     * objective.
     */
    DualPrices dualPrices(MathProgramme.ProgrammeSolution solution) {
        double[] prices = new double[unservedResource + 1];
        for (int resource = 0; resource <= unservedResource; resource++) {
            prices[resource] = Math.max(0, solution.dualPrice(firstRow + resource) / unitMbps[resource]);
        }
        return new DualPrices(
                Arrays.copyOf(prices, penaltyResource), prices[penaltyResource], prices[unservedResource]);
    }
}
