package biplane.emulator.live.actors;

import akka.actor.typed.ActorRef;
import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.runner.ProtocolClassifier;
import biplane.emulator.runner.Wiring;
import biplane.model.event.ControlProtocol;
import biplane.proto.FramedPacket;
import biplane.proto.Packet;
import biplane.router.link.RouterPort;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Dispatches each packet to its agent's mailbox in this process, or to the process that hosts the agent. */
final class PacketDispatcher {
    private static final int NO_PROCESS = -1;

    private final ProcessAgents.ProcessLayout layout;
    private final Wiring wiring;
    private final ProcessAgents.PeerSender peers;
    private final ProcessCounters counters;
    private final Map<Integer, ActorRef<AgentActor.AgentCommand>> actors = new ConcurrentHashMap<>();

    /**
     * The process that hosts the TE server. The Akka cluster chooses that process, and this process learns it from the
     * origin of the updates (PCUpd) with the newest session number.
     */
    private volatile int serverProcess = NO_PROCESS;

    private final AtomicLong serverSession = new AtomicLong();

    PacketDispatcher(
            ProcessAgents.ProcessLayout layout,
            Wiring wiring,
            ProcessAgents.PeerSender peers,
            ProcessCounters counters) {
        this.layout = layout;
        this.wiring = wiring;
        this.peers = peers;
        this.counters = counters;
    }

    void register(int agent, ActorRef<AgentActor.AgentCommand> actor) {
        actors.put(agent, actor);
    }

    Set<Integer> agents() {
        return actors.keySet();
    }

    /**
     * Runs an action on an agent's driver, inside the agent's actor. Does nothing if the agent is not in this process.
     */
    void callDriver(int agent, Consumer<WallClockDriver> action) {
        ActorRef<AgentActor.AgentCommand> actor = actors.get(agent);
        if (actor != null) {
            actor.tell(new AgentActor.CallDriver(action));
        }
    }

    void transmit(int agent, int port, long dueMicros, Packet packet) {
        int targetProcess = agent == wiring.serverAddress()
                ? serverProcess
                : layout.processOfRouter().get(agent % wiring.routerCount());
        if (targetProcess == layout.process()) {
            deliver(targetProcess, agent, port, dueMicros, packet);
        } else if (targetProcess != NO_PROCESS) {
            peers.send(
                    targetProcess,
                    FramedPacket.newBuilder()
                            .setAgent(agent)
                            .setPort(port)
                            .setDueMicros(dueMicros)
                            .setPacket(packet)
                            .build());
        }
    }

    /**
     * Delivers a packet from another process. Returns false, and drops the packet, if that process could not validly
     * have sent it.
     */
    boolean receive(int fromProcess, FramedPacket delivery) {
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
        ControlProtocol protocol = ProtocolClassifier.protocolOf(packet);
        boolean isManagementProtocol = protocol == ControlProtocol.TE || protocol == ControlProtocol.FLOODING;
        if (agent == wiring.serverAddress()) {
            return isManagementProtocol && !packet.hasDirective() && isIn(fromProcess, port);
        }
        if (!isIn(layout.process(), agent) || port == RouterPort.SERVER) {
            return isIn(layout.process(), agent) && isManagementProtocol && !packet.hasReport();
        }
        return port >= 0
                && port < wiring.wiredPorts(agent).size()
                && isIn(fromProcess, wiring.wiredPorts(agent).get(port).farEnd().agent())
                && (packet.hasTraffic() || (protocol != null && protocol != ControlProtocol.TE));
    }

    private boolean isIn(int process, int router) {
        return router >= 0
                && router < wiring.routerCount()
                && layout.processOfRouter().get(router) == process;
    }

    private void deliver(int fromProcess, int agent, int port, long dueMicros, Packet packet) {
        long session = packet.getDirective().getSession();
        if (packet.hasDirective() && serverSession.accumulateAndGet(session, Math::max) == session) {
            serverProcess = fromProcess;
        }
        ActorRef<AgentActor.AgentCommand> actor = actors.get(agent);
        if (actor != null) {
            counters.postedPackets.increment();
            actor.tell(new AgentActor.DeliverPacket(port, dueMicros, packet));
        }
    }
}
