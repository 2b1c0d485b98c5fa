package biplane.emulator.live;

import biplane.emulator.live.actors.ProcessActorSystem;
import biplane.emulator.live.actors.ProcessAgents;
import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.Execution;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.scenario.Scenario;
import biplane.proto.Ready;
import biplane.proto.WorkerOrder;
import biplane.proto.WorkerStatus;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** The worker group of a single-process run: it hosts every agent in the process that started the run. */
final class InProcessWorker implements WorkerGroup {
    private final ProcessActorSystem actorSystem = ProcessActorSystem.standalone();
    private final Network network;
    private final ProcessAgents agents;

    InProcessWorker(
            Scenario scenario,
            Plugins plugins,
            ProcessCounters counters,
            boolean tracing,
            Consumer<WorkerStatus> reports) {
        network = scenario.network();
        var layout = new ProcessAgents.ProcessLayout(
                0, Collections.nCopies(network.routers().size(), 0), false, tracing);
        agents = new ProcessAgents(
                actorSystem, layout, scenario, plugins, ProcessAgents.PeerSender.NONE, counters, reports);
        JvmWarmUp.run();
        reports.accept(
                WorkerStatus.newBuilder().setReady(Ready.getDefaultInstance()).build());
    }

    @Override
    public List<Execution.WorkerProcess> processes() {
        List<String> routers = network.routers().stream().map(Router::name).toList();
        return List.of(
                new Execution.WorkerProcess(ProcessHandle.current().pid(), ListenConfig.LOOPBACK.host(), routers));
    }

    @Override
    public void broadcast(WorkerOrder order) {
        OrderDispatcher.dispatch(order, agents);
    }

    @Override
    public void close() {
        agents.close();
        actorSystem.close();
    }
}
