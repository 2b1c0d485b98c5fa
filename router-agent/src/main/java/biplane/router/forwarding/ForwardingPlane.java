package biplane.router.forwarding;

import static java.util.Objects.requireNonNull;

import biplane.model.Sid;
import biplane.model.TrafficClassBits;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.settings.Settings;
import biplane.proto.AgentNotice;
import biplane.proto.DemandService;
import biplane.proto.ForwardingTableReading;
import biplane.proto.LossChange;
import biplane.proto.PortMeters;
import biplane.proto.RepairedLabel;
import biplane.proto.RouterMeters;
import biplane.proto.RouterState;
import biplane.proto.TrafficRates;
import biplane.router.link.RouterPort;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A router's MPLS forwarding plane. It switches traffic, modelled as a rate on each label, and meters how much is
 * offered, delivered and lost. Traffic on a label with no entry is lost, so a control-plane bug shows up as loss.
 */
public final class ForwardingPlane {
    /** Is told the load offered to a link whenever that load changes. */
    public interface LoadListener {
        void loadChanged(int port, long bps, long elasticBps, int busyLabels);
    }

    /** The meters, carrier state and transmitter of one numbered port. */
    private static final class ForwardingPort {
        final RateMeter sent = new RateMeter();
        final RateMeter received = new RateMeter();
        long receivedBps;
        boolean carrier = true;

        @Nullable
        Transmitter transmitter;
    }

    private final AgentContext context;
    private final ForwardingPort[] forwardingPorts;
    private final LabelTable labels;
    private final FtnTable ftnTable;
    private final StackedLabelSwitching stackedLabels;
    private final ForwardingTable table;
    private final RoutedSwitching routed;
    private final RouteReporter routeReporter;
    private final int ttl;
    private final CoalescingTimer flushTimer;
    /** The rates that arrive on labels with no matching entry, and so are blackholed. */
    private final Long2LongMap unmatchedBpsByPortAndLabel = new Long2LongOpenHashMap();

    private final RateMeter offered = new RateMeter();
    private final RateMeter delivered = new RateMeter();
    private final RateMeter congested = new RateMeter();
    private final RateMeter blackholed = new RateMeter();
    private final RateMeter looped = new RateMeter();
    private final RateMeter unserved = new RateMeter();
    private final DemandMeter deliveries = new DemandMeter();
    private long unmatchedBps;
    private long deliveredBps;
    private boolean routesChanged;
    private boolean lspsChanged;
    private LoadListener listener = (port, bps, elasticBps, busyLabels) -> {};

    public ForwardingPlane(AgentContext context, int router, List<RouterPort> ports, Settings settings) {
        this.context = context;
        flushTimer = new CoalescingTimer(context, this::flush);
        labels = new LabelTable(context::nowMicros, settings.routers().stateLifetimeMicros(), this::labelReleased);
        stackedLabels = new StackedLabelSwitching(labels, this::switchRate);
        ftnTable = new FtnTable(context, router, this::receiveFromHost, this::flushSoon);
        table = new ForwardingTable(labels, ftnTable, () -> {
            routesChanged = true;
            flushSoon();
        });
        routed = new RoutedSwitching(table, ports.size(), new RoutedSwitching.Outputs() {
            @Override
            public void send(RoutedFlow flow, long bps) {
                switchRate(flow, bps);
            }

            @Override
            public void deliver(int demand, long deltaBps) {
                addDelivery(demand, deltaBps);
            }
        });
        routeReporter = new RouteReporter(context, table);
        ttl = settings.igp().ttl();
        forwardingPorts = new ForwardingPort[ports.size()];
        Arrays.setAll(forwardingPorts, port -> {
            var forwardingPort = new ForwardingPort();
            RouterPort.OutgoingLink link = ports.get(port).outgoingLink();
            if (link != null) {
                forwardingPort.transmitter =
                        new Transmitter(context, link.capacityBps(), settings, () -> reapplyRates(port));
            }
            return forwardingPort;
        });
    }

    public LabelTable labels() {
        return labels;
    }

    public FtnTable ftnTable() {
        return ftnTable;
    }

    public ForwardingTable table() {
        return table;
    }

    /** Returns where traffic that arrives with a label stack leaves. */
    public List<StackResolver.Exit> exitsOf(IntList stack) {
        return routed.exitsOf(stack);
    }

    /** Notes that an LSP or a tunnel's split has changed, which moves any IGP traffic that has entered it as a shortcut. */
    public void onLspsChanged() {
        if (!routed.isIdle()) {
            lspsChanged = true;
            flushSoon();
        }
    }

    public void reportLoadTo(LoadListener newListener) {
        listener = newListener;
    }

    public void receive(int port, TrafficRates traffic) {
        traffic.getProfilesList().forEach(ftnTable::setProfile);
        for (int i = 0; i < traffic.getLabelCount(); i++) {
            if (port == RouterPort.HOST) {
                ftnTable.receive(traffic.getLabel(i), traffic.getBps(i));
            } else {
                int trafficClassBits = i < traffic.getTagCount() ? traffic.getTag(i) : TrafficClassBits.DEFAULT;
                forwardingPorts[port].receivedBps +=
                        receiveRate(port, traffic.getLabel(i), traffic.getBps(i), trafficClassBits);
            }
        }
        for (int i = 0; i < traffic.getStackedCount(); i++) {
            forwardingPorts[port].receivedBps += stackedLabels.receiveRate(port, traffic.getStacked(i));
        }
        if (traffic.hasRouted()) {
            forwardingPorts[port].receivedBps += routed.receive(port, traffic.getRouted());
        }
        flushSoon();
    }

    /** Sets whether a port can send, and its capacity. */
    public void setPortState(int port, boolean up, long capacityBps) {
        forwardingPorts[port].carrier = up;
        Transmitter transmitter = forwardingPorts[port].transmitter;
        if (transmitter != null) {
            transmitter.setPortState(context.nowMicros(), up, capacityBps);
            reapplyRates(port);
        }
    }

    /** Sets every rate that arrives on a port to zero. */
    public void clearInput(int port) {
        labels.forEach(entry -> {
            if (entry.inPort() == port) {
                receiveRate(port, entry.label(), 0, TrafficClassBits.DEFAULT);
            }
        });
        for (long key : unmatchedBpsByPortAndLabel.keySet().toLongArray()) {
            if (key == portAndLabelKey(port, (int) key)) {
                receiveRate(port, (int) key, 0, TrafficClassBits.DEFAULT);
            }
        }
        stackedLabels.clearInput(port);
        routed.clearInput(port);
        forwardingPorts[port].receivedBps = 0;
        flushSoon();
    }

    /** Redirects an entry's traffic into a bypass tunnel, with the merge point's label beneath the bypass label. */
    public void switchToBypass(LabelEntry entry, LabelEntry bypass, int mergePointLabel) {
        long bps = entry.inBps;
        switchRate(entry, 0);
        entry.activeBypass = RepairedLabel.newBuilder()
                .setLabel(entry.label())
                .setBypassLabel(bypass.label())
                .setMergeLabel(mergePointLabel)
                .build();
        switchRate(entry, bps);
        onLspsChanged();
        flushSoon();
    }

    /** Returns the queueing delay that traffic with the given class bits would meet when it leaves by a label entry. */
    public long queueDelayMicros(LabelEntry entry, int trafficClassBits) {
        return transmitter(entry.outPort()).queueDelayMicros(context.nowMicros(), entry, trafficClassBits);
    }

    /** Returns the queueing delay on a port that has a single queue, where all traffic waits equally. */
    public long queueDelayMicros(int port) {
        return queueDelayMicros(port, TrafficClassBits.DEFAULT);
    }

    public long queueDelayMicros(int port, int trafficClassBits) {
        return transmitter(port).queueDelayMicros(context.nowMicros(), LabelEntry.ANY, trafficClassBits);
    }

    /** Returns the fraction of a label's traffic that its output queue lets through. */
    public double passedShare(LabelEntry entry) {
        return transmitter(entry.outPort()).passedShare(entry);
    }

    /**
     * Powers the forwarding plane on or off. Losing power releases every label and removes every demand's LSPs from the
     * FTN table.
     */
    public void setPower(boolean on) {
        ftnTable.setPower(on);
        if (!on) {
            labels.forEach(labels::release);
            if (!table.isEmpty()) {
                table.clear();
            }
        }
    }

    public RouterMeters.Builder meters() {
        long now = context.nowMicros();
        var meters = RouterMeters.newBuilder()
                .setOffered(offered.read(now))
                .setDelivered(delivered.read(now))
                .setCongested(congested.read(now))
                .setBlackholed(blackholed.read(now))
                .setUnserved(unserved.read(now))
                .setLooped(looped.read(now));
        table.addTo(meters);
        for (ForwardingPort forwardingPort : forwardingPorts) {
            meters.addPorts(PortMeters.newBuilder()
                    .setUp(forwardingPort.carrier)
                    .setOfferedBps(forwardingPort.transmitter == null ? 0 : forwardingPort.transmitter.loadBps())
                    .setCapacityBps(forwardingPort.transmitter == null ? 0 : forwardingPort.transmitter.capacityBps())
                    .setSent(forwardingPort.sent.read(now))
                    .setReceived(forwardingPort.received.read(now)));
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
            if (entry.activeBypass != null) {
                state.addRepairedLabels(entry.activeBypass);
            } else if (entry.inBps > 0
                    && entry.outPort() != RouterPort.HOST
                    && queueDelayMicros(entry, entry.trafficClassBits) > 0) {
                state.addQueuedLabel(entry.label())
                        .addQueueMicros((int) queueDelayMicros(entry, entry.trafficClassBits));
            }
        });
        ftnTable.addTo(state);
        if (!table.isEmpty()) {
            state.setTable(readTable());
        }
        state.setDelivered(deliveries.read(context.nowMicros()));
        return state;
    }

    private ForwardingTableReading.Builder readTable() {
        ForwardingTableReading.Builder reading = table.read().setTtl(ttl);
        routed.classBitsInUse().forEach(bits -> {
            for (int port = 0; port < forwardingPorts.length; port++) {
                long micros = forwardingPorts[port].transmitter == null ? 0 : queueDelayMicros(port, bits);
                if (micros > 0) {
                    reading.addQueuesBuilder().setPort(port).setTag(bits).setMicros((int) micros);
                }
            }
        });
        return reading;
    }

    private void receiveFromHost(int demand, int label, long bps, int trafficClassBits) {
        if (Sid.isSignalled(label)) {
            receiveRate(RouterPort.HOST, label, bps, trafficClassBits);
        } else {
            routed.receiveRate(RouterPort.HOST, IntList.of(label), demand, ttl, bps, trafficClassBits);
        }
    }

    private void addDelivery(int demand, long deltaBps) {
        deliveredBps += deltaBps;
        deliveries.addRate(context.nowMicros(), demand, deltaBps);
    }

    /** Applies a new incoming rate on a label, and returns the change from the previous rate. */
    private long receiveRate(int port, int label, long bps, int trafficClassBits) {
        long before = unmatchedBpsByPortAndLabel.isEmpty()
                ? 0
                : unmatchedBpsByPortAndLabel.remove(portAndLabelKey(port, label));
        unmatchedBps -= before;
        LabelEntry entry = labels.boundEntry(label);
        if (entry != null && entry.inPort() == port && !entry.isBypass) {
            before += entry.inBps - entry.fromBypassBps;
            entry.setTrafficClassIfIdle(trafficClassBits);
            switchRate(entry, bps + entry.fromBypassBps);
        } else {
            recordUnmatched(port, label, bps);
        }
        return bps - before;
    }

    private void switchRate(LabelEntry entry, long bps) {
        if (entry.outPort() == RouterPort.HOST) {
            addDelivery(entry.demand, bps - entry.inBps);
        } else if (entry.activeBypass != null) {
            stackedLabels.push(entry.activeBypass, bps - entry.inBps, entry.trafficClassBits);
        } else {
            transmitter(entry.outPort()).offer(entry, bps);
        }
        entry.inBps = bps;
    }

    /** Counts a released label's traffic as blackholed, because the upstream router may still be sending it. */
    private void labelReleased(LabelEntry entry) {
        onLspsChanged();
        if (entry.isBypass || entry.fromBypassBps != 0) {
            stackedLabels.labelReleased(entry);
            flushSoon();
        }
        if (entry.inBps != 0) {
            recordUnmatched(entry.inPort(), entry.label(), entry.inBps);
            switchRate(entry, 0);
            flushSoon();
        }
    }

    private void recordUnmatched(int port, int label, long bps) {
        if (bps != 0) {
            unmatchedBpsByPortAndLabel.put(portAndLabelKey(port, label), bps);
            unmatchedBps += bps;
        }
    }

    private void reapplyRates(int port) {
        labels.forEach(entry -> {
            if (entry.outPort() == port) {
                switchRate(entry, entry.inBps);
            }
        });
        stackedLabels.reapplyRates(port);
        routed.reapplyRates(port);
        flushSoon();
    }

    /** Schedules a flush, so that all the changes made at one instant are metered and sent together. */
    private void flushSoon() {
        flushTimer.fireWithin(0);
    }

    private void flush() {
        if (routesChanged || lspsChanged) {
            routed.followTable();
        }
        if (routesChanged) {
            routeReporter.reportChanges();
        }
        routesChanged = false;
        lspsChanged = false;
        long now = context.nowMicros();
        long congestedBps = 0;
        long blackholedBps =
                unmatchedBps + stackedLabels.unmatchedBps() + routed.blackholedBps() + ftnTable.awaitingLspBps();
        for (int port = 0; port < forwardingPorts.length; port++) {
            ForwardingPort forwardingPort = forwardingPorts[port];
            forwardingPort.received.set(now, forwardingPort.receivedBps);
            Transmitter transmitter = forwardingPort.transmitter;
            if (transmitter != null) {
                if (transmitter.flush(context, port)) {
                    forwardingPort.sent.set(now, transmitter.sentBps());
                    listener.loadChanged(
                            port, transmitter.loadBps(), transmitter.elasticBps(), transmitter.busyLabels());
                }
                congestedBps += transmitter.congestedBps();
                blackholedBps += transmitter.blackholedBps();
            }
        }
        List<DemandService> serviceChanges = ftnTable.takeServiceChanges();
        if (congestedBps != congested.bps() || blackholedBps != blackholed.bps() || !serviceChanges.isEmpty()) {
            context.notifyObserver(AgentNotice.newBuilder()
                    .setLoss(LossChange.newBuilder()
                            .setCongestedBps(congestedBps)
                            .setBlackholedBps(blackholedBps)
                            .addAllDemands(serviceChanges)));
        }
        offered.set(now, ftnTable.offeredBps());
        delivered.set(now, deliveredBps);
        congested.set(now, congestedBps);
        blackholed.set(now, blackholedBps);
        looped.set(now, routed.expiredBps());
        unserved.set(now, ftnTable.unservedBps());
    }

    private Transmitter transmitter(int port) {
        return requireNonNull(forwardingPorts[port].transmitter);
    }

    private static long portAndLabelKey(int port, int label) {
        return (long) port << Integer.SIZE | label;
    }
}
