package biplane.emulator.station;

import biplane.model.event.EventAction;
import biplane.model.event.Reoptimize;

import biplane.model.agent.Lifetime;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.Packet;
import biplane.routing.Method;
import biplane.te.TeServer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Seats the TE server. Each time it comes up it is a new agent that remembers nothing. */
final class ServerStation extends Station {
    private record Running(TeServer server, Lifetime lifetime) {}

    private final Settings settings;
    private final Function<String, Method> methods;
    private final int routers;
    private @Nullable Running running;

    ServerStation(Scenario scenario, Function<String, Method> methods, Wiring wiring, Driver driver) {
        super(wiring.server(), scenario, wiring, driver);
        this.methods = methods;
        settings = scenario.settings();
        routers = wiring.routers();
    }

    @Override
    void startAgent() {
        if (running == null
                && !conditions.isServerDown()
                && !settings.te().method().equals(Settings.NONE)) {
            var lifetime = new Lifetime(this);
            running = new Running(
                    new TeServer(
                            lifetime,
                            routers,
                            settings,
                            methods.apply(settings.te().method()).inSeries()),
                    lifetime);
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
        if (running != null && conditions.isServerDown()) {
            running.lifetime().end();
            running = null;
        } else if (action instanceof Reoptimize && running != null) {
            running.server().reoptimize();
        }
    }
}
