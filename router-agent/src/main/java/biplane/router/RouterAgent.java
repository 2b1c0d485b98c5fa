package biplane.router;

import biplane.model.agent.Agent;
import biplane.model.agent.AgentContext;
import biplane.proto.OfferSolicitation;
import biplane.proto.Packet;
import biplane.proto.RouterMeters;
import biplane.proto.RouterState;
import biplane.proto.TeLsa;
import biplane.router.forwarding.ForwardingPlane;
import biplane.router.link.RouterPort;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One label-switching router (LSR): a forwarding plane and, while it has power, a control plane. Its numbered ports
 * lead to other routers, and two special ports lead to its host and to the TE server.
 */
public final class RouterAgent implements Agent {
    private final AgentContext context;
    private final RouterConfig config;
    private final ForwardingPlane forwardingPlane;
    private final SkewedClock clock;
    private RouterHealth health;
    private @Nullable ControlPlane controlPlane;

    public RouterAgent(AgentContext context, RouterConfig config) {
        this.context = context;
        this.config = config;
        forwardingPlane = new ForwardingPlane(context, config.id(), config.ports(), config.settings());
        clock = new SkewedClock(context);
        health = RouterHealth.healthy(config.ports().size());
    }

    @Override
    public void start() {
        controlPlane = new ControlPlane(clock, config, forwardingPlane);
        controlPlane.start(health);
    }

    @Override
    public void receive(int port, Packet packet) {
        if (packet.hasTraffic()) {
            forwardingPlane.receive(port, packet.getTraffic());
        } else if (controlPlane != null) {
            controlPlane.receive(port, packet);
        }
    }

    /**
     * Powers the router on or off. A router that loses power loses all of its state. Traffic still reaches it, and is
     * lost.
     */
    public void setPower(boolean on) {
        if (on && controlPlane == null) {
            forwardingPlane.setPower(true);
            start();
            context.send(
                    RouterPort.HOST,
                    Packet.newBuilder()
                            .setSolicit(OfferSolicitation.getDefaultInstance())
                            .build());
        } else if (!on && controlPlane != null) {
            controlPlane.stop();
            controlPlane = null;
            forwardingPlane.setPower(false);
        }
    }

    /**
     * Applies a change in the injected faults. Traffic is affected at once, but the control plane notices a loss of
     * carrier only after the carrier delay.
     */
    public void setHealth(RouterHealth next) {
        if (next.equals(health)) {
            return;
        }
        clock.setRate(next.clockRate());
        for (int port = 0; port < next.ports().size(); port++) {
            RouterHealth.PortHealth state = next.ports().get(port);
            RouterPort.OutgoingLink link = config.ports().get(port).outgoingLink();
            if (!state.equals(health.ports().get(port))) {
                forwardingPlane.setPortState(
                        port, state.carrier() && !state.muted(), link == null ? 0 : state.capacityBps(link));
            }
        }
        health = next;
        if (controlPlane != null) {
            controlPlane.setHealth(next);
        }
    }

    /**
     * Sets all the traffic that arrives on a port to zero. This is for a neighbour that has vanished, and so cannot say
     * that its traffic has stopped.
     */
    public void forgetTrafficFrom(int port) {
        forwardingPlane.clearInput(port);
    }

    /** Returns a snapshot for the observer. */
    public RouterMeters meters() {
        RouterMeters.Builder meters = forwardingPlane.meters();
        if (controlPlane != null) {
            controlPlane.addTo(meters);
        }
        for (int port = 0; port < health.ports().size(); port++) {
            Double metric = health.ports().get(port).metric();
            if (metric != null) {
                meters.getPortsBuilder(port).setMetric(metric);
            }
        }
        return meters.build();
    }

    /** Returns the LSAs in this router's TED, in order of router index, for the observer. */
    public List<TeLsa> database() {
        return controlPlane == null ? List.of() : controlPlane.advertisements();
    }

    /** Returns a snapshot for the observer. */
    public RouterState state() {
        RouterState.Builder state = forwardingPlane.state();
        if (controlPlane != null) {
            controlPlane.addTo(state);
            long agoMicros = (long) ((clock.nowMicros() - state.getSignalledMicros()) / health.clockRate());
            state.setSignalledMicros(Math.max(0, context.nowMicros() - agoMicros));
        }
        return state.build();
    }
}
