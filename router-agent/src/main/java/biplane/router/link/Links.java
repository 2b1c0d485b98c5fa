package biplane.router.link;

import static java.util.Objects.requireNonNull;

import biplane.core.LinkController;
import biplane.core.Regulator;
import biplane.core.Tariff;
import biplane.model.settings.Settings;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the control plane has on each port: an adjacency and, if the port sends traffic, a link controller. */
public final class Links {
    private final List<Port> ports;
    private final List<Adjacency> adjacencies;
    private final @Nullable LinkController[] controllers;
    private final @Nullable Regulator[] regulators;
    private final Int2IntMap portByLink = new Int2IntOpenHashMap();

    public Links(List<Port> ports, List<Adjacency> adjacencies, Settings settings, Tariff tariff) {
        this.ports = List.copyOf(ports);
        this.adjacencies = List.copyOf(adjacencies);
        controllers = new LinkController[ports.size()];
        regulators = new Regulator[ports.size()];
        portByLink.defaultReturnValue(-1);
        sendingPorts().forEach(port -> {
            controllers[port] = new LinkController(
                    outgoing(port).capacityBps(), settings.classTypes());
            regulators[port] = new Regulator(
                    controller(port),
                    port(port).delayMicros(),
                    outgoing(port).attributes().threshold(),
                    settings,
                    tariff);
            portByLink.put(outgoing(port).link(), port);
        });
    }

    public int size() {
        return ports.size();
    }

    public Port port(int port) {
        return ports.get(port);
    }

    public Adjacency adjacency(int port) {
        return adjacencies.get(port);
    }

    public Stream<Adjacency> adjacencies() {
        return adjacencies.stream();
    }

    public IntStream sendingPorts() {
        return IntStream.range(0, ports.size()).filter(port -> ports.get(port).outgoing() != null);
    }

    public Port.Outgoing outgoing(int sendingPort) {
        return requireNonNull(ports.get(sendingPort).outgoing());
    }

    public LinkController controller(int sendingPort) {
        return requireNonNull(controllers[sendingPort]);
    }

    public Regulator regulator(int sendingPort) {
        return requireNonNull(regulators[sendingPort]);
    }

    /** The port that sends on a link, if the link is this router's and its adjacency is up. */
    public OptionalInt livePortOf(int link) {
        int port = portByLink.get(link);
        return port >= 0 && adjacency(port).isUp() ? OptionalInt.of(port) : OptionalInt.empty();
    }
}
