package biplane.emulator.live.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import biplane.emulator.RunException;
import biplane.emulator.live.grpc.PeerMesh;
import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.runner.AgentRunnerFactory;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.emulator.runner.Wiring;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.Finished;
import biplane.proto.FramedPacket;
import biplane.proto.InspectionRequest;
import biplane.proto.Packet;
import biplane.proto.WorkerStatus;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The agents that run in one process of a live run: its routers, their hosts and possibly the TE server. The cluster
 * may move the TE server into this process at any time.
 */
public final class ProcessAgents implements PeerMesh.MeshReceiver, AutoCloseable {
    /** Sends packets to the other processes of the run. */
    public interface PeerSender {
        PeerSender NONE = (process, delivery) -> {
            throw new IllegalStateException("there is no process " + process);
        };

        void send(int process, FramedPacket delivery);
    }

    /**
     * One process's number, and the assignment of all the routers to processes.
     *
     * @param dedicatedServer whether some process of the run hosts only the TE server
     */
    public record ProcessLayout(int process, List<Integer> processOfRouter, boolean dedicatedServer, boolean tracing) {
        public ProcessLayout {
            processOfRouter = List.copyOf(processOfRouter);
        }

        public IntStream routers() {
            return IntStream.range(0, processOfRouter.size()).filter(router -> processOfRouter.get(router) == process);
        }
    }

    private final ProcessActorSystem system;
    private final ProcessLayout layout;
    private final Plugins plugins;
    private final ProcessCounters counters;
    private final Wiring wiring;
    private final Consumer<WorkerStatus> reports;
    private final PacketDispatcher dispatcher;
    private final Set<Integer> runningAgents = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<RunClock> clock = new CompletableFuture<>();
    private final CompletableFuture<Boolean> serverArrival = new CompletableFuture<>();
    private final AtomicBoolean finished = new AtomicBoolean();
    private final ScheduledExecutorService solver = Executors.newSingleThreadScheduledExecutor(work -> {
        var thread = new Thread(work, "biplane-solver");
        thread.setDaemon(true);
        return thread;
    });
    private Scenario scenario;
    private long endMicros;

    /** Starts actors for this process's routers and their hosts, and registers the TE server as a cluster singleton. */
    public ProcessAgents(
            ProcessActorSystem system,
            ProcessLayout layout,
            Scenario scenario,
            Plugins plugins,
            PeerSender peers,
            ProcessCounters counters,
            Consumer<WorkerStatus> reports) {
        this.system = system;
        this.layout = layout;
        this.scenario = scenario;
        this.plugins = plugins;
        this.counters = counters;
        this.reports = reports;
        endMicros = scenario.durationMicros();
        var runnerFactory = new AgentRunnerFactory(scenario, plugins, false);
        wiring = runnerFactory.wiring();
        dispatcher = new PacketDispatcher(layout, wiring, peers, counters);
        layout.routers().forEach(router -> {
            spawn("router-" + router, router, runnerFactory);
            spawn("host-" + router, wiring.hostAddressOf(router), runnerFactory);
            dispatcher.callDriver(
                    router,
                    driver -> driver.setReachable(
                            other -> layout.processOfRouter().get(other) != layout.process(), false));
        });
        system.spawnSingleton(
                "te-server",
                Behaviors.<AgentActor.AgentCommand>setup(context -> startServerHere(context.getSelf())),
                layout.dedicatedServer());
    }

    /** Returns whether every agent that belongs in this process has its actor. The cluster must have formed. */
    public boolean hasAllActors() {
        return serverArrival.isDone() || !system.isOldest(layout.dedicatedServer());
    }

    public void whenServerArrives(Runnable action) {
        var unused = serverArrival.thenRun(action);
    }

    public synchronized void start(RunClock runClock) {
        clock.complete(runClock);
        stopAt(endMicros);
    }

    public synchronized void stopAt(long micros) {
        endMicros = micros;
        dispatcher.agents().forEach(agent -> dispatcher.callDriver(agent, driver -> driver.stopAt(micros)));
        // A process that only waits to take over the TE server has no agent to signal the end of the run, so it needs a
        // timer.
        if (micros < Units.NEVER) {
            var unused =
                    solver.schedule(this::finishIfIdle, micros - clock.join().nowMicros(), TimeUnit.MICROSECONDS);
        }
    }

    public synchronized void amend(ScenarioAmendment amendment) {
        scenario = amendment.applyTo(scenario);
        dispatcher.agents().forEach(agent -> dispatcher.callDriver(agent, driver -> driver.amend(amendment)));
    }

    /** Makes each router that the question names, and that runs in this process, answer with its state. */
    public void inspect(InspectionRequest question) {
        question.getRoutersList()
                .forEach(router -> dispatcher.callDriver(router, driver -> driver.answerInspection(question.getId())));
    }

    @Override
    public boolean receive(int fromProcess, FramedPacket delivery) {
        return dispatcher.receive(fromProcess, delivery);
    }

    @Override
    public void setReachable(int process, boolean reachable) {
        IntPredicate isInProcess = router -> layout.processOfRouter().get(router) == process;
        layout.routers()
                .forEach(
                        router -> dispatcher.callDriver(router, driver -> driver.setReachable(isInProcess, reachable)));
    }

    @Override
    public void close() {
        solver.shutdownNow();
    }

    private void spawn(String name, int address, AgentRunnerFactory runnerFactory) {
        dispatcher.register(address, system.spawn(name, createBehavior(address, runnerFactory)));
    }

    private synchronized Behavior<AgentActor.AgentCommand> startServerHere(ActorRef<AgentActor.AgentCommand> self) {
        Behavior<AgentActor.AgentCommand> serverBehavior =
                createBehavior(wiring.serverAddress(), new AgentRunnerFactory(scenario, plugins, false));
        dispatcher.register(wiring.serverAddress(), self);
        long micros = endMicros;
        dispatcher.callDriver(wiring.serverAddress(), driver -> driver.stopAt(micros));
        serverArrival.complete(true);
        return serverBehavior;
    }

    private Behavior<AgentActor.AgentCommand> createBehavior(int address, AgentRunnerFactory runnerFactory) {
        runningAgents.add(address);
        counters.agents.increment();
        return AgentActor.create(
                new WallClockDriver(address, runnerFactory, new LocalProcessServices()), clock, counters, this::fail);
    }

    private void finishIfIdle() {
        if (runningAgents.isEmpty() && finished.compareAndSet(false, true)) {
            reports.accept(WorkerStatus.newBuilder()
                    .setFinished(Finished.newBuilder().setFramesSent(counters.sent.frames()))
                    .build());
        }
    }

    private void fail(Throwable cause) {
        if (!solver.isShutdown()) {
            reports.accept(WorkerStatus.newBuilder()
                    .setFailure(RunException.describeAgentFailure(cause))
                    .build());
        }
    }

    private final class LocalProcessServices implements WallClockDriver.ProcessServices {
        @Override
        public void transmit(int agent, int port, long dueMicros, Packet packet) {
            dispatcher.transmit(agent, port, dueMicros, packet);
        }

        @Override
        public void report(WorkerStatus.Builder status) {
            reports.accept(status.build());
        }

        @Override
        public <T> void compute(int agent, Supplier<T> work, Consumer<T> then) {
            var unused = CompletableFuture.supplyAsync(() -> counters.timeSolve(work), solver)
                    .whenComplete((result, failure) -> {
                        if (failure == null) {
                            dispatcher.callDriver(agent, driver -> then.accept(result));
                        } else {
                            fail(failure);
                        }
                    });
        }

        @Override
        public boolean isTracing() {
            return layout.tracing();
        }

        @Override
        public void onAgentFinished(int agent) {
            runningAgents.remove(agent);
            finishIfIdle();
        }
    }
}
