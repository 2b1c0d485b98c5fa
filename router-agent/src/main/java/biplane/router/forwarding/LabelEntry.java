package biplane.router.forwarding;

import biplane.proto.RepairedLabel;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the label table: an incoming label, where its traffic goes next (the NHLFE), and its current rates. The
 * incoming port at an LSP's ingress, and the outgoing port at its egress, is the host port.
 */
public sealed class LabelEntry permits RoutedFlow {
    static final int NONE = -1;

    /** A placeholder for querying a queue that treats all labels alike. */
    static final LabelEntry ANY = new LabelEntry(NONE, NONE, NONE, NONE, false);

    private final int label;
    private final int inPort;
    private final int upstreamLabel;
    private final int outPort;
    final boolean isBypass;
    int outLabel = NONE;

    /** The label beneath the outgoing label, if this entry stands for one protected LSP inside a bypass tunnel. */
    int innerOutLabel = NONE;

    /**
     * The bypass tunnel that carries the traffic in place of the outgoing port, or null if the LSP has not been locally
     * repaired.
     */
    @Nullable
    RepairedLabel activeBypass;

    /** The demand whose traffic the label carries, for the meters and for stochastic fair queueing (SFQ). */
    int demand;

    /** The traffic class bits that arrived with the traffic, as {@code TrafficClassBits} encodes them. */
    int trafficClassBits;

    long inBps;

    /** The part of the incoming rate that arrives through bypass tunnels. */
    long fromBypassBps;

    long outBps;

    LabelEntry(int label, int inPort, int upstreamLabel, int outPort, boolean isBypass) {
        this.isBypass = isBypass;
        this.label = label;
        this.inPort = inPort;
        this.upstreamLabel = upstreamLabel;
        this.outPort = outPort;
    }

    /** Returns an entry for one protected LSP inside this bypass tunnel. The new entry is not in the label table. */
    LabelEntry withInnerLabel(int innerLabel) {
        var stacked = new LabelEntry(label, inPort, upstreamLabel, outPort, true);
        stacked.outLabel = outLabel;
        stacked.innerOutLabel = innerLabel;
        return stacked;
    }

    public void setDemand(int newDemand) {
        demand = newDemand;
    }

    /**
     * Sets the traffic class bits unless traffic is already flowing. A label serves one demand, so the bits of the
     * first traffic to arrive apply to all of it.
     */
    void setTrafficClassIfIdle(int newBits) {
        if (inBps == 0) {
            trafficClassBits = newBits;
        }
    }

    public long inBps() {
        return inBps;
    }

    public boolean isBypass() {
        return isBypass;
    }

    public boolean isBound() {
        return outLabel != NONE;
    }

    public int label() {
        return label;
    }

    public int inPort() {
        return inPort;
    }

    /**
     * Returns the label that the upstream router allocated to the same LSP. Probe replies and echoes use it to retrace
     * the LSP.
     */
    public int upstreamLabel() {
        return upstreamLabel;
    }

    public int outPort() {
        return outPort;
    }

    public int outLabel() {
        return outLabel;
    }
}
