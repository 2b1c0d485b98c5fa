package biplane.emulator.live;

import biplane.emulator.RunException;
import biplane.emulator.live.actors.RunClock;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.proto.SupervisionGrpc;
import biplane.proto.WallTime;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A worker's gRPC channel to the supervisor of its run.
 *
 * @param clockOffsetMicros how far the supervisor's wall clock is ahead of this machine's
 */
record SupervisorChannel(HostPort endpoint, ManagedChannel channel, long clockOffsetMicros) {
    private static final int TIME_SAMPLES = 8;
    private static final long CALL_TIMEOUT_SECONDS = 20;
    private static final long RETRY_MILLIS = 500;

    /**
     * Tries each seed address in turn, repeatedly, until a supervisor answers. Throws {@link RunException} if none
     * answers within the timeout.
     */
    static SupervisorChannel connect(
            List<HostPort> seeds, ListenConfig listenConfig, Duration timeout, Consumer<String> statusLog)
            throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        Map<HostPort, String> causes = new LinkedHashMap<>();
        do {
            for (HostPort seed : seeds) {
                ManagedChannel channel = GrpcTransport.channelToMember(listenConfig, seed);
                try {
                    return new SupervisorChannel(seed, channel, measureClockOffsetMicros(channel));
                } catch (StatusRuntimeException e) {
                    channel.shutdownNow();
                    if (causes.put(seed, seed + " (" + GrpcTransport.rootCauseMessage(e) + ")") == null) {
                        statusLog.accept("Waiting for a run at " + causes.get(seed));
                    }
                }
            }
            Thread.sleep(RETRY_MILLIS);
        } while (System.nanoTime() - deadline < 0);
        throw new RunException("no run let this node in at " + String.join(" or ", causes.values())
                + "; check the address, and give both sides --tls from the same certificate authority, or neither");
    }

    /**
     * Measures how far the supervisor's clock is ahead. The fastest of several round trips is used, because it gives
     * the tightest bound on the error.
     */
    private static long measureClockOffsetMicros(ManagedChannel channel) {
        long minRoundTripMicros = Long.MAX_VALUE;
        long offsetMicros = 0;
        for (int sample = 0; sample < TIME_SAMPLES; sample++) {
            long before = RunClock.epochMicros();
            long theirs = SupervisionGrpc.newBlockingStub(channel)
                    .withDeadlineAfter(CALL_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                    .tellTime(WallTime.getDefaultInstance())
                    .getEpochMicros();
            long after = RunClock.epochMicros();
            if (after - before < minRoundTripMicros) {
                minRoundTripMicros = after - before;
                offsetMicros = estimateOffsetMicros(before, theirs, after);
            }
        }
        return offsetMicros;
    }

    /**
     * Estimates how far a remote clock is ahead, from one remote reading and the local readings just before and after
     * it. Returns 0 if the remote reading lies between the local readings, since the clocks may then agree.
     */
    static long estimateOffsetMicros(long beforeMicros, long theirMicros, long afterMicros) {
        boolean agrees = beforeMicros <= theirMicros && theirMicros <= afterMicros;
        return agrees ? 0 : theirMicros - (beforeMicros + afterMicros) / 2;
    }
}
