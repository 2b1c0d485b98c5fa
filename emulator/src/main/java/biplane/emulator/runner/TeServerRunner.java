package biplane.emulator.runner;

import biplane.model.agent.CancellableContext;
import biplane.model.event.EventAction;
import biplane.model.event.Reoptimize;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.Packet;
import biplane.routing.Method;
import biplane.te.TeServer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the TE server, a stateful PCE. Each restart creates a new agent that remembers nothing. */
final class TeServerRunner extends AgentRunner {
    private record RunningServer(TeServer server, CancellableContext cancellableContext) {}

    private final Settings settings;
    private final Function<String, Method> methods;
    private final int routers;
    private @Nullable RunningServer running;

    TeServerRunner(Scenario scenario, Function<String, Method> methods, Wiring wiring, RuntimeDriver driver) {
        super(wiring.serverAddress(), scenario, wiring, driver);
        this.methods = methods;
        settings = scenario.settings();
        routers = wiring.routerCount();
    }

    @Override
    void startAgent() {
        if (running == null && !faults.isServerDown() && !settings.te().method().equals(Settings.NONE)) {
            var cancellableContext = new CancellableContext(this);
            running = new RunningServer(
                    new TeServer(
                            cancellableContext,
                            routers,
                            settings,
                            methods.apply(settings.te().method()).inSeries()),
                    cancellableContext);
            running.server().start();
        }
    }

    @Override
    public void receive(int port, Packet packet) {
        if (running != null) {
            running.server().receive(port, packet);
        }
    }

    @Override
    void apply(EventAction action) {
        startAgent();
        if (running != null && faults.isServerDown()) {
            running.cancellableContext().cancel();
            running = null;
        } else if (action instanceof Reoptimize && running != null) {
            running.server().reoptimize();
        }
    }
}
