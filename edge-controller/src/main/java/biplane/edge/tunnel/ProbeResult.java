package biplane.edge.tunnel;

import biplane.proto.ProbeDetail;
import org.jspecify.annotations.Nullable;

/**
 * What one probe measured along an LSP.
 *
 * @param cost the sum of the links' costs
 * @param stiffness the sum, over the links, of the slope of the cost times the load
 * @param utilization the utilisation of the most loaded link
 * @param delayMicros the one-way delay, of propagation and queueing together
 * @param detail the further measurements of a detailed probe, or null
 */
public record ProbeResult(
        int sequence,
        float cost,
        float stiffness,
        float utilization,
        int delayMicros,
        @Nullable ProbeDetail detail) {
    /**
     * Returns this result as a faulty edge controller misreads it, with cost, stiffness and utilisation multiplied by
     * the bias.
     */
    public ProbeResult withBias(double bias) {
        return bias == 1
                ? this
                : new ProbeResult(
                        sequence,
                        (float) (bias * cost),
                        (float) (bias * stiffness),
                        (float) (bias * utilization),
                        delayMicros,
                        detail == null
                                ? null
                                : detail.toBuilder()
                                        .setPressure((float) (bias * detail.getPressure()))
                                        .build());
    }
}
