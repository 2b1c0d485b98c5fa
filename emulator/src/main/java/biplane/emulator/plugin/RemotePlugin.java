package biplane.emulator.plugin;

import biplane.api.Plugin;
import biplane.api.Registry;
import biplane.api.Setup;
import biplane.emulator.net.HostPort;
import biplane.model.Units;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The built-in plug-in {@code remote}. It offers a balancer and a TE method, which both call an external program that
 * serves {@code biplane.controller.v1}.
 */
final class RemotePlugin implements Plugin {
    private static final String NAME = "remote";
    private static final long TIMEOUT_MICROS = 10 * Units.SECOND;

    private final Map<HostPort, RemoteConnection> connections = new ConcurrentHashMap<>();

    @Override
    public void register(Registry registry) {
        registry.balancer(NAME, setup -> new RemoteBalancer(caller(setup), setup.seed()));
        registry.method(NAME, setup -> new RemoteMethod(caller(setup), setup.seed()));
    }

    private RemoteConnection.RemoteCaller caller(Setup setup) {
        HostPort address = HostPort.parse(setup.text("address", "50051"));
        long timeoutMicros = setup.micros("timeout", TIMEOUT_MICROS);
        boolean local = address.host().matches("localhost|::1|127(\\.\\d{1,3}){3}");
        if (!setup.flag("insecure", false) && !local) {
            throw new IllegalArgumentException(address + " is another machine, and the calls have no TLS;"
                    + " use an SSH tunnel, or set plugins.remote.insecure to true");
        }
        if (timeoutMicros == 0) {
            throw new IllegalArgumentException("the timeout is 0; give a time such as 10s");
        }
        return new RemoteConnection.RemoteCaller(
                connections.computeIfAbsent(address, RemoteConnection::new), timeoutMicros);
    }
}
