package biplane.console.output.run;

import biplane.console.output.text.Phrases;
import biplane.emulator.chaos.ChaosSearch;
import biplane.formats.ScenarioWriter;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reports the result of a {@code chaos} search of random fault schedules, and saves failing schedules as scenario
 * files.
 *
 * @param scenarioFileOf gives the file in which a failure's scenario is saved
 * @param replayFlags the extra flags that {@code sim} needs to replay a failure, with a space before each
 */
public record ChaosReport(
        ChaosSearch.ChaosResult outcome, Function<ChaosSearch.ChaosFailure, Path> scenarioFileOf, String replayFlags) {
    private static final int FORMAT = 1;

    /** Assertions are on in {@code chaos} but off in {@code sim}, where a replay without this would not fail alike. */
    private static final String ENABLE_ASSERTIONS = "JAVA_OPTS=-ea";

    /**
     * The most failing scenarios that are saved. Further failures are usually the same bug again, and each can be
     * reproduced from its seed.
     */
    private static final int MAX_SAVED_SCENARIOS = 20;

    public void saveScenarios() throws IOException {
        for (ChaosSearch.ChaosFailure failure : failuresToSave()) {
            ScenarioWriter.write(failure.scenario(), scenarioFileOf.apply(failure));
        }
    }

    public void writeJson(OutputStream out) throws IOException {
        ObjectNode json =
                new ObjectMapper().createObjectNode().put("format", FORMAT).put("runs", outcome.runs());
        outcome.faultCounts().forEach(json.putObject("faults")::put);
        if (!outcome.choiceCounts().isEmpty()) {
            outcome.choiceCounts().forEach(json.putObject("drawn")::put);
        }
        ArrayNode failures = json.putArray("failures");
        for (ChaosSearch.ChaosFailure failure : outcome.failures()) {
            failures.addObject()
                    .put("seed", failure.seed())
                    .put("violation", failure.violation())
                    .put(
                            "scenario",
                            failures.size() <= MAX_SAVED_SCENARIOS
                                    ? scenarioFileOf.apply(failure).toString()
                                    : null)
                    .put("shrunk", failure.shrunk());
        }
        out.write((json + "\n").getBytes(StandardCharsets.UTF_8));
    }

    public List<String> summary() {
        long faults = outcome.faultCounts().values().stream()
                .mapToLong(Long::longValue)
                .sum();
        List<String> lines = new ArrayList<>();
        lines.add(Phrases.count(outcome.runs(), "run") + " with " + Phrases.count(faults, "fault") + " of "
                + Phrases.count(outcome.faultCounts().size(), "kind") + ": "
                + (outcome.failures().isEmpty()
                        ? "every guarantee held"
                        : Phrases.number(outcome.failures().size()) + " failed"));
        if (!outcome.choiceCounts().isEmpty()) {
            lines.add("The runs drew " + Phrases.count(outcome.choiceCounts().size(), "different choice")
                    + " of load, settings and columns, which --json counts.");
        }
        for (ChaosSearch.ChaosFailure failure : failuresToSave()) {
            Scenario scenario = failure.scenario();
            lines.add("");
            lines.add("seed " + failure.seed() + ", " + failure.violation());
            if (failure.shrunk()) {
                scenario.events()
                        .forEach(event -> lines.add("  " + Units.seconds(event.atMicros()) + " s  "
                                + Phrases.event(scenario.network(), event)));
            }
            lines.add("  replay: " + (isFailedAssertion(failure) ? ENABLE_ASSERTIONS + " " : "") + "biplane sim "
                    + scenarioFileOf.apply(failure) + replayFlags);
        }
        return lines;
    }

    /** Returns how to replay a failed assertion, if there was one. The JSON has no replay commands to show it in. */
    public Optional<String> assertionReplayNote() {
        return outcome.failures().stream().anyMatch(ChaosReport::isFailedAssertion)
                ? Optional.of("An assertion failed. Replay its scenario with: " + ENABLE_ASSERTIONS
                        + " biplane sim FILE" + replayFlags)
                : Optional.empty();
    }

    /** A built-in agent's failure says that an assertion failed, and a plug-in's names the class that it threw. */
    private static boolean isFailedAssertion(ChaosSearch.ChaosFailure failure) {
        return failure.violation().contains("an assertion failed")
                || failure.violation().contains(AssertionError.class.getSimpleName());
    }

    private List<ChaosSearch.ChaosFailure> failuresToSave() {
        return outcome.failures().stream().limit(MAX_SAVED_SCENARIOS).toList();
    }
}
