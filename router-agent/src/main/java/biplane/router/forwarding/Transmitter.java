package biplane.router.forwarding;

import biplane.model.TrafficClassBits;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.settings.Settings;
import biplane.proto.Packet;
import biplane.proto.StackedRate;
import biplane.proto.TrafficRates;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The sending side of one port: its output queue, and the changes of rate that have not yet been sent to the neighbour.
 */
final class Transmitter {
    private final OutputQueue queue;
    private final CoalescingTimer shareUpdateTimer;
    private boolean carrier = true;
    private long offeredBps;
    private long elasticBps;
    private int busyLabels;
    private long sentBps;
    private boolean changed;
    private TrafficRates.@Nullable Builder pending;
    /** The routed flows whose rates have changed. Each is sent once, or its changes would multiply on each lap of a loop. */
    private final Set<RoutedFlow> pendingFlows = new LinkedHashSet<>();

    /** Takes a callback that runs whenever the queue has recomputed the fraction of the traffic that gets through. */
    Transmitter(AgentContext context, long capacityBps, Settings settings, Runnable onShareChange) {
        queue = OutputQueue.of(capacityBps, settings);
        shareUpdateTimer = new CoalescingTimer(context, () -> {
            changed = true;
            queue.updateShares(context.nowMicros());
            onShareChange.run();
        });
    }

    long capacityBps() {
        return queue.capacityBps();
    }

    void setPortState(long nowMicros, boolean up, long capacityBps) {
        queue.setCapacity(nowMicros, capacityBps);
        carrier = up;
        changed = true;
    }

    /** Offers a new rate for one label, or the same rate again after the fraction that gets through has changed. */
    void offer(LabelEntry entry, long bps) {
        double share = queue.passedShare(entry);
        long outBps = !carrier ? 0 : share == 1 ? bps : (long) (bps * share);
        long deltaBps = bps - entry.inBps;
        queue.addLabelRate(entry, deltaBps);
        offeredBps += deltaBps;
        elasticBps += TrafficClassBits.isElastic(entry.trafficClassBits) ? deltaBps : 0;
        busyLabels += Long.signum(bps) - Long.signum(entry.inBps);
        changed = true;
        if (outBps != entry.outBps) {
            sentBps += outBps - entry.outBps;
            entry.outBps = outBps;
            if (pending == null) {
                pending = TrafficRates.newBuilder();
            }
            if (entry instanceof RoutedFlow flow) {
                // Each change comes in a new object, which replaces the equal one before it.
                pendingFlows.remove(flow);
                pendingFlows.add(flow);
            } else if (entry.innerOutLabel == LabelEntry.NONE) {
                pending.addLabel(entry.outLabel).addBps(outBps);
                while (entry.trafficClassBits != TrafficClassBits.DEFAULT
                        && pending.getTagCount() < pending.getLabelCount()) {
                    pending.addTag(
                            pending.getTagCount() == pending.getLabelCount() - 1
                                    ? entry.trafficClassBits
                                    : TrafficClassBits.DEFAULT);
                }
            } else {
                pending.addStacked(StackedRate.newBuilder()
                        .setLabel(entry.outLabel)
                        .setInnerLabel(entry.innerOutLabel)
                        .setTag(entry.trafficClassBits)
                        .setBps(outBps));
            }
        }
    }

    /** Sends the changed rates to the neighbour, and returns whether anything had changed since the last flush. */
    boolean flush(AgentContext context, int port) {
        if (!changed) {
            return false;
        }
        changed = false;
        queue.setOfferedLoad(context.nowMicros(), loadBps());
        shareUpdateTimer.fireBy(queue.nextUpdateMicros());
        if (pending != null) {
            for (RoutedFlow flow : pendingFlows) {
                flow.addTo(pending.getRoutedBuilder());
            }
            pendingFlows.clear();
            context.send(port, Packet.newBuilder().setTraffic(pending).build());
            pending = null;
        }
        return true;
    }

    /**
     * Returns the load offered to the link. It is 0 without carrier, because the traffic is then blackholed and not
     * queued.
     */
    long loadBps() {
        return carrier ? offeredBps : 0;
    }

    long elasticBps() {
        return carrier ? elasticBps : 0;
    }

    int busyLabels() {
        return busyLabels;
    }

    double passedShare(LabelEntry entry) {
        return queue.passedShare(entry);
    }

    long sentBps() {
        return sentBps;
    }

    long congestedBps() {
        return loadBps() - sentBps;
    }

    long blackholedBps() {
        return offeredBps - loadBps();
    }

    long queueDelayMicros(long nowMicros, LabelEntry entry, int trafficClassBits) {
        return queue.delayMicros(nowMicros, entry, trafficClassBits);
    }
}
