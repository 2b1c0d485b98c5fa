package biplane.routing.lp;

import biplane.model.settings.CostCurve;

import biplane.model.Findings;
import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Traffic;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** Capacity planning (Mitchell 2004, §6.3): what to add so that all the traffic fits under the ceiling. */
public final class Upgrades {
    /** How much more capacity costs on a link that was not chosen. Only caps on paths can still force it there. */
    private static final double UNCHOSEN_WEIGHT = 1e4;

    private Upgrades() {}

    public static Plan leastBandwidth(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        Outcome outcome = addBandwidth(new Traffic(problem), link -> 1, deadline);
        double[] addedMbps = addedMbps(outcome.routing());
        double totalMbps = Arrays.stream(addedMbps).sum();
        var score = new Findings.Score(
                "added_mbps",
                totalMbps,
                outcome.bound().stream()
                        .map(bound -> Math.min(bound, totalMbps))
                        .findAny());
        return outcome.toPlan(outcome.findings(score).withAddedMbps(addedMbps));
    }

    /** The fewest links to upgrade, and on those the least bandwidth. A link's two directions count as one. */
    public static Plan fewestLinks(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        var traffic = new Traffic(problem);
        var count = new UpgradeCount(problem.settings().te().ceiling());
        var search = new BottleneckCover(traffic, count);
        Outcome outcome = upgrade(traffic, search.cover(deadline.firstOf(2)), deadline);
        double bound = search.bound();
        if (count.of(outcome.routing()) > bound && Rounding.hasCaps(traffic.commodities())) {
            // The search took no account of the caps on paths.
            Routing routing = outcome.routing();
            var goal = new Goal(count, List.of(), false, problem.gap(), bound);
            var proof = new Relaxation.Proof(bound, outcome.prices());
            bound = Branching.improve(routing, routing.copy(), goal, traffic.commodities(), proof, deadline.firstOf(2));
            Outcome leaner = upgrade(traffic, count.cables(routing), deadline);
            outcome = count.of(leaner.routing()) <= count.of(routing) ? leaner : outcome;
        }
        double upgraded = count.of(outcome.routing());
        double least = Math.min(upgraded, Math.ceil(bound - UpgradeCount.TOLERANCE));
        return outcome.toPlan(Findings.NONE
                .withScore(new Findings.Score("upgraded_links", upgraded, OptionalDouble.of(Math.max(0, least))))
                .withNotes(outcome.notes())
                .withAddedMbps(addedMbps(outcome.routing())));
    }

    private static Outcome upgrade(Traffic traffic, Set<Integer> cables, Deadline deadline) {
        return addBandwidth(
                traffic,
                link -> cables.contains(UpgradeCount.cable(traffic.network(), link)) ? 1 : UNCHOSEN_WEIGHT,
                deadline);
    }

    private static Outcome addBandwidth(Traffic traffic, IntToDoubleFunction price, Deadline deadline) {
        double ceiling = traffic.problem().settings().te().ceiling();
        var excess =
                new CostCurve(List.of(new CostCurve.Breakpoint(0, 0), new CostCurve.Breakpoint(ceiling, 0), new CostCurve.Breakpoint(2 * ceiling, 1)));
        Term added = new Convex(
                excess,
                link -> price.applyAsDouble(link) * traffic.network().link(link).capacityMbps());
        return Solver.solve(traffic, new Objective(added, false, true), deadline);
    }

    private static double[] addedMbps(Routing routing) {
        double ceiling = routing.traffic().problem().settings().te().ceiling();
        double[] added = new double[routing.links()];
        Arrays.setAll(
                added,
                link -> new UpgradeCount(ceiling).isOver(routing, link)
                        ? routing.loadMbps(link) / ceiling - routing.capacityMbps(link)
                        : 0);
        return added;
    }
}
