package biplane.emulator.net;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;

/**
 * Where a process listens, the names by which it is reached, and the token and TLS identity that protect it.
 *
 * @param bind the address on which the process listens
 * @param host the name or address by which other processes reach it
 * @param aliases further host names that a browser may use for it
 * @param token the token that a client must present to see or steer a run
 */
public record ListenConfig(
        InetAddress bind, String host, List<String> aliases, Optional<BearerToken> token, Optional<TlsIdentity> tls) {
    public static final ListenConfig LOOPBACK = new ListenConfig(
            InetAddress.getLoopbackAddress(),
            InetAddress.getLoopbackAddress().getHostAddress(),
            List.of(),
            Optional.empty(),
            Optional.empty());

    public ListenConfig {
        aliases = List.copyOf(aliases);
    }

    /**
     * Returns whether a name from a request's {@code Host} header is this process's host name or one of its aliases.
     */
    public boolean hasHostName(String name) {
        return host.equalsIgnoreCase(name) || aliases.stream().anyMatch(name::equalsIgnoreCase);
    }
}
