package biplane.emulator.live;

import biplane.model.event.LinkDown;
import biplane.model.event.LinkUp;

import biplane.emulator.sim.VirtualNetwork;
import biplane.emulator.station.Stations;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.Delivery;
import biplane.proto.Frame;
import biplane.proto.Packet;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a triangle of routers in virtual time before a live run starts. A cold JVM spends its first second loading
 * classes, and the run would take that for routers that are slow to answer.
 */
final class WarmUp {
    private static final long DURATION_MICROS = 8 * Units.SECOND;

    private WarmUp() {}

    static void run() {
        var network =
                new VirtualNetwork(new Stations(triangle()), notice -> {}, (agent, port, packet, deliverAfter) -> {
                    throughTheWire(packet);
                    deliverAfter.accept(0);
                });
        network.runUntil(DURATION_MICROS);
        network.read(true, true);
    }

    /** Congestion brings in the edges, and a failure the repair of LSPs and the TE server. */
    private static Scenario triangle() {
        List<Link> links = IntStream.range(0, 3)
                .mapToObj(i -> new Link("e" + i, i, (i + 1) % 3, 100, Units.MILLISECOND, 1))
                .flatMap(link -> Stream.of(link, link.reversed()))
                .toList();
        return new Scenario(
                new Network(Stream.of("A", "B", "C").map(Router::new).toList(), links),
                List.of(new Demand("d", 0, 1, 120)),
                DURATION_MICROS,
                Scenario.DEFAULT_SEED,
                Settings.DEFAULT,
                List.of(
                        new Event(5 * Units.SECOND, new LinkDown(List.of(0))),
                        new Event(6 * Units.SECOND, new LinkUp(List.of(0)))),
                List.of());
    }

    private static void throughTheWire(Packet packet) {
        try {
            var unused = Frame.parseFrom(Frame.newBuilder()
                    .addDeliveries(Delivery.newBuilder().setPacket(packet))
                    .build()
                    .toByteString());
        } catch (InvalidProtocolBufferException e) {
            throw new AssertionError(e);
        }
    }
}
