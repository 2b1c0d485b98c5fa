package biplane.routing.minmax;

import biplane.routing.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Moves a routing to a vertex (a basic solution) of its linear programme, without raising the usage or taking a link
 * past a utilisation ceiling. At a vertex, the paths beyond each demand's first number no more than the links that are
 * full (Carathéodory's theorem, applied by Gaussian elimination).
 *
 * <p>The variables are each link's residual capacity and the rate on each path of a split demand, and none may be
 * negative. Each extra path gives a direction in which its traffic moves to the demand's largest path. The routing
 * moves along that direction, or against it, until some variable reaches zero, and all later directions are corrected
 * to keep that variable at zero. So each extra path ends by emptying a path or by filling a link.
 */
final class VertexCrossover {
    /** The entries of a direction start as 1, 0 or -1, so an entry this small is rounding error. */
    private static final double ZERO_TOLERANCE = 1e-9;

    private static final int MIN_BATCH_SIZE = 64;

    /** A direction that has been followed, as a sparse vector scaled to 1 in the variable that it brought to zero. */
    private static final class EliminationPivot {
        private final int zeroed;
        private final int[] variables;
        private final double[] entries;

        EliminationPivot(int zeroed, int[] variables, double[] direction) {
            this.zeroed = zeroed;
            this.variables = variables;
            entries = new double[variables.length];
            for (int i = 0; i < variables.length; i++) {
                entries[i] = direction[variables[i]] / direction[zeroed];
            }
        }

        /** Corrects a later direction so that it does not change the variable that this pivot brought to zero. */
        void eliminateFrom(double[] direction) {
            double multiple = direction[zeroed];
            if (Math.abs(multiple) > ZERO_TOLERANCE) {
                for (int i = 0; i < variables.length; i++) {
                    direction[variables[i]] -= multiple * entries[i];
                }
            }
        }
    }

    private final List<DemandPathSet> pathSets;
    private final MinMaxLinkLoads loads;
    private final double[] mbps;
    private final double[] direction;

    /** How much the usage falls for each unit by which a variable rises. */
    private final double[] saving;

    private final int[] nonZero;
    private final List<EliminationPivot> pivots = new ArrayList<>();

    private VertexCrossover(List<DemandPathSet> pathSets, MinMaxLinkLoads loads, double ceiling) {
        this.pathSets = pathSets;
        this.loads = loads;
        int variables = loads.linkCount();
        for (DemandPathSet pathSet : pathSets) {
            variables += pathSet.size();
        }
        mbps = new double[variables];
        direction = new double[variables];
        nonZero = new int[variables];
        saving = new double[variables];
        for (int link = 0; link < loads.linkCount(); link++) {
            mbps[link] = Math.max(0, loads.residualMbps(link, ceiling));
            saving[link] = loads.cost(link);
        }
    }

    /**
     * Moves the path sets to a vertex. Every pivot slows those after it, so the work is done in batches, each of which
     * includes the sets that the previous batch left split.
     */
    static void moveToVertex(List<DemandPathSet> pathSets, MinMaxLinkLoads loads, double ceiling) {
        List<DemandPathSet> batch = new ArrayList<>();
        int next = 0;
        while (next < pathSets.size()) {
            int end = Math.min(pathSets.size(), next + Math.max(MIN_BATCH_SIZE, batch.size()));
            batch.addAll(pathSets.subList(next, end));
            next = end;
            var crossover = new VertexCrossover(batch, loads, ceiling);
            crossover.eliminate();
            batch = crossover.apply();
        }
    }

    private void eliminate() {
        var difference = new RouteDifference(loads.linkCount());
        int first = loads.linkCount();
        for (DemandPathSet pathSet : pathSets) {
            Deadline.checkInterruption();
            for (int path = 0; path < pathSet.size(); path++) {
                mbps[first + path] = pathSet.mbps(path);
                saving[first + path] = -pathSet.moveCostOf(path);
            }
            int largest = pathSet.largestPath();
            for (int path = 0; path < pathSet.size(); path++) {
                if (path != largest) {
                    difference.compare(pathSet.route(path), pathSet.route(largest));
                    for (int i = 0; i < difference.size(); i++) {
                        direction[difference.link(i)] = -difference.sign(i);
                    }
                    direction[first + path] = -1;
                    direction[first + largest] = 1;
                    for (EliminationPivot pivot : pivots) {
                        pivot.eliminateFrom(direction);
                    }
                    stepAlongDirection(first + pathSet.size());
                }
            }
            first += pathSet.size();
        }
    }

    /**
     * Moves along the current direction, or against it if that is what avoids adding usage, until a variable reaches
     * zero. Records the pivot and clears the direction.
     */
    private void stepAlongDirection(int variablesSoFar) {
        int[] variables = nonZeroVariables(variablesSoFar);
        double freed = 0;
        for (int variable : variables) {
            freed += saving[variable] * direction[variable];
        }
        double sign = freed < -ZERO_TOLERANCE ? -1 : 1;
        int blocking = variables[0];
        double step = Double.POSITIVE_INFINITY;
        for (int variable : variables) {
            double fall = -sign * direction[variable];
            if (fall > 0 && mbps[variable] / fall <= step) {
                step = mbps[variable] / fall;
                blocking = variable;
            }
        }
        for (int variable : variables) {
            mbps[variable] = Math.max(0, mbps[variable] + sign * step * direction[variable]);
        }
        mbps[blocking] = 0;
        pivots.add(new EliminationPivot(blocking, variables, direction));
        Arrays.fill(direction, 0, variablesSoFar, 0);
    }

    private int[] nonZeroVariables(int variablesSoFar) {
        int count = 0;
        for (int variable = 0; variable < variablesSoFar; variable++) {
            if (Math.abs(direction[variable]) > ZERO_TOLERANCE) {
                nonZero[count++] = variable;
            }
        }
        return Arrays.copyOf(nonZero, count);
    }

    /** Writes the new rates back to the path sets and link loads. Returns the sets that still have several paths. */
    private List<DemandPathSet> apply() {
        List<DemandPathSet> split = new ArrayList<>();
        int variable = loads.linkCount();
        for (DemandPathSet pathSet : pathSets) {
            for (int path = 0; path < pathSet.size(); path++, variable++) {
                loads.add(pathSet.route(path), mbps[variable] - pathSet.mbps(path));
                pathSet.setMbps(path, mbps[variable]);
            }
            pathSet.dropEmptyPaths();
            if (pathSet.size() > 1) {
                split.add(pathSet);
            }
        }
        return split;
    }
}
