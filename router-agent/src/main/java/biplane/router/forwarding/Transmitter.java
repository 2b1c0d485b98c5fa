package biplane.router.forwarding;

import biplane.model.Tag;
import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.model.settings.Settings;
import biplane.proto.Packet;
import biplane.proto.StackedRate;
import biplane.proto.Traffic;
import org.jspecify.annotations.Nullable;

/** The sending side of one port: its queue, and the changes of rate that have yet to be passed on. */
final class Transmitter {
    private final Queueing queue;
    private final Alarm review;
    private boolean carrier = true;
    private long offeredBps;
    private long elasticBps;
    private int busyLabels;
    private long sentBps;
    private boolean changed;
    private Traffic.@Nullable Builder pending;

    /** Calls back when the share of the traffic that gets through has changed. */
    Transmitter(Context context, long capacityBps, Settings settings, Runnable onShareChange) {
        queue = Queueing.of(capacityBps, settings);
        review = new Alarm(context, () -> {
            changed = true;
            queue.review(context.nowMicros());
            onShareChange.run();
        });
    }

    long capacityBps() {
        return queue.capacityBps();
    }

    void setLine(long nowMicros, boolean up, long capacityBps) {
        queue.resize(nowMicros, capacityBps);
        carrier = up;
        changed = true;
    }

    /** Offers a new rate for one label, or the same rate again after the share has changed. */
    void offer(LabelEntry entry, long bps) {
        double share = queue.share(entry);
        long outBps = !carrier ? 0 : share == 1 ? bps : (long) (bps * share);
        long riseBps = bps - entry.inBps;
        queue.raise(entry, riseBps);
        offeredBps += riseBps;
        elasticBps += Tag.isElastic(entry.tag) ? riseBps : 0;
        busyLabels += Long.signum(bps) - Long.signum(entry.inBps);
        changed = true;
        if (outBps != entry.outBps) {
            sentBps += outBps - entry.outBps;
            entry.outBps = outBps;
            if (pending == null) {
                pending = Traffic.newBuilder();
            }
            if (entry.inner == LabelEntry.NONE) {
                pending.addLabel(entry.outLabel).addBps(outBps);
                while (entry.tag != Tag.PLAIN && pending.getTagCount() < pending.getLabelCount()) {
                    pending.addTag(pending.getTagCount() == pending.getLabelCount() - 1 ? entry.tag : Tag.PLAIN);
                }
            } else {
                pending.addStacked(StackedRate.newBuilder()
                        .setLabel(entry.outLabel)
                        .setInnerLabel(entry.inner)
                        .setTag(entry.tag)
                        .setBps(outBps));
            }
        }
    }

    /** Passes on what has changed, and says whether anything had. */
    boolean flush(Context context, int port) {
        if (!changed) {
            return false;
        }
        changed = false;
        queue.offer(context.nowMicros(), loadBps());
        review.ringBy(queue.nextReviewMicros());
        if (pending != null) {
            context.send(port, Packet.newBuilder().setTraffic(pending).build());
            pending = null;
        }
        return true;
    }

    /** A link with no carrier has no load: what is sent to it is simply gone. */
    long loadBps() {
        return carrier ? offeredBps : 0;
    }

    long elasticBps() {
        return carrier ? elasticBps : 0;
    }

    int busyLabels() {
        return busyLabels;
    }

    double share(LabelEntry entry) {
        return queue.share(entry);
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

    long queueDelayMicros(long nowMicros, LabelEntry entry, int tag) {
        return queue.delayMicros(nowMicros, entry, tag);
    }
}
