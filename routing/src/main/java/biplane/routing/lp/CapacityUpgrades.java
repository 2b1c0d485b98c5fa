package biplane.routing.lp;

import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.model.settings.CostCurve;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.RoutableTraffic;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * The capacity planning methods (Mitchell 2004, §6.3), which find the capacity to add so that all the traffic fits
 * under the utilisation ceiling.
 */
public final class CapacityUpgrades {
    /**
     * The factor by which added capacity costs more on a link that was not chosen for upgrade. Only caps on paths can
     * still force capacity onto such a link.
     */
    private static final double UNCHOSEN_WEIGHT = 1e4;

    private CapacityUpgrades() {}

    public static Plan minAddedBandwidth(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        SolvedObjective solved = addBandwidth(new RoutableTraffic(problem), link -> 1, deadline);
        double[] addedMbps = addedMbps(solved.routing());
        double totalMbps = Arrays.stream(addedMbps).sum();
        var score = new PlanFindings.ObjectiveScore(
                "added_mbps",
                totalMbps,
                solved.lowerBound().stream()
                        .map(bound -> Math.min(bound, totalMbps))
                        .findAny());
        return solved.toPlan(solved.findings(score).withAddedMbps(addedMbps));
    }

    /**
     * Returns a plan that upgrades the fewest links, and adds the least bandwidth to those links. A link's two
     * directions count as one upgrade.
     */
    public static Plan minUpgradedLinks(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        var traffic = new RoutableTraffic(problem);
        var count = new UpgradeCountTerm(problem.settings().te().ceiling());
        var search = new BottleneckCover(traffic, count);
        SolvedObjective solved = upgrade(traffic, search.findLinksToUpgrade(deadline.forFirstOf(2)), deadline);
        double bound = search.lowerBound();
        if (count.valueOf(solved.routing()) > bound && GreedyRounding.hasPathCaps(traffic.commodities())) {
            // The bottleneck search ignored the caps on paths, so an integer programme tries to close the gap.
            CommodityRouting routing = solved.routing();
            var goal = new StageGoal(count, List.of(), false, problem.gap(), bound);
            var dualBound = new LpRelaxation.DualBound(bound, solved.prices());
            bound = IntegerPathSelection.improve(
                    routing, routing.copy(), goal, traffic.commodities(), dualBound, deadline.forFirstOf(2));
            SolvedObjective withLessBandwidth = upgrade(traffic, count.linksToUpgrade(routing), deadline);
            solved = count.valueOf(withLessBandwidth.routing()) <= count.valueOf(routing) ? withLessBandwidth : solved;
        }
        double upgraded = count.valueOf(solved.routing());
        double lowerBound = Math.min(upgraded, Math.ceil(bound - UpgradeCountTerm.TOLERANCE));
        return solved.toPlan(PlanFindings.NONE
                .withScore(new PlanFindings.ObjectiveScore(
                        "upgraded_links", upgraded, OptionalDouble.of(Math.max(0, lowerBound))))
                .withNotes(solved.notes())
                .withAddedMbps(addedMbps(solved.routing())));
    }

    private static SolvedObjective upgrade(RoutableTraffic traffic, Set<Integer> chosenLinks, Deadline deadline) {
        return addBandwidth(
                traffic,
                link -> chosenLinks.contains(UpgradeCountTerm.bidirectionalLinkId(traffic.network(), link))
                        ? 1
                        : UNCHOSEN_WEIGHT,
                deadline);
    }

    private static SolvedObjective addBandwidth(RoutableTraffic traffic, IntToDoubleFunction price, Deadline deadline) {
        double ceiling = traffic.problem().settings().te().ceiling();
        var excess = new CostCurve(List.of(
                new CostCurve.Breakpoint(0, 0),
                new CostCurve.Breakpoint(ceiling, 0),
                new CostCurve.Breakpoint(2 * ceiling, 1)));
        ObjectiveTerm added = new ConvexCostTerm(
                excess,
                link -> price.applyAsDouble(link) * traffic.network().link(link).capacityMbps());
        return LexicographicSolver.solve(traffic, new PlanObjective(added, false, true), deadline);
    }

    private static double[] addedMbps(CommodityRouting routing) {
        double ceiling = routing.traffic().problem().settings().te().ceiling();
        double[] added = new double[routing.linkCount()];
        Arrays.setAll(
                added,
                link -> new UpgradeCountTerm(ceiling).isOverCeiling(routing, link)
                        ? routing.loadMbps(link) / ceiling - routing.capacityMbps(link)
                        : 0);
        return added;
    }
}
