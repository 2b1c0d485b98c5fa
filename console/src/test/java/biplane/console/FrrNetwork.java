package biplane.console;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs FRRouting's IS-IS with segment routing and TI-LFA, with one Linux network namespace for each router. */
final class FrrNetwork implements AutoCloseable {
    static final Path DAEMONS = Path.of("/usr/lib/frr");
    /** The first label of FRR's default global block. A router's node segment is this plus its index, counted from 1. */
    static final int SRGB = 16_000;

    /** A link between two routers, by index. Its interface at both ends is {@code e} and the link's index. */
    record FrrLink(int a, int b, int metric) {}

    /** One next hop of a route, with the metric of the whole route and the labels that it pushes. */
    record FrrNextHop(int metric, String link, List<Integer> labels) {}

    private static final Pattern ROW = Pattern.compile("\\s*(?:(\\S+/\\d+) +(\\d+))? +(e\\d+) +\\S+ +(\\S+)\\s*");

    private final Cli cli;
    private final Path folder;
    private final List<String> namespaces = new ArrayList<>();
    private final List<Cli.RunningCommand> daemons = new ArrayList<>();

    FrrNetwork(Path folder) {
        this.folder = folder;
        cli = new Cli(folder);
    }

    void start(int routers, List<FrrLink> links) throws IOException {
        for (int router = 0; router < routers; router++) {
            String namespace = "biplane-frr-" + ProcessHandle.current().pid() + "-" + router;
            assumeTrue(
                    shell("ip netns add " + namespace).status() == 0 || "true".equals(System.getenv("CI")),
                    "network namespaces need root");
            namespaces.add(namespace);
            shell("ip -n %s link set lo up && ip -n %1$s addr add %s dev lo".formatted(namespace, loopback(router)))
                    .succeeded();
        }
        for (int link = 0; link < links.size(); link++) {
            shell(("ip -n %1$s link add e%3$d type veth peer name e%3$d netns %2$s"
                                    + " && ip -n %1$s addr add 10.1.%3$d.1/30 dev e%3$d && ip -n %1$s link set e%3$d up"
                                    + " && ip -n %2$s addr add 10.1.%3$d.2/30 dev e%3$d && ip -n %2$s link set e%3$d up")
                            .formatted(
                                    namespaces.get(links.get(link).a()),
                                    namespaces.get(links.get(link).b()),
                                    link))
                    .succeeded();
        }
        // The daemons give up root, and then write in these folders.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        for (int router = 0; router < routers; router++) {
            Files.setPosixFilePermissions(
                    Files.createDirectory(home(router)), PosixFilePermissions.fromString("rwxrwxrwx"));
            startDaemon(router, "zebra", "");
        }
        for (int router = 0; router < routers; router++) {
            Path socket = home(router).resolve("zserv");
            Cli.eventually().until(() -> Files.exists(socket));
            startDaemon(router, "isisd", isisConfiguration(router, links));
        }
    }

    /** Returns the next hops from a router to each other's loopback, or with {@code backup} its TI-LFA repairs. */
    Map<String, List<FrrNextHop>> routes(int router, boolean backup) {
        String table = cli.launch(
                        folder,
                        List.of(
                                "vtysh",
                                "--vty_socket",
                                home(router).toString(),
                                "-d",
                                "isisd",
                                "-c",
                                backup ? "show isis route backup" : "show isis route"),
                        "")
                .awaitExit()
                .out();
        Map<String, List<FrrNextHop>> routes = new TreeMap<>();
        String prefix = "";
        int metric = 0;
        for (Matcher row :
                table.lines().map(ROW::matcher).filter(Matcher::matches).toList()) {
            if (row.group(1) != null) {
                prefix = row.group(1);
                metric = Integer.parseInt(row.group(2));
            }
            List<Integer> labels = Pattern.compile("\\d+")
                    .matcher(row.group(4))
                    .results()
                    .map(label -> Integer.valueOf(label.group()))
                    .toList();
            routes.computeIfAbsent(prefix, key -> new ArrayList<>()).add(new FrrNextHop(metric, row.group(3), labels));
        }
        return routes;
    }

    static String loopback(int router) {
        return "10.0.0." + (router + 1) + "/32";
    }

    @Override
    public void close() {
        daemons.forEach(Cli.RunningCommand::close);
        namespaces.forEach(namespace -> shell("ip netns delete " + namespace));
    }

    private static String isisConfiguration(int router, List<FrrLink> links) {
        var text = new StringBuilder("""
        router isis core
         lsp-gen-interval 1
         spf-interval 1
         is-type level-2-only
         net 49.0001.0000.0000.%04d.00
         segment-routing on
         segment-routing prefix %s index %1$d no-php-flag
        interface lo
         ip router isis core
         isis passive
         isis metric 0
        """.formatted(router + 1, loopback(router)));
        for (int link = 0; link < links.size(); link++) {
            if (links.get(link).a() == router || links.get(link).b() == router) {
                text.append("""
        interface e%d
         ip router isis core
         isis network point-to-point
         isis hello-interval 1
         isis csnp-interval 2
         isis metric %d
         isis fast-reroute ti-lfa
        """.formatted(link, links.get(link).metric()));
            }
        }
        return text.toString();
    }

    private void startDaemon(int router, String name, String configuration) throws IOException {
        Path home = home(router);
        Path file = Files.writeString(home.resolve(name + ".conf"), configuration);
        daemons.add(cli.launch(
                home,
                List.of(
                        "ip",
                        "netns",
                        "exec",
                        namespaces.get(router),
                        DAEMONS.resolve(name).toString(),
                        "--config_file",
                        file.toString(),
                        "--pid_file",
                        home.resolve(name + ".pid").toString(),
                        "--socket",
                        home.resolve("zserv").toString(),
                        "--vty_socket",
                        home.toString(),
                        "--vty_port",
                        "0"),
                ""));
    }

    private Path home(int router) {
        return folder.resolve("r" + router);
    }

    private Cli.CommandOutcome shell(String command) {
        return cli.launch(folder, List.of("sh", "-c", command), "").awaitExit();
    }
}
