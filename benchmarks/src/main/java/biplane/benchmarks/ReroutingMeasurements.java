package biplane.benchmarks;

import static java.util.Objects.requireNonNull;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.LspPriority;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.whatif.WhatIfCase;
import biplane.te.ChangeSet;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Measures the methods that start from the LSPs already in place, over a time series of traffic matrices. */
final class ReroutingMeasurements {
    private static final double GAP = 0.001;

    /** A named network and its time series of traffic matrices. */
    private record NetworkWithMatrices(String name, Network network, List<List<Demand>> matrices) {}

    private ReroutingMeasurements() {}

    /**
     * Compares the traffic that {@code min-reroute} moves with the traffic that {@code min-max} would move.
     * {@code min-reroute} follows the series from CSPF's placement, and whenever it reroutes, {@code min-max} solves
     * the same problem.
     */
    static List<MeasuredFigure> measureMinReroute(BenchmarkEnvironment environment) throws Exception {
        List<MeasuredFigure> figures = new ArrayList<>();
        for (NetworkWithMatrices series : loadSeries(environment)) {
            for (double gain : new double[] {1.02, 1.1}) {
                figures.add(measureMinReroute(series, gain));
            }
        }
        return figures;
    }

    /**
     * Compares the highest-priority traffic that {@code ds-te} serves with that of the baseline,
     * {@code preempt-reroute}. Each matrix is divided among three priorities and tried at four loads. Both methods
     * start from the baseline's plan for the previous matrix.
     */
    static List<MeasuredFigure> measureDsTe(BenchmarkEnvironment environment) throws Exception {
        List<MeasuredFigure> figures = new ArrayList<>();
        for (NetworkWithMatrices series : loadSeries(environment)) {
            int cases = 0;
            int worse = 0;
            double dsTeHighestMbps = 0;
            double baselineHighestMbps = 0;
            double dsTeTotalMbps = 0;
            double baselineTotalMbps = 0;
            for (double scale : new double[] {1.5, 3, 6, 12}) {
                Plan previousPlan = null;
                for (List<Demand> matrix : series.matrices()) {
                    Problem problem = problemStartingFrom(previousPlan, series, inThreePriorities(matrix, scale), 1);
                    Plan dsTePlan = Methods.named("ds-te").solve(problem);
                    previousPlan = Methods.named("preempt-reroute").solve(problem);
                    cases++;
                    worse += servedMbps(dsTePlan, 0) < servedMbps(previousPlan, 0) * (1 - 1e-6) ? 1 : 0;
                    dsTeHighestMbps += servedMbps(dsTePlan, 0);
                    baselineHighestMbps += servedMbps(previousPlan, 0);
                    dsTeTotalMbps += servedMbps(dsTePlan, LspPriority.LOWEST);
                    baselineTotalMbps += servedMbps(previousPlan, LspPriority.LOWEST);
                }
            }
            figures.add(MeasuredFigure.of(
                            "%s: less highest-priority traffic than preempt-reroute in %d of %d cases;"
                                    + " over all cases, %+.1f%% highest-priority traffic and %+.1f%% total traffic",
                            series.name(),
                            worse,
                            cases,
                            100 * (dsTeHighestMbps / baselineHighestMbps - 1),
                            100 * (dsTeTotalMbps / baselineTotalMbps - 1))
                    .withTarget("never less", worse == 0));
        }
        return figures;
    }

    private static MeasuredFigure measureMinReroute(NetworkWithMatrices series, double gain) {
        Plan previousPlan = Methods.named("cspf")
                .solve(problemStartingFrom(null, series, series.matrices().get(0), gain));
        int missed = 0;
        var movedStatistics = new DoubleSummaryStatistics();
        double minMaxMovedTotalMbps = 0;
        double worstRatio = 0;
        for (List<Demand> matrix : series.matrices()) {
            Problem problem = problemStartingFrom(previousPlan, series, matrix, gain);
            previousPlan = Methods.named("min-reroute").solve(problem);
            var efficiency = requireNonNull(previousPlan.findings().efficiency());
            if (efficiency.best() >= gain * efficiency.before()) {
                double moved = ChangeSet.of(problem, previousPlan).movedMbps();
                double minMaxMoved = ChangeSet.of(
                                problem, Methods.named("min-max").solve(problem))
                        .movedMbps();
                missed += efficiency.after() < gain * efficiency.before() * (1 - GAP) ? 1 : 0;
                movedStatistics.accept(moved);
                minMaxMovedTotalMbps += minMaxMoved;
                worstRatio = Math.max(worstRatio, moved / minMaxMoved);
            }
        }
        return MeasuredFigure.of(
                        "%s, gain %s: reached %d of %d times, moving %.1f%% of what min-max moves, and %.1f%% at worst",
                        series.name(),
                        gain,
                        movedStatistics.getCount() - missed,
                        movedStatistics.getCount(),
                        100 * movedStatistics.getSum() / minMaxMovedTotalMbps,
                        100 * worstRatio)
                .withTarget(
                        "always reached, moving at most a third",
                        movedStatistics.getCount() > 0 && missed == 0 && worstRatio <= 1.0 / 3);
    }

    /**
     * Loads Abilene's measured series, and makes a series for Geant2012. Geant2012 has only one matrix, so twelve are
     * made by changing each demand at random by up to 30%.
     */
    private static List<NetworkWithMatrices> loadSeries(BenchmarkEnvironment environment) throws Exception {
        Scenario geant = environment.loadScenario(
                environment.findFile("Geant2012.graph"), environment.findFile("Geant2012.demands"), "load", "0.6");
        Scenario abilene = environment.loadScenario(
                environment.findFile("abilene-measured/links.csv"),
                environment.findFile("abilene-measured/demands.csv"),
                "load",
                "0.6");
        LongStream times = abilene.demands().stream()
                .flatMap(demand -> demand.timing().series().stream())
                .mapToLong(Demand.RateStep::atMicros)
                .filter(at -> at < abilene.durationMicros())
                .distinct()
                .sorted();
        return List.of(
                new NetworkWithMatrices(
                        "Geant2012",
                        geant.network(),
                        WhatIfCase.variations(0.3, 12, 1).stream()
                                .map(whatIfCase -> whatIfCase.trafficChange().apply(geant.demands()))
                                .toList()),
                new NetworkWithMatrices(
                        "Abilene",
                        abilene.network(),
                        times.mapToObj(at -> abilene.demands().stream()
                                        .map(demand -> demand.withMbps(demand.mbpsAt(at)))
                                        .toList())
                                .toList()));
    }

    /**
     * Returns the problem in which each demand, at its new rate, starts on the paths and split of the previous plan.
     */
    private static Problem problemStartingFrom(
            @Nullable Plan previousPlan, NetworkWithMatrices series, List<Demand> demands, double gain) {
        List<List<Flow>> flows = previousPlan == null
                ? List.of()
                : IntStream.range(0, demands.size())
                        .mapToObj(i -> previousPlan.flows().get(i).stream()
                                .map(flow -> new Flow(
                                        flow.route(),
                                        flow.mbps()
                                                * demands.get(i).mbps()
                                                / previousPlan.demands().get(i).mbps()))
                                .filter(flow -> flow.mbps() > 0)
                                .toList())
                        .toList();
        return new Problem(
                        series.network(),
                        demands,
                        Settings.DEFAULT.with("te.gap", GAP).with("te.min_gain", gain))
                .withCurrentFlows(flows);
    }

    private static List<Demand> inThreePriorities(List<Demand> matrix, double scale) {
        var random = new SplittableRandom(1);
        return matrix.stream()
                .map(demand -> demand.withMbps(scale * demand.mbps())
                        .with(new Demand.DemandPolicy(
                                null, 3 * random.nextInt(3), false, Constraints.NONE, Endpoints.FIXED)))
                .toList();
    }

    private static double servedMbps(Plan plan, int downToPriority) {
        return IntStream.range(0, plan.demands().size())
                .filter(i -> plan.demands().get(i).policy().priority() <= downToPriority)
                .mapToDouble(i -> plan.demands().get(i).mbps() - plan.unservedMbps(i))
                .sum();
    }
}
