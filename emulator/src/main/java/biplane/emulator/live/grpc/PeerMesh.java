package biplane.emulator.live.grpc;

import static java.util.Objects.requireNonNull;

import biplane.emulator.metrics.ProcessCounters;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.net.PeriodicTask;
import biplane.proto.FabricFrame;
import biplane.proto.FramedPacket;
import biplane.proto.WorkerAddress;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.stub.CallStreamObserver;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ClientResponseObserver;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One worker's gRPC streams to all the other workers.
 *
 * <p>Each worker has a ticket, a random number from the supervisor that identifies it to its peers. In each pair of
 * workers, the worker with the higher ticket dials, and dials again whenever the stream is lost. A peer that is silent,
 * reads too slowly or sends an invalid frame loses its own stream, and other streams are unaffected.
 */
public final class PeerMesh implements AutoCloseable {
    /**
     * Receives the packets from the peers, and changes in their reachability. The methods are called on network
     * threads.
     */
    public interface MeshReceiver {
        /**
         * Delivers a packet. Returns false if that process could not validly have sent the packet, which closes its
         * stream.
         */
        boolean receive(int fromProcess, FramedPacket delivery);

        void setReachable(int process, boolean reachable);
    }

    /** Large enough for one head end's state report (PCRpt) in a carrier's network. */
    static final int MAX_FRAME_BYTES = 64 << 20;

    /**
     * With this many packets in the actors' mailboxes, the mesh stops reading, and flow control holds further packets
     * in the peers' queues.
     */
    private static final int MAX_BACKLOG_PACKETS = 1 << 16;

    private static final Duration TICK = Duration.ofMillis(100);
    private static final int TICKS_BETWEEN_DIALS = 3;
    private static final int UNKNOWN_PEER = -1;

    private record MeshMembership(int self, long silenceTimeoutTicks, MeshReceiver receiver) {}

    private final ListenConfig listenConfig;
    private final ProcessCounters counters;
    private final Server server;
    private final PeriodicTask tickTask;
    private final Set<PeerStream> streams = new HashSet<>();
    private final Map<Integer, PeerStream> streamByPeer = new ConcurrentHashMap<>();
    private List<WorkerAddress> roster = List.of();
    private volatile @Nullable MeshMembership membership;
    private volatile String lastDialError = "";
    private long ticks;

    /**
     * Starts listening on a port, where 0 picks a free port. Every peer is refused until {@link #activate} has been
     * called.
     */
    public PeerMesh(ListenConfig listenConfig, int port, ProcessCounters counters) {
        this.listenConfig = listenConfig;
        this.counters = counters;
        server = GrpcTransport.serveMembers(
                listenConfig, port, MAX_FRAME_BYTES, FabricCarryMethod.servedBy(this::acceptStream));
        tickTask = new PeriodicTask("biplane-mesh", TICK, this::tick);
    }

    public int port() {
        return server.getPort();
    }

    /**
     * Gives the mesh its process number and its receiver, so that it can open streams.
     *
     * @param silenceTimeout how long a peer may be silent before its stream is dropped
     */
    public void activate(int self, Duration silenceTimeout, MeshReceiver receiver) {
        membership = new MeshMembership(self, silenceTimeout.dividedBy(TICK), receiver);
    }

    /**
     * Applies a new list of workers, and drops the streams to workers that have left or been replaced. The list is in
     * order of process number, and an entry with no ticket is a vacant slot.
     */
    public synchronized void applyRoster(List<WorkerAddress> workers) {
        List<WorkerAddress> before = roster;
        roster = List.copyOf(workers);
        for (PeerStream stream : List.copyOf(streams)) {
            if (stream.peer != UNKNOWN_PEER
                    && before.get(stream.peer).getTicket()
                            != roster.get(stream.peer).getTicket()) {
                drop(stream);
            }
        }
    }

    /** Returns whether a stream is open to every other worker. */
    public synchronized boolean isComplete() {
        return streamByPeer.size()
                == roster.stream().filter(worker -> worker.getTicket() != 0).count() - 1;
    }

    /** Returns why the last stream that this worker dialled failed, or an empty string if none has failed. */
    public String lastDialError() {
        return lastDialError;
    }

    /**
     * Sends a packet to another process. If the peer is unreachable, the packet is lost, as it would be on a real link.
     * If the peer's queue is full, its stream is dropped.
     */
    public void send(int process, FramedPacket delivery) {
        PeerStream stream = streamByPeer.get(process);
        if (stream != null && !stream.writer().offer(delivery)) {
            drop(stream);
        }
    }

    @Override
    public void close() {
        tickTask.close();
        synchronized (this) {
            roster = List.of();
            List.copyOf(streams).forEach(this::drop);
        }
        GrpcTransport.stop(server, Duration.ZERO);
    }

    private synchronized void tick() {
        MeshMembership own = membership;
        for (PeerStream stream : List.copyOf(streams)) {
            if (stream.paused.get()) {
                stream.resumeReading();
            } else if (own != null && stream.silentTicks.incrementAndGet() > own.silenceTimeoutTicks()) {
                drop(stream);
            }
        }
        if (own != null && ticks++ % TICKS_BETWEEN_DIALS == 0) {
            IntStream.range(0, roster.size())
                    .filter(peer -> shouldDial(own.self(), peer))
                    .forEach(peer -> dial(own.self(), peer));
        }
    }

    private boolean shouldDial(int self, int peer) {
        long theirs = roster.get(peer).getTicket();
        return theirs != 0
                && theirs < roster.get(self).getTicket()
                && streams.stream().noneMatch(stream -> stream.peer == peer);
    }

    private void dial(int self, int peer) {
        var address = new HostPort(roster.get(peer).getHost(), roster.get(peer).getFabricPort());
        ManagedChannel channel = GrpcTransport.channelToMember(listenConfig, address);
        var stream = new PeerStream(peer, channel);
        streams.add(stream);
        ClientCalls.asyncBidiStreamingCall(
                channel.newCall(
                        FabricCarryMethod.METHOD, CallOptions.DEFAULT.withMaxInboundMessageSize(MAX_FRAME_BYTES)),
                stream);
        stream.writer()
                .start(FabricFrame.newBuilder()
                        .setTicket(roster.get(self).getTicket())
                        .build());
    }

    private synchronized StreamObserver<FabricFrame> acceptStream(StreamObserver<FabricFrame> back) {
        var out = (ServerCallStreamObserver<FabricFrame>) back;
        out.disableAutoRequest();
        var stream = new PeerStream(UNKNOWN_PEER, null);
        stream.attach(out);
        streams.add(stream);
        out.request(1);
        return stream;
    }

    /**
     * Checks the ticket in a stream's first frame. Opens the stream and returns true if the sender is a worker of this
     * run.
     */
    private synchronized boolean acceptGreeting(PeerStream stream, long ticket) {
        MeshMembership own = membership;
        int peer = roster.stream().map(WorkerAddress::getTicket).toList().indexOf(ticket);
        if (own == null || ticket == 0 || peer < 0 || peer == own.self() || !streams.contains(stream)) {
            return false;
        }
        PeerStream stale = streamByPeer.get(peer);
        if (stale != null) {
            drop(stale);
        }
        boolean inbound = stream.peer == UNKNOWN_PEER;
        stream.peer = peer;
        streamByPeer.put(peer, stream);
        own.receiver().setReachable(peer, true);
        if (inbound) {
            stream.writer()
                    .start(FabricFrame.newBuilder()
                            .setTicket(roster.get(own.self()).getTicket())
                            .build());
        }
        return true;
    }

    private synchronized void drop(PeerStream stream) {
        if (!streams.remove(stream)) {
            return;
        }
        // The lock ensures that no packet from this stream reaches an agent after the agent is told that the peer is
        // unreachable.
        synchronized (stream.delivering) {
            if (streamByPeer.remove(stream.peer, stream)) {
                requireNonNull(membership).receiver().setReachable(stream.peer, false);
            }
        }
        stream.writer().close();
        if (stream.channel != null) {
            stream.channel.shutdownNow();
        }
    }

    /** One end of the stream to a peer, whichever worker dialled. */
    private final class PeerStream implements ClientResponseObserver<FabricFrame, FabricFrame> {
        final @Nullable ManagedChannel channel;
        final Object delivering = new Object();
        final AtomicLong silentTicks = new AtomicLong();
        final AtomicBoolean paused = new AtomicBoolean();
        volatile int peer;
        private volatile @Nullable CallStreamObserver<FabricFrame> call;
        private volatile @Nullable FrameWriter writer;
        private boolean greeted;

        PeerStream(int peer, @Nullable ManagedChannel channel) {
            this.peer = peer;
            this.channel = channel;
        }

        void attach(CallStreamObserver<FabricFrame> out) {
            call = out;
            writer = new FrameWriter(out, counters);
        }

        FrameWriter writer() {
            return requireNonNull(writer);
        }

        void resumeReading() {
            if (counters.mailboxBacklog() < MAX_BACKLOG_PACKETS && paused.getAndSet(false)) {
                requireNonNull(call).request(1);
            }
        }

        @Override
        public void beforeStart(ClientCallStreamObserver<FabricFrame> out) {
            out.disableAutoRequestWithInitial(1);
            attach(out);
        }

        @Override
        public void onNext(FabricFrame frame) {
            silentTicks.set(0);
            boolean valid = greeted ? deliver(frame) : acceptGreeting(this, frame.getTicket());
            greeted = true;
            if (valid) {
                paused.set(true);
                resumeReading();
            } else {
                drop(this);
            }
        }

        @Override
        public void onError(Throwable cause) {
            if (channel != null) {
                lastDialError = channel.authority() + ": " + GrpcTransport.rootCauseMessage(cause);
            }
            drop(this);
        }

        @Override
        public void onCompleted() {
            drop(this);
        }

        private boolean deliver(FabricFrame frame) {
            counters.received.count(frame);
            MeshReceiver receiver = requireNonNull(membership).receiver();
            synchronized (delivering) {
                return streamByPeer.get(peer) == this
                        && frame.getDeliveriesList().stream().allMatch(delivery -> receiver.receive(peer, delivery));
            }
        }
    }
}
