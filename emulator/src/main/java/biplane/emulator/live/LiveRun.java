package biplane.emulator.live;

import biplane.emulator.Emulation;
import biplane.emulator.RunException;
import biplane.emulator.Steering;
import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.metrics.ProcessMetrics;
import biplane.emulator.observer.RunObserver;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.InspectionReply;
import biplane.proto.WorkerStatus;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs a scenario on the wall clock ({@code biplane run}). This process runs the observer. It hosts the agents too only
 * when the run has no other process.
 */
public final class LiveRun implements Emulation {
    /** How long a busy machine may delay a packet before the observer treats the packet as lost. */
    static final long DELIVERY_SLACK_MICROS = 2 * Units.SECOND;

    /** The run fails if no worker has reported for this long, because the workers are then assumed to hang. */
    private static final long REPORT_TIMEOUT_SECONDS = 120;

    private static final Duration SCRAPE_TIMEOUT = Duration.ofSeconds(2);

    /** A message for the observer's thread, from a worker or from the user. */
    private sealed interface InboxMessage {}

    private record PresenceChanged(List<Integer> routers, boolean present, long atMicros) implements InboxMessage {}

    private record StatusReported(WorkerStatus status) implements InboxMessage {}

    private record ScenarioAmended(ScenarioAmendment amendment) implements InboxMessage {}

    private final Scenario scenario;
    private final AgentHosting hosting;
    private final Plugins plugins;

    private final BlockingQueue<InboxMessage> inbox = new LinkedBlockingQueue<>();
    private final PendingQuestions questions = new PendingQuestions();
    private final ProcessCounters counters = new ProcessCounters();
    private final ProcessMetrics ownMetrics = new ProcessMetrics("run", counters);
    private final LiveSteering steering;

    public LiveRun(Scenario scenario, AgentHosting hosting) {
        this(scenario, hosting, Plugins.NONE);
    }

    public LiveRun(Scenario scenario, AgentHosting hosting, Plugins plugins) {
        this.plugins = plugins;
        this.scenario = scenario;
        this.hosting = hosting;

        steering = new LiveSteering(
                scenario,
                questions,
                amendment -> inbox.add(new ScenarioAmended(amendment)),
                () -> receive(WorkerStatus.newBuilder()
                        .setFailure("the run was stopped before it began")
                        .build()));
    }

    public Steering steering() {
        return steering;
    }

    /**
     * Returns the metrics of this process and of its child workers, each in Prometheus's text format. The call may take
     * two seconds. Cluster nodes are left out, because each serves its own metrics.
     */
    public List<String> processMetrics() {
        List<InspectionReply> answers = steering.workers()
                .filter(ChildWorkerGroup.class::isInstance)
                .map(workers -> questions.ask(
                        workers::broadcast,
                        List.of(),
                        replies -> replies.size() >= hosting.processCount(),
                        SCRAPE_TIMEOUT))
                .orElse(List.of());
        return Stream.concat(Stream.of(ownMetrics.get()), answers.stream().map(InspectionReply::getMetrics))
                .toList();
    }

    @Override
    public EmulationResult run(RunWatcher watcher) {
        long began = System.nanoTime();
        try (WorkerGroup workers = startWorkers(watcher.isTracing())) {
            var observer = new RunObserver(scenario, ObservationDetail.FULL, watcher, DELIVERY_SLACK_MICROS);
            // Wait until the workers are ready. The user starts cluster nodes by hand, so the wait for those has no
            // limit.
            awaitMessage(hosting instanceof AgentHosting.ClusterHosting ? Long.MAX_VALUE : REPORT_TIMEOUT_SECONDS);
            watcher.onStart(workers.processes());
            steering.start(workers);
            long frames = observeUntilFinished(workers, observer, watcher);
            return observer.finish(
                    new Execution.LiveExecution((System.nanoTime() - began) / 1e9, workers.processes(), frames));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunException("the run was interrupted", e);
        } catch (AssertionError e) {
            throw new RunException(RunException.describeAgentFailure(e), e);
        }
    }

    @Override
    public void stop() {
        steering.stop();
    }

    private WorkerGroup startWorkers(boolean tracing) {
        var listener = new WorkerGroup.WorkerGroupListener() {
            @Override
            public void onStatus(WorkerStatus status) {
                receive(status);
            }

            @Override
            public void onPresenceChange(List<Integer> routers, boolean present) {
                steering.setPresent(routers, present);
                inbox.add(new PresenceChanged(routers, present, steering.nowMicros()));
            }
        };
        if (hosting instanceof AgentHosting.ClusterHosting nodes) {
            return new Supervisor(scenario, plugins, nodes, tracing, listener);
        }
        return hosting.processCount() == 1
                ? new InProcessWorker(scenario, plugins, counters, tracing, this::receive)
                : new ChildWorkerGroup(scenario, plugins, (AgentHosting.LocalHosting) hosting, tracing, listener);
    }

    /**
     * Queues a worker's status for the observer. An answer to a question goes straight to the thread that asked, so
     * that it does not wait behind the observer's work.
     */
    private void receive(WorkerStatus status) {
        if (status.hasAnswer()) {
            questions.receive(status.getAnswer());
        } else {
            inbox.add(new StatusReported(status));
        }
    }

    /**
     * Passes the workers' reports to the observer until every worker has finished. Returns the number of gRPC frames
     * that the workers sent.
     */
    private long observeUntilFinished(WorkerGroup workers, RunObserver observer, RunWatcher watcher)
            throws InterruptedException {
        while (true) {
            InboxMessage message = awaitMessage(
                    REPORT_TIMEOUT_SECONDS + hosting.silenceTimeout().toSeconds());
            if (message instanceof ScenarioAmended amended) {
                observer.accept(amended.amendment());
            } else if (message instanceof PresenceChanged change) {
                observer.setPresent(change.routers(), change.present(), change.atMicros());
                watcher.onProcessesChanged(workers.processes());
            } else {
                WorkerStatus status = ((StatusReported) message).status();
                switch (status.getKindCase()) {
                    case READING -> observer.accept(status.getReading());
                    case NOTICE -> observer.accept(status.getNotice());
                    case TRACE -> status.getTrace().getRecordsList().forEach(watcher::onPacket);
                    case FINISHED -> {
                        return status.getFinished().getFramesSent();
                    }
                    default ->
                        throw new IllegalStateException(
                                "a worker sent an unexpected " + status.getKindCase() + " status during the run");
                }
            }
        }
    }

    private InboxMessage awaitMessage(long timeoutSeconds) throws InterruptedException {
        InboxMessage message = inbox.poll(timeoutSeconds, TimeUnit.SECONDS);
        if (message == null) {
            throw new RunException("no worker process has reported for " + timeoutSeconds
                    + " s; the machine may be overloaded or out of memory");
        }
        if (message instanceof StatusReported reported && reported.status().hasFailure()) {
            throw new RunException(reported.status().getFailure());
        }
        return message;
    }
}
