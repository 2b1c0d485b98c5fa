package biplane.router.forwarding;

import static java.util.Objects.requireNonNull;

import biplane.edge.tunnel.TrafficSplit;
import biplane.model.HashSpace;
import biplane.model.Sid;
import biplane.model.TrafficClassBits;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.proto.DemandService;
import biplane.proto.ForwardingEntry;
import biplane.proto.FtnReading;
import biplane.proto.RouterState;
import biplane.proto.TrafficProfile;
import biplane.router.link.RouterPort;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The FEC-to-NHLFE map (FTN, RFC 3031 §3.12) of an ingress router: it splits each demand's traffic over the labels of
 * the demand's LSPs or segment lists. Bagula 2002, §4.2.5, calls it the packet forwarding base.
 */
public final class FtnTable {
    /** Receives each new rate that the FTN table puts on an ingress label. */
    interface LabelRateSink {
        void accept(int demand, int label, long bps, int trafficClassBits);
    }

    /** Visits one of a demand's labels, with the fraction of the demand's traffic that the label carries. */
    public interface ShareVisitor {
        void visit(int label, double share);
    }

    private static final int[] NO_LABELS = {};

    private static final class FtnEntry {
        long bps;
        int[] labels = NO_LABELS;

        @Nullable
        TrafficSplit split;

        @Nullable
        MicroflowAssignment microflows;

        int trafficClassBits;
        boolean unserved;
        /** What the observer was last told of the demand. */
        boolean reportedCarried;

        long reportedUnservedBps;

        long bpsOn(int lspIndex) {
            return microflows == null ? requireNonNull(split).bpsOf(lspIndex, bps) : microflows.bpsOn(lspIndex, bps);
        }
    }

    private final AgentContext context;
    private final int router;
    private final DemandMeter offered = new DemandMeter();
    private final LabelRateSink sink;
    private final Runnable onChange;
    private final Int2ObjectMap<FtnEntry> byDemand = new Int2ObjectLinkedOpenHashMap<>();
    private final Map<Integer, DemandService> serviceChanges = new LinkedHashMap<>();
    private boolean powered = true;
    private long offeredBps;
    private long awaitingLspBps;
    private long unservedBps;

    FtnTable(AgentContext context, int router, LabelRateSink sink, Runnable onChange) {
        this.context = context;
        this.router = router;
        this.sink = sink;
        this.onChange = onChange;
    }

    public void install(int demand, int[] labels, TrafficSplit split) {
        updateEntry(demand, entry -> {
            for (int old : entry.labels) {
                if (Arrays.stream(labels).noneMatch(label -> label == old)) {
                    sink.accept(demand, old, 0, entry.trafficClassBits);
                }
            }
            entry.labels = labels.clone();
            entry.split = split;
            assignMicroflows(entry);
            entry.unserved = false;
        });
    }

    /**
     * Drops a demand's traffic.
     *
     * @param unserved true if the demand has no route; false if it is waiting for new LSPs
     */
    public void discard(int demand, boolean unserved) {
        updateEntry(demand, entry -> {
            Arrays.stream(entry.labels).forEach(label -> sink.accept(demand, label, 0, entry.trafficClassBits));
            entry.labels = NO_LABELS;
            entry.unserved = unserved;
        });
    }

    public void forEachShare(int demand, ShareVisitor visitor) {
        FtnEntry entry = byDemand.get(demand);
        for (int lspIndex = 0; entry != null && lspIndex < entry.labels.length; lspIndex++) {
            if (entry.bpsOn(lspIndex) > 0) {
                visitor.visit(entry.labels[lspIndex], (double) entry.bpsOn(lspIndex) / entry.bps);
            }
        }
    }

    /** Returns the entry by which other traffic enters a demand's LSPs, in the shares of its split, or null if it has none. */
    @Nullable
    ForwardingEntry tunnelEntry(int demand) {
        FtnEntry entry = byDemand.get(demand);
        if (entry == null || entry.split == null || entry.labels.length == 0) {
            return null;
        }
        var tunnel = ForwardingEntry.newBuilder().setLabel(Sid.tunnel(demand));
        for (int lspIndex = 0; lspIndex < entry.labels.length; lspIndex++) {
            int slots = (int) entry.split.bpsOf(lspIndex, HashSpace.SLOTS);
            if (slots > 0) {
                tunnel.addNextHops(StackResolver.hop(RouterPort.HOST, entry.labels[lspIndex])
                        .setWeight(slots));
            }
        }
        return tunnel.build();
    }

    public boolean hasLabels(int demand) {
        FtnEntry entry = byDemand.get(demand);
        return entry != null && entry.labels.length > 0;
    }

    /** Records a demand's traffic class bits and microflow sizes. The host sends them before the demand's traffic. */
    void setProfile(TrafficProfile profile) {
        FtnEntry entry = byDemand.computeIfAbsent(profile.getDemand(), key -> new FtnEntry());
        entry.trafficClassBits = profile.getTag();
        if (entry.microflows == null && profile.getFlowSizesCount() > 0) {
            entry.microflows = new MicroflowAssignment(profile.getDemand(), profile.getFlowSizesList());
            assignMicroflows(entry);
        }
    }

    void receive(int demand, long bps) {
        updateEntry(demand, entry -> {
            offered.addRate(context.nowMicros(), demand, bps - entry.bps);
            entry.bps = bps;
            entry.unserved |= !powered;
        });
    }

    /** Powers the table on or off. Losing power makes every demand unserved until the control plane places it again. */
    void setPower(boolean on) {
        powered = on;
        if (!on) {
            List.copyOf(byDemand.keySet()).forEach(demand -> discard(demand, true));
        }
    }

    /** Returns the rate at which a demand's traffic arrives from its host. */
    public long bpsOf(int demand) {
        FtnEntry entry = byDemand.get(demand);
        return entry == null ? 0 : entry.bps;
    }

    long offeredBps() {
        return offeredBps;
    }

    long awaitingLspBps() {
        return awaitingLspBps;
    }

    long unservedBps() {
        return unservedBps;
    }

    /** Returns the latest state of each demand whose service has changed since the last call, and forgets the changes. */
    List<DemandService> takeServiceChanges() {
        if (serviceChanges.isEmpty()) {
            return List.of();
        }
        List<DemandService> changes = List.copyOf(serviceChanges.values());
        serviceChanges.clear();
        return changes;
    }

    void addTo(RouterState.Builder state) {
        state.setOffered(offered.read(context.nowMicros()));
        byDemand.forEach((demand, entry) -> {
            var ingress = FtnReading.newBuilder()
                    .setDemand(demand)
                    .setTag(entry.trafficClassBits)
                    .setBps(entry.bps);
            for (int lspIndex = 0; lspIndex < entry.labels.length; lspIndex++) {
                ingress.addLabel(entry.labels[lspIndex]).addLabelBps(entry.bpsOn(lspIndex));
            }
            if (entry.split != null && entry.labels.length > 0) {
                entry.split.addTo(ingress);
            }
            if (entry.microflows != null) {
                entry.microflows.addTo(ingress);
            }
            state.addIngress(ingress);
        });
    }

    private void assignMicroflows(FtnEntry entry) {
        if (entry.microflows != null && entry.split != null) {
            for (int moved = entry.microflows.assign(entry.split, router); moved > 0; moved--) {
                context.count(AgentCounter.FLOWS_MOVED);
            }
        }
    }

    private void updateEntry(int demand, Consumer<FtnEntry> edit) {
        FtnEntry entry = byDemand.computeIfAbsent(demand, key -> new FtnEntry());
        addToTotals(entry, -1);
        edit.accept(entry);
        addToTotals(entry, 1);
        recordServiceChange(demand, entry);
        for (int lspIndex = 0; lspIndex < entry.labels.length; lspIndex++) {
            sink.accept(demand, entry.labels[lspIndex], entry.bpsOn(lspIndex), entry.trafficClassBits);
        }
        boolean hasDefaultProfile = entry.trafficClassBits == TrafficClassBits.DEFAULT && entry.microflows == null;
        if (hasDefaultProfile && entry.bps == 0 && entry.labels.length == 0 && !entry.unserved) {
            byDemand.remove(demand);
        }
        onChange.run();
    }

    private void recordServiceChange(int demand, FtnEntry entry) {
        // Traffic that waits for new LSPs is metered as blackholed. Its demand stays as it was until the outcome is
        // known.
        boolean carried = entry.bps > 0 && !entry.unserved && (entry.labels.length > 0 || entry.reportedCarried);
        long lostBps = entry.unserved ? entry.bps : 0;
        if (carried != entry.reportedCarried || lostBps != entry.reportedUnservedBps) {
            entry.reportedCarried = carried;
            entry.reportedUnservedBps = lostBps;
            serviceChanges.put(
                    demand,
                    DemandService.newBuilder()
                            .setDemand(demand)
                            .setCarried(carried)
                            .setUnservedBps(lostBps)
                            .build());
        }
    }

    private void addToTotals(FtnEntry entry, int sign) {
        offeredBps += sign * entry.bps;
        if (entry.unserved) {
            unservedBps += sign * entry.bps;
        } else if (entry.labels.length == 0) {
            awaitingLspBps += sign * entry.bps;
        }
    }
}
