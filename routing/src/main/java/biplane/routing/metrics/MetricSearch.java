package biplane.routing.metrics;

import biplane.routing.Deadline;
import biplane.routing.traffic.CommodityRouting;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * A local search over whole-number metrics (Fortz and Thorup 2000), on one thread. A move takes a busy link and a
 * destination whose traffic crosses it, and changes one metric on the way so that a router shares that traffic with another
 * next hop, or hands it over. Moves are scored by a steep convex cost of utilisation, and a slightly worse one is accepted
 * now and then, to leave a local optimum.
 */
final class MetricSearch {
    /** A link costs its utilisation to the power 2 to the power of this. */
    private static final int SQUARINGS = 4;
    /** The mean fraction by which an accepted move may raise the cost. */
    private static final double TEMPERATURE = 0.01;
    /** The share of the moves that take any link, and not a busy one. */
    private static final double RANDOM_MOVES = 0.1;

    private static final double STEP_UPSTREAM = 0.6;

    private final MetricProblem problem;
    private final IncrementalEcmp ecmp;
    private final SplittableRandom random;
    /** The utilisation that costs 1. */
    private final double unit;

    private final double[] linkCosts;
    private final double[] trialCosts;
    private double cost;
    private long[] best;
    private double bestPeak;
    private long movesSinceBest;

    MetricSearch(MetricProblem problem, long[] start, long seed) {
        this.problem = problem;
        ecmp = problem.ecmpUnder(start);
        random = new SplittableRandom(seed);
        best = start;
        bestPeak = problem.peakOf(ecmp);
        unit = bestPeak;
        linkCosts = new double[start.length];
        trialCosts = new double[start.length];
        cost = score(linkCosts);
    }

    long[] best() {
        return best;
    }

    double bestPeak() {
        return bestPeak;
    }

    long movesSinceBest() {
        return movesSinceBest;
    }

    /** Searches until the peak is down to a goal, some moves have been tried, or time has run out. */
    void run(double goal, int moves, Deadline deadline) {
        for (int i = 0; i < moves && bestPeak > goal && !deadline.hasPassed(); i++) {
            movesSinceBest++;
            if (makeMove()) {
                acceptOrUndo();
            }
        }
    }

    private void acceptOrUndo() {
        double trial = score(trialCosts);
        if (trial > cost * (1 - TEMPERATURE * Math.log(1 - random.nextDouble()))) {
            ecmp.undo();
            return;
        }
        ecmp.commit();
        cost = trial;
        System.arraycopy(trialCosts, 0, linkCosts, 0, linkCosts.length);
        double peak = problem.peakOf(ecmp);
        if (peak < bestPeak * (1 - CommodityRouting.ROUNDING_TOLERANCE)) {
            best = ecmp.metrics.clone();
            bestPeak = peak;
            movesSinceBest = 0;
        }
    }

    private double score(double[] byLink) {
        double sum = 0;
        for (int link = 0; link < byLink.length; link++) {
            double power = problem.utilization(ecmp, link) / unit;
            for (int i = 0; i < SQUARINGS; i++) {
                power *= power;
            }
            byLink[link] = power;
            sum += power;
        }
        return sum;
    }

    /** Changes one metric, and returns whether it found one to change. */
    private boolean makeMove() {
        if (random.nextDouble() < RANDOM_MOVES) {
            int any = random.nextInt(linkCosts.length);
            return change(
                    any, Math.round((double) ecmp.metrics[any] * random.nextDouble(0.5, 1.5)) + random.nextInt(-1, 2));
        }
        int link = draw(linkCosts.length, each -> linkCosts[each]);
        int busy = link;
        int to = link < 0
                ? -1
                : draw(ecmp.flowMbps.length, each -> ecmp.flowMbps[each].length == 0 ? 0 : ecmp.flowMbps[each][busy]);
        if (to < 0) {
            return false;
        }
        while (random.nextDouble() < STEP_UPSTREAM) {
            int[] before = ecmp.linksIn[ecmp.tail[link]];
            int chosen = draw(before.length, each -> ecmp.flowMbps[to][before[each]]);
            link = chosen < 0 ? link : before[chosen];
        }
        return divert(link, ecmp.distances[to], busy);
    }

    /** Makes another link out of the same router as short as a given one, or shorter, by a change to either or to the busy link beyond. */
    private boolean divert(int link, long[] distance, int busy) {
        int[] choices = ecmp.linksOut[ecmp.tail[link]];
        int other = choices[random.nextInt(choices.length)];
        long excess = ecmp.metrics[other] + distance[ecmp.head[other]] - distance[ecmp.tail[link]] + random.nextInt(2);
        if (other == link || excess > problem.maxMetric) {
            return change(link, ecmp.metrics[link] + 1 + random.nextLong(1 + ecmp.metrics[link] / 4));
        }
        if (excess < ecmp.metrics[other] && random.nextBoolean()) {
            return change(other, ecmp.metrics[other] - excess);
        }
        int raised = random.nextBoolean() ? link : busy;
        return change(raised, ecmp.metrics[raised] + excess);
    }

    /** Sets a metric. If that changes one link too many, another gets its original metrics back. */
    private boolean change(int link, long metric) {
        if (metric < 1
                || metric > problem.maxMetric
                || metric == ecmp.metrics[link]
                || ecmp.metrics[link] == IncrementalEcmp.UNREACHABLE) {
            return false;
        }
        ecmp.setMetric(link, metric);
        int[] changed =
                problem.maxChanges < linkCosts.length ? problem.changedLinks(ecmp.metrics) : IntArrays.EMPTY_ARRAY;
        if (changed.length > problem.maxChanges) {
            int restored = changed[random.nextInt(changed.length)];
            ecmp.setMetric(restored, problem.original[restored]);
            problem.network.reverseLink(restored).ifPresent(back -> ecmp.setMetric(back, problem.original[back]));
        }
        return true;
    }

    /** Draws an index in proportion to its weight, or returns -1 if every weight is 0. */
    private int draw(int count, IntToDoubleFunction weight) {
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += weight.applyAsDouble(i);
        }
        double left = total * random.nextDouble();
        for (int i = 0; i < count; i++) {
            left -= weight.applyAsDouble(i);
            if (left < 0) {
                return i;
            }
        }
        return -1;
    }
}
