package biplane.router.signalling;

import biplane.model.settings.PathAggregation;

import biplane.core.Stamp;
import biplane.edge.ProbeResult;
import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.proto.Packet;
import biplane.proto.ProbeDetail;
import biplane.proto.Probes;
import biplane.router.forwarding.CrossConnects;
import biplane.router.forwarding.Forwarder;
import biplane.router.forwarding.LabelEntry;
import biplane.router.forwarding.LabelTable;
import biplane.router.link.Links;
import biplane.router.link.Port;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Passes probes along the label table, has each link's controller stamp them, and turns them round at the egress
 * (Bagula 2002, §4.4.2). Replies retrace the LSP untouched.
 */
public final class Probing {
    /** Takes the replies for the LSPs that begin here. */
    public interface Sink {
        void probed(int label, ProbeResult result);
    }

    private static final Stamp NO_LINK = new Stamp(0, 0, 0);

    private final Context context;
    private final Links links;
    private final Forwarder forwarder;
    private final LabelTable labels;
    private final CrossConnects lines;
    private final Sink sink;
    private final boolean summed;
    private final Alarm transmission;
    private final ProbeBatch arrived = new ProbeBatch();
    private final ProbeBatch[] outward;
    private final ProbeBatch[] homeward;
    /** Each link's stamp and queueing delay, read once for all the probes that leave on it together. */
    private final Stamp[] stamps;

    private final int[] queueMicros;

    public Probing(Context context, Links links, Forwarder forwarder, PathAggregation pathCost, Sink sink) {
        summed = pathCost == PathAggregation.SUM;
        this.sink = sink;
        this.context = context;
        this.links = links;
        this.forwarder = forwarder;
        labels = forwarder.labels();
        lines = labels.crossConnects();
        transmission = new Alarm(context, this::transmit);
        outward = Stream.generate(ProbeBatch::new).limit(links.size()).toArray(ProbeBatch[]::new);
        homeward = Stream.generate(ProbeBatch::new).limit(links.size()).toArray(ProbeBatch[]::new);
        stamps = new Stamp[links.size()];
        queueMicros = new int[links.size()];
    }

    /** Sends a probe into an LSP that begins here. */
    public void launch(int label, int sequence, @Nullable ProbeDetail detail) {
        if (lines.isBound(label)) {
            pass(label, new ProbeResult(sequence, 0, 0, 0, 0, detail), 0);
        }
    }

    public void receiveProbes(int port, Probes probes) {
        int wireMicros = (int) Math.min(Integer.MAX_VALUE, Math.max(0, context.nowMicros() - probes.getSentMicros()));
        arrived.load(probes);
        arrived.strikeUnless(label -> lines.isBound(label) && lines.inPort(label) == port);
        for (int i = 0; i < arrived.size(); i++) {
            if (arrived.label(i) != ProbeBatch.STRUCK) {
                pass(arrived.label(i), arrived.probe(i), wireMicros);
            }
        }
    }

    public void receiveReplies(int port, Probes replies) {
        arrived.load(replies);
        arrived.strikeUnless(label -> lines.isBound(label) && lines.outPort(label) == port);
        for (int i = 0; i < arrived.size(); i++) {
            if (arrived.label(i) != ProbeBatch.STRUCK) {
                reply(arrived.label(i), arrived.probe(i));
            }
        }
    }

    private void pass(int label, ProbeResult probe, int wireMicros) {
        int port = lines.outPort(label);
        if (port == Port.HOST) {
            reply(label, stamped(probe, NO_LINK, wireMicros));
        } else if (outward[port].size() > 0 || beginBatch(port)) {
            ProbeDetail detail = probe.detail();
            if (detail == null) {
                outward[port].add(lines.outLabel(label), stamped(probe, stamps[port], wireMicros + queueMicros[port]));
            } else {
                outward[port].add(
                        lines.outLabel(label), stampedInDetail(entry(label), probe, detail.toBuilder(), wireMicros));
            }
        }
    }

    /** Says whether the link's controller is there to stamp probes. */
    private boolean beginBatch(int port) {
        if (links.controller(port).isDown()) {
            return false;
        }
        stamps[port] = links.controller(port).stamp(context.nowMicros());
        queueMicros[port] = (int) forwarder.queueDelayMicros(port);
        transmission.ringOnBeat();
        return true;
    }

    private LabelEntry entry(int label) {
        return Objects.requireNonNull(labels.bound(label));
    }

    /** Such a probe finds the load, the threshold and the queue that its own LSP's traffic does. */
    private ProbeResult stampedInDetail(
            LabelEntry entry, ProbeResult probe, ProbeDetail.Builder detail, int wireMicros) {
        Stamp stamp = links.regulator(entry.outPort()).stamp(context.nowMicros(), entry.label(), entry.inBps(), detail);
        detail.setDropped((float) (1 - (1 - detail.getDropped()) * forwarder.passedShare(entry)));
        float stiffnessOfDearest = stamp.cost() > probe.cost() ? stamp.stiffness() : probe.stiffness();
        return new ProbeResult(
                probe.sequence(),
                summed ? probe.cost() + stamp.cost() : Math.max(probe.cost(), stamp.cost()),
                summed ? probe.stiffness() + stamp.stiffness() : stiffnessOfDearest,
                Math.max(probe.utilization(), stamp.utilization()),
                probe.delayMicros() + wireMicros + (int) forwarder.queueDelayMicros(entry, detail.getTag()),
                detail.build());
    }

    private void reply(int label, ProbeResult probe) {
        int port = lines.inPort(label);
        if (port == Port.HOST) {
            sink.probed(label, probe);
        } else {
            homeward[port].add(lines.previousLabel(label), probe);
            transmission.ringOnBeat();
        }
    }

    private void transmit() {
        for (int port = 0; port < outward.length; port++) {
            if (outward[port].size() > 0) {
                Probes.Builder probes = outward[port].drain().setSentMicros(context.nowMicros());
                links.adjacency(port).send(Packet.newBuilder().setProbes(probes));
            }
            if (homeward[port].size() > 0) {
                links.adjacency(port).send(Packet.newBuilder().setProbeReplies(homeward[port].drain()));
            }
        }
    }

    private static ProbeResult stamped(ProbeResult probe, Stamp stamp, int delayMicros) {
        return new ProbeResult(
                probe.sequence(),
                probe.cost() + stamp.cost(),
                probe.stiffness() + stamp.stiffness(),
                Math.max(probe.utilization(), stamp.utilization()),
                probe.delayMicros() + delayMicros,
                probe.detail());
    }
}
