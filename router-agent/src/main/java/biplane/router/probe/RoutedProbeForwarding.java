package biplane.router.probe;

import biplane.core.ProbeStamp;
import biplane.model.Sid;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.agent.CoalescingTimer;
import biplane.model.settings.PathAggregation;
import biplane.model.settings.Settings;
import biplane.proto.CongestionMark;
import biplane.proto.CongestionMarks;
import biplane.proto.Packet;
import biplane.proto.PathMeasurement;
import biplane.proto.ProbeDetail;
import biplane.proto.RoutedProbe;
import biplane.proto.RoutedProbes;
import biplane.router.forwarding.ForwardingPlane;
import biplane.router.forwarding.StackResolver;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;

/**
 * Forwards the probes and congestion marks of traffic that has no LSP. Each follows its label stack through the forwarding
 * table as the traffic does, and returns to its head end by the IGP's route.
 */
public final class RoutedProbeForwarding {
    /** A copy that stands for less than this share of the traffic is not copied again, which bounds the copies. */
    private static final double MIN_SHARE_TO_COPY = 1.0 / 32;

    private final AgentContext context;
    private final int self;
    private final Settings settings;
    private final PortTable portTable;
    private final ForwardingPlane forwardingPlane;
    private final ObjDoubleConsumer<PathMeasurement> onReply;
    private final CoalescingTimer transmitTimer;
    private final NavigableMap<Integer, RoutedProbes.Builder> byPort = new TreeMap<>();
    private final CongestionMarks.Builder echoes = CongestionMarks.newBuilder();

    /** Takes a callback for each copy of a probe that comes back, with its share. */
    public RoutedProbeForwarding(
            AgentContext context,
            int self,
            Settings settings,
            PortTable portTable,
            ForwardingPlane forwardingPlane,
            ObjDoubleConsumer<PathMeasurement> onReply) {
        this.context = context;
        this.self = self;
        this.settings = settings;
        this.portTable = portTable;
        this.forwardingPlane = forwardingPlane;
        this.onReply = onReply;
        transmitTimer = new CoalescingTimer(context, this::transmit);
    }

    public void originate(PathMeasurement measurement) {
        forward(newProbe(measurement.getLabel()).setMeasurement(measurement).build());
    }

    void originate(CongestionMark mark) {
        forward(newProbe(mark.getLabel()).setMark(mark).build());
    }

    public void receive(RoutedProbes probes) {
        probes.getProbesList().forEach(this::forward);
    }

    private RoutedProbe.Builder newProbe(int label) {
        return RoutedProbe.newBuilder()
                .addLabels(label)
                .setTtl(settings.igp().ttl())
                .setHeadEnd(self)
                .setShare(1);
    }

    private void forward(RoutedProbe probe) {
        int[] labels = new int[probe.getLabelsCount()];
        Arrays.setAll(labels, probe::getLabels);
        List<StackResolver.Exit> exits = forwardingPlane.exitsOf(IntList.of(labels));
        if (probe.getReturning() || probe.getShare() < MIN_SHARE_TO_COPY) {
            follow(probe, exits.get(0), probe.getShare());
        } else {
            exits.forEach(exit -> follow(probe, exit, probe.getShare() * exit.share()));
        }
    }

    private void follow(RoutedProbe probe, StackResolver.Exit exit, double share) {
        int port = exit.port();
        if (port == RouterPort.HOST && probe.getReturning()) {
            complete(probe);
        } else if (port == RouterPort.HOST) {
            forward(probe.toBuilder()
                    .setShare(share)
                    .setReturning(true)
                    .setTtl(settings.igp().ttl())
                    .clearLabels()
                    .addLabels(Sid.node(probe.getHeadEnd()))
                    .build());
        } else if (port >= 0
                && probe.getTtl() > 0
                && (probe.getReturning() || !portTable.controller(port).isDown())) {
            RoutedProbe.Builder copy = probe.toBuilder()
                    .setShare(share)
                    .setTtl(probe.getTtl() - 1)
                    .clearLabels()
                    .addAllLabels(exit.stack());
            if (!probe.getReturning()) {
                stamp(copy, port);
            }
            byPort.computeIfAbsent(port, key -> RoutedProbes.newBuilder()).addProbes(copy);
            transmitTimer.fireOnNextTick();
        }
    }

    private void stamp(RoutedProbe.Builder probe, int port) {
        if (probe.hasMark()) {
            CongestionMark.Builder mark = probe.getMark().toBuilder();
            double listShare = mark.getShare();
            portTable.thresholdController(port).mark(context.nowMicros(), mark.setShare(listShare * probe.getShare()));
            probe.setMark(mark.setShare(listShare));
            return;
        }
        PathMeasurement before = probe.getMeasurement();
        ProbeDetail.Builder detail =
                ProbeDetail.newBuilder().setTag(before.getTag()).setPressure(before.getPressure());
        ProbeStamp stamp =
                portTable.thresholdController(port).stampProbe(context.nowMicros(), before.getLabel(), 0, detail);
        boolean sums = settings.core().pathCost() == PathAggregation.SUM;
        PathMeasurement.Builder stamped = before.toBuilder()
                .setUtilization(Math.max(before.getUtilization(), stamp.utilization()))
                .setPressure(detail.getPressure())
                .setDelayMicros((int) Math.min(
                        Integer.MAX_VALUE,
                        before.getDelayMicros()
                                + portTable.port(port).delayMicros()
                                + forwardingPlane.queueDelayMicros(port, before.getTag())));
        if (sums || stamp.cost() > before.getCost()) {
            stamped.setCost(stamp.cost() + (sums ? before.getCost() : 0))
                    .setStiffness(stamp.stiffness() + (sums ? before.getStiffness() : 0));
        }
        probe.setMeasurement(stamped);
    }

    private void complete(RoutedProbe probe) {
        if (!probe.hasMark()) {
            onReply.accept(probe.getMeasurement(), probe.getShare());
            return;
        }
        CongestionMark mark = probe.getMark();
        if (mark.getPrice() > 0) {
            context.count(AgentCounter.CONGESTION_SIGNALS);
        }
        echoes.addEchoes(mark.toBuilder().setShare(mark.getShare() * probe.getShare()));
        transmitTimer.fireOnNextTick();
    }

    private void transmit() {
        byPort.forEach((port, probes) ->
                portTable.adjacency(port).sendAtMostOnce(Packet.newBuilder().setRoutedProbes(probes)));
        byPort.clear();
        if (echoes.getEchoesCount() > 0) {
            context.send(
                    RouterPort.HOST, Packet.newBuilder().setHostMarks(echoes).build());
            echoes.clear();
        }
    }
}
