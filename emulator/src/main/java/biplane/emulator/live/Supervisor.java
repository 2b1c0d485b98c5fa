package biplane.emulator.live;

import biplane.emulator.live.actors.RunClock;
import biplane.emulator.live.grpc.InboundStream;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.PeriodicTask;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.Execution;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.model.scenario.Scenario;
import biplane.proto.Finished;
import biplane.proto.Ready;
import biplane.proto.SupervisionGrpc;
import biplane.proto.WallTime;
import biplane.proto.WorkerAddress;
import biplane.proto.WorkerAssignment;
import biplane.proto.WorkerOrder;
import biplane.proto.WorkerStatus;
import io.grpc.Server;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Coordinates the workers of a run with several processes: it admits them, sends them orders and passes on their
 * reports.
 *
 * <p>The supervisor alone decides which workers belong to the run. A worker whose stream to the supervisor ends or
 * falls silent is removed, even if its peers can still reach it, so a partitioned cluster never has a split brain.
 */
final class Supervisor implements WorkerGroup {
    /** How long the last order has to leave before the streams are closed. */
    private static final Duration SHUTDOWN_GRACE = Duration.ofSeconds(2);

    private final AgentHosting.ClusterHosting hosting;
    private final String version;
    private final boolean tracing;
    private final WorkerGroupListener listener;
    private final WorkerSlots slots;
    private final SecureRandom tickets = new SecureRandom();
    private final Server server;
    private final PeriodicTask heartbeat;

    /** The start order and any early stop order, kept so that they can be sent to a worker that joins later. */
    private final List<WorkerOrder> timingOrders = new ArrayList<>();

    private Scenario scenario;
    private boolean formed;
    private boolean finished;
    private long framesSent;

    Supervisor(
            Scenario scenario,
            Plugins plugins,
            AgentHosting.ClusterHosting hosting,
            boolean tracing,
            WorkerGroupListener listener) {
        version = Worker.version(plugins);
        this.scenario = scenario;
        this.hosting = hosting;
        this.tracing = tracing;
        this.listener = listener;
        slots = new WorkerSlots(scenario.network(), hosting.processCount());
        server = GrpcTransport.serveMembers(
                hosting.listenConfig(),
                hosting.port(),
                GrpcTransport.MAX_MESSAGE_BYTES,
                new SupervisionGrpc.SupervisionImplBase() {
                    @Override
                    public void tellTime(WallTime theirs, StreamObserver<WallTime> answer) {
                        answer.onNext(WallTime.newBuilder()
                                .setEpochMicros(RunClock.epochMicros())
                                .build());
                        answer.onCompleted();
                    }

                    @Override
                    public StreamObserver<WorkerStatus> attach(StreamObserver<WorkerOrder> orders) {
                        var worker = new WorkerConnection((ServerCallStreamObserver<WorkerOrder>) orders);
                        return new InboundStream<>(
                                status -> receive(worker, status), () -> dropWorker(worker, "has left"));
                    }
                });
        heartbeat = new PeriodicTask("biplane-supervisor", Duration.ofSeconds(1), this::heartbeatWorkers);
        hosting.statusLog()
                .accept("Waiting for " + hosting.processCount() + (hosting.processCount() == 1 ? " node" : " nodes")
                        + " to join with: biplane node --join " + endpoint());
    }

    HostPort endpoint() {
        return new HostPort(hosting.listenConfig().host(), server.getPort());
    }

    synchronized boolean hasFormed() {
        return formed;
    }

    @Override
    public synchronized List<Execution.WorkerProcess> processes() {
        return slots.processes();
    }

    @Override
    public synchronized void broadcast(WorkerOrder order) {
        boolean isTimingOrder = order.hasStartEpochMicros() || order.hasStopAtMicros();
        if (isTimingOrder) {
            timingOrders.add(order);
        } else if (order.hasAmendment()) {
            scenario = ScenarioCodec.decode(order.getAmendment(), ScenarioAmendment.class)
                    .applyTo(scenario);
        }
        slots.connectedWorkers().stream()
                .filter(worker -> worker.ready || !isTimingOrder)
                .forEach(worker -> worker.send(order));
        if (order.hasStopAtMicros()
                && slots.connectedWorkers().stream().noneMatch(worker -> worker.ready && worker.hostsRouters())) {
            fail("every process that hosts routers has been lost");
        }
    }

    @Override
    public void close() {
        heartbeat.close();
        synchronized (this) {
            slots.connectedWorkers().forEach(worker -> worker.dismiss(finished ? "" : "the run was aborted"));
        }
        GrpcTransport.stop(server, SHUTDOWN_GRACE);
    }

    private synchronized void receive(WorkerConnection worker, WorkerStatus status) {
        worker.silentSeconds = 0;
        if (worker.isClosed() || (worker.registration.getTicket() == 0) != status.hasListening()) {
            return;
        }
        switch (status.getKindCase()) {
            case LISTENING -> admit(worker, status.getListening());
            case READY -> markReady(worker);
            case FINISHED -> {
                worker.finished = true;
                framesSent += status.getFinished().getFramesSent();
                finishIfAllWorkersFinished();
            }
            case FAILURE -> {
                if (formed && !worker.ready) {
                    dropWorker(worker, "could not join: " + status.getFailure());
                } else {
                    listener.onStatus(status);
                }
            }
            case KIND_NOT_SET -> {}
            default -> listener.onStatus(status);
        }
    }

    private void admit(WorkerConnection newcomer, WorkerAddress registration) {
        newcomer.registration = registration.toBuilder()
                .setTicket(tickets.nextLong(1, Long.MAX_VALUE))
                .build();
        Optional<String> refusal = registration.getVersion().equals(version)
                ? slots.admit(newcomer)
                : Optional.of("the run is version " + version + ", but the node is version " + registration.getVersion()
                        + "; use the same Biplane version and --plugin jars on both");
        if (refusal.isPresent()) {
            hosting.statusLog().accept(newcomer + " cannot join: " + refusal.get());
            newcomer.dismiss(refusal.get());
            return;
        }
        hosting.statusLog()
                .accept(newcomer + " has joined, " + slots.connectedWorkers().size() + " of " + hosting.processCount());
        if (formed) {
            assign(newcomer);
            announceRoster();
        } else if (slots.areAssigned()) {
            slots.connectedWorkers().forEach(this::assign);
        }
    }

    private void assign(WorkerConnection worker) {
        List<WorkerConnection> present = slots.connectedWorkers();
        WorkerConnection seed =
                present.stream().filter(member -> member.ready).findFirst().orElse(present.get(0));
        worker.send(WorkerOrder.newBuilder()
                .setAssignment(WorkerAssignment.newBuilder()
                        .setScenario(ScenarioCodec.encode(scenario))
                        .addAllProcessOfRouter(slots.processOfRouter())
                        .setRoster(slots.roster())
                        .setProcess(slots.processOf(worker))
                        .setSeedAddress(seed.registration.getClusterAddress())
                        .setDedicatedServer(slots.hasDedicatedServer())
                        .setTracing(tracing)
                        .setPatienceSeconds((int) hosting.silenceTimeout().toSeconds()))
                .build());
    }

    private void markReady(WorkerConnection worker) {
        worker.ready = true;
        if (formed) {
            hosting.statusLog().accept(worker + " has taken its place in the run");
            listener.onPresenceChange(slots.routersOf(worker), true);
            timingOrders.forEach(worker::send);
        } else if (slots.connectedWorkers().stream()
                        .filter(member -> member.ready)
                        .count()
                == hosting.processCount()) {
            formed = true;
            listener.onStatus(WorkerStatus.newBuilder()
                    .setReady(Ready.getDefaultInstance())
                    .build());
        }
    }

    private synchronized void heartbeatWorkers() {
        for (WorkerConnection worker : slots.connectedWorkers()) {
            worker.send(WorkerOrder.getDefaultInstance());
            if (slots.areAssigned()
                    && ++worker.silentSeconds > hosting.silenceTimeout().toSeconds()) {
                dropWorker(
                        worker,
                        "has been silent for " + hosting.silenceTimeout().toSeconds() + " s");
            }
        }
    }

    private synchronized void dropWorker(WorkerConnection worker, String cause) {
        if (!slots.connectedWorkers().contains(worker)) {
            return;
        }
        worker.closeStream();
        if (slots.areAssigned() && !formed) {
            fail(worker + " " + cause + " before the run began");
        } else if (!finished) {
            hosting.statusLog().accept(worker + " " + cause + (formed ? "; the run goes on without it" : ""));
        }
        if (formed) {
            if (worker.ready && !worker.finished) {
                listener.onPresenceChange(slots.routersOf(worker), false);
            }
            announceRoster();
            finishIfAllWorkersFinished();
        }
    }

    private void announceRoster() {
        broadcast(WorkerOrder.newBuilder().setRoster(slots.roster()).build());
    }

    private void finishIfAllWorkersFinished() {
        List<WorkerConnection> working =
                slots.connectedWorkers().stream().filter(worker -> worker.ready).toList();
        if (!finished && !working.isEmpty() && working.stream().allMatch(worker -> worker.finished)) {
            finished = true;
            listener.onStatus(WorkerStatus.newBuilder()
                    .setFinished(Finished.newBuilder().setFramesSent(framesSent))
                    .build());
        }
    }

    private void fail(String cause) {
        listener.onStatus(WorkerStatus.newBuilder().setFailure(cause).build());
    }
}
