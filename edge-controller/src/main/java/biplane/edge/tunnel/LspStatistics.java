package biplane.edge.tunnel;

import biplane.proto.ProbeDetail;
import biplane.proto.ProbeStatistics;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One LSP's entry in the LSP statistics base (Bagula 2002, §4.2.5), which holds what probes have measured. */
public final class LspStatistics {
    /** The gain of the interarrival jitter estimator of RFC 3550 §6.4.1. */
    private static final double JITTER_GAIN = 1.0 / 16;

    private int probesSent;
    private int probesAnswered;
    private long lastSentMicros;
    // The latest reply is stored field by field. An object kept for a second for each LSP would outlive the garbage
    // collector's young generation.
    private int sequence;
    private float cost;
    private float stiffness;
    private float utilization;
    private int delayMicros;
    private @Nullable ProbeDetail detail;
    private long answeredProbeSentMicros;
    private long roundTripMicros;
    private double jitterMicros;

    /** Records that a probe is being sent, and returns its sequence number. */
    public int recordProbeSent(long nowMicros) {
        lastSentMicros = nowMicros;
        return ++probesSent;
    }

    /** Records a probe's reply, unless a later probe has already been answered. */
    public void recordReply(ProbeResult result, long nowMicros, long probeIntervalMicros) {
        if (result.sequence() > probesSent || result.sequence() <= sequence) {
            return;
        }
        if (probesAnswered++ > 0) {
            jitterMicros += JITTER_GAIN * (Math.abs(result.delayMicros() - delayMicros) - jitterMicros);
        }
        sequence = result.sequence();
        cost = result.cost();
        stiffness = result.stiffness();
        utilization = result.utilization();
        delayMicros = result.delayMicros();
        detail = result.detail();
        answeredProbeSentMicros = lastSentMicros - (probesSent - result.sequence()) * probeIntervalMicros;
        roundTripMicros = nowMicros - answeredProbeSentMicros;
    }

    /** Returns whether a probe sent at or after the given time has been answered. */
    public boolean isProbedSince(long micros) {
        return probesAnswered > 0 && answeredProbeSentMicros >= micros;
    }

    ProbeResult latestResult() {
        if (probesAnswered == 0) {
            throw new IllegalStateException("no probe has been answered");
        }
        return new ProbeResult(sequence, cost, stiffness, utilization, delayMicros, detail);
    }

    /** Returns the statistics for a report, or empty if no reply has arrived at or after the given time. */
    Optional<ProbeStatistics> summary(long sinceMicros) {
        if (probesAnswered == 0 || answeredProbeSentMicros + roundTripMicros < sinceMicros) {
            return Optional.empty();
        }
        var probed = ProbeStatistics.newBuilder()
                .setCost(cost)
                .setUtilization(utilization)
                .setDelayMicros(delayMicros)
                .setJitterMicros((int) Math.round(jitterMicros))
                .setLoss(1 - (float) probesAnswered / sequence);
        if (detail != null) {
            probed.setFreeBps(detail.getFreeBps())
                    .setInterference(detail.getInterference())
                    .setDropped(detail.getDropped());
        }
        return Optional.of(probed.build());
    }

    /** Returns the detail of the latest reply, or all zeros if the reply had none. */
    public ProbeDetail latestDetail() {
        return Objects.requireNonNullElse(latestResult().detail(), ProbeDetail.getDefaultInstance());
    }

    long roundTripMicros() {
        return roundTripMicros;
    }

    /** Takes the LSP's setup time as the first estimate of its round-trip time, until a probe measures that. */
    void recordSetupTime(long setupMicros) {
        roundTripMicros = setupMicros;
    }
}
