package biplane.benchmarks;

import biplane.emulator.live.actors.Actors;
import biplane.emulator.live.actors.Node;
import biplane.emulator.live.actors.RunClock;
import biplane.emulator.live.grpc.Inbound;
import biplane.emulator.live.grpc.Mesh;
import biplane.emulator.metrics.Vitals;
import biplane.emulator.net.Exposure;
import biplane.emulator.net.Rpc;
import biplane.emulator.plugin.Plugins;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.FabricGrpc;
import biplane.proto.Frame;
import biplane.proto.Listening;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** The other process of {@link Throughput}. It prints its port, and then how many packets it took in a second. */
final class ThroughputReceiver {
    static final Duration PATIENCE = Duration.ofMinutes(1);

    private static final Duration WARMING = Duration.ofSeconds(10);
    private static final Duration MEASURING = Duration.ofSeconds(5);

    private ThroughputReceiver() {}

    public static void main(String[] args) throws InterruptedException {
        var vitals = new Vitals();
        LongAdder taken = vitals.handled;
        System.out.println(args[0].equals("bare") ? serveBare(taken) : serveRouter(vitals));
        Thread.sleep(WARMING.toMillis());
        long before = taken.sum();
        long began = System.nanoTime();
        Thread.sleep(MEASURING.toMillis());
        System.out.println((double) (taken.sum() - before) / Bench.secondsSince(began));
        Runtime.getRuntime().halt(0);
    }

    /** The sender has the higher ticket, so it calls. */
    static List<Listening> roster(int port) {
        var member = Listening.newBuilder().setHost(Exposure.LOOPBACK.host());
        return List.of(
                member.setTicket(2).build(),
                member.setTicket(1).setFabricPort(port).build());
    }

    private static int serveRouter(Vitals vitals) {
        var link = new Link("e", 0, 1, 100, 0, 1);
        var network = new Network(List.of(new Router("A"), new Router("B")), List.of(link, link.reversed()));
        var scenario = new Scenario(network, List.of(), Units.NEVER, 1, Settings.DEFAULT, List.of(), List.of());
        var mesh = new Mesh(Exposure.LOOPBACK, 0, vitals);
        var place = new Node.Place(1, List.of(0, 1), false, false);
        var node = new Node(Actors.alone(), place, scenario, Plugins.NONE, mesh::send, vitals, status -> {});
        mesh.takePlace(1, PATIENCE, node);
        mesh.follow(roster(mesh.port()));
        node.start(new RunClock(RunClock.epochMicros()));
        return mesh.port();
    }

    private static int serveBare(LongAdder taken) {
        var service = new FabricGrpc.FabricImplBase() {
            @Override
            public StreamObserver<Frame> carry(StreamObserver<Frame> back) {
                return new Inbound<>(frame -> taken.add(frame.getDeliveriesCount()), () -> {});
            }
        };
        return Rpc.serveMembers(Exposure.LOOPBACK, 0, Rpc.MOST_MESSAGE_BYTES, service)
                .getPort();
    }
}
