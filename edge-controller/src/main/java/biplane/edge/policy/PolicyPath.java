package biplane.edge.policy;

import static java.util.Objects.requireNonNull;

import biplane.proto.PathMeasurement;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** One segment list of a policy, with its share of the traffic and what its probes have measured. It is compared by identity. */
final class PolicyPath {
    /** A probe has been answered when the copies that came back stand for this much of the traffic. */
    private static final double WHOLE = 0.999;

    final IntList sids;
    final int label;
    double share;
    /** The share that the head end or the TE server's plan set, to which balancing returns when the load allows. */
    double baseShare;

    int idleRounds;

    private PathMeasurement.@Nullable Builder gathering;
    private double gatheredShare;
    private @Nullable PathMeasurement latest;

    PolicyPath(IntList sids, int label) {
        this.sids = sids;
        this.label = label;
    }

    /** Adds one copy of a probe: its costs and delay count by its share, and its utilisation in full. */
    void recordReply(PathMeasurement copy, double copyShare) {
        if (gathering == null || copy.getSequence() > gathering.getSequence()) {
            gathering = PathMeasurement.newBuilder().setSequence(copy.getSequence());
            gatheredShare = 0;
        }
        if (copy.getSequence() == gathering.getSequence()) {
            gatheredShare += copyShare;
            gathering
                    .setCost(gathering.getCost() + (float) copyShare * copy.getCost())
                    .setStiffness(gathering.getStiffness() + (float) copyShare * copy.getStiffness())
                    .setDelayMicros(gathering.getDelayMicros() + (int) (copyShare * copy.getDelayMicros()))
                    .setUtilization(Math.max(gathering.getUtilization(), copy.getUtilization()))
                    .setPressure(Math.max(gathering.getPressure(), copy.getPressure()));
            latest = gatheredShare >= WHOLE ? gathering.build() : latest;
        }
    }

    boolean isProbedSince(int sequence) {
        return latest != null && latest.getSequence() >= sequence;
    }

    /** Returns the latest whole measurement. The list must have been probed. */
    PathMeasurement measurement() {
        return requireNonNull(latest);
    }

    double utilization() {
        return measurement().getUtilization();
    }
}
