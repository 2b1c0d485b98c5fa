package biplane.console.web;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.INTERNAL_SERVER_ERROR;
import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/**
 * Handles the one request of an HTTP connection. It applies access control, and then answers on a worker thread, so
 * that Netty's event loop never blocks.
 */
final class WebRequestHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
    private final WebAccessControl accessControl;
    private final List<WebRoute> routes;
    private final Executor workers;
    private boolean isAnswering;

    WebRequestHandler(WebAccessControl accessControl, List<WebRoute> routes, Executor workers) {
        this.accessControl = accessControl;
        this.routes = routes;
        this.workers = workers;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest received) {
        if (isAnswering) {
            return;
        }
        isAnswering = true;
        context.pipeline().remove(ReadTimeoutHandler.class);
        Channel channel = context.channel();
        try {
            WebRequest request = WebRequest.of(received);
            accessControl
                    .refusal(request)
                    .ifPresentOrElse(
                            refusal -> refusal.sendOn(channel), () -> workers.execute(() -> answer(request, channel)));
        } catch (IllegalArgumentException e) {
            WebReply.error(BAD_REQUEST, "The request is malformed.").sendOn(channel);
        } catch (RejectedExecutionException e) {
            WebReply.error(SERVICE_UNAVAILABLE, "The server is busy. Try again.")
                    .sendOn(channel);
        }
    }

    /**
     * Closes the connection without logging. A client that disconnects, stalls or fails its TLS handshake does not
     * affect the run.
     */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        var unused = context.close();
    }

    private void answer(WebRequest request, Channel channel) {
        try {
            replyTo(request).sendOn(channel);
        } catch (RuntimeException e) {
            WebReply.error(INTERNAL_SERVER_ERROR, "A bug in Biplane itself: " + e)
                    .sendOn(channel);
        }
    }

    private WebReply replyTo(WebRequest request) {
        for (WebRoute route : routes) {
            if (route.path().equals(request.path())) {
                return route.method().equals(request.method())
                        ? route.handler().apply(request)
                        : WebReply.error(METHOD_NOT_ALLOWED, "Use " + route.method() + ".");
            }
        }
        List<String> paths = routes.stream().map(WebRoute::path).toList();
        return WebReply.error(NOT_FOUND, "There is no such path. This server has " + String.join(", ", paths));
    }
}
