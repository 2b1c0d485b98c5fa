package biplane.console;

import biplane.emulator.net.BearerToken;
import biplane.emulator.net.HostPort;
import biplane.emulator.net.ListenConfig;
import biplane.emulator.net.TlsIdentity;
import biplane.formats.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that set the address on which a process listens, and its TLS files. A process may listen beyond loopback
 * only with TLS (and, for a run, a token), or if the user gives {@code --insecure}.
 */
final class ListenOptions {
    @Option(
            names = "--listen",
            paramLabel = "HOST",
            order = 41,
            description = "The address or name to listen on (default: loopback). 0.0.0.0 is every interface.")
    private @Nullable String listen;

    @Option(
            names = "--advertise",
            paramLabel = "HOST",
            order = 42,
            split = ",",
            description = "The name by which other nodes reach this process, if it differs from --listen."
                    + " Give several to let browsers use any of them.")
    private List<String> advertised = new ArrayList<>();

    @Option(
            names = "--tls",
            paramLabel = "DIR",
            order = 45,
            description = "The folder with ca.pem, cert.pem and key.pem.")
    private @Nullable Path tlsFolder;

    @Option(names = "--insecure", order = 47, description = "Allows listening beyond loopback without TLS or a token.")
    private boolean insecure;

    /** Returns how a node listens. A node accepts no commands from clients, so it needs no token. */
    ListenConfig configForNode() {
        return listenConfig(Optional.empty(), tlsFolder != null, "--tls DIR");
    }

    ListenConfig configForRun(Optional<BearerToken> token) {
        return listenConfig(token, tlsFolder != null && token.isPresent(), "both --tls DIR and --token-file FILE");
    }

    /** Returns the value of a port flag after checking its range. Port 0 is allowed, and asks for a free port. */
    static int checkPort(String flag, int port) {
        if (port < 0 || port > HostPort.MAX_PORT) {
            throw new InputException(flag + " " + port + ": not a port; give 0 to " + HostPort.MAX_PORT);
        }
        return port;
    }

    private ListenConfig listenConfig(Optional<BearerToken> token, boolean isProtected, String protection) {
        InetAddress bind = listen == null ? ListenConfig.LOOPBACK.bind() : resolve(listen);
        if (!bind.isLoopbackAddress() && !isProtected && !insecure) {
            throw new InputException("--listen " + listen + ": other machines could then join or steer the run; give "
                    + protection + ", or --insecure on a network that you trust");
        }
        List<String> names = new ArrayList<>(advertised);
        names.add(listen == null ? ListenConfig.LOOPBACK.host() : bind.isAnyLocalAddress() ? ownHostName() : listen);
        names.forEach(ListenOptions::requireHost);
        return new ListenConfig(
                bind,
                names.get(0),
                names.subList(1, names.size()),
                token,
                Optional.ofNullable(tlsFolder).map(TlsIdentity::new));
    }

    private static void requireHost(String name) {
        if (!name.matches("[A-Za-z0-9.-]+|[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*")) {
            throw new InputException(
                    "'" + name + "' is not a host name or IP address; give one with no port, such as lab1");
        }
    }

    @SuppressWarnings("AddressSelection")
    private static InetAddress resolve(String host) {
        requireHost(host);
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InputException("--listen " + host + ": no such host; give a name or address of this machine");
        }
    }

    private String ownHostName() {
        try {
            return advertised.isEmpty() ? InetAddress.getLocalHost().getHostName() : advertised.get(0);
        } catch (UnknownHostException e) {
            throw new InputException(
                    "--listen " + listen + ": this machine's name does not resolve; give --advertise HOST");
        }
    }
}
