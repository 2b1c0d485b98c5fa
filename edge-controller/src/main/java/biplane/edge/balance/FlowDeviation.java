package biplane.edge.balance;

import biplane.api.Balancer;
import biplane.api.PathLoad;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The flow deviation balancers, which move traffic from costlier paths to cheaper ones until the costs are equal
 * (Bagula 2002, §2.2.3).
 */
enum FlowDeviation implements Balancer {
    /** Moves traffic from every costlier path to the cheapest path. */
    INCREASE {
        @Override
        public double[] rebalance(Choice choice) {
            List<PathLoad> paths = choice.paths();
            double[] shares = choice.shares();
            int cheapest = paths.indexOf(Collections.min(paths, BY_COST));
            for (int from = 0; from < shares.length; from++) {
                double moved = shareToMove(paths.get(from), paths.get(cheapest));
                shares[from] -= moved;
                shares[cheapest] += moved;
            }
            return shares;
        }
    },
    /** Moves traffic from the costliest path to each of the others. */
    DECREASE {
        @Override
        public double[] rebalance(Choice choice) {
            List<PathLoad> paths = choice.paths();
            double[] shares = choice.shares();
            int costliest = paths.indexOf(Collections.max(paths, BY_COST));
            for (int to = 0; to < shares.length; to++) {
                double moved = shareToMove(paths.get(costliest), paths.get(to)) / Math.max(1, shares.length - 1);
                shares[costliest] -= moved;
                shares[to] += moved;
            }
            return shares;
        }
    };

    private static final Comparator<PathLoad> BY_COST = Comparator.comparingDouble(PathLoad::cost);
    private static final double STEP = 0.05;
    private static final double NEWTON_DAMPING = 0.3;

    /**
     * Returns the share of the demand to move from one path to another. The thesis's step is proportional to the
     * relative difference in cost, and oscillates when many head ends act on the same probes. It is therefore capped by
     * a damped Newton step, which assumes that every flow on these links moves alike.
     */
    private static double shareToMove(PathLoad from, PathLoad to) {
        double difference = from.cost() - to.cost();
        if (difference <= 0) {
            return 0;
        }
        double newton = difference / (from.stiffness() + to.stiffness());
        return from.share() * Math.min(STEP * difference / from.cost(), NEWTON_DAMPING * newton);
    }
}
