package biplane.emulator.live.grpc;

import biplane.emulator.metrics.ProcessCounters;
import biplane.proto.FabricFrame;
import biplane.proto.FramedPacket;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.CallStreamObserver;
import java.util.ArrayList;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The sending side of the stream to one peer. The writer packs the waiting packets into frames, and writes only while
 * gRPC's flow control allows. Its queue is bounded, and never blocks a sender.
 */
final class FrameWriter {
    static final int MAX_QUEUED_PACKETS = 1 << 16;

    private static final int MAX_PACKETS_PER_FRAME = 256;
    private static final int FULL_FRAME_BYTES = 1 << 20;

    /** An idle stream carries an empty frame this often, so that the peer can tell an idle stream from a broken one. */
    private static final long KEEPALIVE_MILLIS = 500;

    private final ProcessCounters counters;
    private final BlockingQueue<FramedPacket> queue = new ArrayBlockingQueue<>(MAX_QUEUED_PACKETS);
    private final Semaphore readiness = new Semaphore(0);
    private final CallStreamObserver<FabricFrame> stream;
    private @Nullable Thread thread;
    private volatile boolean closed;

    /**
     * Creates the writer. This must happen before the stream starts, because gRPC accepts a ready handler only then.
     */
    FrameWriter(CallStreamObserver<FabricFrame> stream, ProcessCounters counters) {
        this.counters = counters;
        this.stream = stream;
        stream.setOnReadyHandler(readiness::release);
    }

    /** Starts the writer's thread, which sends the greeting first. From then on, only that thread uses the stream. */
    synchronized void start(FabricFrame greeting) {
        if (!closed) {
            thread = new Thread(() -> writeFrames(greeting), "biplane-frames");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Queues a packet for sending. Returns false if the queue is full. */
    boolean offer(FramedPacket delivery) {
        boolean queued = queue.offer(delivery);
        counters.queuedPackets.add(queued ? 1 : 0);
        return queued;
    }

    synchronized void close() {
        if (!closed) {
            closed = true;
            if (thread == null) {
                abortStream();
            } else {
                thread.interrupt();
            }
        }
    }

    private void writeFrames(FabricFrame greeting) {
        try {
            stream.onNext(greeting);
            while (!closed) {
                while (!stream.isReady()) {
                    readiness.acquire();
                }
                FabricFrame frame = awaitFrame();
                stream.onNext(frame);
                counters.sent.count(frame);
            }
        } catch (InterruptedException | StatusRuntimeException e) {
            // The writer was closed or the stream failed. In both cases the stream is aborted below.
        }
        abortStream();
    }

    private FabricFrame awaitFrame() throws InterruptedException {
        var frame = FabricFrame.newBuilder();
        int bytes = 0;
        for (FramedPacket next = queue.poll(KEEPALIVE_MILLIS, TimeUnit.MILLISECONDS); next != null; ) {
            frame.addDeliveries(next);
            bytes += next.getSerializedSize();
            next = frame.getDeliveriesCount() < MAX_PACKETS_PER_FRAME && bytes < FULL_FRAME_BYTES ? queue.poll() : null;
        }
        counters.queuedPackets.add(-frame.getDeliveriesCount());
        return frame.build();
    }

    private void abortStream() {
        counters.queuedPackets.add(-queue.drainTo(new ArrayList<>()));
        try {
            stream.onError(Status.ABORTED
                    .withDescription("the sender aborted the stream")
                    .asRuntimeException());
        } catch (IllegalStateException | StatusRuntimeException e) {
            // gRPC had already closed the stream.
        }
    }
}
