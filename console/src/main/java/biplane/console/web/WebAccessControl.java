package biplane.console.web;

import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static io.netty.handler.codec.http.HttpResponseStatus.UNSUPPORTED_MEDIA_TYPE;

import biplane.emulator.net.ListenConfig;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.util.NetUtil;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether an HTTP request is allowed. It keeps other web sites, and clients that lack the run's token, from
 * reading or steering a live run.
 */
record WebAccessControl(ListenConfig listenConfig) {
    static final String API_PREFIX = "/api/";

    Optional<WebReply> refusal(WebRequest request) {
        HttpHeaders headers = request.headers();
        List<String> hosts = headers.getAll(HttpHeaderNames.HOST);
        if (hosts.size() != 1 || !isAllowedHost(hosts.get(0))) {
            return Optional.of(WebReply.error(
                    FORBIDDEN,
                    "This server refuses that host name. Use its IP address, or start it with --advertise NAME."));
        }
        if (!request.path().startsWith(API_PREFIX)) {
            return Optional.empty();
        }
        if (isFromAnotherSite(headers, hosts.get(0))) {
            return Optional.of(WebReply.error(FORBIDDEN, "Only the run's own page may see or steer it."));
        }
        if (listenConfig.token().isPresent()
                && !listenConfig.token().get().matchesHeader(headers.get(HttpHeaderNames.AUTHORIZATION))) {
            return Optional.of(WebReply.error(
                    UNAUTHORIZED,
                    "This run needs its token. Open the address that it printed, which ends in #token=..."));
        }
        // Requiring JSON prevents cross-site request forgery: an HTML form cannot send that content type, and a script
        // on another site needs a CORS preflight, which this server never approves.
        if (request.method().equals(HttpMethod.POST) && !isJson(headers)) {
            return Optional.of(WebReply.error(UNSUPPORTED_MEDIA_TYPE, "Send the event as application/json."));
        }
        return Optional.empty();
    }

    /**
     * Returns whether the Host header is {@code localhost}, an IP address or one of this server's own names. Other
     * names are refused because any site can point its own name at this machine (DNS rebinding), which it cannot do
     * with an IP address.
     */
    private boolean isAllowedHost(String authority) {
        String host = authority.replaceFirst(":\\d+$", "");
        return host.equalsIgnoreCase("localhost")
                || NetUtil.isValidIpV4Address(host)
                || (host.startsWith("[") && NetUtil.isValidIpV6Address(host))
                || listenConfig.hasHostName(host);
    }

    /**
     * Returns whether a browser sent the request on behalf of another site. Browsers put an Origin header on every
     * POST, so a POST without one comes from a client such as curl, which acts for its own user.
     */
    private boolean isFromAnotherSite(HttpHeaders headers, String authority) {
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        boolean isOwnOrigin = origin == null
                || origin.equalsIgnoreCase("https://" + authority)
                || (listenConfig.tls().isEmpty() && origin.equalsIgnoreCase("http://" + authority));
        return !isOwnOrigin || List.of("cross-site", "same-site").contains(headers.get("sec-fetch-site", ""));
    }

    private static boolean isJson(HttpHeaders headers) {
        CharSequence type = HttpUtil.getMimeType(headers.get(HttpHeaderNames.CONTENT_TYPE, ""));
        return HttpHeaderValues.APPLICATION_JSON.contentEqualsIgnoreCase(type);
    }
}
