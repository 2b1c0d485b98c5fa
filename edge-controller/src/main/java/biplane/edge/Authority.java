package biplane.edge;

import biplane.model.settings.EdgeSettings;

import biplane.model.Units;
import biplane.model.settings.Settings;
import biplane.proto.ProbeDetail;
import biplane.routing.incremental.Pressure;
import java.util.List;

/**
 * What the TE server has left for the edge to decide.
 *
 * @param held whether the server is counting on the splits as they are
 * @param plan the number of the plan in force, or 0 if there is none
 * @param expectedPeak the peak utilisation that the plan expects
 */
public record Authority(boolean serverPresent, boolean held, int plan, double expectedPeak) {
    /** With no server the edge decides everything. */
    public static final Authority ALONE = new Authority(false, false, 0, 0);

    boolean hasPlan() {
        return plan != 0;
    }

    /**
     * A path's utilisation, on the scale on which every link's threshold is the edges' own. What a plan expects is never too
     * much, whatever a link's threshold.
     */
    double load(Lsp lsp, EdgeSettings settings) {
        ProbeDetail detail = lsp.statistics.latest().detail();
        if (detail == null) {
            return lsp.utilization();
        }
        double scaled = detail.getPressure() * settings.threshold();
        boolean expected = hasPlan() && lsp.utilization() <= expectedPeak + settings.margin();
        return expected ? Math.min(scaled, lsp.utilization()) : scaled;
    }

    /** How loaded some paths are. */
    Pressure pressure(List<Lsp> paths, EdgeSettings settings) {
        return new Pressure(
                paths.size(),
                (int) paths.stream()
                        .filter(lsp -> load(lsp, settings) > limit(settings))
                        .count(),
                Units.mbps(paths.stream()
                        .mapToLong(lsp -> lsp.statistics.detail().getFreeBps())
                        .min()
                        .orElse(0)));
    }

    /** The utilisation above which a path is congested. A plan can only raise it, so the two loops do not fight. */
    double limit(EdgeSettings settings) {
        return hasPlan() ? Math.max(settings.threshold(), expectedPeak + settings.margin()) : settings.threshold();
    }
}
