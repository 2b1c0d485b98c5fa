package biplane.console.management;

import biplane.emulator.Steering;
import biplane.emulator.net.BearerToken;
import biplane.emulator.net.GrpcTransport;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.result.Execution;
import biplane.emulator.result.RunWatcher;
import biplane.proto.management.ManagementGrpc;
import io.grpc.BindableService;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.util.List;

/**
 * The gRPC server of a live run, with the management, reflection and health services. Only the management service needs
 * the token. Health reports SERVING once the run has started.
 */
public final class ManagementServer implements AutoCloseable {
    static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    private final HealthStatusManager health = new HealthStatusManager();
    private final RunStatusCache statusCache = new RunStatusCache();
    private final Server server;
    private final HostPort endpoint;

    /** Starts the server. Port 0 picks a free port. */
    public ManagementServer(ListenConfig listenConfig, int port, Steering steering) {
        setHealth(ServingStatus.NOT_SERVING);
        List<ServerInterceptor> interceptors =
                listenConfig.token().<ServerInterceptor>map(TokenInterceptor::new).stream()
                        .toList();
        server = GrpcTransport.serveClients(
                listenConfig,
                port,
                builder -> builder.addService(ServerInterceptors.intercept(
                                new ManagementService(steering, statusCache), interceptors))
                        .addService(ProtoReflectionServiceV1.newInstance())
                        .addService(reflectionV1Alpha())
                        .addService(health.getHealthService()));
        endpoint = new HostPort(listenConfig.host(), server.getPort());
    }

    public HostPort endpoint() {
        return endpoint;
    }

    /** Returns the watcher that keeps the status and the health up to date. The caller must attach it to the run. */
    public RunWatcher watcher() {
        return RunWatcher.all(List.of(statusCache, new RunWatcher() {
            @Override
            public void onStart(List<Execution.WorkerProcess> processes) {
                setHealth(ServingStatus.SERVING);
            }
        }));
    }

    @Override
    public void close() {
        health.enterTerminalState();
        server.shutdownNow();
    }

    /** Returns the older version of the reflection service, which is the one that Python's client speaks. */
    @SuppressWarnings("deprecation")
    private static BindableService reflectionV1Alpha() {
        return io.grpc.protobuf.services.ProtoReflectionService.newInstance();
    }

    private void setHealth(ServingStatus status) {
        health.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
        health.setStatus(ManagementGrpc.SERVICE_NAME, status);
    }

    private record TokenInterceptor(BearerToken token) implements ServerInterceptor {
        @Override
        public <Q, A> ServerCall.Listener<Q> interceptCall(
                ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
            if (token.matchesHeader(headers.get(AUTHORIZATION))) {
                return next.startCall(call, headers);
            }
            call.close(Status.UNAUTHENTICATED.withDescription("the run needs its token"), new Metadata());
            return new ServerCall.Listener<>() {};
        }
    }
}
