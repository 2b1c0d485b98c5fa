package biplane.router.probe;

import biplane.core.ProbeStamp;
import biplane.edge.tunnel.ProbeResult;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.settings.PathAggregation;
import biplane.proto.Packet;
import biplane.proto.ProbeDetail;
import biplane.proto.Probes;
import biplane.router.forwarding.CrossConnects;
import biplane.router.forwarding.ForwardingPlane;
import biplane.router.forwarding.LabelEntry;
import biplane.router.forwarding.LabelTable;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forwards a head end's probes along their LSPs by the label table, adds each link controller's stamp to them, and
 * turns them into replies at the egress (Bagula 2002, §4.4.2). A reply retraces the LSP unchanged.
 */
public final class ProbeForwarding {
    /** Receives the probe replies of the LSPs that begin at this router. */
    public interface ProbeReplyListener {
        void probed(int label, ProbeResult result);
    }

    private static final ProbeStamp NO_LINK = new ProbeStamp(0, 0, 0);

    private final AgentContext context;
    private final PortTable portTable;
    private final ForwardingPlane forwardingPlane;
    private final LabelTable labels;
    private final CrossConnects crossConnects;
    private final ProbeReplyListener replyListener;
    private final boolean sumsCosts;
    private final CoalescingTimer transmitTimer;
    private final ProbeBatch arrived = new ProbeBatch();
    private final ProbeBatch[] probesByPort;
    private final ProbeBatch[] repliesByPort;
    /** Each port's stamp and queueing delay, read once for all the probes that leave by the port in one batch. */
    private final ProbeStamp[] stamps;

    private final int[] queueMicros;

    public ProbeForwarding(
            AgentContext context,
            PortTable portTable,
            ForwardingPlane forwardingPlane,
            PathAggregation pathCost,
            ProbeReplyListener replyListener) {
        sumsCosts = pathCost == PathAggregation.SUM;
        this.replyListener = replyListener;
        this.context = context;
        this.portTable = portTable;
        this.forwardingPlane = forwardingPlane;
        labels = forwardingPlane.labels();
        crossConnects = labels.crossConnects();
        transmitTimer = new CoalescingTimer(context, this::transmit);
        probesByPort = Stream.generate(ProbeBatch::new).limit(portTable.size()).toArray(ProbeBatch[]::new);
        repliesByPort = Stream.generate(ProbeBatch::new).limit(portTable.size()).toArray(ProbeBatch[]::new);
        stamps = new ProbeStamp[portTable.size()];
        queueMicros = new int[portTable.size()];
    }

    /** Sends a probe into an LSP that begins at this router. */
    public void originate(int label, int sequence, @Nullable ProbeDetail detail) {
        if (crossConnects.isBound(label)) {
            forwardProbe(label, new ProbeResult(sequence, 0, 0, 0, 0, detail), 0);
        }
    }

    public void receiveProbes(int port, Probes probes) {
        int wireMicros = (int) Math.min(Integer.MAX_VALUE, Math.max(0, context.nowMicros() - probes.getSentMicros()));
        arrived.load(probes);
        arrived.discardUnless(label -> crossConnects.isBound(label) && crossConnects.inPort(label) == port);
        for (int i = 0; i < arrived.size(); i++) {
            if (arrived.label(i) != ProbeBatch.DISCARDED) {
                forwardProbe(arrived.label(i), arrived.probe(i), wireMicros);
            }
        }
    }

    public void receiveReplies(int port, Probes replies) {
        arrived.load(replies);
        arrived.discardUnless(label -> crossConnects.isBound(label) && crossConnects.outPort(label) == port);
        for (int i = 0; i < arrived.size(); i++) {
            if (arrived.label(i) != ProbeBatch.DISCARDED) {
                forwardReply(arrived.label(i), arrived.probe(i));
            }
        }
    }

    private void forwardProbe(int label, ProbeResult probe, int wireMicros) {
        int port = crossConnects.outPort(label);
        if (port == RouterPort.HOST) {
            forwardReply(label, stamped(probe, NO_LINK, wireMicros));
        } else if (probesByPort[port].size() > 0 || beginBatch(port)) {
            ProbeDetail detail = probe.detail();
            if (detail == null) {
                probesByPort[port].add(
                        crossConnects.outLabel(label), stamped(probe, stamps[port], wireMicros + queueMicros[port]));
            } else {
                probesByPort[port].add(
                        crossConnects.outLabel(label),
                        stampedInDetail(entry(label), probe, detail.toBuilder(), wireMicros));
            }
        }
    }

    /**
     * Reads a port's stamp and queueing delay for a new batch. Returns false if the link controller is down, in which
     * case the probe is dropped.
     */
    private boolean beginBatch(int port) {
        if (portTable.controller(port).isDown()) {
            return false;
        }
        stamps[port] = portTable.controller(port).probeStamp(context.nowMicros());
        queueMicros[port] = (int) forwardingPlane.queueDelayMicros(port);
        transmitTimer.fireOnNextTick();
        return true;
    }

    private LabelEntry entry(int label) {
        return Objects.requireNonNull(labels.boundEntry(label));
    }

    /**
     * Stamps a detailed probe, which measures the load, threshold and queue that apply to its own LSP's traffic and not
     * those of the link as a whole.
     */
    private ProbeResult stampedInDetail(
            LabelEntry entry, ProbeResult probe, ProbeDetail.Builder detail, int wireMicros) {
        ProbeStamp stamp = portTable
                .thresholdController(entry.outPort())
                .stampProbe(context.nowMicros(), entry.label(), entry.inBps(), detail);
        detail.setDropped((float) (1 - (1 - detail.getDropped()) * forwardingPlane.passedShare(entry)));
        float stiffnessOfCostliestLink = stamp.cost() > probe.cost() ? stamp.stiffness() : probe.stiffness();
        return new ProbeResult(
                probe.sequence(),
                sumsCosts ? probe.cost() + stamp.cost() : Math.max(probe.cost(), stamp.cost()),
                sumsCosts ? probe.stiffness() + stamp.stiffness() : stiffnessOfCostliestLink,
                Math.max(probe.utilization(), stamp.utilization()),
                probe.delayMicros() + wireMicros + (int) forwardingPlane.queueDelayMicros(entry, detail.getTag()),
                detail.build());
    }

    private void forwardReply(int label, ProbeResult probe) {
        int port = crossConnects.inPort(label);
        if (port == RouterPort.HOST) {
            replyListener.probed(label, probe);
        } else {
            repliesByPort[port].add(crossConnects.upstreamLabel(label), probe);
            transmitTimer.fireOnNextTick();
        }
    }

    private void transmit() {
        for (int port = 0; port < probesByPort.length; port++) {
            if (probesByPort[port].size() > 0) {
                Probes.Builder probes = probesByPort[port].drain().setSentMicros(context.nowMicros());
                portTable.adjacency(port).sendAtMostOnce(Packet.newBuilder().setProbes(probes));
            }
            if (repliesByPort[port].size() > 0) {
                portTable
                        .adjacency(port)
                        .sendAtMostOnce(Packet.newBuilder().setProbeReplies(repliesByPort[port].drain()));
            }
        }
    }

    private static ProbeResult stamped(ProbeResult probe, ProbeStamp stamp, int delayMicros) {
        return new ProbeResult(
                probe.sequence(),
                probe.cost() + stamp.cost(),
                probe.stiffness() + stamp.stiffness(),
                Math.max(probe.utilization(), stamp.utilization()),
                probe.delayMicros() + delayMicros,
                probe.detail());
    }
}
