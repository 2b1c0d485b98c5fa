package biplane.router.link;

import biplane.model.settings.RouterSettings;

import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.model.agent.Tally;
import biplane.model.settings.Settings;
import biplane.proto.Hello;
import biplane.proto.Packet;

/**
 * The hello protocol on one port (RFC 2328 §10.5). An adjacency is up while each end has heard the other's present
 * session. An end that loses it takes a new session, so the other end goes down too and both drop the same state.
 */
public final class Adjacency {
    /** Hears when an adjacency comes and goes. */
    public interface Listener {
        void adjacencyUp(int port);

        void adjacencyDown(int port);

        void carrierLost();
    }

    private final Context context;
    private final int self;
    private final int port;
    private final RouterSettings settings;
    private final Listener listener;
    private final Alarm inactivity;

    private long session;
    private long heard;
    private int neighbor;
    private boolean up;
    private long heardMicros;
    /** The carrier as the control plane believes it to be. */
    private boolean carrier;

    private int carrierChanges;

    public Adjacency(Context context, int self, int port, RouterSettings settings, Listener listener) {
        this.context = context;
        this.self = self;
        this.port = port;
        this.settings = settings;
        this.listener = listener;
        inactivity = new Alarm(context, this::dropIfSilent);
    }

    public void start(boolean hasCarrier) {
        carrier = hasCarrier;
        renewSession();
        sendHello();
        long interval = settings.helloIntervalMicros();
        context.jittered(interval * 3 / 4, interval, this::sendHello);
    }

    public boolean isUp() {
        return up;
    }

    /** Whether there is a cable with someone on the other end who has not answered yet. */
    public boolean isForming() {
        return carrier && !up;
    }

    /** The router at the other end, while the adjacency is up. */
    public int neighbor() {
        return neighbor;
    }

    public void receive(Hello hello) {
        if (!carrier || (up && hello.getSession() < heard)) {
            return;
        }
        boolean news = hello.getSession() != heard;
        if (news) {
            drop();
            heard = hello.getSession();
            neighbor = hello.getRouter();
        }
        boolean twoWay = hello.getHeard() == session;
        if (news || !twoWay || !up) {
            sendHello();
        }
        if (twoWay) {
            keepAlive();
            if (!up) {
                up = true;
                listener.adjacencyUp(port);
            }
        }
    }

    /** Whether a packet belongs to the adjacency as it is now. One that does is as good a sign of life as a hello. */
    public boolean admits(Packet packet) {
        boolean current = up && packet.getAdjacency() == tag(session, heard);
        if (current) {
            keepAlive();
        }
        return current;
    }

    public void send(Packet.Builder packet) {
        if (up) {
            context.send(port, packet.setAdjacency(tag(heard, session)).build());
        }
    }

    /** An outage shorter than the carrier delay goes unnoticed. */
    public void setCarrier(boolean present) {
        int change = ++carrierChanges;
        if (present) {
            carrier = true;
            sendHello();
            return;
        }
        context.after(settings.carrierDelayMicros(), () -> {
            if (change == carrierChanges) {
                carrier = false;
                drop();
                listener.carrierLost();
            }
        });
    }

    private void keepAlive() {
        heardMicros = context.nowMicros();
        inactivity.ringBy(heardMicros + settings.deadIntervalMicros());
    }

    private void dropIfSilent() {
        long deadline = heardMicros + settings.deadIntervalMicros();
        if (context.nowMicros() >= deadline) {
            drop();
        } else {
            inactivity.ringBy(deadline);
        }
    }

    private void drop() {
        if (up) {
            up = false;
            heard = 0;
            renewSession();
            context.count(Tally.ADJACENCIES_LOST);
            listener.adjacencyDown(port);
        }
    }

    /** Sessions follow the clock, so that they rise across restarts and a delayed hello can be told from a new one. */
    private void renewSession() {
        session = Math.max(session, context.nowMicros()) + 1;
    }

    private void sendHello() {
        if (carrier) {
            var hello = Hello.newBuilder().setRouter(self).setSession(session).setHeard(heard);
            context.send(port, Packet.newBuilder().setHello(hello).build());
        }
    }

    private static long tag(long receiverSession, long senderSession) {
        return Long.rotateLeft(receiverSession, 32) ^ senderSession;
    }
}
