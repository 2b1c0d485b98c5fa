package biplane.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import biplane.emulator.RunException;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.net.TlsIdentity;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.timeout.ReadTimeoutHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The HTTP server of a process. It serves metrics to Prometheus and, for a live run, the web page to browsers. */
public final class WebServer implements AutoCloseable {
    private static final String METRICS_PATH = "/metrics";
    private static final int MAX_BODY_BYTES = 16 * 1024;
    private static final int READ_TIMEOUT_SECONDS = 30;
    private static final int WORKER_THREADS = 4;
    private static final int MAX_QUEUED_REQUESTS = 64;

    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final ExecutorService workers = new ThreadPoolExecutor(
            WORKER_THREADS,
            WORKER_THREADS,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MAX_QUEUED_REQUESTS),
            new DefaultThreadFactory("biplane-web", true));
    private final ListenConfig listenConfig;
    private final @Nullable LivePage page;
    private final int port;

    private WebServer(ListenConfig listenConfig, int port, Supplier<String> metrics, @Nullable LivePage page) {
        this.listenConfig = listenConfig;
        this.page = page;
        List<WebRoute> routes = new ArrayList<>(page == null ? List.of() : page.routes());
        routes.add(new WebRoute(
                HttpMethod.GET,
                METRICS_PATH,
                request -> WebReply.ok(
                        "text/plain; version=0.0.4; charset=utf-8",
                        metrics.get().getBytes(UTF_8))));
        this.port = listen(port, routes);
    }

    /**
     * Starts a server that serves only {@code /metrics}. Port 0 picks a free port. The supplier of metrics may block.
     */
    public static WebServer ofMetrics(ListenConfig listenConfig, int port, Supplier<String> metrics) {
        return new WebServer(listenConfig, port, metrics, null);
    }

    /**
     * Starts a server for the live page and {@code /metrics}. Closing the server tells the page that the run has ended.
     */
    public static WebServer ofPage(ListenConfig listenConfig, int port, Supplier<String> metrics, LivePage page) {
        return new WebServer(listenConfig, port, metrics, page);
    }

    /**
     * Returns the URL of the page, or of the metrics if there is no page. The token goes in the URL's fragment, which a
     * browser does not send in requests.
     */
    public String url() {
        String origin =
                (listenConfig.tls().isPresent() ? "https://" : "http://") + new HostPort(listenConfig.host(), port);
        String fragment = listenConfig
                .token()
                .map(token -> "#token=" + URLEncoder.encode(token.secret(), UTF_8))
                .orElse("");
        return origin + (page == null ? METRICS_PATH : "/" + fragment);
    }

    @Override
    public void close() {
        if (page != null) {
            page.announceEnd();
        }
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
        workers.shutdownNow();
    }

    private int listen(int requestedPort, List<WebRoute> routes) {
        Optional<SslContext> tls = listenConfig.tls().map(TlsIdentity::httpsContext);
        var accessControl = new WebAccessControl(listenConfig);
        ChannelFuture binding = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        tls.ifPresent(context -> channel.pipeline().addLast(context.newHandler(channel.alloc())));
                        channel.pipeline()
                                .addLast(
                                        new HttpServerCodec(),
                                        new HttpObjectAggregator(MAX_BODY_BYTES),
                                        // Only a complete request passes the aggregator and reaches this handler, so a
                                        // request that arrives very slowly still times out.
                                        new ReadTimeoutHandler(READ_TIMEOUT_SECONDS),
                                        new WebRequestHandler(accessControl, routes, workers));
                    }
                })
                .bind(listenConfig.bind(), requestedPort)
                .awaitUninterruptibly();
        if (!binding.isSuccess()) {
            close();
            throw new RunException(
                    "cannot listen on port " + requestedPort + ": "
                            + binding.cause().getMessage() + "; give --http another port, or 0 for a free one",
                    binding.cause());
        }
        return ((InetSocketAddress) binding.channel().localAddress()).getPort();
    }
}
