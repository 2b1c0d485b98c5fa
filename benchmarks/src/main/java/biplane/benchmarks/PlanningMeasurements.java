package biplane.benchmarks;

import static java.util.Objects.requireNonNull;

import biplane.model.Plan;
import biplane.model.scenario.Scenario;
import biplane.routing.Method;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.whatif.WhatIfCase;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** Measures the start-up time and the solve times of {@code optimize}. */
final class PlanningMeasurements {
    private static final List<String> CARRIER_NETWORKS = List.of("Colt", "rf3257", "Cogentco", "rf1239");
    private static final double GAP = 0.001;

    private PlanningMeasurements() {}

    static List<MeasuredFigure> measureStartUp(BenchmarkEnvironment environment) throws Exception {
        List<MeasuredFigure> figures = new ArrayList<>();
        for (String command : List.of("inspect demo.yaml", "optimize demo.yaml", "optimize planning.yaml")) {
            String[] words = command.split(" ", 2);
            String file =
                    environment.checkout().resolve("examples").resolve(words[1]).toString();
            double seconds = environment.medianSeconds(List.of(words[0], file));
            figures.add(MeasuredFigure.of("%s: %.2f s", command, seconds).withTarget("under 1 s", seconds < 1));
        }
        return figures;
    }

    /**
     * Compares the solve time of {@code min-max} with that of HiGHS. {@code min-max} is timed in a fresh process,
     * before the JVM has warmed up.
     */
    static List<MeasuredFigure> compareWithHighs(BenchmarkEnvironment environment) throws Exception {
        List<MeasuredFigure> figures = new ArrayList<>();
        double product = 1;
        for (String name : CARRIER_NETWORKS) {
            double[] seconds = new double[3];
            double peak = 0;
            for (int i = 0; i < seconds.length; i++) {
                JsonNode plan = environment
                        .run(environment.commandOn(name, "optimize", "--json"))
                        .json();
                seconds[i] = plan.path("seconds").asDouble();
                peak = plan.path("max_utilization").asDouble();
            }
            HighsBaseline.BaselineSolution baseline = HighsBaseline.solve(environment.loadRepetita(name, "1s"));
            double biplaneSeconds = BenchmarkEnvironment.median(seconds);
            product *= baseline.seconds() / biplaneSeconds;
            figures.add(MeasuredFigure.of(
                            "%s: min-max %.2f s, HiGHS %.1f s; MLU %.5f and %.5f",
                            name, biplaneSeconds, baseline.seconds(), peak, baseline.peak())
                    .withTarget("MLUs within 0.1%", Math.abs(peak / baseline.peak() - 1) <= GAP));
        }
        double mean = Math.pow(product, 1.0 / CARRIER_NETWORKS.size());
        figures.add(MeasuredFigure.of("%.0f times as fast as HiGHS, as a geometric mean", mean)
                .withTarget("at least 50 times", mean >= 50));
        return figures;
    }

    /**
     * Compares a warm start with a solve from scratch, after each demand has changed at random by up to 5%. Both solves
     * run in this JVM, and the first rounds are not counted, to let it warm up.
     */
    static List<MeasuredFigure> measureWarmStart(BenchmarkEnvironment environment) throws Exception {
        int warmUpRounds = 10;
        int measuredRounds = 20;
        List<MeasuredFigure> figures = new ArrayList<>();
        for (String name : CARRIER_NETWORKS) {
            Scenario scenario = environment.loadRepetita(name, "1s");
            var base = new Problem(scenario.network(), scenario.demands(), GAP);
            Method cold = Methods.named("min-max");
            Method warm = cold.inSeries();
            double coldSeconds = 0;
            double warmSeconds = 0;
            List<WhatIfCase> changes = WhatIfCase.variations(0.05, warmUpRounds + measuredRounds, 1);
            for (int round = 0; round < changes.size(); round++) {
                Problem problem =
                        base.withDemands(changes.get(round).trafficChange().apply(base.demands()));
                double share = round < warmUpRounds ? 0 : 1.0 / measuredRounds;
                coldSeconds += share * secondsToSolve(cold, problem);
                warmSeconds += share * secondsToSolve(warm, problem);
            }
            double speedUp = coldSeconds / warmSeconds;
            figures.add(MeasuredFigure.of(
                            "%s: warm start %.1f ms, cold start %.0f ms: %.1f times as fast",
                            name, 1e3 * warmSeconds, 1e3 * coldSeconds, speedUp)
                    .withTarget("at least 5 times", speedUp >= 5));
        }
        return figures;
    }

    static List<MeasuredFigure> measureKdl(BenchmarkEnvironment environment) throws Exception {
        BenchmarkEnvironment.TimedOutput output = environment.run(List.of(
                "optimize", "--network", environment.findFile("Kdl.graphml"), "--demands", "gravity", "--json"));
        JsonNode plan = output.json();
        double seconds = plan.path("seconds").asDouble();
        double gap = plan.path("max_utilization").asDouble()
                        / plan.path("lower_bound").asDouble()
                - 1;
        return List.of(MeasuredFigure.of(
                        "%,d demands: %.1f s to a gap of %.2f%%, and %.1f s for the whole process",
                        plan.path("demands").size(), seconds, 100 * gap, output.seconds())
                .withTarget("0.1% in 20 s", seconds <= 20 && gap <= GAP));
    }

    static List<MeasuredFigure> measureObjectives(BenchmarkEnvironment environment) throws Exception {
        Scenario scenario = environment.loadRepetita("Cogentco", "1s");
        var problem = new Problem(scenario.network(), scenario.demands(), GAP);
        List<MeasuredFigure> figures = new ArrayList<>();
        for (String method :
                List.of("min-cost", "min-delay", "min-average", "max-average", "load-balance", "max-served")) {
            long startNanos = System.nanoTime();
            var score = requireNonNull(
                    Methods.named(method).solve(problem).findings().score());
            double seconds = BenchmarkEnvironment.secondsSince(startNanos);
            double gap = Math.abs(score.value() / score.bound().orElseThrow() - 1);
            figures.add(MeasuredFigure.of("%s on Cogentco: %.1f s to a gap of %.3f%%", method, seconds, 100 * gap)
                    .withTarget("0.1% in 60 s", seconds < 60 && gap <= GAP));
        }
        return figures;
    }

    private static double secondsToSolve(Method method, Problem problem)
            throws BenchmarkEnvironment.MeasurementException {
        long startNanos = System.nanoTime();
        Plan plan = method.solve(problem);
        double seconds = BenchmarkEnvironment.secondsSince(startNanos);
        if (plan.maxUtilization() > (1 + GAP) * plan.lowerBound().orElseThrow()) {
            throw new BenchmarkEnvironment.MeasurementException(
                    "a plan is further from its lower bound than the gap allows");
        }
        return seconds;
    }
}
