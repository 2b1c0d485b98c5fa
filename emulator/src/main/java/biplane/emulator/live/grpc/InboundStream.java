package biplane.emulator.live.grpc;

import io.grpc.stub.StreamObserver;
import java.util.function.Consumer;

/** The receiving side of a gRPC stream, for a reader that treats an error and a normal completion alike. */
public record InboundStream<T>(Consumer<T> onMessage, Runnable onEnd) implements StreamObserver<T> {
    @Override
    public void onNext(T message) {
        onMessage.accept(message);
    }

    @Override
    public void onError(Throwable cause) {
        onEnd.run();
    }

    @Override
    public void onCompleted() {
        onEnd.run();
    }
}
