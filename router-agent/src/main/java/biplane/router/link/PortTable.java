package biplane.router.link;

import static java.util.Objects.requireNonNull;

import biplane.core.ConfiguredLinkCost;
import biplane.core.LinkController;
import biplane.core.LinkThresholdController;
import biplane.model.settings.Settings;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The control plane's state for each port of a router: its configuration, its adjacency and, if the port sends traffic,
 * its link controller.
 */
public final class PortTable {
    private final List<RouterPort> ports;
    private final List<Adjacency> adjacencies;
    private final @Nullable LinkController[] controllers;
    private final @Nullable LinkThresholdController[] thresholdControllers;
    private final Int2IntMap portByLink = new Int2IntOpenHashMap();

    public PortTable(
            List<RouterPort> ports, List<Adjacency> adjacencies, Settings settings, ConfiguredLinkCost linkCost) {
        this.ports = List.copyOf(ports);
        this.adjacencies = List.copyOf(adjacencies);
        controllers = new LinkController[ports.size()];
        thresholdControllers = new LinkThresholdController[ports.size()];
        portByLink.defaultReturnValue(-1);
        sendingPorts().forEach(port -> {
            controllers[port] = new LinkController(
                    outgoingLink(port).capacityBps(),
                    outgoingLink(port).attributes().reservable(),
                    settings.classTypes());
            thresholdControllers[port] = new LinkThresholdController(
                    controller(port),
                    port(port).delayMicros(),
                    outgoingLink(port).attributes().threshold(),
                    settings,
                    linkCost);
            portByLink.put(outgoingLink(port).link(), port);
        });
    }

    public int size() {
        return ports.size();
    }

    public RouterPort port(int port) {
        return ports.get(port);
    }

    public Adjacency adjacency(int port) {
        return adjacencies.get(port);
    }

    public Stream<Adjacency> adjacencies() {
        return adjacencies.stream();
    }

    public IntStream sendingPorts() {
        return IntStream.range(0, ports.size()).filter(port -> ports.get(port).outgoingLink() != null);
    }

    public RouterPort.OutgoingLink outgoingLink(int sendingPort) {
        return requireNonNull(ports.get(sendingPort).outgoingLink());
    }

    public LinkController controller(int sendingPort) {
        return requireNonNull(controllers[sendingPort]);
    }

    public LinkThresholdController thresholdController(int sendingPort) {
        return requireNonNull(thresholdControllers[sendingPort]);
    }

    /** Returns the port that sends on one of this router's links. */
    public int portOf(int link) {
        return portByLink.get(link);
    }

    /** Returns the port that sends on a link. Empty if the link is not this router's or its adjacency is down. */
    public OptionalInt livePortOf(int link) {
        int port = portByLink.get(link);
        return port >= 0 && adjacency(port).isUp() ? OptionalInt.of(port) : OptionalInt.empty();
    }
}
