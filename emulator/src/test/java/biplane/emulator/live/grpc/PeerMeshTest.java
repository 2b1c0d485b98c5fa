package biplane.emulator.live.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.proto.FabricFrame;
import biplane.proto.FabricGrpc;
import biplane.proto.FramedPacket;
import biplane.proto.WorkerAddress;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests one worker's mesh with two peers: a real mesh that behaves well, and a misbehaving peer that the test
 * simulates.
 */
@Timeout(60)
class PeerMeshTest {
    private static final long FAKE_PEER_TICKET = 30;
    private static final int FAKE_PEER = 2;
    private static final FramedPacket VALID_DELIVERY =
            FramedPacket.newBuilder().setAgent(1).build();

    private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
    private final ProcessCounters counters = new ProcessCounters();
    private final PeerMesh own = new PeerMesh(ListenConfig.LOOPBACK, 0, counters);
    private final PeerMesh neighbor = new PeerMesh(ListenConfig.LOOPBACK, 0, new ProcessCounters());
    private final ManagedChannel channel =
            GrpcTransport.channelToMember(ListenConfig.LOOPBACK, HostPort.parse("" + own.port()));
    private final CompletableFuture<Status> closed = new CompletableFuture<>();

    @BeforeEach
    void formMesh() throws InterruptedException {
        var neighborSees = new LinkedBlockingQueue<String>();
        List<WorkerAddress> roster =
                List.of(worker(10, own.port()), worker(20, neighbor.port()), worker(FAKE_PEER_TICKET, 0));
        own.activate(0, Duration.ofMinutes(2), receiver(received));
        neighbor.activate(1, Duration.ofMinutes(2), receiver(neighborSees));
        own.applyRoster(roster);
        neighbor.applyRoster(roster);
        assertThat(received.take()).isEqualTo("1 true");
        assertThat(neighborSees.take()).isEqualTo("0 true");
    }

    @AfterEach
    void checkThatTheHealthyPeerIsUnaffected() throws InterruptedException {
        neighbor.send(0, VALID_DELIVERY);
        assertThat(received.take()).isEqualTo("packet from 1");
        channel.shutdownNow();
        own.close();
        neighbor.close();
    }

    @Test
    void aCallerWithAnUnknownTicketIsRefused() {
        call(99).request(1);

        assertThat(closed.join().isOk()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"malformed", "oversized", "misaddressed"})
    void aBadFrameClosesItsOwnStream(String fault) throws InterruptedException {
        ClientCall<byte[], byte[]> call = call(FAKE_PEER_TICKET);
        assertThat(received.take()).isEqualTo(FAKE_PEER + " true");

        call.sendMessage(
                switch (fault) {
                    case "malformed" -> new byte[] {0x12, 0x7f, 1};
                    case "oversized" -> new byte[PeerMesh.MAX_FRAME_BYTES + 1];
                    default ->
                        FabricFrame.newBuilder()
                                .addDeliveries(FramedPacket.newBuilder().setAgent(99))
                                .build()
                                .toByteArray();
                });

        assertThat(received.take()).isEqualTo(FAKE_PEER + " false");
    }

    @Test
    void aPeerThatDoesNotReadLosesItsStreamAndBlocksNoSender() throws InterruptedException {
        call(FAKE_PEER_TICKET);
        assertThat(received.take()).isEqualTo(FAKE_PEER + " true");

        for (int sent = 0; sent < 100 * FrameWriter.MAX_QUEUED_PACKETS && received.isEmpty(); sent++) {
            own.send(FAKE_PEER, VALID_DELIVERY);
        }

        assertThat(received.poll()).isEqualTo(FAKE_PEER + " false");
    }

    private ClientCall<byte[], byte[]> call(long ticket) {
        var raw = new MethodDescriptor.Marshaller<byte[]>() {
            @Override
            public InputStream stream(byte[] bytes) {
                return new ByteArrayInputStream(bytes);
            }

            @Override
            public byte[] parse(InputStream stream) {
                return new byte[0];
            }
        };
        ClientCall<byte[], byte[]> call =
                channel.newCall(FabricGrpc.getCarryMethod().toBuilder(raw, raw).build(), CallOptions.DEFAULT);
        call.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onClose(Status status, Metadata trailers) {
                        closed.complete(status);
                    }
                },
                new Metadata());
        call.sendMessage(FabricFrame.newBuilder().setTicket(ticket).build().toByteArray());
        return call;
    }

    private static PeerMesh.MeshReceiver receiver(Queue<String> log) {
        return new PeerMesh.MeshReceiver() {
            @Override
            public boolean receive(int fromProcess, FramedPacket delivery) {
                return delivery.equals(VALID_DELIVERY) && log.add("packet from " + fromProcess);
            }

            @Override
            public void setReachable(int process, boolean reachable) {
                log.add(process + " " + reachable);
            }
        };
    }

    private static WorkerAddress worker(long ticket, int port) {
        return WorkerAddress.newBuilder()
                .setTicket(ticket)
                .setHost(ListenConfig.LOOPBACK.host())
                .setFabricPort(port)
                .build();
    }
}
