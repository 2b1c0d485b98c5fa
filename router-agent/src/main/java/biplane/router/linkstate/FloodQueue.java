package biplane.router.linkstate;

import biplane.model.agent.AgentContext;
import biplane.model.agent.CancellableContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.linkstate.TeDatabase;
import biplane.proto.LinkStateUpdate;
import biplane.proto.Packet;
import biplane.proto.TeLsa;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * The LSAs that one neighbour has yet to be sent or to acknowledge: OSPF's link state retransmission list (RFC 2328
 * §13.6). It lists the originating routers and not the LSAs, so it always sends the newest instance.
 */
final class FloodQueue {
    private final CancellableContext context;
    private final TeDatabase database;
    private final IntPredicate isWanted;
    private final long retransmitMicros;
    private final Consumer<Packet.Builder> out;
    private final CoalescingTimer transmitTimer;
    private final CoalescingTimer retransmitTimer;

    private final BitSet unsent = new BitSet();
    private final BitSet unacknowledged = new BitSet();
    /** The routers whose LSAs were already unacknowledged when the retransmission timer last fired. */
    private final BitSet overdue = new BitSet();

    private LinkStateUpdate.Builder nextPacket = LinkStateUpdate.newBuilder();

    FloodQueue(
            AgentContext outer,
            TeDatabase database,
            IntPredicate isWanted,
            long retransmitMicros,
            Consumer<Packet.Builder> out) {
        this.context = new CancellableContext(outer);
        this.database = database;
        this.isWanted = isWanted;
        this.retransmitMicros = retransmitMicros;
        this.out = out;
        transmitTimer = new CoalescingTimer(context, this::transmit);
        retransmitTimer = new CoalescingTimer(context, this::retransmit);
    }

    void enqueue(int router) {
        if (isWanted.test(router)) {
            unsent.set(router);
            overdue.clear(router);
            transmitTimer.fireOnNextTick();
        }
    }

    /** Records that the neighbour has the newest LSA of the given router, so that it is not sent again. */
    void markAcknowledged(int router) {
        unsent.clear(router);
        unacknowledged.clear(router);
        overdue.clear(router);
    }

    void acknowledge(TeLsa advertisement) {
        nextPacket
                .addAckedRouter(advertisement.getRouter())
                .addAckedSequence(advertisement.getSequence())
                .addAckedBoot(advertisement.getBoot());
        transmitTimer.fireOnNextTick();
    }

    void close() {
        context.cancel();
    }

    private void transmit() {
        if (unsent.isEmpty() && nextPacket.getAckedRouterCount() == 0) {
            return;
        }
        for (int router = unsent.nextSetBit(0); router >= 0; router = unsent.nextSetBit(router + 1)) {
            nextPacket.addAdvertisements(database.advertisementOf(router).orElseThrow());
        }
        unacknowledged.or(unsent);
        unsent.clear();
        out.accept(Packet.newBuilder().setFlood(nextPacket));
        nextPacket = LinkStateUpdate.newBuilder();
        awaitAcknowledgements();
    }

    private void retransmit() {
        assert overdue.stream().allMatch(unacknowledged::get)
                : "the overdue LSAs " + overdue + " must be among the unacknowledged " + unacknowledged;
        unsent.or(overdue);
        overdue.or(unacknowledged);
        transmit();
        awaitAcknowledgements();
    }

    private void awaitAcknowledgements() {
        if (!unacknowledged.isEmpty()) {
            retransmitTimer.fireWithin(retransmitMicros);
        }
    }
}
