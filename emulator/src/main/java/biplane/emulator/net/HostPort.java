package biplane.emulator.net;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port, which a user writes as {@code host:port} or {@code [::1]:port}. */
public record HostPort(String host, int port) {
    public static final int MAX_PORT = 65_535;

    /**
     * Parses an address. A port alone means that port on loopback. Throws {@link IllegalArgumentException} with a
     * message that shows the correct form.
     */
    public static HostPort parse(String text) {
        Matcher parts = Pattern.compile("(?:(?:\\[([0-9A-Fa-f:.]+)]|([\\w.-]+)):)?(\\d{1,5})")
                .matcher(text.strip());
        int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
        if (port < 1 || port > MAX_PORT) {
            throw new IllegalArgumentException("'" + text + "' is not an address; write HOST:PORT, such as lab1:7071");
        }
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        return new HostPort(host != null ? host : ListenConfig.LOOPBACK.host(), port);
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
