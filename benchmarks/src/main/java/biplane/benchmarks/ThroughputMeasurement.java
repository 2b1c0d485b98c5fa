package biplane.benchmarks;

import biplane.emulator.live.grpc.InboundStream;
import biplane.emulator.live.grpc.PeerMesh;
import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.proto.FabricFrame;
import biplane.proto.FabricGrpc;
import biplane.proto.FramedPacket;
import biplane.proto.Packet;
import biplane.proto.RsvpBundle;
import io.grpc.ManagedChannel;
import io.grpc.stub.ClientCallStreamObserver;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/**
 * Measures how many packets a second this process can send to a {@link ThroughputReceiver}, through Biplane's gRPC mesh
 * and through bare gRPC. Mesh packets are sent one by one, and count once a router's actor has handled them. Bare gRPC
 * packets are sent in ready-made batches, and count once gRPC has parsed them.
 */
final class ThroughputMeasurement {
    private static final int PACKETS_PER_BATCH = 256;

    /**
     * The sender pauses at this queue length, because the mesh disconnects a peer whose queue is full. A real sender is
     * slowed by its own work.
     */
    private static final int MAX_QUEUED_PACKETS = 32_768;

    private static final long PAUSE_NANOS = 200_000;

    /** Sends packets as fast as possible while a condition holds. */
    private interface ThroughputSender {
        void sendWhile(BooleanSupplier keepSending);
    }

    private ThroughputMeasurement() {}

    static List<MeasuredFigure> measure(BenchmarkEnvironment environment) throws Exception {
        double bareGrpcRate = measurePacketsPerSecond("bare", ThroughputMeasurement::bareGrpcSender);
        double meshRate = measurePacketsPerSecond("mesh", ThroughputMeasurement::meshSender);
        return List.of(MeasuredFigure.of(
                        "%.2f million packets a second, against %.2f million for bare gRPC: %.0f%%",
                        meshRate / 1e6, bareGrpcRate / 1e6, 100 * meshRate / bareGrpcRate)
                .withTarget(
                        "at least 1 million, and 50% of bare gRPC", meshRate >= 1e6 && meshRate >= bareGrpcRate / 2));
    }

    private static double measurePacketsPerSecond(String mode, IntFunction<ThroughputSender> senderForPort)
            throws Exception {
        Process receiver = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseParallelGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ThroughputReceiver.class.getName(),
                        mode)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader receiverOutput = receiver.inputReader()) {
            senderForPort.apply(Integer.parseInt(receiverOutput.readLine())).sendWhile(receiver::isAlive);
            return Double.parseDouble(receiverOutput.readLine());
        } finally {
            receiver.destroyForcibly();
        }
    }

    private static ThroughputSender meshSender(int port) {
        return keepSending -> {
            var counters = new ProcessCounters();
            try (var mesh = new PeerMesh(ListenConfig.LOOPBACK, 0, counters)) {
                mesh.activate(0, ThroughputReceiver.SILENCE_TIMEOUT, new PeerMesh.MeshReceiver() {
                    @Override
                    public boolean receive(int fromProcess, FramedPacket delivery) {
                        return true;
                    }

                    @Override
                    public void setReachable(int process, boolean reachable) {}
                });
                mesh.applyRoster(ThroughputReceiver.roster(port));
                for (long sent = 0; keepSending.getAsBoolean(); ) {
                    if (!mesh.isComplete() || counters.queuedPackets.sum() > MAX_QUEUED_PACKETS) {
                        LockSupport.parkNanos(PAUSE_NANOS);
                        continue;
                    }
                    for (int i = 0; i < PACKETS_PER_BATCH; i++) {
                        mesh.send(1, packet(++sent));
                    }
                }
            }
        };
    }

    private static ThroughputSender bareGrpcSender(int port) {
        return keepSending -> {
            ManagedChannel channel = GrpcTransport.channelToMember(
                    ListenConfig.LOOPBACK, new HostPort(ListenConfig.LOOPBACK.host(), port));
            var stream = (ClientCallStreamObserver<FabricFrame>)
                    FabricGrpc.newStub(channel).carry(new InboundStream<>(frame -> {}, () -> {}));
            for (long sent = 0; keepSending.getAsBoolean(); ) {
                if (!stream.isReady()) {
                    LockSupport.parkNanos(PAUSE_NANOS);
                    continue;
                }
                var frame = FabricFrame.newBuilder();
                for (int i = 0; i < PACKETS_PER_BATCH; i++) {
                    frame.addDeliveries(packet(++sent));
                }
                stream.onNext(frame.build());
            }
            channel.shutdownNow();
        };
    }

    /** Returns a signalling acknowledgement, which the router checks against its adjacency and does not answer. */
    private static FramedPacket packet(long number) {
        return FramedPacket.newBuilder()
                .setAgent(1)
                .setPacket(Packet.newBuilder()
                        .setAdjacency(1)
                        .setBundle(RsvpBundle.newBuilder().setAcked(number)))
                .build();
    }
}
