package biplane.router.link;

import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.agent.CoalescingTimer;
import biplane.model.settings.RouterSettings;
import biplane.proto.Hello;
import biplane.proto.Packet;

/**
 * The hello protocol on one port, modelled on OSPF's (RFC 2328 §10.5). The adjacency is up while each end has heard the
 * other's current session number. An end that loses the adjacency takes a new session number, so the other end goes
 * down too and both discard the same state.
 */
public final class Adjacency {
    /** Is told when an adjacency comes up or goes down, and when a port loses carrier. */
    public interface AdjacencyListener {
        void adjacencyUp(int port);

        void adjacencyDown(int port);

        void carrierLost();
    }

    private final AgentContext context;
    private final int self;
    private final int port;
    private final RouterSettings settings;
    private final AdjacencyListener listener;
    private final CoalescingTimer inactivityTimer;

    private long session;
    private long neighborSession;
    private int neighbor;
    private boolean up;
    private long lastSerialSent;
    private ReplayWindow serialsReceived = new ReplayWindow();
    private long lastHeardMicros;
    /**
     * Whether the control plane believes that the port has carrier. It learns of a loss only after the carrier delay.
     */
    private boolean carrier;

    private int carrierChanges;

    public Adjacency(AgentContext context, int self, int port, RouterSettings settings, AdjacencyListener listener) {
        this.context = context;
        this.self = self;
        this.port = port;
        this.settings = settings;
        this.listener = listener;
        inactivityTimer = new CoalescingTimer(context, this::takeDownIfSilent);
    }

    public void start(boolean hasCarrier) {
        carrier = hasCarrier;
        renewSession();
        sendHello();
        long interval = settings.helloIntervalMicros();
        context.scheduleJittered(interval * 3 / 4, interval, this::sendHello);
    }

    public boolean isUp() {
        return up;
    }

    /** Returns whether the port has carrier but the adjacency is not up yet. */
    public boolean isForming() {
        return carrier && !up;
    }

    /** Returns the router at the other end. The value is current only while the adjacency is up. */
    public int neighbor() {
        return neighbor;
    }

    public void receive(Hello hello) {
        if (!carrier || (up && hello.getSession() < neighborSession)) {
            return;
        }
        boolean isNewSession = hello.getSession() != neighborSession;
        if (isNewSession) {
            takeDown();
            neighborSession = hello.getSession();
            neighbor = hello.getRouter();
        }
        boolean twoWay = hello.getHeard() == session;
        if (isNewSession || !twoWay || !up) {
            sendHello();
        }
        if (twoWay) {
            restartInactivityTimer();
            if (!up) {
                bringUp();
            }
        }
    }

    /**
     * Returns whether a packet belongs to the adjacency's current sessions, and is no duplicate. It also restarts the inactivity
     * timer, as a hello would.
     */
    public boolean acceptPacket(Packet packet) {
        boolean current = up && packet.getAdjacency() == adjacencyId(session, neighborSession);
        if (current) {
            restartInactivityTimer();
        }
        return current && (packet.getSerial() == 0 || serialsReceived.admit(packet.getSerial()));
    }

    /**
     * Sends a packet that the neighbour accepts only once. Routers relay probes and marks without keeping state, so duplicates
     * would otherwise multiply at every hop.
     */
    public void sendAtMostOnce(Packet.Builder packet) {
        send(packet.setSerial(++lastSerialSent));
    }

    /**
     * Stamps a packet with this adjacency and sends it, or drops it while the adjacency is down. Every control message to a
     * neighbour but a hello goes this way, as the neighbour discards those with no stamp.
     */
    public void send(Packet.Builder packet) {
        if (up) {
            assert carrier && neighborSession != 0 : "port " + port + " must have carrier and a session while it is up";
            context.send(
                    port,
                    packet.setAdjacency(adjacencyId(neighborSession, session)).build());
        }
    }

    /** Reports a change of carrier. A loss takes effect after the carrier delay, so a shorter outage goes unnoticed. */
    public void setCarrier(boolean present) {
        int change = ++carrierChanges;
        if (present) {
            carrier = true;
            sendHello();
            return;
        }
        context.schedule(settings.carrierDelayMicros(), () -> {
            if (change == carrierChanges) {
                carrier = false;
                takeDown();
                listener.carrierLost();
            }
        });
    }

    private void restartInactivityTimer() {
        lastHeardMicros = context.nowMicros();
        inactivityTimer.fireBy(lastHeardMicros + settings.deadIntervalMicros());
    }

    private void takeDownIfSilent() {
        long deadline = lastHeardMicros + settings.deadIntervalMicros();
        if (context.nowMicros() >= deadline) {
            takeDown();
        } else {
            inactivityTimer.fireBy(deadline);
        }
    }

    private void bringUp() {
        assert carrier && neighborSession != 0 : "port " + port + " must have carrier and a hello to come up";
        assert neighbor != self : "router " + self + " must not be its own neighbour on port " + port;
        up = true;
        serialsReceived = new ReplayWindow();
        listener.adjacencyUp(port);
    }

    private void takeDown() {
        if (up) {
            up = false;
            neighborSession = 0;
            renewSession();
            context.count(AgentCounter.ADJACENCIES_LOST);
            listener.adjacencyDown(port);
        }
    }

    /**
     * Takes a new session number from the clock, so that the numbers rise across restarts and a delayed hello can be
     * told from a new one.
     */
    private void renewSession() {
        session = Math.max(session, context.nowMicros()) + 1;
    }

    private void sendHello() {
        if (carrier) {
            var hello = Hello.newBuilder().setRouter(self).setSession(session).setHeard(neighborSession);
            context.send(port, Packet.newBuilder().setHello(hello).build());
        }
    }

    private static long adjacencyId(long receiverSession, long senderSession) {
        return Long.rotateLeft(receiverSession, 32) ^ senderSession;
    }
}
