package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.ExplicitRoute;
import biplane.model.ExplicitRoute.ExplicitHop;
import biplane.model.Network;
import biplane.model.scenario.Scenario;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.ObjectiveCriterion;
import biplane.model.settings.Settings;
import biplane.model.settings.TeSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the reading and writing of constraints, traffic classes, the planning keys and routes files. */
class PlanningFilesTest {
    private static final String SCENARIO = """
            network:
              links:
                - {id: ab, from: A, to: B, capacity: 10, color: red}
                - {id: bc, from: B, to: C, capacity: 10}
                - {id: cd, from: C, to: "D:1", capacity: 10}
            classes:
              voice: {priority: 1, max_hops: 4, max_delay: 20, avoid: [red]}
            limits: {max_paths: 3, max_hops: 5}
            demands:
              - {id: call, class: voice, from: A, to: "D:1", rate: 2, max_delay: 30, max_cost: 7, via: [B, C], two_way: true}
              - {id: any, from: A, to: B, rate: 1, also_from: [[C, 1.5]], also_to: [C: 2, "D:1:0"], split: false}
            te: {ceiling: 0.9, strata: false, paths: 5, candidates: 2, balance_points: [[0, 0], [1/3, 1], [1, 10]]}
            hybrid: {peak: 2, paths: 0.5, cost: 0}
            incremental: {path_set: ksp-random, link_cost: delay-slack, path_thresholds: [60%, 0.9], active: 2}
            seed: 9
            """;

    @TempDir
    Path folder;

    @Test
    void aDemandGetsTheTighterOfItsOwnItsClassAndTheScenarioLimits() throws IOException {
        Demand.DemandPolicy call = read(SCENARIO).demands().get(0).policy();

        assertThat(call.priority()).isEqualTo(1);
        assertThat(call.constraints())
                .isEqualTo(new Constraints(4, null, 20_000L, 7.0, List.of("red"), List.of("B", "C"), 3));
    }

    @Test
    void aTwoWayDemandIsFollowedByItsReverseDirection() throws IOException {
        Demand back = read(SCENARIO).demands().get(1);

        assertThat(back)
                .extracting(Demand::id, Demand::from, Demand::to, Demand::mbps)
                .containsExactly("call:r", 3, 0, 2.0);
        assertThat(back.policy().constraints().via()).containsExactly("C", "B");
    }

    @Test
    void gatewaysTakeAPenaltyInAnyOfThreeForms() throws IOException {
        assertThat(read(SCENARIO).demands().get(2).policy().endpoints())
                .isEqualTo(new Endpoints(
                        List.of(new Endpoints.Gateway(2, 1.5)),
                        List.of(new Endpoints.Gateway(2, 2), new Endpoints.Gateway(3, 0)),
                        Endpoints.DemandDirection.ONE_WAY));
    }

    @Test
    void thePlanningKeysReachTheSettings() throws IOException {
        Settings settings = read(SCENARIO).settings();

        assertThat(settings.hybrid().weights())
                .isEqualTo(Map.of(ObjectiveCriterion.PEAK, 2.0, ObjectiveCriterion.PATHS, 0.5));
        assertThat(settings.te().balanceCurve().slope(0)).isEqualTo(3);
        assertThat(settings.te())
                .extracting(TeSettings::ceiling, TeSettings::byPriorityLevel, TeSettings::paths, TeSettings::candidates)
                .containsExactly(0.9, false, 5, 2);
        assertThat(settings.incremental().seed()).isEqualTo(9);
        assertThat(settings.incremental().costs().link()).isEqualTo(LinkCostFunction.DELAY_SLACK);
        assertThat(settings.incremental().pathThresholds()).containsExactly(0.6, 0.9);
    }

    @Test
    void aFlagChangesOneKeyOfAClassAndLimitsReachSyntheticDemands() throws IOException {
        Scenario tighter = read(SCENARIO, new ScenarioOverride("--set", "classes.voice.max_hops", "2"));
        Scenario synthetic = read(SCENARIO, new ScenarioOverride("--demands", "demands", "uniform"));

        assertThat(tighter.demands().get(0).policy().constraints())
                .extracting(Constraints::maxHops, Constraints::maxDelayMicros)
                .containsExactly(2, 20_000L);
        assertThat(synthetic.demands())
                .isNotEmpty()
                .allMatch(demand -> demand.policy().constraints().maxHops() == 5);
    }

    @Test
    void aggregationMergesOnlyDemandsThatAreAlike() throws IOException {
        Scenario scenario = read("""
                network: {links: [{from: A, to: B, capacity: 10}]}
                aggregate: true
                demands:
                  - {id: a, from: A, to: B, rate: 1, two_way: true}
                  - {id: b, from: A, to: B, rate: 2, split: false}
                  - {id: c, from: A, to: B, rate: 4, two_way: true}
                  - {id: d, from: A, to: B, rate: 8, split: false}
                """);

        assertThat(scenario.demands())
                .map(demand -> demand.id() + " " + demand.mbps())
                .containsExactly("a 5.0", "a:r 5.0", "b 2.0", "d 8.0");
    }

    @ParameterizedTest
    @CsvSource({"copy.yaml, YAML, copy.yaml", "links.csv, CSV, scenario.yaml"})
    void constraintsClassesAndSettingsSurviveAConversion(String main, OutputFormat format, String scenario)
            throws IOException {
        ScenarioReadResult readResult =
                reader().inspect(Files.writeString(folder.resolve("s.yaml"), SCENARIO), List.of());

        FormatConverter.write(readResult, new ConversionDestination(format, folder.resolve(main), ""), warning -> {});

        assertThat(reader().read(folder.resolve(scenario), List.of())).isEqualTo(readResult.scenario());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            via: [B, C]    | via: [B, X]      | s.yaml:10: via names 'X', which is not a router
            via: [B, C]    | via: [B, B]      | s.yaml:10: via takes up to 32 routers, each once
            avoid: [red]   | avoid: [rde]     | s.yaml:7: avoid names 'rde'
            class: voice   | class: voise     | s.yaml:10: class names 'voise', which is not under 'classes'; did you mean 'voice'
            max_hops: 4    | max_hopes: 4     | s.yaml:7: unknown key 'max_hopes' in this class
            [[C, 1.5]]     | [[X, 1.5]]       | s.yaml:11: unknown router 'X'
            [[C, 1.5]]     | [[C, -1]]        | s.yaml:11: also_from 'C:-1' has 'C:-1', which is out of range
            [[C, 1.5]]     | [A]              | s.yaml:11: the demand names one ingress or egress twice
            id: any        | id: 'call:r'     | the reverse direction of a two-way demand
            [1, 10]        | [1, 2]           | s.yaml:12: te.balance_points
            peak: 2, paths: 0.5, | ``         | every weight under 'hybrid' is 0
            ksp-random     | kps              | s.yaml:14: incremental.path_set 'kps' is unknown
            """)
    void aMistakeIsRefusedWithItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(SCENARIO.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void routesReadBackAsTheyWereWritten() throws IOException {
        Network network = read(SCENARIO).network();
        List<ExplicitRoute> routes = List.of(
                new ExplicitRoute(
                        0, List.of(new ExplicitHop(1, 0), new ExplicitHop(2, null)), false, 0.1, "<a & 'b'>", "d\"0"),
                new ExplicitRoute(0, List.of(new ExplicitHop(2, null), new ExplicitHop(3, 4)), true, 2, null, null));
        Path file = folder.resolve("routes.xml");

        AtomicFileWriter.write(file, out -> RoutesFile.write(routes, network, out));

        assertThat(RoutesFile.read(file, network)).isEqualTo(routes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <hop name='B'/> | <hop name='b2'/>          | routes.xml:3: unknown router 'b2'
            <hop name='B'/> | ``                        | routes.xml:3: no such link leads from 'A' to 'C'
            <hop name='B'/> | <hop name='B' link='cd'/> | routes.xml:3: no link 'cd' leads to 'B'
            <hop name='B'/> | <step name='B'/>          | routes.xml:3: 'step' is not allowed in path
            bw='10'         | bw='lots'                 | routes.xml:3: bw 'lots'
            <routes         | <routes format='2'        | routes.xml:1: the routes are in format '2'
            routes          | network                   | routes.xml:1: this is not a routes file
            </routes>       | ``                        | this is not valid XML
            """)
    void aMistakeInThePapersRoutesIsRefusedWithItsLine(String right, String wrong, String message) throws IOException {
        String paper = """
                <routes xsi:noNamespaceSchemaLocation='Routes.xsd'>
                <ingress name='A'><egress name='C'><class name='Video'>
                <path bw='10'><hop name='B'/></path>
                </class></egress></ingress></routes>
                """;
        Network network = read(SCENARIO).network();
        Path file = folder.resolve("routes.xml");

        assertThat(RoutesFile.read(Files.writeString(file, paper), network)).hasSize(1);
        assertThatThrownBy(() -> RoutesFile.read(Files.writeString(file, paper.replace(right, wrong)), network))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private Scenario read(String text, ScenarioOverride... overrides) throws IOException {
        return reader().read(Files.writeString(folder.resolve("s.yaml"), text), List.of(overrides));
    }

    private static ScenarioReader reader() {
        return new ScenarioReader(
                new AlgorithmCatalog(Map.of("min-max", Set.of()), Set.of("fld-increase"), (network, demands) -> 1),
                warning -> {});
    }
}
