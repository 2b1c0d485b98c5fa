package biplane.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Map;

/** An HTTP request, copied out of Netty's buffers so that a worker thread can answer it. */
record WebRequest(HttpMethod method, String path, Map<String, List<String>> query, HttpHeaders headers, String body) {
    /**
     * Copies a Netty request.
     *
     * @throws IllegalArgumentException if the request is malformed
     */
    static WebRequest of(FullHttpRequest request) {
        if (request.decoderResult().isFailure()) {
            throw new IllegalArgumentException(request.decoderResult().cause());
        }
        var uri = new QueryStringDecoder(request.uri());
        return new WebRequest(
                request.method(),
                uri.rawPath(),
                uri.parameters(),
                request.headers(),
                request.content().toString(UTF_8));
    }
}
