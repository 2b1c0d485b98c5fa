package biplane.router.forwarding;

import static java.util.Objects.requireNonNull;

import biplane.model.TrafficClassBits;
import biplane.proto.RepairedLabel;
import biplane.proto.StackedRate;
import biplane.router.link.RouterPort;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Switches the traffic in bypass tunnels, which carries two labels: the bypass label on top, and beneath it the label
 * that the merge point allocated to the protected LSP (RFC 4090 §3.2). Routers along the bypass swap the top label and
 * leave the inner one alone.
 */
final class StackedLabelSwitching {

    private record PortAndLabelStack(int port, int label, int innerLabel) {}

    /**
     * One protected LSP's traffic in one bypass tunnel. Its next entry leads further along the bypass or, at the merge
     * point, back into the LSP. It is null if the traffic is blackholed.
     */
    private static final class StackedTraffic {
        long bps;

        @Nullable
        LabelEntry bypass;

        @Nullable
        LabelEntry next;
    }

    private final LabelTable labels;
    private final ObjLongConsumer<LabelEntry> switchRate;
    private final Map<PortAndLabelStack, StackedTraffic> trafficByStack = new LinkedHashMap<>();
    private long unmatchedBps;

    /** Takes the label table, and a callback that gives an entry a new total rate. */
    StackedLabelSwitching(LabelTable labels, ObjLongConsumer<LabelEntry> switchRate) {
        this.labels = labels;
        this.switchRate = switchRate;
    }

    long unmatchedBps() {
        return unmatchedBps;
    }

    /** Applies a new incoming rate on a pair of labels, and returns the change from the previous rate. */
    long receiveRate(int port, StackedRate rate) {
        var key = new PortAndLabelStack(port, rate.getLabel(), rate.getInnerLabel());
        StackedTraffic traffic = trafficByStack.get(key);
        long deltaBps = rate.getBps() - (traffic == null ? 0 : traffic.bps);
        addRate(key, deltaBps, rate.getTag());
        return deltaBps;
    }

    /** Changes the rate that this router, as point of local repair (PLR), sends into one of its own bypass tunnels. */
    void push(RepairedLabel activeBypass, long deltaBps, int trafficClassBits) {
        addRate(
                new PortAndLabelStack(RouterPort.HOST, activeBypass.getBypassLabel(), activeBypass.getMergeLabel()),
                deltaBps,
                trafficClassBits);
    }

    /**
     * Counts traffic as blackholed when either of its labels is released, because the upstream router may still be
     * sending it.
     */
    void labelReleased(LabelEntry released) {
        for (StackedTraffic traffic : List.copyOf(trafficByStack.values())) {
            if (traffic.bypass == released || traffic.next == released) {
                forwardDelta(traffic, -traffic.bps);
                traffic.bypass = null;
                traffic.next = null;
                unmatchedBps += traffic.bps;
            }
        }
    }

    /**
     * Offers the bypass traffic that leaves by a port to the port's queue again, after the queue or the carrier has
     * changed.
     */
    void reapplyRates(int port) {
        for (StackedTraffic traffic : trafficByStack.values()) {
            if (traffic.next != null
                    && traffic.next.innerOutLabel != LabelEntry.NONE
                    && traffic.next.outPort() == port) {
                switchRate.accept(traffic.next, traffic.bps);
            }
        }
    }

    void clearInput(int port) {
        List.copyOf(trafficByStack.keySet()).stream()
                .filter(key -> key.port() == port)
                .forEach(key -> addRate(key, -requireNonNull(trafficByStack.get(key)).bps, TrafficClassBits.DEFAULT));
    }

    private void addRate(PortAndLabelStack key, long deltaBps, int trafficClassBits) {
        StackedTraffic traffic = trafficByStack.computeIfAbsent(key, this::resolveLabels);
        if (traffic.next != null) {
            traffic.next.setTrafficClassIfIdle(trafficClassBits);
        }
        traffic.bps += deltaBps;
        forwardDelta(traffic, deltaBps);
        if (traffic.bps == 0) {
            trafficByStack.remove(key);
        }
    }

    private StackedTraffic resolveLabels(PortAndLabelStack key) {
        var traffic = new StackedTraffic();
        LabelEntry bypass = labels.boundEntry(key.label());
        if (bypass != null && bypass.isBypass && bypass.inPort() == key.port()) {
            traffic.bypass = bypass;
            traffic.next = bypass.outPort() == RouterPort.HOST
                    ? entryToMergeInto(key.innerLabel())
                    : bypass.withInnerLabel(key.innerLabel());
        }
        return traffic;
    }

    private @Nullable LabelEntry entryToMergeInto(int innerLabel) {
        LabelEntry entry = labels.boundEntry(innerLabel);
        return entry == null || entry.isBypass || entry.inPort() == RouterPort.HOST ? null : entry;
    }

    private void forwardDelta(StackedTraffic traffic, long bps) {
        LabelEntry next = traffic.next;
        if (next == null) {
            unmatchedBps += bps;
        } else {
            next.fromBypassBps += bps;
            switchRate.accept(next, next.inBps + bps);
        }
    }
}
