package biplane.router.probe;

import biplane.model.Sid;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.agent.CoalescingTimer;
import biplane.proto.CongestionMark;
import biplane.proto.CongestionMarks;
import biplane.proto.Packet;
import biplane.router.forwarding.ForwardingPlane;
import biplane.router.forwarding.LabelEntry;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Forwards the congestion marks of elastic sources: the user-user plane of Bagula 2002, §4.4.3. A mark follows its
 * demand's labels from the source to the receiver, and each link's controller updates it. The receiver's echo retraces
 * the LSP unchanged.
 */
public final class CongestionMarkForwarding {
    private final AgentContext context;
    private final PortTable portTable;
    private final ForwardingPlane forwardingPlane;
    private final RoutedProbeForwarding routed;
    private final CoalescingTimer transmitTimer;
    private final NavigableMap<Integer, CongestionMarks.Builder> byPort = new TreeMap<>();

    public CongestionMarkForwarding(
            AgentContext context, PortTable portTable, ForwardingPlane forwardingPlane, RoutedProbeForwarding routed) {
        this.routed = routed;
        this.context = context;
        this.portTable = portTable;
        this.forwardingPlane = forwardingPlane;
        transmitTimer = new CoalescingTimer(context, this::transmit);
    }

    public void receive(int port, CongestionMarks marks) {
        for (CongestionMark mark : marks.getOutwardList()) {
            if (port == RouterPort.HOST) {
                forwardingPlane
                        .ftnTable()
                        .forEachShare(
                                mark.getDemand(),
                                (label, share) -> forwardMark(
                                        port, mark.toBuilder().setLabel(label).setShare(share)));
            } else {
                forwardMark(port, mark.toBuilder());
            }
        }
        marks.getEchoesList().forEach(echo -> forwardEcho(port, echo));
    }

    private void forwardMark(int port, CongestionMark.Builder mark) {
        if (!Sid.isSignalled(mark.getLabel())) {
            routed.originate(mark.build());
            return;
        }
        LabelEntry entry = forwardingPlane.labels().boundEntry(mark.getLabel());
        if (entry == null || entry.inPort() != port) {
            return;
        }
        if (entry.outPort() == RouterPort.HOST) {
            queueMarksOn(RouterPort.HOST).addOutward(mark);
        } else if (!portTable.controller(entry.outPort()).isDown()) {
            portTable.thresholdController(entry.outPort()).mark(context.nowMicros(), mark);
            queueMarksOn(entry.outPort()).addOutward(mark.setLabel(entry.outLabel()));
        }
    }

    private void forwardEcho(int port, CongestionMark echo) {
        LabelEntry entry = forwardingPlane.labels().boundEntry(echo.getLabel());
        if (entry != null && entry.outPort() == port) {
            queueMarksOn(entry.inPort()).addEchoes(echo.toBuilder().setLabel(entry.upstreamLabel()));
            if (entry.inPort() == RouterPort.HOST && echo.getPrice() > 0) {
                context.count(AgentCounter.CONGESTION_SIGNALS);
            }
        }
    }

    private CongestionMarks.Builder queueMarksOn(int port) {
        transmitTimer.fireOnNextTick();
        return byPort.computeIfAbsent(port, key -> CongestionMarks.newBuilder());
    }

    private void transmit() {
        byPort.forEach((port, marks) -> {
            if (port == RouterPort.HOST) {
                context.send(port, Packet.newBuilder().setHostMarks(marks).build());
            } else {
                portTable.adjacency(port).sendAtMostOnce(Packet.newBuilder().setMarks(marks));
            }
        });
        byPort.clear();
    }
}
