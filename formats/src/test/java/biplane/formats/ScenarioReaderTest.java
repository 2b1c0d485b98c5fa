package biplane.formats;

import static biplane.model.Units.MILLISECOND;
import static biplane.model.Units.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Link;
import biplane.model.Units;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Event;
import biplane.model.event.LinkDown;
import biplane.model.event.LinkUp;
import biplane.model.event.RouterDown;
import biplane.model.event.RouterUp;
import biplane.model.event.ScaleTraffic;
import biplane.model.event.TeServerDown;
import biplane.model.event.TeServerUp;
import biplane.model.scenario.Expectation;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.model.settings.TeSettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioReaderTest extends WithReaderFixture {
    static final String EVERYTHING = ReaderFixture.sample("everything.yaml");

    @Test
    void readsEveryKey() {
        Scenario scenario = fixture.readScenario(EVERYTHING);

        Link first = new Link(
                "e0",
                2,
                3,
                10_000,
                4 * MILLISECOND,
                10,
                new Link.LinkAttributes(2.0, List.of("duct", "a,b"), List.of("red"), 0.5));
        assertThat(scenario.network().links())
                .containsExactly(first, first.reversed(), new Link("up", 3, 0, 0.5, MILLISECOND, 1));
        assertThat(scenario.demands())
                .containsExactly(
                        new Demand(
                                "voice",
                                2,
                                3,
                                400,
                                new Demand.Timing(5 * SECOND, 60 * SECOND, List.of()),
                                new Demand.DemandPolicy(
                                        "gold",
                                        0,
                                        true,
                                        new Constraints(3, 1, 20 * MILLISECOND, null, List.of("C"), List.of(), 1),
                                        Endpoints.FIXED)),
                        new Demand("d1", 2, 0, 0.5));
        assertThat(scenario.durationMicros()).isEqualTo(120 * SECOND);
        assertThat(scenario.seed()).isEqualTo(7);
        assertThat(scenario.settings())
                .isEqualTo(Settings.DEFAULT
                        .with("routers.hello_interval", 2 * SECOND)
                        .with("routers.dead_interval", 5 * SECOND)
                        .with("routers.carrier_delay", 0L)
                        .with("routers.refresh_interval", 10 * SECOND)
                        .with("routers.buffer", 20 * MILLISECOND)
                        .with("edge.balancer", "wtd")
                        .with("edge.threshold", 0.7)
                        .with("edge.probe_interval", 250 * MILLISECOND)
                        .with("edge.margin", 0.1)
                        .with("edge.beta", 2.0)
                        .with("edge.max_paths", 3)
                        .with("edge.release_after", 60 * SECOND)
                        .with("te.method", "shortest")
                        .with("te.interval", 10 * SECOND)
                        .with("te.min_gain", 1.1)
                        .with("te.gap", 0.01)
                        .with("te.hold_down", 2 * SECOND)
                        .with("te.solve_delay", 5 * MILLISECOND));
        assertThat(scenario.events())
                .extracting(Event::action)
                .containsExactly(
                        new LinkDown(List.of(0, 1)),
                        new LinkUp(List.of(2)),
                        new RouterDown(0),
                        new RouterUp(0),
                        new TeServerDown(),
                        new TeServerUp(),
                        new ScaleTraffic(1.3),
                        DisturbMessages.loss(0.1));
        assertThat(scenario.expectations())
                .first()
                .isEqualTo(new Expectation(
                        Expectation.ExpectationMetric.MAX_UTILIZATION,
                        110 * SECOND,
                        Units.NEVER,
                        Double.NEGATIVE_INFINITY,
                        0.92));
    }

    @Test
    void leavesTheRestToTheDefaults() {
        Scenario scenario = fixture.readScenario("network: links.csv\nevents:\nte:\n");

        assertThat(scenario.settings()).isEqualTo(Settings.DEFAULT);
        assertThat(scenario.durationMicros()).isEqualTo(Scenario.DEFAULT_DURATION_MICROS);
        assertThat(fixture.warnings).anyMatch(warning -> warning.contains("there is no traffic"));
    }

    @Test
    void laterSettingsOverrideEarlierOnesAndTheFile() {
        Scenario scenario = fixture.readScenario(
                "network: links.csv\nte: {interval: 5s, min_gain: 2}\nedge: none\n",
                "te.interval=6s",
                "te.interval=7s",
                "te=none",
                "events=[{at: 1s, do: te-down}]");

        assertThat(scenario.settings().te())
                .extracting(TeSettings::method, TeSettings::intervalMicros, TeSettings::minGain)
                .containsExactly("none", 7 * SECOND, 2.0);
        assertThat(scenario.settings().edge().balancer()).isEqualTo("none");
        assertThat(scenario.events()).containsExactly(new Event(SECOND, new TeServerDown()));
    }

    @Test
    void namesStayText() {
        Scenario scenario = fixture.readScenario(
                "network:\n  links:\n  - {from: 01, to: 1, capacity: 1}\n  - {from: NO, to: null, capacity: 1}\n  - {from: 1.0, to: 1e3, capacity: 1}\n");

        assertThat(ReaderFixture.routerNames(scenario)).containsExactly("01", "1", "NO", "null", "1.0", "1e3");
    }

    @Test
    void readsJsonIndentedWithTabs() {
        assertThat(fixture.readScenario("{\n\t\"network\": \"links.csv\",\n\t\"seed\": 4,\n\t\"load\": null\n}")
                        .seed())
                .isEqualTo(4);
    }

    @Test
    void aCommentThatListsColumnsDoesNotMakeItATable() {
        assertThat(fixture.readScenario("seed: 4\nnetwork: links.csv\n# It has an id, from, to, capacity\n")
                        .seed())
                .isEqualTo(4);
    }

    @Test
    void followsAnchorsAndMerges() {
        Scenario scenario = fixture.readScenario(
                "network:\n  links:\n  - &core {from: A, to: B, capacity: 5}\n  - {<<: *core, to: C}\n");

        assertThat(ReaderFixture.describeLinks(scenario)).containsExactly("A>B 5.0", "B>A 5.0", "A>C 5.0", "C>A 5.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            durration: 10s                                       | unknown key 'durration'; did you mean 'duration'?
            te: {intervall: 5s}                                  | did you mean 'te.interval'?
            threshold: 0.5                                       | did you mean 'edge.threshold'?
            duration: 10                                         | duration '10' has no unit
            te: {interval: 1ms}                                  | use a time from 10ms
            te: {gap: 0}                                         | from 0.000001 to 1
            te: {min_gain: 0.9}                                  | from 1 to
            te: {method: minmax}                                 | did you mean 'min-max'?
            scale: .nan                                          | is not a
            scale: 1e999                                         | out of range
            routers: {dead_interval: 1s}                         | not longer than the hello interval
            protection: facilty                                  | did you mean 'facility'
            users: {control: tcp}                                | use one of aimd
            format: 2                                            | use a newer Biplane
            network: links.csv                                   | is given twice
            demands: nowhere.csv                                 | there is no file
            demands: [{from: A, to: B, rate: 1, prority: 1}]     | did you mean 'priority'?
            demands: [{from: A, to: B}]                          | has no 'rate'
            demands: [{from: A, to: B, rate: 1, start: 2s, stop: 1s}] | put stop after start
            events: [{at: 1s, do: link-dwn}]                     | did you mean 'link-down'?
            events: [{at: 1s, do: link-down, link: [A, C]}]      | no link joins 'A' and 'C'
            events: [{at: 1s, do: router-down, router: AA}]      | did you mean 'A'?
            events: [{do: te-down}]                              | has no 'at'
            events: [{at: 1s, do: control-loss, probability: 2}] | from 0 to 1
            expect: [{metric: reroutes}]                         | has no bound
            seed: !!javax.script.ScriptEngineManager []          | is not allowed
            seed: *missing                                       | has no anchor
            """)
    void refusesWithTheLineAndTheFix(String line, String message) {
        assertThat(fixture.errorMessageOf(() -> fixture.readScenario("network: links.csv\n" + line)))
                .startsWith("s.yaml:2: ")
                .contains(message);
    }

    @Test
    void namesTheFlagOfABadSetting() {
        assertThat(fixture.errorMessageOf(() -> fixture.readScenario("network: links.csv", "scale=-1")))
                .startsWith("--set: scale '-1' is out of range");
    }

    @Test
    void refusesRatesWhoseSumWouldOverflow() {
        assertThat(fixture.errorMessageOf(() ->
                        fixture.readDemands("from,to,rate\nA,B,1e9", "events=[{at: 1s, do: scale, factor: 1e6}]")))
                .contains("1000 Pbit/s");
    }

    @Test
    void warnsOfWhatStartsAfterTheEnd() {
        fixture.readScenario(
                "network: links.csv\nevents: [{at: 2m, do: te-down}]\nexpect: [{metric: reroutes, after: 3m, at_most: 1}]");

        assertThat(fixture.warnings)
                .filteredOn(warning -> warning.contains("after the run ends at 60s"))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"250000,250ms", "30000000,30s", "1500,1.5ms", "1,0.001ms", "1234000,1.234s", "7200000000,2h", "0,0s"})
    void formattedTimesReadBack(long micros, String text) {
        assertThat(FlagValues.formatTime(micros)).isEqualTo(text);
        assertThat(fixture.readScenario("network: links.csv\nevents: [{do: te-up, at: " + text + "}]")
                        .events()
                        .get(0)
                        .atMicros())
                .isEqualTo(micros);
    }
}
