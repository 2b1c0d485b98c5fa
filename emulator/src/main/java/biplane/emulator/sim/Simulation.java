package biplane.emulator.sim;

import biplane.emulator.Emulation;
import biplane.emulator.RunException;
import biplane.emulator.observer.RunObserver;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.runner.AgentRunnerFactory;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentReading;
import java.util.function.Consumer;

/**
 * Runs a scenario in virtual time ({@code biplane sim}). The same scenario and seed give the same run on any machine.
 */
public final class Simulation implements Emulation {
    private final Scenario scenario;
    private final ObservationDetail detail;
    private final Plugins plugins;
    private volatile boolean stopping;

    public Simulation(Scenario scenario) {
        this(scenario, ObservationDetail.BRIEF);
    }

    public Simulation(Scenario scenario, ObservationDetail detail) {
        this(scenario, detail, Plugins.NONE);
    }

    public Simulation(Scenario scenario, ObservationDetail detail, Plugins plugins) {
        this.plugins = plugins;
        this.scenario = scenario;
        this.detail = detail;
    }

    @Override
    public EmulationResult run(RunWatcher watcher) {
        try {
            return runToEnd(watcher, reading -> {});
        } catch (AssertionError e) {
            throw new RunException(RunException.describeAgentFailure(e), e);
        }
    }

    /** Runs the scenario, and shows {@code readingTap} each reading that the observer gets. */
    EmulationResult runToEnd(RunWatcher watcher, Consumer<AgentReading> readingTap) {
        long began = System.nanoTime();
        var observer = new RunObserver(scenario, detail, watcher, 0);
        var network = new VirtualNetwork(
                new AgentRunnerFactory(scenario, plugins, true),
                observer::accept,
                VirtualNetwork.PacketTap.NONE,
                watcher.isTracing() ? watcher::onPacket : null);
        boolean last = false;
        long lastLspChangeMicros = 0;
        for (long next = Units.SECOND; !last; next += Units.SECOND) {
            network.runUntil(Math.min(next, scenario.durationMicros()));
            last = next >= scenario.durationMicros() || stopping;
            for (AgentReading reading :
                    network.takeReadings(detail.isAuditDue(next, next - lastLspChangeMicros, scenario), last)) {
                lastLspChangeMicros = Math.max(lastLspChangeMicros, reading.getBusyMicros());
                readingTap.accept(reading);
                observer.accept(reading);
            }
        }
        return observer.finish(new Execution.VirtualExecution((System.nanoTime() - began) / 1e9, network.traceHash()));
    }

    @Override
    public void stop() {
        stopping = true;
    }
}
