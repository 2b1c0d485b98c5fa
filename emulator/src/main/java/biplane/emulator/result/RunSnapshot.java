package biplane.emulator.result;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Everything that the observer knows about a run at one time.
 *
 * @param links the load of each link, in order of link index
 * @param violationCount the number of invariant violations so far
 * @param signallingMicros the setup time of each LSP that has come up since the previous snapshot
 * @param optimum the lowest maximum link utilisation with which the links that are up could carry the demands; present
 *     only with {@link ObservationDetail#FULL}
 * @param routing the paths of each demand, in order of demand index; present only with
 *     {@link ObservationDetail#FULL}, and only at an audit
 */
public record RunSnapshot(
        NetworkSample sample,
        List<LinkLoad> links,
        RunTotals totals,
        ControlPlaneState control,
        int violationCount,
        List<Integer> signallingMicros,
        OptionalDouble optimum,
        Optional<List<DemandPaths>> routing) {
    /** Returns the number of LSPs that the head ends hold, in any state. */
    public int lspCount() {
        return control.signallingLsps() + control.activeLsps() + control.standbyLsps();
    }

    public Optional<LinkLoad> busiestLink() {
        return links.stream().max(Comparator.comparingDouble(LinkLoad::utilization));
    }
}
