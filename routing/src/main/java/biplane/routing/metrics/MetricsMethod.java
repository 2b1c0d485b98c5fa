package biplane.routing.metrics;

import biplane.model.Demand;
import biplane.model.Forwarding;
import biplane.model.IgpRouting;
import biplane.model.Link;
import biplane.model.MethodTrait;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Transport;
import biplane.model.Units;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import biplane.routing.greedy.EcmpMethod;
import biplane.routing.lp.ObjectiveMethods;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.transport.TransportPlanner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The method named {@code metrics}, which looks for the IGP metrics under which ECMP gives the lowest maximum link
 * utilisation (MLU). Several searches run side by side from different starts. After each period the worst starts again from
 * the best metrics so far.
 */
public final class MetricsMethod implements Method {
    /** The time limit where the user gives none. Unlike an exact method, the search can seldom tell that it is done. */
    public static final long DEFAULT_TIME_LIMIT_MICROS = 10 * Units.SECOND;

    /** The search and the ordering end at these shares of the time limit. Listing a large network's paths takes the rest. */
    private static final double SEARCH_SHARE_OF_TIME = 0.72;

    private static final double ORDERING_SHARE_OF_TIME = 0.84;
    private static final int MOVES_PER_PERIOD = 2000;
    /** The search ends when each thread has tried this many moves for each link, and found nothing better. */
    private static final int PATIENCE = 3000;
    /** The metric of an ordinary link in a fresh start, which leaves room to make it shorter. */
    private static final double BASE_METRIC = 10;

    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.CHANGES_METRICS);
    }

    @Override
    public Plan solve(Problem problem) {
        Deadline searchEnd = Deadline.of(problem).forShare(SEARCH_SHARE_OF_TIME);
        Deadline orderingEnd = Deadline.of(problem).forShare(ORDERING_SHARE_OF_TIME);
        var metrics = new MetricProblem(problem);
        if (problem.settings().te().maxMetricChanges() != null
                && problem.network().links().stream().anyMatch(link -> link.metric() != Math.rint(link.metric()))) {
            throw new UnplannableException(
                    "--max-changes keeps the other metrics, and some are not whole numbers; scale them all up, or leave the flag out");
        }
        List<Demand> plain = problem.demands().stream()
                .map(demand -> new Demand(demand.id(), demand.from(), demand.to(), demand.mbps()))
                .toList();
        Plan optimum = ObjectiveMethods.minMax()
                .solve(new Problem(problem.network(), plain, problem.gap())
                        .withDownLinks(problem.downLinks())
                        .withTimeLimit(
                                problem.timeLimitMicros() >= Units.NEVER
                                        ? Units.NEVER
                                        : problem.timeLimitMicros() / 4));
        long[] best = search(
                metrics, starts(metrics, optimum), optimum.lowerBound().orElse(0) * (1 + problem.gap()), searchEnd);
        var order = new ChangeOrder(
                metrics,
                withoutIdleChanges(metrics, best, orderingEnd.forShare(0.5)),
                problem.settings().te().ceiling(),
                orderingEnd);
        List<IgpRouting.MetricChange> changes = order.changes();
        Plan plan = routed(problem, changes);
        return new Plan(
                plan.network(),
                plan.demands(),
                plan.flows(),
                optimum.lowerBound(),
                plan.findings()
                        .withNotes(
                                order.isSafe(changes)
                                        ? List.of()
                                        : List.of(
                                                "no order of the changes was found that overloads nothing; make them together, or allow fewer with --max-changes")),
                new IgpRouting(List.of(), List.of(), changes));
    }

    /** Returns the metrics from which to start, best first: the present ones, equal ones, inverse capacities and the optimum's dual prices. */
    private static List<long[]> starts(MetricProblem problem, Plan optimum) {
        if (problem.maxChanges < problem.original.length) {
            return List.of(problem.original);
        }
        Network network = problem.network;
        double maxCapacity =
                network.links().stream().mapToDouble(Link::capacityMbps).max().orElse(1);
        Map<Integer, Double> prices = optimum.findings().dualPrices();
        double maxPrice =
                prices.values().stream().mapToDouble(price -> price).max().orElse(1);
        return Stream.of(
                        problem.original,
                        problem.metricsFrom(link -> BASE_METRIC),
                        problem.metricsFrom(link ->
                                BASE_METRIC * maxCapacity / network.link(link).capacityMbps()),
                        problem.metricsFrom(
                                link -> BASE_METRIC * (1 + BASE_METRIC * prices.getOrDefault(link, 0.0) / maxPrice)))
                .map(start -> Map.entry(start, problem.peakOf(problem.ecmpUnder(start))))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static long[] search(MetricProblem problem, List<long[]> starts, double goal, Deadline deadline) {
        int threads = Math.max(2, Runtime.getRuntime().availableProcessors());
        List<MetricSearch> searches = new ArrayList<>(IntStream.range(0, threads)
                .mapToObj(i -> new MetricSearch(problem, starts.get(i % starts.size()), i))
                .toList());
        long patience = (long) PATIENCE * problem.original.length;
        for (int period = 1;
                searches.get(0).bestPeak() > goal
                        && searches.get(0).movesSinceBest() < patience
                        && !deadline.hasPassed();
                period++) {
            searches.parallelStream().forEach(search -> search.run(goal, MOVES_PER_PERIOD, deadline));
            searches.sort(Comparator.comparingDouble(MetricSearch::bestPeak));
            if (searches.get(threads - 1).movesSinceBest() > patience / 20) {
                searches.set(
                        threads - 1, new MetricSearch(problem, searches.get(0).best(), (long) period * threads));
            }
        }
        return searches.get(0).best();
    }

    /** Gives back their original metrics to the links that can have them without raising the peak. */
    private static long[] withoutIdleChanges(MetricProblem problem, long[] metrics, Deadline deadline) {
        IncrementalEcmp ecmp = problem.ecmpUnder(metrics);
        double ceiling = problem.peakOf(ecmp) * (1 + CommodityRouting.ROUNDING_TOLERANCE);
        for (int link = 0; link < metrics.length && !deadline.hasPassed(); link++) {
            if (metrics[link] != problem.original[link]) {
                ecmp.setMetric(link, problem.original[link]);
                if (problem.peakOf(ecmp) <= ceiling) {
                    ecmp.commit();
                } else {
                    ecmp.undo();
                }
            }
        }
        return ecmp.metrics;
    }

    /** Returns the plan in which every demand follows the IGP after the changes. */
    private static Plan routed(Problem problem, List<IgpRouting.MetricChange> changes) {
        List<Link> links = new ArrayList<>(problem.network()
                .withLinks(link -> link.withMetric(Math.max(1, Math.rint(link.metric()))))
                .links());
        changes.forEach(
                change -> links.set(change.link(), links.get(change.link()).withMetric(change.newMetric())));
        Problem changed = problem.withNetwork(new Network(problem.network().routers(), links))
                .withDemands(problem.demands().stream()
                        .map(demand -> demand.with(Forwarding.by(Transport.IGP)))
                        .toList());
        var ecmp = new EcmpMethod();
        return TransportPlanner.solve(changed, ecmp.traits(), ecmp::solve);
    }
}
