package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.output.run.DemoNarrator;
import biplane.emulator.RunException;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import picocli.CommandLine.Command;

/** The {@code demo} command, which is {@code run} with a bundled scenario and a running commentary. */
@Command(
        name = "demo",
        description = "Runs a bundled backbone live on three processes, with a page to watch and steer it.",
        footer = "%nThe scenario is examples/demo.yaml.%n%nExample:%n  biplane demo --duration forever --http 8080")
final class DemoCommand extends RunCommand {
    DemoCommand() {
        processes = 3;
        httpPort = 0;
    }

    @Override
    public Integer call() {
        Scenario scenario = readBundled();
        Consumer<String> printer = output.isJson() ? terminal()::note : terminal()::println;
        var narrator = new DemoNarrator(scenario, printer);
        narrator.printIntroduction(processes);
        return runLive(scenario, narrator);
    }

    private Scenario readBundled() {
        try (InputStream bundled = requireNonNull(DemoCommand.class.getResourceAsStream("demo.yaml"))) {
            Path copy = Files.createTempFile("biplane-demo", ".yaml");
            try {
                Files.copy(bundled, copy, StandardCopyOption.REPLACE_EXISTING);
                scenarioOptions.defaultTo(copy);
                return prepareScenario();
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw new RunException("cannot unpack the demo's scenario: " + e.getMessage(), e);
        }
    }
}
