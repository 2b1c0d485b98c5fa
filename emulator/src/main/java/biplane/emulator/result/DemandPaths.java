package biplane.emulator.result;

import biplane.model.Demand;
import biplane.model.Route;
import biplane.model.SegmentFlow;
import biplane.proto.LspReading;
import java.util.List;
import java.util.Optional;

/**
 * The LSPs that carry one demand, and what they deliver, as found by walking the routers' label tables.
 *
 * @param mbps the rate at which the demand's source is sending
 * @param paths the LSPs that carry the demand's traffic to its egress or, if it has none, whole paths that load each
 *     link as that traffic does
 * @param backups the secondary and other backup LSPs, which are up and carry no traffic
 * @param segmentLists the lists that carry the demand's traffic, if it is segment routed
 * @param hashingStats the hashing statistics, present if the demand has individual flows or is not hashed by
 *     hash-threshold
 */
public record DemandPaths(
        Demand demand,
        double mbps,
        double unservedMbps,
        List<AuditedLsp> paths,
        List<AuditedLsp> backups,
        List<SegmentFlow> segmentLists,
        DeliveryStats delivery,
        Optional<HashingStats> hashingStats) {
    /**
     * The effect of flow hashing on one demand.
     *
     * @param moves how many times a flow has changed path
     * @param splitChanges how many changes of the demand's split caused those moves
     * @param splitError the fraction of the traffic that is on a different path from the one that the head end's split
     *     intends
     */
    public record HashingStats(int flows, long moves, long splitChanges, double splitError) {}

    /**
     * One LSP as the label walk found it.
     *
     * @param delayMicros the propagation delay plus the queueing delay
     * @param state the LSP's entry in its head end's LSP statistics base
     */
    public record AuditedLsp(Route route, double mbps, long delayMicros, LspReading state) {}
}
