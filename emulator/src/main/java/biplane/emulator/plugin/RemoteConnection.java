package biplane.emulator.plugin;

import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import biplane.formats.FlagValues;
import biplane.model.plugin.PluginException;
import biplane.proto.controller.ControllerGrpc;
import biplane.proto.controller.ControllerGrpc.ControllerFutureStub;
import com.google.common.util.concurrent.Futures;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One process's gRPC connection to an external controller. The connection is opened by the first request, and reopened
 * after it is lost.
 */
final class RemoteConnection {
    private final HostPort address;
    private @Nullable ManagedChannel channel;

    /**
     * After a timeout, requests fail at once for the length of another timeout. Otherwise each head end in turn would
     * wait for a program that hangs.
     */
    private volatile long backOffUntilNanos = System.nanoTime();

    RemoteConnection(HostPort address) {
        this.address = address;
    }

    /** Sends one controller's requests over a shared connection, with that controller's timeout. */
    record RemoteCaller(RemoteConnection connection, long timeoutMicros) {
        <T> Future<T> send(Function<ControllerFutureStub, Future<T>> call) {
            if (System.nanoTime() - connection.backOffUntilNanos < 0) {
                return Futures.immediateFailedFuture(new PluginException(
                        "was not called, because the previous call to " + connection.address + " had just timed out"));
            }
            return call.apply(ControllerGrpc.newFutureStub(connection.channel())
                    .withDeadlineAfter(timeoutMicros, TimeUnit.MICROSECONDS));
        }

        /** Waits for the reply to a request. Throws a {@link PluginException} if the request fails or times out. */
        <T> T await(Future<T> asked) {
            try {
                return asked.get();
            } catch (ExecutionException e) {
                throw e.getCause() instanceof PluginException own ? own : connection.handleFailure(e, timeoutMicros);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new PluginException("was interrupted");
            }
        }
    }

    private synchronized ManagedChannel channel() {
        if (channel == null) {
            channel = GrpcTransport.channelToExternalProgram(address);
        }
        return channel;
    }

    private PluginException handleFailure(Throwable failure, long timeoutMicros) {
        Status status = Status.fromThrowable(failure);
        switch (status.getCode()) {
            case DEADLINE_EXCEEDED -> {
                backOffUntilNanos = System.nanoTime() + TimeUnit.MICROSECONDS.toNanos(timeoutMicros);
                return new PluginException(
                        "got no answer from " + address + " within " + FlagValues.formatTime(timeoutMicros));
            }
            case UNAVAILABLE -> {
                // Reset the channel so that the next request reconnects at once. gRPC backs off by the wall clock, and
                // a run in virtual time could end before the retry.
                channel().enterIdle();
                return new PluginException(
                        "could not reach " + address + ": " + GrpcTransport.rootCauseMessage(failure));
            }
            default -> {
                return new PluginException(
                        "got " + status.getCode() + " from " + address + ": " + status.getDescription());
            }
        }
    }
}
