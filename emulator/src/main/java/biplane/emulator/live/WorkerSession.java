package biplane.emulator.live;

import static java.util.Objects.requireNonNull;

import biplane.emulator.RunException;
import biplane.emulator.live.actors.ProcessActorSystem;
import biplane.emulator.live.actors.ProcessAgents;
import biplane.emulator.live.actors.RunClock;
import biplane.emulator.live.grpc.InboundStream;
import biplane.emulator.live.grpc.PeerMesh;
import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.net.PeriodicTask;
import biplane.emulator.plugin.Plugins;
import biplane.model.scenario.Scenario;
import biplane.proto.InspectionReply;
import biplane.proto.Ready;
import biplane.proto.SupervisionGrpc;
import biplane.proto.WorkerAddress;
import biplane.proto.WorkerAssignment;
import biplane.proto.WorkerOrder;
import biplane.proto.WorkerRoster;
import biplane.proto.WorkerStatus;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One worker's session with a run, from its registration until the supervisor dismisses it or is lost. The session
 * carries out the supervisor's orders and sends the worker's reports.
 */
final class WorkerSession implements AutoCloseable {
    private static final long POLL_MILLIS = 20;

    /** The gRPC mesh and the Akka cluster must form within this time after the worker receives its assignment. */
    private static final Duration CLUSTER_FORMATION_TIMEOUT = Duration.ofSeconds(100);

    /**
     * How a session ended.
     *
     * @param dismissal the supervisor's reason for dismissing the worker, which is blank at the normal end of a run;
     *     absent if the supervisor was lost
     */
    record SessionEnd(Optional<String> dismissal, boolean wasAssigned) {}

    private final SupervisorChannel supervisorChannel;
    private final PeerMesh mesh;
    private final ProcessActorSystem actorSystem;
    private final Plugins plugins;
    private final ProcessCounters counters;
    private final Supplier<String> metrics;
    private final Consumer<String> statusLog;
    private final BlockingQueue<WorkerOrder> orders = new LinkedBlockingQueue<>();
    private final StreamObserver<WorkerStatus> supervisor;
    private final AtomicInteger silentSeconds = new AtomicInteger();
    private volatile int silenceTimeoutSeconds = Integer.MAX_VALUE;
    private volatile boolean supervisorLost;
    private List<WorkerAddress> roster = List.of();
    private OptionalLong formationDeadlineNanos = OptionalLong.empty();
    private @Nullable ProcessAgents agents;

    WorkerSession(
            SupervisorChannel supervisorChannel,
            PeerMesh mesh,
            ProcessActorSystem actorSystem,
            Plugins plugins,
            ProcessCounters counters,
            Supplier<String> metrics,
            Consumer<String> statusLog) {
        this.supervisorChannel = supervisorChannel;
        this.mesh = mesh;
        this.actorSystem = actorSystem;
        this.plugins = plugins;
        this.counters = counters;
        this.metrics = metrics;
        this.statusLog = statusLog;
        supervisor = SupervisionGrpc.newStub(supervisorChannel.channel())
                .attach(new InboundStream<>(this::onOrder, () -> supervisorLost = true));
    }

    SessionEnd serve(WorkerAddress registration) throws InterruptedException {
        report(WorkerStatus.newBuilder().setListening(registration).build());
        try (var unused = new PeriodicTask("biplane-heartbeat", Duration.ofSeconds(1), this::sendHeartbeat)) {
            while (!supervisorLost || !orders.isEmpty()) {
                WorkerOrder order = orders.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (order != null && order.hasDismissal()) {
                    return new SessionEnd(Optional.of(order.getDismissal()), agents != null);
                }
                try {
                    if (order != null) {
                        executeOrder(order);
                    }
                    reportIfFormed();
                } catch (RuntimeException | AssertionError e) {
                    formationDeadlineNanos = OptionalLong.empty();
                    String cause = describeFailure(e);
                    report(WorkerStatus.newBuilder()
                            .setFailure("the worker on " + registration.getHost() + " failed: " + cause)
                            .build());
                }
            }
            return new SessionEnd(Optional.empty(), agents != null);
        }
    }

    @Override
    public void close() {
        supervisorChannel.channel().shutdownNow();
        if (agents != null) {
            agents.close();
        }
    }

    private static String describeFailure(Throwable failure) {
        if (failure instanceof AssertionError) {
            return RunException.describeAgentFailure(failure);
        }
        return failure instanceof RunException ? String.valueOf(failure.getMessage()) : failure.toString();
    }

    private void onOrder(WorkerOrder order) {
        silentSeconds.set(0);
        if (order.getKindCase() != WorkerOrder.KindCase.KIND_NOT_SET) {
            orders.add(order);
        }
    }

    private void sendHeartbeat() {
        report(WorkerStatus.getDefaultInstance());
        if (silentSeconds.incrementAndGet() > silenceTimeoutSeconds) {
            supervisorLost = true;
        }
    }

    private void executeOrder(WorkerOrder order) {
        if (order.hasAssignment()) {
            acceptAssignment(order.getAssignment());
        } else if (order.hasRoster()) {
            applyRoster(order.getRoster());
        } else if (order.hasStartEpochMicros()) {
            requireNonNull(agents)
                    .start(new RunClock(order.getStartEpochMicros() - supervisorChannel.clockOffsetMicros()));
        } else if (order.hasQuestion() && order.getQuestion().getRoutersCount() == 0) {
            // A question that names no routers asks for metrics. The first scrape is slow, so it runs on another thread
            // and cannot delay an amendment.
            var unused = CompletableFuture.runAsync(() -> report(WorkerStatus.newBuilder()
                    .setAnswer(InspectionReply.newBuilder()
                            .setQuestion(order.getQuestion().getId())
                            .setMetrics(metrics.get()))
                    .build()));
        } else {
            OrderDispatcher.dispatch(order, requireNonNull(agents));
        }
    }

    private void acceptAssignment(WorkerAssignment assignment) {
        silenceTimeoutSeconds = assignment.getPatienceSeconds();
        actorSystem.join(assignment.getSeedAddress());
        var layout = new ProcessAgents.ProcessLayout(
                assignment.getProcess(),
                assignment.getProcessOfRouterList(),
                assignment.getDedicatedServer(),
                assignment.getTracing());
        statusLog.accept("Joined the run at " + supervisorChannel.endpoint() + ", hosting "
                + layout.routers().count() + " of the routers");
        agents = new ProcessAgents(
                actorSystem,
                layout,
                ScenarioCodec.decode(assignment.getScenario(), Scenario.class),
                plugins,
                mesh::send,
                counters,
                this::report);
        agents.whenServerArrives(() -> statusLog.accept("The TE server is here"));
        mesh.activate(assignment.getProcess(), Duration.ofSeconds(silenceTimeoutSeconds), agents);
        applyRoster(assignment.getRoster());
        JvmWarmUp.run();
        formationDeadlineNanos = OptionalLong.of(System.nanoTime() + CLUSTER_FORMATION_TIMEOUT.toNanos());
    }

    /**
     * Applies a new list of workers. A worker that has left the list is also removed from the Akka cluster, which lets
     * the TE server singleton move to another process.
     */
    private void applyRoster(WorkerRoster next) {
        roster.stream()
                .filter(worker ->
                        worker.getTicket() != 0 && !next.getWorkersList().contains(worker))
                .forEach(worker -> actorSystem.markDown(worker.getClusterAddress()));
        roster = next.getWorkersList();
        mesh.applyRoster(roster);
    }

    private void reportIfFormed() {
        if (formationDeadlineNanos.isEmpty()) {
            return;
        }
        List<String> members = roster.stream()
                .map(WorkerAddress::getClusterAddress)
                .filter(address -> !address.isEmpty())
                .toList();
        if (mesh.isComplete()
                && actorSystem.areUp(members)
                && requireNonNull(agents).hasAllActors()) {
            formationDeadlineNanos = OptionalLong.empty();
            report(WorkerStatus.newBuilder()
                    .setReady(Ready.getDefaultInstance())
                    .build());
        } else if (System.nanoTime() - formationDeadlineNanos.getAsLong() > 0) {
            throw new RunException(
                    "the cluster did not form; each node must be able to reach both ports of every other node at its --advertise name. "
                            + mesh.lastDialError());
        }
    }

    private synchronized void report(WorkerStatus status) {
        supervisor.onNext(status);
    }
}
