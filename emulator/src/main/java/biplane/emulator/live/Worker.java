package biplane.emulator.live;

import biplane.emulator.RunException;
import biplane.emulator.live.actors.ProcessActorSystem;
import biplane.emulator.live.grpc.PeerMesh;
import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.metrics.ProcessMetrics;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.plugin.Plugins;
import biplane.proto.WorkerAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One worker process of a live run. The worker joins the run, hosts the agents that the supervisor assigns to it, and
 * joins again if it loses its slot.
 */
public final class Worker {
    private static final Duration REJOIN_PAUSE = Duration.ofSeconds(1);

    private final ListenConfig listenConfig;
    private final Plugins plugins;
    private final int port;
    private final boolean serverOnly;
    private final ProcessCounters counters = new ProcessCounters();
    private final ProcessMetrics metrics;

    /**
     * Creates a worker, which does nothing until {@link #serve} is called.
     *
     * @param name the worker's label in metrics
     * @param port the port for gRPC streams from other workers; the Akka cluster uses the next port, and 0 picks two
     *     free ports
     * @param serverOnly whether the worker hosts only the TE server, and no routers
     */
    public Worker(String name, ListenConfig listenConfig, int port, boolean serverOnly, Plugins plugins) {
        this.plugins = plugins;
        this.listenConfig = listenConfig;
        this.port = port;
        this.serverOnly = serverOnly;
        metrics = new ProcessMetrics(name, counters);
    }

    /** Returns a supplier of this process's metrics, in Prometheus's text format. */
    public Supplier<String> metrics() {
        return metrics;
    }

    /**
     * Joins a run and hosts agents until the run ends. Throws {@link RunException} if no run admits the worker, or if
     * the run is abandoned.
     */
    public void serve(List<HostPort> seeds, Duration joinTimeout, Consumer<String> statusLog)
            throws InterruptedException {
        long rejoinDeadlineNanos = System.nanoTime();
        while (true) {
            WorkerSession.SessionEnd end = serveOnce(seeds, joinTimeout, statusLog);
            if (end.dismissal().isEmpty()) {
                statusLog.accept("This node has lost its place in the run, and is joining again");
                rejoinDeadlineNanos = System.nanoTime() + joinTimeout.toNanos();
            } else if (end.dismissal().get().isEmpty()) {
                return;
            } else if (end.wasAssigned() || System.nanoTime() - rejoinDeadlineNanos > 0) {
                throw new RunException(end.dismissal().get());
            }
            // Pause and retry. The supervisor may not have noticed yet that this worker was lost, and until then it has
            // no vacant slot.
            Thread.sleep(REJOIN_PAUSE.toMillis());
        }
    }

    /**
     * Returns Biplane's version together with the fingerprint of the plug-in jars. Every process of a run must have the
     * same value.
     */
    static String version(Plugins plugins) {
        String jars = plugins.jars().fingerprint();
        return Objects.toString(Worker.class.getPackage().getImplementationVersion(), "(unpackaged)")
                + (jars.isEmpty() ? " with no --plugin" : " with the --plugin jars " + jars);
    }

    private WorkerSession.SessionEnd serveOnce(List<HostPort> seeds, Duration joinTimeout, Consumer<String> statusLog)
            throws InterruptedException {
        try (var mesh = new PeerMesh(listenConfig, port, counters);
                ProcessActorSystem actorSystem =
                        ProcessActorSystem.clustered(listenConfig, port == 0 ? 0 : port + 1, serverOnly)) {
            SupervisorChannel supervisorChannel =
                    SupervisorChannel.connect(seeds, listenConfig, joinTimeout, statusLog);
            try (var session =
                    new WorkerSession(supervisorChannel, mesh, actorSystem, plugins, counters, metrics, statusLog)) {
                return session.serve(WorkerAddress.newBuilder()
                        .setVersion(version(plugins))
                        .setPid(ProcessHandle.current().pid())
                        .setHost(listenConfig.host())
                        .setFabricPort(mesh.port())
                        .setClusterAddress(actorSystem.clusterAddress())
                        .setServerOnly(serverOnly)
                        .build());
            }
        } finally {
            counters.clearAgents();
        }
    }
}
