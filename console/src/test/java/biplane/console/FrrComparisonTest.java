package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the routes and TI-LFA repairs of Biplane's routers with those of real IS-IS routers on the same network. */
class FrrComparisonTest {
    private static final int ROUTERS = 7;
    /** A ring with two chords. It has equal-cost paths, and repairs that need no segment, a node segment, and an adjacency segment too. */
    private static final List<FrrNetwork.FrrLink> LINKS = List.of(
            link(0, 1, 10),
            link(1, 2, 10),
            link(2, 3, 10),
            link(3, 4, 70),
            link(4, 5, 10),
            link(5, 6, 13),
            link(6, 0, 10),
            link(0, 2, 20),
            link(4, 6, 27));

    @Test
    void nextHopsDistancesAndRepairsAreThoseOfFrr(@TempDir Path folder) throws IOException {
        Cli.assumeInstalled("vtysh");
        Cli.assumeInstalled("ip");
        assumeTrue(
                Files.isExecutable(FrrNetwork.DAEMONS.resolve("isisd")) || "true".equals(System.getenv("CI")),
                "FRR's daemons are not in " + FrrNetwork.DAEMONS);
        List<JsonNode> routes = biplaneRoutes(folder);
        assertThat(routes)
                .hasSize(ROUTERS * (ROUTERS - 1))
                .anyMatch(route -> route.get("next").size() > 1);
        assertThat(routes).map(route -> route.at("/repair/segments").size()).contains(0, 1, 2);

        try (var frr = new FrrNetwork(folder)) {
            frr.start(ROUTERS, LINKS);

            Cli.eventually().pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
                for (int router = 0; router < ROUTERS; router++) {
                    var primary = frr.routes(router, false);
                    var backup = frr.routes(router, true);
                    for (JsonNode route : routes) {
                        if (index(route.get("router")) == router) {
                            String prefix = FrrNetwork.loopback(index(route.get("to")));
                            assertSameRoute(route, primary.get(prefix), backup.get(prefix));
                        }
                    }
                }
            });
        }
    }

    private static void assertSameRoute(
            JsonNode route, List<FrrNetwork.FrrNextHop> primary, List<FrrNetwork.FrrNextHop> backup) {
        List<String> next = new ArrayList<>();
        route.get("next").forEach(link -> next.add(interfaceOf(link)));
        assertThat(primary)
                .as("%s", route)
                .allMatch(hop -> hop.metric() == route.get("distance").asInt())
                .map(FrrNetwork.FrrNextHop::link)
                .containsExactlyInAnyOrderElementsOf(next);
        // FRR computes no repair where an equal-cost next hop remains.
        if (next.size() == 1) {
            List<String> segments = new ArrayList<>();
            route.at("/repair/segments")
                    .forEach(segment -> segments.add(
                            segment.has("link")
                                    ? "adjacency"
                                    : segment.get("router").asText()));
            segments.add(route.get("to").asText());
            assertThat(backup).as("%s", route).anySatisfy(hop -> {
                assertThat(hop.link()).isEqualTo(interfaceOf(route.at("/repair/link")));
                // FRR may begin with the node segment of the neighbour that it sends to, which that neighbour only
                // pops.
                FrrNetwork.FrrLink first = LINKS.get(Integer.parseInt(hop.link().substring(1)));
                String neighbor = "r" + (first.a() + first.b() - index(route.get("router")));
                assertThat(hop.labels().stream()
                                .map(FrrComparisonTest::segmentOf)
                                .dropWhile(neighbor::equals))
                        .containsExactlyElementsOf(
                                segments.stream().dropWhile(neighbor::equals).toList());
            });
        }
    }

    private static List<JsonNode> biplaneRoutes(Path folder) throws IOException {
        var cli = new Cli(folder);
        Path links = cli.write(
                "links.csv",
                IntStream.range(0, LINKS.size())
                        .mapToObj(i -> "e%d,r%d,r%d,100,%d"
                                .formatted(
                                        i,
                                        LINKS.get(i).a(),
                                        LINKS.get(i).b(),
                                        LINKS.get(i).metric()))
                        .collect(Collectors.joining("\n", "id,from,to,capacity,metric\n", "\n")));
        Path tables = folder.resolve("tables.jsonl");
        cli.run(
                        "sim",
                        links,
                        "--demands gravity --duration 5s --set transport=igp --set protection=ti-lfa --set igp.ti_lfa=link --tables",
                        tables)
                .succeeded();
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(tables.toFile())
                .readAll();
    }

    /** A router chooses its own adjacency labels, so only their place in the stack is compared. */
    private static String segmentOf(int label) {
        return label > FrrNetwork.SRGB ? "r" + (label - FrrNetwork.SRGB - 1) : "adjacency";
    }

    /** Both directions of a link have one interface name. */
    private static String interfaceOf(JsonNode link) {
        return link.asText().replaceFirst("^(e\\d+).*", "$1");
    }

    private static int index(JsonNode router) {
        return Integer.parseInt(router.asText().substring(1));
    }

    private static FrrNetwork.FrrLink link(int a, int b, int metric) {
        return new FrrNetwork.FrrLink(a, b, metric);
    }
}
