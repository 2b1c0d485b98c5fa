package biplane.emulator.result;

import biplane.model.Units;
import biplane.model.plugin.PluginRole;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The faults of a run's plug-ins, and the figures that their agents reported. */
public record PluginLog(List<PluginFaultSummary> faults, List<AgentFigure> figures) {
    /**
     * The number of faults of one plug-in controller, with the details of the first fault.
     *
     * @param atMicros the time of the first fault
     * @param router the router of the first fault; null if it was in the TE server
     * @param cause the cause of the first fault
     */
    public record PluginFaultSummary(
            PluginRole role,
            String name,
            long count,
            long atMicros,
            @Nullable String router,
            String cause) {
        public String sentence() {
            return "the " + role.displayName() + " '" + name + "' " + cause + " (at " + Units.seconds(atMicros) + " s"
                    + (router == null ? "" : " in " + router)
                    + (count > 1 ? "; the first of " + count + " faults)" : ")");
        }
    }

    /** The last value that a plug-in's agent reported for a key in one router. */
    public record AgentFigure(String agent, String key, String router, double value) {}
}
