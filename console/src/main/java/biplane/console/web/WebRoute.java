package biplane.console.web;

import io.netty.handler.codec.http.HttpMethod;
import java.util.function.Function;

/**
 * An HTTP method and path, with the handler that answers them. The handler runs on a worker thread, so it may block.
 */
record WebRoute(HttpMethod method, String path, Function<WebRequest, WebReply> handler) {}
