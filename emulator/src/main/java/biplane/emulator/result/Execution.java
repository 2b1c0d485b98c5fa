package biplane.emulator.result;

import java.util.List;

/** Says which runtime carried out a run, and how long the run took on the wall clock. */
public sealed interface Execution {
    double wallSeconds();

    /**
     * A run in virtual time.
     *
     * @param traceHash a hash of every packet and its time, which is equal for identical runs
     */
    record VirtualExecution(double wallSeconds, String traceHash) implements Execution {}

    /**
     * A run on the wall clock.
     *
     * @param grpcFrames the number of frames that carried packets between processes
     */
    record LiveExecution(double wallSeconds, List<WorkerProcess> processes, long grpcFrames) implements Execution {}

    /** One process of a live run, and the names of the routers that it hosts. */
    record WorkerProcess(long pid, String host, List<String> routers) {}
}
