package biplane.routing.lp;

import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Link;
import biplane.model.Route;
import biplane.routing.BruteForcePaths;
import biplane.routing.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/**
 * An independent reference for the exact methods: a linear programme with a variable for every path of every demand,
 * solved by a different simplex implementation. Where paths are capped, it tries every choice of paths in turn. The
 * path variables are followed by one variable for each link and one for the maximum link utilisation.
 */
final class BruteForceOptimum {
    /** One path of a demand, including its reverse route if the demand is two-way. */
    record EnumeratedPath(int demand, List<Link> links, List<Integer> indices, double penalty, int lsps) {}

    private final Problem problem;
    private final List<EnumeratedPath> columns;
    private final int links;
    private final int size;
    private final List<LinearConstraint> rows = new ArrayList<>();

    private BruteForceOptimum(Problem problem, List<EnumeratedPath> columns) {
        this.problem = problem;
        this.columns = columns;
        links = problem.network().links().size();
        size = columns.size() + links + 1;
    }

    /** Returns the minimum of a quantity over every choice of paths that the caps allow. */
    static double minOverPathChoices(Problem problem, ToDoubleFunction<BruteForceOptimum> quantity) {
        return pathChoices(problem, false)
                .mapToDouble(columns -> quantity.applyAsDouble(new BruteForceOptimum(problem, columns)))
                .min()
                .orElseThrow();
    }

    /**
     * Returns the fewest LSPs that carry all the traffic, trying up to two paths for each demand, or infinity if no
     * choice does.
     */
    static double fewestLsps(Problem problem) {
        return pathChoices(problem, true)
                .sorted(Comparator.comparingInt(BruteForceOptimum::lsps))
                .filter(columns -> new BruteForceOptimum(problem, columns).minPeak(Set.of()) <= 1 + 1e-9)
                .mapToDouble(BruteForceOptimum::lsps)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the lowest maximum utilisation of the links that are not exempt, with all the traffic carried. */
    double minPeak(Set<Integer> exempt) {
        addDemandRows(Relationship.EQ);
        IntStream.range(0, links).filter(link -> !exempt.contains(link)).forEach(this::addPeakRow);
        return minimize(unit(size - 1, 1));
    }

    /** Returns the least capacity that must be added to carry all the traffic. */
    double minAddedMbps() {
        addDemandRows(Relationship.EQ);
        for (int link = 0; link < links; link++) {
            addUpperBoundRow(plus(utilization(link), unit(columns.size() + link, -1 / capacity(link))), 1);
        }
        return minimize(linkVariables());
    }

    double negatedServedMbps() {
        addCapacityRows(0);
        return minimize(byColumn(column -> -1));
    }

    /**
     * Returns the minimum of the sum of rate times path cost, plus {@code peakWeight} times the maximum link
     * utilisation, when at least {@code servedMbps} is served.
     */
    double minLinearCost(double servedMbps, ToDoubleFunction<EnumeratedPath> cost, double peakWeight) {
        addCapacityRows(servedMbps);
        IntStream.range(0, links).forEach(this::addPeakRow);
        return minimize(plus(byColumn(cost), unit(size - 1, peakWeight)));
    }

    /** Returns the minimum load-balance cost, using the four inequalities of Mitchell (2004, §6.3). */
    double minBalanceCost(double servedMbps) {
        addCapacityRows(servedMbps);
        for (int link = 0; link < links; link++) {
            for (double[] line : new double[][] {{1, 0}, {3, 2.0 / 3}, {10, 16.0 / 3}, {70, 178.0 / 3}}) {
                double[] rise =
                        Arrays.stream(utilization(link)).map(u -> u * line[0]).toArray();
                addUpperBoundRow(plus(rise, unit(columns.size() + link, -1)), line[1]);
            }
        }
        return minimize(linkVariables());
    }

    private void addCapacityRows(double servedMbps) {
        addDemandRows(Relationship.LEQ);
        IntStream.range(0, links).forEach(link -> addUpperBoundRow(utilization(link), 1));
        rows.add(new LinearConstraint(byColumn(column -> 1), Relationship.GEQ, Math.max(0, servedMbps - 1e-7)));
    }

    private void addDemandRows(Relationship whole) {
        columns.stream()
                .map(EnumeratedPath::demand)
                .distinct()
                .forEach(demand -> rows.add(new LinearConstraint(
                        byColumn(column -> column.demand == demand ? 1 : 0),
                        whole,
                        problem.demands().get(demand).mbps())));
    }

    private void addPeakRow(int link) {
        addUpperBoundRow(plus(utilization(link), unit(size - 1, -1)), 0);
    }

    private void addUpperBoundRow(double[] row, double max) {
        rows.add(new LinearConstraint(row, Relationship.LEQ, max));
    }

    /**
     * Tries Dantzig's pivot rule first, and Bland's if that cycles. Bland's rule cannot cycle, but it loses more to
     * rounding error.
     */
    private double minimize(double[] costs) {
        try {
            return minimize(costs, PivotSelectionRule.DANTZIG);
        } catch (TooManyIterationsException e) {
            return minimize(costs, PivotSelectionRule.BLAND);
        }
    }

    private double minimize(double[] costs, PivotSelectionRule rule) {
        try {
            return new SimplexSolver(1e-9)
                    .optimize(
                            new LinearObjectiveFunction(costs, 0),
                            new LinearConstraintSet(rows),
                            new NonNegativeConstraint(true),
                            new MaxIter(2000),
                            rule)
                    .getValue();
        } catch (NoFeasibleSolutionException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private double[] utilization(int link) {
        return byColumn(
                column -> column.indices.stream().filter(own -> own == link).count() / capacity(link));
    }

    private double capacity(int link) {
        return problem.network().link(link).capacityMbps();
    }

    private double[] linkVariables() {
        double[] row = new double[size];
        Arrays.fill(row, columns.size(), size - 1, 1);
        return row;
    }

    private double[] byColumn(ToDoubleFunction<EnumeratedPath> value) {
        return Arrays.copyOf(columns.stream().mapToDouble(value).toArray(), size);
    }

    private double[] unit(int variable, double value) {
        double[] row = new double[size];
        row[variable] = value;
        return row;
    }

    private static double[] plus(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
    }

    private static int lsps(List<EnumeratedPath> columns) {
        return columns.stream().mapToInt(EnumeratedPath::lsps).sum();
    }

    private static Stream<List<EnumeratedPath>> pathChoices(Problem problem, boolean everySize) {
        List<List<EnumeratedPath>> choices = List.of(List.of());
        for (int i = 0; i < problem.demands().size(); i++) {
            List<EnumeratedPath> own = columnsOf(problem, i);
            Integer cap = problem.demands().get(i).policy().constraints().maxPaths();
            List<List<EnumeratedPath>> subsets =
                    own.isEmpty() || (cap == null && !everySize) ? List.of(own) : subsets(own, cap == null || cap > 1);
            choices = choices.stream()
                    .flatMap(before -> subsets.stream()
                            .map(subset -> Stream.concat(before.stream(), subset.stream())
                                    .toList()))
                    .toList();
        }
        return choices.stream();
    }

    private static List<List<EnumeratedPath>> subsets(List<EnumeratedPath> columns, boolean pairs) {
        List<List<EnumeratedPath>> subsets = new ArrayList<>();
        for (int a = 0; a < columns.size(); a++) {
            subsets.add(List.of(columns.get(a)));
            for (int b = 0; pairs && b < a; b++) {
                subsets.add(List.of(columns.get(a), columns.get(b)));
            }
        }
        return subsets;
    }

    private static List<EnumeratedPath> columnsOf(Problem problem, int index) {
        Demand demand = problem.demands().get(index);
        Endpoints endpoints = demand.policy().endpoints();
        var paths = new BruteForcePaths(problem);
        List<EnumeratedPath> columns = new ArrayList<>();
        for (Endpoints.Gateway from : BruteForcePaths.gateways(demand.from(), endpoints.otherIngresses())) {
            for (Endpoints.Gateway to : BruteForcePaths.gateways(demand.to(), endpoints.otherEgresses())) {
                List<Route> returns = switch (endpoints.direction()) {
                    case ONE_WAY -> List.of(Route.of());
                    case BACK -> List.of();
                    case OUT ->
                        paths.between(
                                to.router(),
                                from.router(),
                                demand.reverseDemand().policy().constraints());
                };
                for (Route out : paths.between(
                        from.router(), to.router(), demand.policy().constraints())) {
                    for (Route back : returns) {
                        List<Integer> indices = IntStream.concat(out.links(), back.links())
                                .boxed()
                                .toList();
                        List<Link> links =
                                indices.stream().map(problem.network()::link).toList();
                        columns.add(new EnumeratedPath(
                                index, links, indices, from.penalty() + to.penalty(), back.hopCount() > 0 ? 2 : 1));
                    }
                }
            }
        }
        return columns;
    }
}
