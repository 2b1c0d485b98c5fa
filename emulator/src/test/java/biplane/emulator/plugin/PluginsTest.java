package biplane.emulator.plugin;

import static org.assertj.core.api.Assertions.*;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import biplane.api.Balancer;
import biplane.api.LocalAgent;
import biplane.api.LocalRouter;
import biplane.api.Plugin;
import biplane.api.TeMethod;
import biplane.api.TeProblem;
import biplane.api.TeProblem.Flow;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.PluginLog;
import biplane.emulator.runner.MessageKind;
import biplane.formats.InputException;
import biplane.formats.ScenarioReader;
import biplane.formats.ScenarioWriter;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.PluginSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PluginsTest {
    private static final String ELASTIC = "demands=[{from: A, to: C, rate: 500, elastic: true}]";
    private static final Plugin FIXED = registry -> registry.balancer("fixed", setup -> {
        double first = setup.number("first", 0.5, 0, 1);
        return choice -> new double[] {first, 1 - first};
    });

    @Test
    void aBalancerSplitsAsItsSettingsSay() {
        EmulationResult result = PluginTestBed.of(FIXED).run("edge.balancer=fixed", "plugins.fixed.first=62.5%");

        assertThat(result.faults()).isEmpty();
        assertThat(PluginTestBed.peak(result)).isCloseTo(0.75, within(1e-3));
    }

    @Test
    void aLinkCostDecidesWhereTheBuiltInBalancerSettles() {
        PluginTestBed testBed = PluginTestBed.of(
                registry -> registry.linkCost("load", setup -> (capacity, delay, load, threshold, lsps) -> load));

        // The direct link at utilisation u costs as much as the two other links at 1.2 - u each, which gives u = 0.8.
        assertThat(PluginTestBed.peak(testBed.run("core.link_cost=load", "edge.probe_interval=100ms")))
                .isCloseTo(0.8, within(0.01));
    }

    @Test
    void aRateControlSetsTheRate() {
        EmulationResult result = PluginTestBed.of(registry -> registry.rateControl("steady", setup -> echo -> 42))
                .run("users.control=steady", ELASTIC);

        assertThat(result.end().sample().deliveredMbps()).isEqualTo(42);
    }

    @Test
    void aMethodIsInstalledByTheServerAndKnowsLinksByTheSameIdsAfterAFailure() {
        List<List<Integer>> seen = new ArrayList<>();
        PluginTestBed testBed = PluginTestBed.of(registry -> registry.method("best", setup -> problem -> {
            seen.add(problem.links().stream().map(TeProblem.Link::id).sorted().toList());
            return problem.routeBy("min-max");
        }));

        EmulationResult result =
                testBed.run("te.method=best", "edge=none", "events=[{at: 22s, do: link-down, link: [A, B]}]");

        assertThat(result.faults()).isEmpty();
        assertThat(result.samples().get(20).maxUtilization()).isCloseTo(0.6, within(0.01));
        assertThat(seen).startsWith(List.of(0, 1, 2, 3, 4, 5)).endsWith(List.of(2, 3, 4, 5));
    }

    /** An agent that sends its router's id to its neighbours, and routes its router's own demands. */
    private static final class ChattyAgent implements LocalAgent {
        private LocalRouter router;

        @Override
        public void start(LocalRouter own) {
            router = own;
            router.after(2 * Units.SECOND, () -> router.route(router.view().routeBy("min-max")));
            router.after(
                    4 * Units.SECOND,
                    () -> router.report("flows", router.view().current().size()));
        }

        @Override
        public void neighborChanged(int port, boolean up) {
            router.send(port, new byte[] {(byte) router.id()});
        }

        @Override
        public void receive(int port, byte[] message) {
            router.ports().stream()
                    .filter(own -> own.number() == port)
                    .forEach(own -> router.report("from " + own.neighbor(), message[0]));
        }
    }

    @Test
    void anAgentTalksToItsNeighboursAndMovesItsOwnDemands() {
        EmulationResult result = PluginTestBed.of(registry -> registry.agent("chatty", setup -> new ChattyAgent()))
                .run("agents=chatty", "edge=none");

        assertThat(result.faults()).isEmpty();
        assertThat(PluginTestBed.peak(result)).isCloseTo(0.6, within(0.01));
        assertThat(result.end().totals().count(MessageKind.AGENT)).isEqualTo(6);
        assertThat(result.plugins().figures())
                .contains(
                        new PluginLog.AgentFigure("chatty", "from 2", "A", 2),
                        new PluginLog.AgentFigure("chatty", "flows", "A", 2));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                balancer(choice -> new double[] {choice.shares()[7]}, "threw java.lang.ArrayIndexOutOfBoundsException"),
                balancer(choice -> null, "returned null"),
                balancer(choice -> new double[] {1}, "returned [1.0]"),
                balancer(choice -> new double[] {2, -1}, "returned [2.0, -1.0]"),
                balancer(choice -> new double[] {0.2, 0.2}, "sum to 1"),
                balancer(choice -> new double[] {Double.NaN, 1}, "NaN"),
                fault(registry -> registry.linkCost("bad", setup -> (a, b, c, d, e) -> -1), "core.link_cost", "-1.0"),
                fault(registry -> registry.rateControl("bad", setup -> echo -> Double.NaN), "users.control", "NaN"),
                method(
                        problem -> {
                            throw new NoClassDefFoundError("Solver");
                        },
                        "Solver at PluginsTest.java"),
                method(
                        problem -> onLinks(problem, 120, 0),
                        "the path [0], which does not run from the demand's ingress to its egress"),
                method(problem -> onLinks(problem, 120, 0, 1, 4), "loop"),
                method(problem -> onLinks(problem, 121, 4), "121.0 Mbit/s, and its rate is 120.0"),
                method(problem -> onLinks(problem, -1, 4), "a flow of -1.0"),
                agent(router -> router.send(9, new byte[0]), "sent on port 9"),
                agent(router -> router.route(List.of()), "called route() before view()"),
                agent(PluginsTest::spin, "in one second"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNamedAndTheBuiltInControllersCarryOn(Plugin plugin, String key, String cause) {
        String[] demands = key.equals("users.control") ? new String[] {ELASTIC} : new String[0];
        EmulationResult without = PluginTestBed.of(plugin).run(demands);

        EmulationResult result = PluginTestBed.of(plugin)
                .run(Stream.concat(Stream.of(demands), Stream.of(key + "=bad")).toArray(String[]::new));

        assertThat(result.violations()).isEmpty();
        assertThat(result.isClean()).isFalse();
        assertThat(result.plugins().faults()).singleElement().satisfies(fault -> {
            assertThat(fault.sentence()).contains("'bad'", cause);
            assertThat(fault.count()).as("it is tried again").isGreaterThan(1);
        });
        assertThat(result.end().sample().deliveredMbps())
                .isCloseTo(without.end().sample().deliveredMbps(), within(1e-3));
    }

    @Test
    void theLimitsOfADemandBindAPlugInAndAreShownToIt() {
        PluginTestBed testBed = PluginTestBed.of(registry -> registry.method("round", setup -> problem -> {
            TeProblem.Demand demand = problem.demands().get(0);
            assertThat(problem.limits(demand).maxHops()).isEqualTo(1);
            assertThat(problem.lightestPath(demand, link -> link.id() == 4 ? 100 : 1)
                            .orElseThrow())
                    .map(TeProblem.Link::id)
                    .containsExactly(4);
            return onLinks(problem, 120, 0, 2);
        }));

        assertThat(testBed.run("te.method=round", "limits.extra_hops=0").faults())
                .singleElement()
                .asString()
                .contains("violates the demand's constraints");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            plugins.fixed.frist=1      | unknown key 'plugins.fixed.frist'; did you mean 'first'?
            plugins.fixed.first=2      | plugins.fixed.first '2' is out of range
            plugins.fixed.first=[1, 2] | is not a setting with one value
            plugins.other.first=1      | no plug-in offers 'other'
            users.control=fixed        | give its jar with --plugin
            edge.balancer=fixd         | did you mean 'fixed'?
            agents=[fixed]             | agents 'fixed' is unknown
            plugins.remote.address=x   | 'x' is not an address
            plugins.remote.address=lab.invalid:1 | the calls have no TLS
            """)
    void aMistakeIsFoundBeforeTheRun(String setting, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> PluginTestBed.of(FIXED).read(setting))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wtd", "none", "remote", "My Balancer"})
    void aNameThatIsTakenOrUnusableIsRefused(String name) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(
                        () -> PluginTestBed.of(registry -> registry.balancer(name, setup -> Balancer.Choice::shares)))
                .withMessageContaining("the name '" + name + "'");
    }

    @Test
    void aWrittenScenarioKeepsItsPlugIns(@TempDir Path folder) throws IOException {
        PluginTestBed testBed = PluginTestBed.of(registry -> {
            FIXED.register(registry);
            registry.linkCost("own", setup -> (a, b, c, d, e) -> 1);
            registry.rateControl("own", setup -> echo -> 1);
            registry.agent("own", setup -> router -> {});
        });
        Scenario scenario =
                testBed.read("core.link_cost=own", "users.control=own", "agents=own", "plugins={fixed: {first: 0.10}}");

        ScenarioWriter.write(scenario, folder.resolve("kept.yaml"));

        assertThat(new ScenarioReader(testBed.plugins().catalog(), warning -> {})
                        .read(folder.resolve("kept.yaml"), List.of()))
                .isEqualTo(scenario);
        assertThat(scenario.settings().core().linkCost().plugin()).isEqualTo("own");
        assertThat(scenario.settings().users().control().plugin()).isEqualTo("own");
        assertThat(scenario.settings().plugins())
                .isEqualTo(new PluginSettings(List.of("own"), Map.of("fixed", Map.of("first", "0.10"))));
    }

    private static void spin(LocalRouter router) {
        router.after(0, () -> spin(router));
    }

    private static List<Flow> onLinks(TeProblem problem, double mbps, int... ids) {
        Map<Integer, TeProblem.Link> links =
                problem.links().stream().collect(Collectors.toMap(TeProblem.Link::id, link -> link));
        return List.of(new Flow(
                problem.demands().get(0), IntStream.of(ids).mapToObj(links::get).toList(), mbps));
    }

    private static Arguments balancer(Balancer balancer, String cause) {
        return fault(registry -> registry.balancer("bad", setup -> balancer), "edge.balancer", cause);
    }

    private static Arguments method(TeMethod method, String cause) {
        return fault(registry -> registry.method("bad", setup -> method), "te.method", cause);
    }

    private static Arguments agent(LocalAgent agent, String cause) {
        return fault(registry -> registry.agent("bad", setup -> agent), "agents", cause);
    }

    private static Arguments fault(Plugin plugin, String key, String cause) {
        return arguments(plugin, key, cause);
    }
}
