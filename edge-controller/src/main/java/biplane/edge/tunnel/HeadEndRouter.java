package biplane.edge.tunnel;

import biplane.model.LspPriority;
import biplane.model.Route;
import biplane.proto.ConnectionGrant;
import biplane.proto.EdgeFeedback;
import biplane.proto.ProbeDetail;
import org.jspecify.annotations.Nullable;

/**
 * The services that a router gives its edge controller: RSVP-TE signalling, probes, ingress forwarding, and messages to
 * the host and the TE server. Both sides identify an LSP by its ingress label.
 */
public interface HeadEndRouter {
    /**
     * Starts signalling an LSP and returns its ingress label. The outcome arrives later, never during this call, at
     * {@code EdgeController.onLspUp} or {@code EdgeController.onLspFailed}.
     *
     * @param replacesPreempted whether the LSP replaces one that was preempted
     */
    int signalLsp(
            int demand, int generation, Route route, long reservedBps, LspPriority priority, boolean replacesPreempted);

    void tearDownLsp(int label);

    /** Sends a probe down an LSP. The reply, if one comes, goes to {@code EdgeController.onProbeReply}. */
    void sendProbe(int label, int sequence, @Nullable ProbeDetail detail);

    /** Tells elastic sources to raise or lower their rates. */
    void sendFeedback(EdgeFeedback feedback);

    /**
     * Installs a demand's FEC-to-NHLFE (FTN) entry: path {@code i} of the split forwards into the LSP with
     * {@code labels[i]}.
     */
    void installSplit(int demand, int[] labels, TrafficSplit split);

    /**
     * Makes the ingress drop a demand's traffic.
     *
     * @param unserved true if the demand has no route or was refused, and false if it is only between LSPs or has been
     *     withdrawn
     */
    void discardTraffic(int demand, boolean unserved);

    /** Tells the demand's source that it may send. */
    void acceptDemand(int demand);

    /** Tells a source of connections how many connections it may have. */
    void grantConnections(ConnectionGrant grant);

    /** Tells the TE server that this head end has a path request (PCReq) waiting. */
    void sendPathRequest();

    /** Returns the rate at which a demand's traffic reaches the router. */
    long measuredBps(int demand);
}
