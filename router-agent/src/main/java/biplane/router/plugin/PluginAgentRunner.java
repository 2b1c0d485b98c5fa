package biplane.router.plugin;

import biplane.api.LocalAgent;
import biplane.api.LocalRouter;
import biplane.api.TeProblem;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CancellableContext;
import biplane.model.plugin.ConfiguredPlugin;
import biplane.model.plugin.PluginException;
import biplane.model.plugin.PluginGuard;
import biplane.proto.AgentMessage;
import biplane.proto.AgentNotice;
import biplane.proto.Packet;
import biplane.proto.PluginFigure;
import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one plug-in's {@link LocalAgent} in one router. If the agent fails, its timers are cancelled and a new instance
 * starts after a delay.
 */
public final class PluginAgentRunner {
    private static final int MAX_MESSAGE_BYTES = 64 << 10;

    /**
     * An agent that exceeds this many actions in one second is assumed to be in a loop, which would stall the whole
     * run.
     */
    private static final int MAX_ACTIONS_PER_SECOND = 100_000;

    private final AgentContext context;
    private final String name;
    private final PluginGuard<LocalAgent> guard;
    private final RouterAccess routerAccess;
    private @Nullable PluginAgentInstance instance;

    public PluginAgentRunner(AgentContext context, ConfiguredPlugin<LocalAgent> plugin, RouterAccess routerAccess) {
        this.context = context;
        this.routerAccess = routerAccess;
        name = plugin.name();
        guard = new PluginGuard<>(context, plugin);
    }

    public void start() {
        var started = new PluginAgentInstance();
        instance = started;
        started.callAgent(agent -> agent.start(started));
    }

    public void receive(int port, AgentMessage message) {
        if (instance != null && message.getName().equals(name)) {
            instance.callAgent(agent -> agent.receive(port, message.getBody().toByteArray()));
        }
    }

    /**
     * Tells the agent that an adjacency has changed. The call is deferred until the router has finished handling the
     * change.
     */
    public void neighborChanged(int port, boolean up) {
        if (instance != null) {
            instance.callAgentLater(0, agent -> agent.neighborChanged(port, up));
        }
    }

    /** One instance of the agent, from its start until it fails, and the {@link LocalRouter} that it is given. */
    private final class PluginAgentInstance implements LocalRouter {
        private final CancellableContext cancellableContext = new CancellableContext(context);
        private RouterAccess.@Nullable HeadEndView view;
        private long currentSecond;
        private int actionsThisSecond;

        void callAgent(Consumer<LocalAgent> call) {
            Optional<Boolean> survived = guard.call(agent -> {
                call.accept(agent);
                return true;
            });
            if (survived.isEmpty()) {
                cancellableContext.cancel();
                instance = null;
                context.schedule(PluginGuard.RESTART_DELAY_MICROS, PluginAgentRunner.this::start);
            }
        }

        void callAgentLater(long delayMicros, Consumer<LocalAgent> call) {
            cancellableContext.schedule(delayMicros, () -> callAgent(call));
        }

        @Override
        public int id() {
            return routerAccess.router();
        }

        @Override
        public long nowMicros() {
            return context.nowMicros();
        }

        @Override
        public List<Port> ports() {
            return routerAccess.ports(nowMicros());
        }

        @Override
        public void send(int port, byte[] message) {
            countAction();
            if (port < 0 || port >= routerAccess.portTable().size()) {
                throw new PluginException("sent on port " + port + ", which the router does not have");
            }
            if (message.length > MAX_MESSAGE_BYTES) {
                throw new PluginException(
                        "sent " + message.length + " bytes in one message, and the limit is " + MAX_MESSAGE_BYTES);
            }
            var body = AgentMessage.newBuilder().setName(name).setBody(ByteString.copyFrom(message));
            routerAccess.portTable().adjacency(port).send(Packet.newBuilder().setAgent(body));
        }

        @Override
        public void after(long delayMicros, Runnable timer) {
            countAction();
            if (delayMicros < 0) {
                throw new PluginException("set a timer for " + delayMicros + " microseconds, which is in the past");
            }
            // Ignore a longer delay: no run lasts that long, and it could overflow a router's skewed clock.
            if (delayMicros < Units.NEVER / Units.MILLISECOND) {
                callAgentLater(delayMicros, agent -> timer.run());
            }
        }

        @Override
        public TeProblem view() {
            view = routerAccess.view();
            return view.adapter();
        }

        @Override
        public void route(List<TeProblem.Flow> flows) {
            countAction();
            if (view == null) {
                throw new PluginException("called route() before view()");
            }
            routerAccess.reroute(view, view.adapter().toCheckedPlan(flows));
        }

        @Override
        public void report(String key, double value) {
            countAction();
            if (!Double.isFinite(value)) {
                throw new PluginException("reported " + value + " as " + key + ", where a finite number is needed");
            }
            context.notifyObserver(AgentNotice.newBuilder()
                    .setPluginFigure(
                            PluginFigure.newBuilder().setName(name).setKey(key).setValue(value)));
        }

        private void countAction() {
            actionsThisSecond = nowMicros() / Units.SECOND == currentSecond ? actionsThisSecond + 1 : 1;
            currentSecond = nowMicros() / Units.SECOND;
            if (actionsThisSecond > MAX_ACTIONS_PER_SECOND) {
                throw new PluginException("used over " + MAX_ACTIONS_PER_SECOND
                        + " messages, timers, reroutes and reports in one second");
            }
        }
    }
}
