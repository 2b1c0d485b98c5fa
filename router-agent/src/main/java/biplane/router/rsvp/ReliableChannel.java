package biplane.router.rsvp;

import biplane.model.agent.AgentContext;
import biplane.model.agent.CancellableContext;
import biplane.model.agent.CoalescingTimer;
import biplane.proto.Packet;
import biplane.proto.RsvpBundle;
import biplane.proto.RsvpMessage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Delivers RSVP-TE messages to one neighbour exactly once and in order, for as long as the adjacency lasts. Messages
 * travel in numbered bundles that are acknowledged and retransmitted (RFC 2961 §4, §6).
 */
final class ReliableChannel {
    /** The retransmission interval doubles each time, up to this multiple of its initial value. */
    private static final int MAX_BACK_OFF = 8;

    /** The neighbour counts as silent from the second retransmission, which raises the back-off to this value. */
    private static final int SILENT_BACK_OFF = 4;

    private final CancellableContext context;
    private final long retransmitMicros;
    private final Consumer<Packet.Builder> out;
    private final Consumer<RsvpMessage> deliver;
    private final Runnable onSilence;
    private final CoalescingTimer transmitTimer;
    private final CoalescingTimer retransmitTimer;

    private final List<RsvpMessage> unsent = new ArrayList<>();
    private final Deque<RsvpBundle> unacknowledged = new ArrayDeque<>();
    private final NavigableMap<Long, RsvpBundle> outOfOrder = new TreeMap<>();
    private long lastSentSequence;
    private long lastDeliveredSequence;
    private long waitingSinceMicros;
    private int backOff = 1;

    ReliableChannel(
            AgentContext outer,
            long retransmitMicros,
            Consumer<Packet.Builder> out,
            Consumer<RsvpMessage> deliver,
            Runnable onSilence) {
        this.onSilence = onSilence;
        this.context = new CancellableContext(outer);
        this.retransmitMicros = retransmitMicros;
        this.out = out;
        this.deliver = deliver;
        transmitTimer = new CoalescingTimer(context, this::transmit);
        retransmitTimer = new CoalescingTimer(context, this::retransmit);
    }

    void send(RsvpMessage message) {
        unsent.add(message);
        transmitTimer.fireOnNextTick();
    }

    void receive(RsvpBundle bundle) {
        assert bundle.getAcked() <= lastSentSequence
                : "the neighbour acknowledged bundle " + bundle.getAcked() + ", but the last one sent is "
                        + lastSentSequence;
        while (!unacknowledged.isEmpty() && unacknowledged.getFirst().getSequence() <= bundle.getAcked()) {
            unacknowledged.removeFirst();
            waitingSinceMicros = context.nowMicros();
            backOff = 1;
        }
        if (bundle.getSequence() == 0) {
            return;
        }
        transmitTimer.fireOnNextTick();
        if (bundle.getSequence() > lastDeliveredSequence) {
            outOfOrder.put(bundle.getSequence(), bundle);
        }
        for (RsvpBundle next = outOfOrder.remove(lastDeliveredSequence + 1);
                next != null;
                next = outOfOrder.remove(lastDeliveredSequence + 1)) {
            lastDeliveredSequence++;
            next.getSignalsList().forEach(deliver);
        }
        assert outOfOrder.isEmpty() || outOfOrder.firstKey() > lastDeliveredSequence + 1
                : "only bundles after a gap may wait, but " + outOfOrder.keySet() + " wait after "
                        + lastDeliveredSequence;
    }

    /** Returns whether the neighbour has left a bundle and its first retransmission unacknowledged. */
    boolean isNeighborSilent() {
        return backOff >= SILENT_BACK_OFF;
    }

    boolean isIdle() {
        return unsent.isEmpty() && unacknowledged.isEmpty();
    }

    void close() {
        context.cancel();
    }

    private void transmit() {
        var builder = RsvpBundle.newBuilder().setAcked(lastDeliveredSequence);
        if (unsent.isEmpty()) {
            out.accept(Packet.newBuilder().setBundle(builder));
            return;
        }
        RsvpBundle bundle =
                builder.setSequence(++lastSentSequence).addAllSignals(unsent).build();
        unsent.clear();
        if (unacknowledged.isEmpty()) {
            waitingSinceMicros = context.nowMicros();
            retransmitTimer.fireWithin(retransmitMicros);
        }
        assert unacknowledged.isEmpty() || unacknowledged.getLast().getSequence() == lastSentSequence - 1
                : "the unacknowledged bundles must run without a gap up to " + lastSentSequence;
        unacknowledged.add(bundle);
        out.accept(Packet.newBuilder().setBundle(bundle));
    }

    private void retransmit() {
        if (unacknowledged.isEmpty()) {
            return;
        }
        if (context.nowMicros() >= waitingSinceMicros + backOff * retransmitMicros) {
            unacknowledged.forEach(bundle -> out.accept(Packet.newBuilder().setBundle(bundle)));
            waitingSinceMicros = context.nowMicros();
            backOff = Math.min(MAX_BACK_OFF, 2 * backOff);
            if (backOff == SILENT_BACK_OFF) {
                onSilence.run();
            }
        }
        retransmitTimer.fireBy(waitingSinceMicros + backOff * retransmitMicros);
    }
}
