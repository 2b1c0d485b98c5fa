package biplane.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;

/** The response to an HTTP request. Each connection carries one response and is then closed. */
@FunctionalInterface
interface WebReply {
    void sendOn(Channel channel);

    static WebReply ok(String contentType, byte[] body) {
        return of(HttpResponseStatus.OK, contentType, body);
    }

    /** Returns an error response in plain text. The page shows the message to the user. */
    static WebReply error(HttpResponseStatus status, String message) {
        return of(status, "text/plain; charset=utf-8", (message + "\n").getBytes(UTF_8));
    }

    /**
     * Returns the status line and headers of a chunked response, whose body continues for as long as the connection
     * lasts.
     */
    static HttpResponse streamHeaders(String contentType) {
        var head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
        HttpUtil.setTransferEncodingChunked(head, true);
        return withHeaders(head, contentType);
    }

    private static WebReply of(HttpResponseStatus status, String contentType, byte[] body) {
        return channel -> {
            var response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
            HttpUtil.setContentLength(response, body.length);
            var unused =
                    channel.writeAndFlush(withHeaders(response, contentType)).addListener(ChannelFutureListener.CLOSE);
        };
    }

    private static HttpResponse withHeaders(HttpResponse response, String contentType) {
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, contentType)
                .set(HttpHeaderNames.CONNECTION, "close")
                .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
                // Prevents clickjacking: another site could otherwise frame the page and trick the user into a click.
                .set(HttpHeaderNames.X_FRAME_OPTIONS, "DENY")
                .set("x-content-type-options", "nosniff");
        if (response.status().equals(HttpResponseStatus.UNAUTHORIZED)) {
            response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
        }
        return response;
    }
}
