package biplane.emulator.net;

import biplane.emulator.RunException;
import io.grpc.BindableService;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.InsecureServerCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Creates gRPC servers and channels on Netty, with Biplane's TLS, keepalive and message size settings. */
public final class GrpcTransport {
    /** Large enough for the scenario of a carrier's network, or for the tables of one router in such a network. */
    public static final int MAX_MESSAGE_BYTES = 512 << 20;

    /**
     * The interval between keepalive pings. A machine that is switched off closes no connections, so only unanswered
     * pings show that it has gone.
     */
    private static final long PING_SECONDS = 15;

    private static final long PING_TIMEOUT_SECONDS = 45;

    /**
     * gRPC's own log is switched off, because callers report its failures in one line. This field keeps the logger
     * alive, since a logger that is garbage-collected loses its level.
     */
    private static final Logger GRPC_LOG = Logger.getLogger("io.grpc");

    static {
        GRPC_LOG.setLevel(Level.OFF);
    }

    private GrpcTransport() {}

    /**
     * Starts a server for the other members of a cluster, which must present a certificate if TLS is on. Handlers run
     * on Netty's threads, and must not block.
     */
    public static Server serveMembers(
            ListenConfig listenConfig, int port, int maxMessageBytes, BindableService service) {
        return start(
                builder(listenConfig, port, true)
                        .maxInboundMessageSize(maxMessageBytes)
                        .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
                        .keepAliveTimeout(PING_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                        .directExecutor()
                        .addService(service),
                listenConfig,
                port);
    }

    /** Starts a server for clients, which need no certificate. */
    public static Server serveClients(ListenConfig listenConfig, int port, Consumer<ServerBuilder<?>> services) {
        NettyServerBuilder builder = builder(listenConfig, port, false);
        services.accept(builder);
        return start(builder, listenConfig, port);
    }

    /** Opens a channel to another member of the cluster. Handlers run on Netty's threads, and must not block. */
    public static ManagedChannel channelToMember(ListenConfig own, HostPort member) {
        return channelTo(
                member, own.tls().map(TlsIdentity::memberCredentials).orElseGet(InsecureChannelCredentials::create));
    }

    public static ManagedChannel channelTo(HostPort server, ChannelCredentials credentials) {
        return NettyChannelBuilder.forAddress(server.host(), server.port(), credentials)
                .proxyDetector(address -> null)
                .maxInboundMessageSize(MAX_MESSAGE_BYTES)
                .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
                .keepAliveTimeout(PING_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .directExecutor()
                .build();
    }

    /**
     * Opens a channel without TLS to a user's own program. The channel sends no keepalive pings, because a server with
     * gRPC's default settings would close the connection on them. An idle connection is released.
     */
    public static ManagedChannel channelToExternalProgram(HostPort server) {
        return NettyChannelBuilder.forAddress(server.host(), server.port(), InsecureChannelCredentials.create())
                .proxyDetector(address -> null)
                .maxInboundMessageSize(MAX_MESSAGE_BYTES)
                .idleTimeout(1, TimeUnit.MINUTES)
                .directExecutor()
                .build();
    }

    /** Stops a server, giving the calls in progress a grace period to finish. Returns when the port is free. */
    public static void stop(Server server, Duration grace) {
        try {
            server.shutdown().awaitTermination(grace.toMillis(), TimeUnit.MILLISECONDS);
            server.shutdownNow().awaitTermination(PING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            server.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Returns the first line of the message of a failure's innermost cause, which says what happened on the network.
     */
    public static String rootCauseMessage(Throwable failure) {
        Throwable inner = failure;
        while (inner.getCause() != null) {
            inner = inner.getCause();
        }
        return String.valueOf(inner.getMessage()).lines().findFirst().orElse("");
    }

    private static NettyServerBuilder builder(ListenConfig listenConfig, int port, boolean membersOnly) {
        return NettyServerBuilder.forAddress(
                        new InetSocketAddress(listenConfig.bind(), port),
                        listenConfig
                                .tls()
                                .map(tls -> tls.serverCredentials(membersOnly))
                                .orElseGet(InsecureServerCredentials::create))
                .permitKeepAliveTime(PING_SECONDS / 2, TimeUnit.SECONDS);
    }

    private static Server start(NettyServerBuilder builder, ListenConfig listenConfig, int port) {
        try {
            return builder.build().start();
        } catch (IOException e) {
            throw new RunException(
                    "cannot listen on " + new HostPort(listenConfig.bind().getHostAddress(), port) + ": "
                            + rootCauseMessage(e),
                    e);
        }
    }
}
