package biplane.emulator.live;

import biplane.emulator.runner.AgentRunnerFactory;
import biplane.emulator.sim.VirtualNetwork;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.event.LinkDown;
import biplane.model.event.LinkUp;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.FabricFrame;
import biplane.proto.FramedPacket;
import biplane.proto.Packet;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Warms up the JVM before a live run, by running a triangle of routers in virtual time. A cold JVM spends its first
 * second loading classes, which in the live run would look like routers that are slow to answer.
 */
final class JvmWarmUp {
    private static final long DURATION_MICROS = 8 * Units.SECOND;

    private JvmWarmUp() {}

    static void run() {
        var network = new VirtualNetwork(
                new AgentRunnerFactory(triangle()), notice -> {}, (agent, port, packet, deliverAfter) -> {
                    serializeAndParse(packet);
                    deliverAfter.accept(0);
                });
        network.runUntil(DURATION_MICROS);
        network.takeReadings(true, true);
    }

    /**
     * Returns the warm-up scenario. Its congestion exercises the edge controllers, and its link failure exercises LSP
     * repair and the TE server.
     */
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

    private static void serializeAndParse(Packet packet) {
        try {
            var unused = FabricFrame.parseFrom(FabricFrame.newBuilder()
                    .addDeliveries(FramedPacket.newBuilder().setPacket(packet))
                    .build()
                    .toByteString());
        } catch (InvalidProtocolBufferException e) {
            throw new AssertionError(e);
        }
    }
}
