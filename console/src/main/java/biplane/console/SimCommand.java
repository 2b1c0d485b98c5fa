package biplane.console;

import biplane.console.output.run.RunProgress;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.sim.Simulation;
import biplane.formats.InputException;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import picocli.CommandLine.Command;

/** The {@code sim} command, which emulates a scenario deterministically in virtual time. */
@Command(
        name = "sim",
        description = "Emulates a scenario in virtual time. The same seed always gives the same run.",
        footer = "%nExample:%n  biplane sim examples/demo.yaml --set te.method=none")
final class SimCommand extends EmulationCommand {
    @Override
    public Integer call() {
        Scenario scenario = requireFiniteDuration(prepareScenario());
        var simulation = new Simulation(
                scenario,
                output.folder().isPresent() ? ObservationDetail.FULL : ObservationDetail.BRIEF,
                scenarioOptions.plugins());
        return emulate(scenario, simulation, new RunProgress(terminal(), scenario.durationMicros()));
    }

    static Scenario requireFiniteDuration(Scenario scenario) {
        if (scenario.durationMicros() >= Units.NEVER) {
            throw new InputException("only a live run can have the duration forever; give --duration, such as 5m");
        }
        return scenario;
    }
}
