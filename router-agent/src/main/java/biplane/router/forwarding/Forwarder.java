package biplane.router.forwarding;

import static java.util.Objects.requireNonNull;

import biplane.model.Tag;
import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.model.settings.Settings;
import biplane.proto.Detour;
import biplane.proto.LossChange;
import biplane.proto.Meters;
import biplane.proto.Notice;
import biplane.proto.PortMeters;
import biplane.proto.RouterState;
import biplane.proto.Traffic;
import biplane.router.link.Port;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Switches traffic by label and meters where all of it goes. Traffic on a label with no entry is lost, so a mistake of
 * the control plane shows as loss.
 */
public final class Forwarder {
    /** Hears the rate offered to a link whenever it changes. */
    public interface LoadListener {
        void loadChanged(int port, long bps, long elasticBps, int busyLabels);
    }

    /** Everything on one numbered port. */
    private static final class Line {
        final Meter sent = new Meter();
        final Meter received = new Meter();
        long receivedBps;
        boolean carrier = true;

        @Nullable
        Transmitter transmitter;
    }

    private final Context context;
    private final Line[] lines;
    private final LabelTable labels;
    private final Ingress ingress;
    private final Stacks stacks;
    private final Alarm flush;
    /** The rates on labels with no entry, by port and label. */
    private final Long2LongMap strays = new Long2LongOpenHashMap();

    private final Meter offered = new Meter();
    private final Meter delivered = new Meter();
    private final Meter congested = new Meter();
    private final Meter blackholed = new Meter();
    private final Meter unserved = new Meter();
    private final DemandMeter deliveries = new DemandMeter();
    private long strayBps;
    private long deliveredBps;
    private LoadListener listener = (port, bps, elasticBps, busyLabels) -> {};

    public Forwarder(Context context, int router, List<Port> ports, Settings settings) {
        this.context = context;
        flush = new Alarm(context, this::flush);
        labels = new LabelTable(context::nowMicros, this::strand);
        stacks = new Stacks(labels, this::carry);
        ingress =
                new Ingress(context, router, (label, bps, tag) -> arrive(Port.HOST, label, bps, tag), this::flushSoon);
        lines = new Line[ports.size()];
        Arrays.setAll(lines, port -> {
            var line = new Line();
            Port.Outgoing link = ports.get(port).outgoing();
            if (link != null) {
                line.transmitter = new Transmitter(context, link.capacityBps(), settings, () -> reoffer(port));
            }
            return line;
        });
    }

    public LabelTable labels() {
        return labels;
    }

    public Ingress ingress() {
        return ingress;
    }

    public void reportLoadTo(LoadListener newListener) {
        listener = newListener;
    }

    public void receive(int port, Traffic traffic) {
        traffic.getProfilesList().forEach(ingress::describe);
        for (int i = 0; i < traffic.getLabelCount(); i++) {
            if (port == Port.HOST) {
                ingress.receive(traffic.getLabel(i), traffic.getBps(i));
            } else {
                int tag = i < traffic.getTagCount() ? traffic.getTag(i) : Tag.PLAIN;
                lines[port].receivedBps += arrive(port, traffic.getLabel(i), traffic.getBps(i), tag);
            }
        }
        for (int i = 0; i < traffic.getStackedCount(); i++) {
            lines[port].receivedBps += stacks.arrive(port, traffic.getStacked(i));
        }
        flushSoon();
    }

    /** Sets whether what a port sends gets through, and how fast. */
    public void setLine(int port, boolean up, long capacityBps) {
        lines[port].carrier = up;
        Transmitter transmitter = lines[port].transmitter;
        if (transmitter != null) {
            transmitter.setLine(context.nowMicros(), up, capacityBps);
            reoffer(port);
        }
    }

    /** Takes all that arrives on a port to have stopped. */
    public void dropInput(int port) {
        labels.forEach(entry -> {
            if (entry.inPort() == port) {
                arrive(port, entry.label(), 0, Tag.PLAIN);
            }
        });
        for (long key : strays.keySet().toLongArray()) {
            if (key == strayKey(port, (int) key)) {
                arrive(port, (int) key, 0, Tag.PLAIN);
            }
        }
        stacks.dropInput(port);
        lines[port].receivedBps = 0;
        flushSoon();
    }

    /** Sends an entry's traffic into a bypass from now on, with the merge point's label beneath the bypass's. */
    public void detour(LabelEntry entry, LabelEntry bypass, int mergeLabel) {
        long bps = entry.inBps;
        carry(entry, 0);
        entry.detour = Detour.newBuilder()
                .setLabel(entry.label())
                .setBypassLabel(bypass.label())
                .setMergeLabel(mergeLabel)
                .build();
        carry(entry, bps);
        flushSoon();
    }

    /** How long traffic with a tag would wait on its way out by a label. */
    public long queueDelayMicros(LabelEntry entry, int tag) {
        return transmitter(entry.outPort()).queueDelayMicros(context.nowMicros(), entry, tag);
    }

    /** The same for any traffic, on a port that has one queue. */
    public long queueDelayMicros(int port) {
        return transmitter(port).queueDelayMicros(context.nowMicros(), LabelEntry.ANY, Tag.PLAIN);
    }

    /** The part of a label's traffic that its queue lets through. */
    public double passedShare(LabelEntry entry) {
        return transmitter(entry.outPort()).share(entry);
    }

    /** Every label and mapping goes with the power. */
    public void setPower(boolean on) {
        ingress.setPower(on);
        if (!on) {
            labels.forEach(labels::release);
        }
    }

    public Meters.Builder meters() {
        long now = context.nowMicros();
        var meters = Meters.newBuilder()
                .setOffered(offered.read(now))
                .setDelivered(delivered.read(now))
                .setCongested(congested.read(now))
                .setBlackholed(blackholed.read(now))
                .setUnserved(unserved.read(now));
        for (Line line : lines) {
            meters.addPorts(PortMeters.newBuilder()
                    .setUp(line.carrier)
                    .setOfferedBps(line.transmitter == null ? 0 : line.transmitter.loadBps())
                    .setCapacityBps(line.transmitter == null ? 0 : line.transmitter.capacityBps())
                    .setSent(line.sent.read(now))
                    .setReceived(line.received.read(now)));
        }
        return meters;
    }

    public RouterState.Builder state() {
        var state = RouterState.newBuilder();
        labels.forEach(entry -> {
            state.addLabel(entry.label())
                    .addInPort(entry.inPort())
                    .addOutPort(entry.outPort())
                    .addOutLabel(entry.outLabel)
                    .addLabelBps(entry.inBps);
            if (entry.detour != null) {
                state.addDetours(entry.detour);
            } else if (entry.inBps > 0 && entry.outPort() != Port.HOST && queueDelayMicros(entry, entry.tag) > 0) {
                state.addQueuedLabel(entry.label()).addQueueMicros((int) queueDelayMicros(entry, entry.tag));
            }
        });
        ingress.addTo(state);
        state.setDelivered(deliveries.read(context.nowMicros()));
        return state;
    }

    /** Takes a new rate on a label, and returns by how much it has risen. */
    private long arrive(int port, int label, long bps, int tag) {
        long before = strays.isEmpty() ? 0 : strays.remove(strayKey(port, label));
        strayBps -= before;
        LabelEntry entry = labels.bound(label);
        if (entry != null && entry.inPort() == port && !entry.isBypass) {
            before += entry.inBps - entry.stackedBps;
            entry.adopt(tag);
            carry(entry, bps + entry.stackedBps);
        } else {
            stray(port, label, bps);
        }
        return bps - before;
    }

    private void carry(LabelEntry entry, long bps) {
        if (entry.outPort() == Port.HOST) {
            deliveredBps += bps - entry.inBps;
            deliveries.raise(context.nowMicros(), entry.demand, bps - entry.inBps);
        } else if (entry.detour != null) {
            stacks.push(entry.detour, bps - entry.inBps, entry.tag);
        } else {
            transmitter(entry.outPort()).offer(entry, bps);
        }
        entry.inBps = bps;
    }

    /** Traffic goes on arriving after its label has been released. */
    private void strand(LabelEntry entry) {
        if (entry.isBypass || entry.stackedBps != 0) {
            stacks.strand(entry);
            flushSoon();
        }
        if (entry.inBps != 0) {
            stray(entry.inPort(), entry.label(), entry.inBps);
            carry(entry, 0);
            flushSoon();
        }
    }

    private void stray(int port, int label, long bps) {
        if (bps != 0) {
            strays.put(strayKey(port, label), bps);
            strayBps += bps;
        }
    }

    private void reoffer(int port) {
        labels.forEach(entry -> {
            if (entry.outPort() == port) {
                carry(entry, entry.inBps);
            }
        });
        stacks.reoffer(port);
        flushSoon();
    }

    /** Whatever changes at one instant is metered, and leaves, together. */
    private void flushSoon() {
        flush.ringWithin(0);
    }

    private void flush() {
        long now = context.nowMicros();
        long congestedBps = 0;
        long blackholedBps = strayBps + stacks.strayBps() + ingress.waitingBps();
        for (int port = 0; port < lines.length; port++) {
            Line line = lines[port];
            line.received.set(now, line.receivedBps);
            Transmitter transmitter = line.transmitter;
            if (transmitter != null) {
                if (transmitter.flush(context, port)) {
                    line.sent.set(now, transmitter.sentBps());
                    listener.loadChanged(
                            port, transmitter.loadBps(), transmitter.elasticBps(), transmitter.busyLabels());
                }
                congestedBps += transmitter.congestedBps();
                blackholedBps += transmitter.blackholedBps();
            }
        }
        if (congestedBps != congested.bps() || blackholedBps != blackholed.bps()) {
            context.notice(Notice.newBuilder()
                    .setLoss(LossChange.newBuilder()
                            .setCongestedBps(congestedBps)
                            .setBlackholedBps(blackholedBps)));
        }
        offered.set(now, ingress.offeredBps());
        delivered.set(now, deliveredBps);
        congested.set(now, congestedBps);
        blackholed.set(now, blackholedBps);
        unserved.set(now, ingress.unservedBps());
    }

    private Transmitter transmitter(int port) {
        return requireNonNull(lines[port].transmitter);
    }

    private static long strayKey(int port, int label) {
        return (long) port << Integer.SIZE | label;
    }
}
