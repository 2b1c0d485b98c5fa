package biplane.lab;

import biplane.console.output.run.RunSummary;
import biplane.emulator.chaos.ChaosSearch;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.formats.AtomicFileWriter;
import biplane.formats.ScenarioWriter;
import biplane.model.scenario.Scenario;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Tests a plug-in's controllers against the same checks as the built-in controllers. It reports a failure by throwing
 * an {@link AssertionError}, so it works with any test framework.
 */
public final class TestKit {
    private static final String LINKS = """
            [{from: A, to: B, capacity: 100, delay: 2}, {from: B, to: C, capacity: 100, delay: 2},
             {from: C, to: D, capacity: 100, delay: 2}, {from: D, to: E, capacity: 100, delay: 2},
             {from: E, to: F, capacity: 100, delay: 2}, {from: F, to: A, capacity: 100, delay: 2},
             {from: A, to: D, capacity: 100, delay: 5}, {from: B, to: E, capacity: 60, delay: 5}]""";
    private static final String DEMANDS = """
            [{from: A, to: D, rate: 95}, {from: E, to: B, rate: 55}, {from: C, to: F, rate: 20, extra_hops: 0},
             {from: F, to: C, rate: 15, split: false}, {from: D, to: A, rate: 200, elastic: true}]""";

    private TestKit() {}

    /**
     * Returns a six-router experiment with congestion, path constraints, an elastic source and a link failure, so that
     * every kind of controller is exercised.
     */
    public static Experiment sample() {
        return Experiment.blank()
                .set("network.links", LINKS)
                .set("demands", DEMANDS)
                .set("te.interval", "10s")
                .set("duration", "40s")
                .set("events", "[{at: 22s, do: link-down, link: [A, D], for: 6s}]");
    }

    /**
     * Runs an experiment twice to check that it is deterministic, and then runs it under the given number of random
     * fault schedules.
     *
     * @throws AssertionError if no plug-in was used, a controller failed, an invariant or an expectation was broken, or
     *     the two runs differed. If a fault schedule failed, the message holds the shrunk scenario that reproduces the
     *     failure.
     */
    public static void check(Experiment experiment, int chaosRuns) {
        var used = new AtomicBoolean();
        EmulationResult first = experiment.run(experiment.plugins().withCreationListener(() -> used.set(true)));
        if (!used.get()) {
            throw new AssertionError("no plug-in's controller was used; select one, as in set(\"edge.balancer\", NAME),"
                    + " in a scenario that exercises it");
        }
        if (!first.isClean()) {
            throw new AssertionError(String.join("\n", RunSummary.failures(first)));
        }
        if (!traceHashOf(first).equals(traceHashOf(experiment.run(experiment.plugins())))) {
            throw new AssertionError("two runs with the same seed differed; share no state between controllers,"
                    + " and take the time and random numbers only from Biplane");
        }
        List<ChaosSearch.ChaosFailure> failures = new ChaosSearch(experiment.scenario(), experiment.plugins())
                .search(chaosRuns, done -> {})
                .failures();
        if (!failures.isEmpty()) {
            ChaosSearch.ChaosFailure failure = failures.get(0);
            throw new AssertionError(failures.size() + " of " + chaosRuns + " fault schedules failed. With seed "
                    + failure.seed() + ", " + failure.violation() + ". To replay it, give this to biplane sim:\n"
                    + yamlOf(failure.scenario()));
        }
    }

    private static String traceHashOf(EmulationResult result) {
        return ((Execution.VirtualExecution) result.execution()).traceHash();
    }

    private static String yamlOf(Scenario scenario) {
        return AtomicFileWriter.textOf(out -> ScenarioWriter.write(scenario, out));
    }
}
