package biplane.edge.balance;

import biplane.api.Balancer;
import biplane.api.PathLoad;
import java.util.List;

/**
 * The flow deviation balancers, which move traffic from costlier paths to cheaper ones until the costs are equal
 * (Bagula 2002, §2.2.3).
 */
enum FlowDeviation implements Balancer {
    /** Moves traffic from every costlier path to the cheapest path. */
    INCREASE {
        @Override
        double[] deviate(double[] shares, double[] costs, StepRule step) {
            int cheapest = 0;
            for (int path = 1; path < costs.length; path++) {
                cheapest = costs[path] < costs[cheapest] ? path : cheapest;
            }
            for (int from = 0; from < shares.length; from++) {
                double moved = step.shareToMove(from, cheapest);
                shares[from] -= moved;
                shares[cheapest] += moved;
            }
            return shares;
        }
    },

    /** Moves traffic from the costliest path to each of the others. */
    DECREASE {
        @Override
        double[] deviate(double[] shares, double[] costs, StepRule step) {
            int costliest = 0;
            for (int path = 1; path < costs.length; path++) {
                costliest = costs[path] > costs[costliest] ? path : costliest;
            }
            for (int to = 0; to < shares.length; to++) {
                double moved = step.shareToMove(costliest, to) / Math.max(1, shares.length - 1);
                shares[costliest] -= moved;
                shares[to] += moved;
            }
            return shares;
        }
    };

    /** Gives the share of the demand to move between two paths, which are named by index. */
    interface StepRule {
        double shareToMove(int from, int to);
    }

    private static final double STEP = 0.05;
    private static final double NEWTON_DAMPING = 0.3;

    /** Makes one step on the given shares, and returns them. */
    abstract double[] deviate(double[] shares, double[] costs, StepRule step);

    @Override
    public double[] rebalance(Choice choice) {
        List<PathLoad> paths = choice.paths();
        return deviate(
                choice.shares(),
                paths.stream().mapToDouble(PathLoad::cost).toArray(),
                (from, to) -> shareToMove(paths.get(from), paths.get(to), 1));
    }

    /**
     * Returns the share of the demand to move from one path to another. The thesis's step is proportional to the
     * relative difference in cost, and oscillates when many head ends act on the same probes. It is therefore capped by
     * a damped Newton step, which assumes that every flow on these links moves alike.
     */
    static double shareToMove(PathLoad from, PathLoad to, double gain) {
        double difference = from.cost() - to.cost();
        if (difference <= 0) {
            return 0;
        }
        double newton = difference / (from.stiffness() + to.stiffness());
        return from.share() * Math.min(gain * STEP * difference / from.cost(), NEWTON_DAMPING * newton);
    }
}
