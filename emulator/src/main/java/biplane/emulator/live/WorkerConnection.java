package biplane.emulator.live;

import biplane.proto.WorkerAddress;
import biplane.proto.WorkerOrder;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;

/**
 * The supervisor's end of the gRPC stream to one worker, with the state of that worker. All access is under the
 * supervisor's lock.
 */
final class WorkerConnection {
    private final StreamObserver<WorkerOrder> orders;
    private boolean closed;

    /**
     * The addresses and version with which the worker registered. The ticket is 0 until the supervisor has received the
     * registration.
     */
    WorkerAddress registration = WorkerAddress.getDefaultInstance();

    boolean ready;
    boolean finished;
    int silentSeconds;

    WorkerConnection(ServerCallStreamObserver<WorkerOrder> orders) {
        this.orders = orders;
        // Without a cancel handler, gRPC throws when an order is sent to a worker that has gone. With one, gRPC drops
        // the order.
        orders.setOnCancelHandler(() -> {});
    }

    boolean hostsRouters() {
        return !registration.getServerOnly();
    }

    boolean isClosed() {
        return closed;
    }

    void send(WorkerOrder order) {
        if (!closed) {
            orders.onNext(order);
        }
    }

    void dismiss(String reason) {
        send(WorkerOrder.newBuilder().setDismissal(reason).build());
        closeStream();
    }

    /** Closes the stream. A worker whose stream closes without a dismissal tries to join the run again. */
    void closeStream() {
        if (!closed) {
            closed = true;
            orders.onCompleted();
        }
    }

    @Override
    public String toString() {
        return "process " + registration.getPid() + " on " + registration.getHost();
    }
}
