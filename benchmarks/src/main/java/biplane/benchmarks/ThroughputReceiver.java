package biplane.benchmarks;

import biplane.emulator.live.actors.ProcessActorSystem;
import biplane.emulator.live.actors.ProcessAgents;
import biplane.emulator.live.actors.RunClock;
import biplane.emulator.live.grpc.InboundStream;
import biplane.emulator.live.grpc.PeerMesh;
import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.plugin.Plugins;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.FabricFrame;
import biplane.proto.FabricGrpc;
import biplane.proto.WorkerAddress;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/**
 * The receiving process of {@link ThroughputMeasurement}. It prints its port, and later the number of packets that it
 * received per second.
 */
final class ThroughputReceiver {
    static final Duration SILENCE_TIMEOUT = Duration.ofMinutes(1);

    private static final Duration WARM_UP_TIME = Duration.ofSeconds(10);
    private static final Duration MEASUREMENT_TIME = Duration.ofSeconds(5);

    private ThroughputReceiver() {}

    public static void main(String[] args) throws InterruptedException {
        var counters = new ProcessCounters();
        LongAdder received = counters.handledPackets;
        System.out.println(args[0].equals("bare") ? serveBareGrpc(received) : serveRouter(counters));
        Thread.sleep(WARM_UP_TIME.toMillis());
        long before = received.sum();
        long startNanos = System.nanoTime();
        Thread.sleep(MEASUREMENT_TIME.toMillis());
        System.out.println((double) (received.sum() - before) / BenchmarkEnvironment.secondsSince(startNanos));
        Runtime.getRuntime().halt(0);
    }

    /** Returns the roster of the two processes. The sender has the higher ticket, so it opens the connection. */
    static List<WorkerAddress> roster(int port) {
        var member = WorkerAddress.newBuilder().setHost(ListenConfig.LOOPBACK.host());
        return List.of(
                member.setTicket(2).build(),
                member.setTicket(1).setFabricPort(port).build());
    }

    private static int serveRouter(ProcessCounters counters) {
        var link = new Link("e", 0, 1, 100, 0, 1);
        var network = new Network(List.of(new Router("A"), new Router("B")), List.of(link, link.reversed()));
        var scenario = new Scenario(network, List.of(), Units.NEVER, 1, Settings.DEFAULT, List.of(), List.of());
        var mesh = new PeerMesh(ListenConfig.LOOPBACK, 0, counters);
        var layout = new ProcessAgents.ProcessLayout(1, List.of(0, 1), false, false);
        var agents = new ProcessAgents(
                ProcessActorSystem.standalone(), layout, scenario, Plugins.NONE, mesh::send, counters, status -> {});
        mesh.activate(1, SILENCE_TIMEOUT, agents);
        mesh.applyRoster(roster(mesh.port()));
        agents.start(new RunClock(RunClock.epochMicros()));
        return mesh.port();
    }

    private static int serveBareGrpc(LongAdder received) {
        var service = new FabricGrpc.FabricImplBase() {
            @Override
            public StreamObserver<FabricFrame> carry(StreamObserver<FabricFrame> back) {
                return new InboundStream<>(frame -> received.add(frame.getDeliveriesCount()), () -> {});
            }
        };
        return GrpcTransport.serveMembers(ListenConfig.LOOPBACK, 0, GrpcTransport.MAX_MESSAGE_BYTES, service)
                .getPort();
    }
}
