package biplane.routing.metrics;

import biplane.model.IgpRouting;
import biplane.routing.Deadline;
import biplane.routing.traffic.CommodityRouting;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Orders changes of metrics so that no link is overloaded once the IGP has converged after any of them. It searches depth
 * first over the sets of changes made, so with few changes it finds such an order whenever one exists.
 */
final class ChangeOrder {
    private static final int MAX_TRIALS = 20_000;

    private final MetricProblem problem;
    private final long[] target;
    private final int[] links;
    private final IncrementalEcmp ecmp;
    private final double ceiling;
    private final Deadline deadline;
    private final Set<BitSet> visited = new HashSet<>();
    private int trials;

    /** Prepares the search. No step may pass the given utilisation, or the present peak if that is higher. */
    ChangeOrder(MetricProblem problem, long[] target, double maxUtilization, Deadline deadline) {
        this.problem = problem;
        this.target = target;
        this.deadline = deadline;
        links = IntStream.range(0, target.length)
                .filter(link -> target[link] != problem.original[link])
                .toArray();
        ecmp = problem.ecmpUnder(problem.original);
        ceiling = Math.max(maxUtilization, problem.peakOf(ecmp)) * (1 + CommodityRouting.ROUNDING_TOLERANCE);
    }

    /** Returns the changes in a safe order or, if none is found, the longest safe start followed by the rest. */
    List<IgpRouting.MetricChange> changes() {
        IntList start = longestSafeStart();
        IncrementalEcmp replay = problem.ecmpUnder(problem.original);
        List<IgpRouting.MetricChange> changes = new ArrayList<>();
        IntStream.concat(start.intStream(), Arrays.stream(links)).distinct().forEachOrdered(link -> {
            replay.setMetric(link, target[link]);
            replay.commit();
            changes.add(new IgpRouting.MetricChange(
                    link, problem.network.link(link).metric(), (double) target[link], problem.peakOf(replay)));
        });
        return changes;
    }

    boolean isSafe(List<IgpRouting.MetricChange> changes) {
        return changes.stream().allMatch(change -> change.peakAfter() <= ceiling);
    }

    private IntList longestSafeStart() {
        var made = new BitSet();
        var order = new IntArrayList();
        IntList longest = IntList.of();
        for (int from = 0; order.size() < links.length && trials < MAX_TRIALS && !deadline.hasPassed(); ) {
            int next = nextSafeChange(made, from);
            if (next >= 0) {
                order.push(next);
                from = 0;
                longest = order.size() > longest.size() ? order.clone() : longest;
            } else if (order.isEmpty()) {
                break;
            } else {
                int last = order.popInt();
                made.clear(last);
                ecmp.setMetric(links[last], problem.original[links[last]]);
                ecmp.commit();
                from = last + 1;
            }
        }
        return IntArrayList.toList(longest.intStream().map(change -> links[change]));
    }

    /** Makes the first change from a position on that is safe and leads to a new set, and returns its position, or -1. */
    private int nextSafeChange(BitSet made, int from) {
        for (int change = made.nextClearBit(from);
                change < links.length && !deadline.hasPassed();
                change = made.nextClearBit(change + 1)) {
            made.set(change);
            if (visited.add((BitSet) made.clone())) {
                trials++;
                ecmp.setMetric(links[change], target[links[change]]);
                if (problem.peakOf(ecmp) <= ceiling) {
                    ecmp.commit();
                    return change;
                }
                ecmp.undo();
            }
            made.clear(change);
        }
        return -1;
    }
}
