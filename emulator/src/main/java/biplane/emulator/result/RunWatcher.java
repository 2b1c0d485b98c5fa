package biplane.emulator.result;

import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import biplane.proto.TraceRecord;
import java.util.List;

/** Receives callbacks as a run progresses. Every callback does nothing by default. */
public interface RunWatcher {
    RunWatcher NONE = new RunWatcher() {};

    /** Called when the processes of a live run are ready and its clock is about to start. */
    default void onStart(List<Execution.WorkerProcess> processes) {}

    /** Called when a process of a live run has been lost or replaced. */
    default void onProcessesChanged(List<Execution.WorkerProcess> processes) {}

    default void onSample(RunSnapshot snapshot) {}

    /** Called when the TE server has made a decision or finished a migration. */
    default void onServerNotice(AgentNotice notice) {}

    /** Called when a micro-loop has ended, for as many as a result lists. */
    default void onMicroLoop(MicroLoop loop) {}

    /** Called the first time that each plug-in controller fails. */
    default void onPluginFault(PluginLog.PluginFaultSummary fault) {}

    /** Called when the scenario has gained an event, or a demand has been stopped or appended to its list. */
    default void onAmendment(Scenario scenario) {}

    /** Returns whether this watcher wants every packet, which slows the run. */
    default boolean isTracing() {
        return false;
    }

    /**
     * Called for each packet sent, if tracing is on. In a live run, packets arrive in batches and not in order of time.
     */
    default void onPacket(TraceRecord record) {}

    static RunWatcher all(List<RunWatcher> watchers) {
        return new RunWatcher() {
            @Override
            public void onStart(List<Execution.WorkerProcess> processes) {
                watchers.forEach(watcher -> watcher.onStart(processes));
            }

            @Override
            public void onProcessesChanged(List<Execution.WorkerProcess> processes) {
                watchers.forEach(watcher -> watcher.onProcessesChanged(processes));
            }

            @Override
            public void onSample(RunSnapshot snapshot) {
                watchers.forEach(watcher -> watcher.onSample(snapshot));
            }

            @Override
            public void onServerNotice(AgentNotice notice) {
                watchers.forEach(watcher -> watcher.onServerNotice(notice));
            }

            @Override
            public void onMicroLoop(MicroLoop loop) {
                watchers.forEach(watcher -> watcher.onMicroLoop(loop));
            }

            @Override
            public void onPluginFault(PluginLog.PluginFaultSummary fault) {
                watchers.forEach(watcher -> watcher.onPluginFault(fault));
            }

            @Override
            public void onAmendment(Scenario scenario) {
                watchers.forEach(watcher -> watcher.onAmendment(scenario));
            }

            @Override
            public boolean isTracing() {
                return watchers.stream().anyMatch(RunWatcher::isTracing);
            }

            @Override
            public void onPacket(TraceRecord record) {
                watchers.forEach(watcher -> watcher.onPacket(record));
            }
        };
    }
}
