package biplane.router.linkstate;

import biplane.model.agent.AgentContext;
import biplane.model.linkstate.TeDatabase;
import biplane.proto.LinkStateUpdate;
import biplane.proto.Packet;
import biplane.proto.TeLsa;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Reliable flooding of TE LSAs, modelled on OSPF's (RFC 2328 §13). Acknowledgements and retransmissions bring every
 * router's TED up to date even if packets are lost.
 */
public final class LsaFlooding {
    private final AgentContext context;
    private final int self;
    private final int bootId;
    private final TeDatabase database;
    private final Consumer<TeDatabase.TopologyChange> onChange;
    private final NavigableMap<Integer, FloodQueue> neighbors = new TreeMap<>();

    public LsaFlooding(
            AgentContext context, int self, TeDatabase database, Consumer<TeDatabase.TopologyChange> onChange) {
        this.context = context;
        this.self = self;
        this.database = database;
        this.onChange = onChange;
        bootId = context.random().nextInt();
    }

    /**
     * Starts flooding to a new neighbour. The neighbour is sent the whole database, as on a point-to-point link in
     * IS-IS.
     */
    public void addNeighbor(int port, long retransmitMicros, Consumer<Packet.Builder> out) {
        addQueue(port, new FloodQueue(context, database, router -> true, retransmitMicros, out));
    }

    /**
     * Starts flooding to a listener, such as the TE server. A listener is connected to every router, so it is sent only
     * this router's own LSA.
     */
    public void addPassiveListener(int port, long retransmitMicros, Consumer<Packet.Builder> out) {
        addQueue(port, new FloodQueue(context, database, router -> router == self, retransmitMicros, out));
    }

    public void removeNeighbor(int port) {
        FloodQueue queue = neighbors.remove(port);
        if (queue != null) {
            queue.close();
        }
    }

    /** Installs and floods a new instance of this router's own LSA, with the next sequence number. */
    public void originate(TeLsa.Builder content) {
        originateAfter(
                content, database.advertisementOf(self).map(TeLsa::getSequence).orElse(0L));
    }

    public void receive(int port, LinkStateUpdate flood) {
        FloodQueue sender = neighbors.get(port);
        if (sender == null) {
            return;
        }
        for (int i = 0; i < flood.getAckedRouterCount(); i++) {
            if (database.compareToInstalled(flood.getAckedRouter(i), flood.getAckedSequence(i), flood.getAckedBoot(i))
                    == 0) {
                sender.markAcknowledged(flood.getAckedRouter(i));
            }
        }
        for (TeLsa advertisement : flood.getAdvertisementsList()) {
            receive(sender, advertisement);
        }
    }

    private void receive(FloodQueue sender, TeLsa advertisement) {
        int recency = database.compareToInstalled(advertisement);
        if (recency < 0) {
            // RFC 2328 §13 step 8: the sender has an older instance, so send it the installed one.
            sender.enqueue(advertisement.getRouter());
        } else if (recency > 0 && advertisement.getRouter() == self) {
            // RFC 2328 §13.4: this router's LSA from before a restart is still circulating, so supersede it.
            originateAfter(
                    database.advertisementOf(self).orElseGet(TeLsa::getDefaultInstance).toBuilder(),
                    advertisement.getSequence());
        } else {
            if (recency > 0) {
                installAndFlood(advertisement);
            }
            sender.markAcknowledged(advertisement.getRouter());
            sender.acknowledge(advertisement);
        }
    }

    private void originateAfter(TeLsa.Builder content, long afterSequence) {
        installAndFlood(content.setRouter(self)
                .setSequence(afterSequence + 1)
                .setBoot(bootId)
                .build());
    }

    private void installAndFlood(TeLsa advertisement) {
        assert advertisement.getRouter() != self || advertisement.getBoot() == bootId
                : "router " + self + " must supersede its LSA from before a restart, and not install it";
        TeDatabase.TopologyChange change = database.install(advertisement);
        neighbors.values().forEach(neighbor -> neighbor.enqueue(advertisement.getRouter()));
        onChange.accept(change);
    }

    private void addQueue(int port, FloodQueue neighbor) {
        assert !neighbors.containsKey(port) : "the last neighbour on port " + port + " must be removed first";
        neighbors.put(port, neighbor);
        database.advertisements().forEach(advertisement -> neighbor.enqueue(advertisement.getRouter()));
    }
}
