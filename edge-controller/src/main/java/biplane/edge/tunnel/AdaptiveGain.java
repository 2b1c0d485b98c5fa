package biplane.edge.tunnel;

import java.util.List;

/**
 * The factor by which a head end scales the steps of one tunnel's split. A head end cannot know how much other traffic
 * moves with its own, so it learns that from the result: the gain rises while a step leaves most of the imbalance, and
 * falls when a step overshoots. It starts higher and rises faster while traffic is being lost.
 */
public final class AdaptiveGain {
    private static final double MIN_GAIN = 0.25;
    private static final double INITIAL_GAIN = 0.5;
    private static final double MAX_GAIN = 200;
    private static final double GROWTH = 1.5;
    private static final double OVERLOAD_GROWTH = 2;
    private static final double CUT = 0.4;

    /** A step that leaves more than this part of the imbalance was too small. */
    private static final double SLOW_PROGRESS = 0.7;

    private List<?> lastPaths = List.of();
    private double[] lastStep = {};
    private double gain = INITIAL_GAIN;

    /** Adapts the gain to the change in each path's share that this round calls for at a gain of 1, and returns it. */
    public double adapt(List<?> paths, double[] step, boolean overloaded) {
        double product = 0;
        for (int i = 0; i < step.length; i++) {
            int last = lastPaths.indexOf(paths.get(i));
            product += last < 0 ? 0 : step[i] * lastStep[last];
        }
        double growth = overloaded ? OVERLOAD_GROWTH : GROWTH;
        double lastLength = length(lastStep);
        double length = length(step);
        if (length > growth * lastLength) {
            // The load has changed, and a gain that was learnt on small steps could overshoot badly on a large one.
            gain = Math.max(overloaded ? 1 : Math.min(gain, 1), gain * lastLength / length);
        } else if (product > SLOW_PROGRESS * lastLength * lastLength) {
            gain = Math.min(MAX_GAIN, gain * growth);
        }
        if (product < 0) {
            gain = Math.max(MIN_GAIN, gain * CUT);
        }
        lastPaths = paths;
        lastStep = step;
        return gain;
    }

    private static double length(double[] step) {
        double squares = 0;
        for (double change : step) {
            squares += change * change;
        }
        return Math.sqrt(squares);
    }
}
