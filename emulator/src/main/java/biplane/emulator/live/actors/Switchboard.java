package biplane.emulator.live.actors;

import biplane.model.event.ControlProtocol;

import akka.actor.typed.ActorRef;
import biplane.emulator.metrics.Vitals;
import biplane.emulator.station.Protocols;
import biplane.emulator.station.Wiring;
import biplane.model.event.Disturbance;
import biplane.proto.Delivery;
import biplane.proto.Packet;
import biplane.router.link.Port;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Takes each packet to a mailbox in this process, or to the process of the agent that it is for. */
final class Switchboard {
    private static final int NOWHERE = -1;

    private final Node.Place place;
    private final Wiring wiring;
    private final Node.Peers peers;
    private final Vitals vitals;
    private final Map<Integer, ActorRef<AgentActor.Command>> actors = new ConcurrentHashMap<>();

    /** The cluster decides where the TE server lives. A process learns it from where the latest server's word comes. */
    private volatile int serverProcess = NOWHERE;

    private final AtomicLong serverSession = new AtomicLong();

    Switchboard(Node.Place place, Wiring wiring, Node.Peers peers, Vitals vitals) {
        this.place = place;
        this.wiring = wiring;
        this.peers = peers;
        this.vitals = vitals;
    }

    void connect(int agent, ActorRef<AgentActor.Command> actor) {
        actors.put(agent, actor);
    }

    Set<Integer> agents() {
        return actors.keySet();
    }

    /** Does nothing if the agent is not here. */
    void tell(int agent, Consumer<Seat> action) {
        ActorRef<AgentActor.Command> actor = actors.get(agent);
        if (actor != null) {
            actor.tell(new AgentActor.Use(action));
        }
    }

    void transmit(int agent, int port, long dueMicros, Packet packet) {
        int home = agent == wiring.server()
                ? serverProcess
                : place.processOfRouter().get(agent % wiring.routers());
        if (home == place.process()) {
            deliver(home, agent, port, dueMicros, packet);
        } else if (home != NOWHERE) {
            peers.send(
                    home,
                    Delivery.newBuilder()
                            .setAgent(agent)
                            .setPort(port)
                            .setDueMicros(dueMicros)
                            .setPacket(packet)
                            .build());
        }
    }

    /** Takes a packet from another process, and says whether it could have come from there. */
    boolean receive(int fromProcess, Delivery delivery) {
        boolean plausible = isPlausible(fromProcess, delivery.getAgent(), delivery.getPort(), delivery.getPacket());
        if (plausible) {
            deliver(
                    fromProcess,
                    delivery.getAgent(),
                    delivery.getPort(),
                    delivery.getDueMicros(),
                    delivery.getPacket());
        }
        return plausible;
    }

    private boolean isPlausible(int fromProcess, int agent, int port, Packet packet) {
        ControlProtocol protocol = Protocols.of(packet);
        boolean managing = protocol == ControlProtocol.TE || protocol == ControlProtocol.FLOODING;
        if (agent == wiring.server()) {
            return managing && !packet.hasDirective() && isIn(fromProcess, port);
        }
        if (!isIn(place.process(), agent) || port == Port.SERVER) {
            return isIn(place.process(), agent) && managing && !packet.hasReport();
        }
        return port >= 0
                && port < wiring.ends(agent).size()
                && isIn(fromProcess, wiring.ends(agent).get(port).wire().agent())
                && (packet.hasTraffic() || (protocol != null && protocol != ControlProtocol.TE));
    }

    private boolean isIn(int process, int router) {
        return router >= 0
                && router < wiring.routers()
                && place.processOfRouter().get(router) == process;
    }

    private void deliver(int fromProcess, int agent, int port, long dueMicros, Packet packet) {
        long session = packet.getDirective().getSession();
        if (packet.hasDirective() && serverSession.accumulateAndGet(session, Math::max) == session) {
            serverProcess = fromProcess;
        }
        ActorRef<AgentActor.Command> actor = actors.get(agent);
        if (actor != null) {
            vitals.posted.increment();
            actor.tell(new AgentActor.Deliver(port, dueMicros, packet));
        }
    }
}
