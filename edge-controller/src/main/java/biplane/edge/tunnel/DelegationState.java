package biplane.edge.tunnel;

import biplane.model.Units;
import biplane.model.settings.EdgeSettings;
import biplane.proto.ProbeDetail;
import biplane.routing.incremental.PathSetLoad;
import java.util.List;

/**
 * How much control the TE server (a stateful PCE) has over a head end, and so what the head end may still decide for
 * itself.
 *
 * @param held whether the server relies on the traffic splits staying as they are
 * @param planNumber the number of the plan in force, or 0 if there is none
 * @param expectedPeak the maximum link utilisation (MLU) that the plan expects
 */
public record DelegationState(boolean serverPresent, boolean held, int planNumber, double expectedPeak) {
    /** The state with no TE server, in which the head end decides everything. */
    public static final DelegationState NO_SERVER = new DelegationState(false, false, 0, 0);

    public boolean hasPlan() {
        return planNumber != 0;
    }

    /**
     * Returns an LSP's utilisation, scaled so that each link's own threshold maps to {@code edge.threshold}. A
     * utilisation that the plan expects is never scaled up, so it does not count as congestion whatever the link's
     * threshold.
     */
    public double normalizedUtilization(Lsp lsp, EdgeSettings settings) {
        ProbeDetail detail = lsp.statistics.latestResult().detail();
        if (detail == null) {
            return lsp.utilization();
        }
        double scaled = detail.getPressure() * settings.threshold();
        boolean expected = hasPlan() && lsp.utilization() <= expectedPeak + settings.margin();
        return expected ? Math.min(scaled, lsp.utilization()) : scaled;
    }

    /** Returns by how much an LSP's utilisation, both as measured and as normalised, exceeds the congestion threshold. It is negative below the threshold. */
    public double excessUtilization(Lsp lsp, EdgeSettings settings) {
        return Math.min(lsp.utilization(), normalizedUtilization(lsp, settings)) - congestionThreshold(settings);
    }

    /** Returns whether an LSP is losing traffic on a link that is over capacity, beyond what the plan expects. */
    public boolean isOverloaded(Lsp lsp, EdgeSettings settings) {
        return lsp.utilization() > 1 && excessUtilization(lsp, settings) > 0;
    }

    /**
     * Returns what the activation rules need to know of the given paths: how many there are, how many are congested,
     * and their minimum free bandwidth.
     */
    public PathSetLoad pathSetLoad(List<Lsp> paths, EdgeSettings settings) {
        return new PathSetLoad(
                paths.size(),
                (int) paths.stream()
                        .filter(lsp -> normalizedUtilization(lsp, settings) > congestionThreshold(settings))
                        .count(),
                Units.mbps(paths.stream()
                        .mapToLong(lsp -> lsp.statistics.latestDetail().getFreeBps())
                        .min()
                        .orElse(0)));
    }

    /**
     * Returns the normalised utilisation above which a path is congested. A plan can only raise this threshold, so the
     * head end does not fight the TE server over load that the plan expects.
     */
    public double congestionThreshold(EdgeSettings settings) {
        return hasPlan() ? Math.max(settings.threshold(), expectedPeak + settings.margin()) : settings.threshold();
    }
}
