package biplane.emulator.live;

import biplane.emulator.result.Execution;
import biplane.proto.WorkerOrder;
import biplane.proto.WorkerStatus;
import java.util.List;

/**
 * The group of processes that host the agents of a live run. The run sends orders to the group as a whole, and hears
 * from it through a listener.
 */
sealed interface WorkerGroup extends AutoCloseable permits InProcessWorker, Supervisor, ChildWorkerGroup {
    /** Receives the reports of a worker group. The methods may be called on any thread. */
    interface WorkerGroupListener {
        /**
         * Receives a worker's status message. {@code Ready} and {@code Finished} each arrive once, for the whole group.
         */
        void onStatus(WorkerStatus status);

        /**
         * Reports that the process hosting these routers has been lost during the run or, if {@code present} is true,
         * has been replaced.
         */
        void onPresenceChange(List<Integer> routers, boolean present);
    }

    /** Returns the worker processes in order of process number. The list is complete once all the workers are ready. */
    List<Execution.WorkerProcess> processes();

    void broadcast(WorkerOrder order);

    @Override
    void close();
}
