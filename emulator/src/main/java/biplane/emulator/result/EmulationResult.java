package biplane.emulator.result;

import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import java.util.List;
import java.util.stream.Stream;

/**
 * The result of a finished run.
 *
 * @param end the state of the network at the end of the run
 * @param optimum the lowest maximum link utilisation with which the links that were up at the end could carry the
 *     traffic then being sent
 * @param serverLog the TE server's decisions and migrations
 * @param violations a description of each invariant violation
 * @param lagMicros the furthest that any agent ran behind the wall clock
 */
public record EmulationResult(
        Scenario scenario,
        Execution execution,
        RunSnapshot end,
        double optimum,
        List<DemandPaths> demands,
        List<NetworkSample> samples,
        List<Recovery> recoveries,
        ProtectionGaps unprotected,
        IgpOutcome igp,
        List<BlockingStats> blocking,
        List<AgentNotice> serverLog,
        List<ExpectationVerdict> verdicts,
        List<String> violations,
        PluginLog plugins,
        long lagMicros) {
    public boolean wasCutShort() {
        return scenario.durationMicros() < Units.NEVER && end.sample().atMicros() < scenario.durationMicros();
    }

    /** Returns a description of each invariant violation, and then of each plug-in controller that failed. */
    public List<String> faults() {
        return Stream.concat(violations.stream(), plugins.faults().stream().map(PluginLog.PluginFaultSummary::sentence))
                .toList();
    }

    public boolean isClean() {
        return faults().isEmpty() && verdicts.stream().noneMatch(ExpectationVerdict::hasFailed);
    }
}
