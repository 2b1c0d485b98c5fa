package biplane.emulator.live;

import biplane.emulator.net.ListenConfig;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.Execution;
import biplane.model.scenario.Scenario;
import biplane.proto.WorkerOrder;
import biplane.proto.WorkerStatus;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A worker group of child JVMs on this machine. It starts and supervises the processes, restarts any that dies, and
 * kills them when the run ends.
 */
final class ChildWorkerGroup implements WorkerGroup {
    /**
     * Up to this many demands, the optimising JIT compiler would use more processor time than the agents do, so it is
     * switched off.
     */
    private static final int MAX_DEMANDS_WITHOUT_OPTIMIZING_JIT = 5_000;

    /** An exit this soon after a worker's start counts as early. A worker that keeps exiting early is not restarted. */
    private static final Duration EARLY_EXIT_WINDOW = Duration.ofSeconds(30);

    private static final int MAX_EARLY_EXITS = 5;

    /**
     * The cores that each worker needs for the optimising JIT compiler to be used. A compiler that shares a core with
     * the agents delays them for the first minute.
     */
    private static final int CORES_FOR_OPTIMIZING_JIT = 2;

    private final boolean useOptimizingJit;
    private final List<Path> jars;
    private final WorkerGroupListener listener;
    private final Consumer<String> statusLog;
    private final Supervisor supervisor;
    private final Set<Process> children = new HashSet<>();
    private volatile boolean started;
    private volatile boolean closed;

    ChildWorkerGroup(
            Scenario scenario,
            Plugins plugins,
            AgentHosting.LocalHosting hosting,
            boolean tracing,
            WorkerGroupListener listener) {
        jars = plugins.jars().files();
        this.listener = listener;
        useOptimizingJit = scenario.demands().size() > MAX_DEMANDS_WITHOUT_OPTIMIZING_JIT
                && Runtime.getRuntime().availableProcessors() >= CORES_FOR_OPTIMIZING_JIT * hosting.processCount();
        // Tell the user about workers only during the run. Their joining at the start and leaving at the end are
        // routine.
        statusLog = line -> {
            if (started && !closed) {
                hosting.statusLog().accept(line);
            }
        };
        supervisor = new Supervisor(
                scenario,
                plugins,
                new AgentHosting.ClusterHosting(
                        hosting.processCount(), hosting.silenceTimeout(), statusLog, ListenConfig.LOOPBACK, 0),
                tracing,
                listener);
        for (int number = 1; number <= hosting.processCount(); number++) {
            launch("worker-" + number, 0);
        }
    }

    @Override
    public List<Execution.WorkerProcess> processes() {
        return supervisor.processes();
    }

    @Override
    public void broadcast(WorkerOrder order) {
        started = true;
        supervisor.broadcast(order);
    }

    /** Kills the workers. They hold no state that would need a graceful shutdown. */
    @Override
    public void close() {
        List<Process> all;
        synchronized (this) {
            closed = true;
            all = List.copyOf(children);
        }
        all.forEach(Process::destroyForcibly);
        all.forEach(process -> process.onExit().join());
        supervisor.close();
    }

    private synchronized void launch(String name, int earlyExits) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        if (!useOptimizingJit) {
            command.add("-XX:TieredStopAtLevel=1");
        }
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !option.startsWith("-agent") && !option.startsWith("-javaagent"))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ChildWorkerMain.class.getName()));
        command.addAll(List.of(supervisor.endpoint().toString(), name));
        jars.forEach(jar -> command.add(jar.toString()));
        long began = System.nanoTime();
        try {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            children.add(process);
            var unused = process.onExit()
                    .thenRun(() -> onProcessExit(
                            process,
                            name,
                            System.nanoTime() - began < EARLY_EXIT_WINDOW.toNanos() ? earlyExits + 1 : 0));
        } catch (IOException e) {
            fail("cannot start a worker process: " + e.getMessage());
        }
    }

    private synchronized void onProcessExit(Process process, String name, int earlyExits) {
        children.remove(process);
        String what = "worker process " + process.pid() + " exited with status " + process.exitValue();
        if (closed) {
            return;
        }
        if (!supervisor.hasFormed()) {
            fail(what);
        } else if (earlyExits < MAX_EARLY_EXITS) {
            statusLog.accept(what + "; restarting it");
            launch(name, earlyExits);
        } else {
            statusLog.accept(what + "; it keeps exiting, so it will not be restarted");
        }
    }

    private void fail(String cause) {
        listener.onStatus(WorkerStatus.newBuilder().setFailure(cause).build());
    }
}
