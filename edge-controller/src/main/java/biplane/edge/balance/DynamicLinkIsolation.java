package biplane.edge.balance;

import biplane.api.PathLoad;
import java.util.Arrays;
import java.util.List;

/**
 * Dynamic link isolation (DLI; Bagula 2002, §3.2.2): a path with a link at its threshold takes no more traffic, and
 * sheds its excess to paths with headroom. If no path has headroom, the traffic stays where it is.
 */
final class DynamicLinkIsolation {
    /** Only this fraction of a correction is made in one step, because other head ends act on the same probes. */
    private static final double DAMPING = 0.5;
    /** The largest share that an idle path may gain in one step. */
    private static final double IDLE_PATH_STEP = 0.05;

    private DynamicLinkIsolation() {}

    /** Returns the shares that a balancer wants, limited to what each path may take. */
    static double[] confine(List<PathLoad> paths, double[] wanted) {
        double[] maxShares =
                paths.stream().mapToDouble(DynamicLinkIsolation::maxShare).toArray();
        double[] shares = new double[wanted.length];
        Arrays.setAll(shares, i -> Math.min(wanted[i], maxShares[i]));
        distributeRemainder(shares, maxShares);
        distributeRemainder(shares, paths.stream().mapToDouble(PathLoad::share).toArray());
        return shares;
    }

    private static double maxShare(PathLoad path) {
        return path.pressure() >= 1
                ? path.share() * (1 - DAMPING * (1 - 1 / path.pressure()))
                : path.share() + (1 - path.pressure()) * (DAMPING * path.share() + IDLE_PATH_STEP);
    }

    /**
     * Raises the shares until they sum to 1 or reach their bounds, each in proportion to its headroom below its bound.
     */
    private static void distributeRemainder(double[] shares, double[] bounds) {
        double[] headroom = new double[shares.length];
        Arrays.setAll(headroom, i -> Math.max(0, bounds[i] - shares[i]));
        double totalHeadroom = Arrays.stream(headroom).sum();
        double remainder = 1 - Arrays.stream(shares).sum();
        if (totalHeadroom > 0 && remainder > 0) {
            Arrays.setAll(shares, i -> shares[i] + headroom[i] * Math.min(1, remainder / totalHeadroom));
        }
    }
}
