package biplane.emulator.live;

import biplane.emulator.net.ListenConfig;
import java.time.Duration;
import java.util.function.Consumer;

/** Says which processes host the agents of a live run: processes on this machine, or the nodes of a cluster. */
public sealed interface AgentHosting {
    /** Returns the number of processes that host agents. */
    int processCount();

    /** Returns how long a process may be silent before it counts as lost. */
    Duration silenceTimeout();

    /** Returns the receiver of the lines that tell the user which workers join and leave. */
    Consumer<String> statusLog();

    /**
     * Hosts the agents on this machine. With a process count of 1 they run in this process. Otherwise they run in child
     * processes, which are restarted if they die.
     */
    record LocalHosting(int processCount, Duration silenceTimeout, Consumer<String> statusLog)
            implements AgentHosting {}

    /**
     * Hosts the agents in {@code biplane node} processes, which the user starts and which join the run.
     *
     * @param port the port on which the supervisor listens for nodes; 0 picks a free port
     */
    record ClusterHosting(
            int processCount, Duration silenceTimeout, Consumer<String> statusLog, ListenConfig listenConfig, int port)
            implements AgentHosting {}
}
