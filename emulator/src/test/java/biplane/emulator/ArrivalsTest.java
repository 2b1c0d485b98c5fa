package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.chaos.ChaosSearch;
import biplane.emulator.result.BlockingStats;
import biplane.model.Demand;
import biplane.model.ServicePolicy;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.TeServerDown;
import biplane.model.scenario.Scenario;
import biplane.proto.RoundDecision;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrivalsTest {
    private static final ServicePolicy TENS = ServicePolicy.STRICT.withConnectionMbps(10);

    /** Returns the timing of connections that arrive at the given seconds and never end. */
    private static Demand.Timing arrivingAt(int... seconds) {
        return new Demand.Timing(
                0,
                Units.NEVER,
                List.of(),
                Arrays.stream(seconds)
                        .mapToObj(at -> new Demand.ConnectionSpan(at * Units.SECOND, Units.NEVER))
                        .toList());
    }

    @Test
    void anLspGrowsAndShrinksWithItsConnectionsAndLosesNothing() {
        var spans = List.of(
                new Demand.ConnectionSpan(2 * Units.SECOND, 8 * Units.SECOND),
                new Demand.ConnectionSpan(4 * Units.SECOND, 6 * Units.SECOND));
        var net = TestNetwork.of("A-B 100", "B-C 100")
                .scenarioKeys("arrivals: listed")
                .demand("A C", 20, new Demand.Timing(0, Units.NEVER, List.of(), spans))
                .service(TENS);

        assertThat(IntStream.of(3, 5, 7, 9)
                        .mapToDouble(at -> net.runTo(at).link("B C").reservedMbps()))
                .containsExactly(10.0, 20.0, 10.0, 0.0);
        assertThat(net.count(AgentCounter.RESIZES)).isEqualTo(2);
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void connectionsOverflowToALongerPathAndAreThenRefusedAndCounted() {
        var net = TestNetwork.of("A-C 20", "A-B 10", "B-C 10")
                .scenarioKeys("arrivals: listed")
                .demand("A C", 50, arrivingAt(2, 3, 4, 5, 6))
                .service(TENS)
                .runTo(10);

        assertThat(net.link("A C").reservedMbps()).isEqualTo(20);
        assertThat(net.link("A B").reservedMbps()).isEqualTo(10);
        assertThat(net.result().blocking()).containsExactly(new BlockingStats(0, 1, null, 5, 2, 0));
    }

    /** By the Erlang B formula, eight erlangs offered to ten circuits are blocked 12.2% of the time. */
    @Test
    void randomConnectionsAreBlockedAsErlangsFormulaSays() {
        var net = TestNetwork.of("A-B 100")
                .scenarioKeys("arrivals: {process: poisson, period: 2s, tick: 10ms}")
                .demand("A B", 80)
                .service(TENS)
                .runTo(1500);

        BlockingStats blocking = net.result().blocking().get(0);
        assertThat(blocking.requests()).isCloseTo(6000, within(250L));
        assertThat(blocking.refusedShare()).isCloseTo(0.122, within(0.02));
    }

    @Test
    void aQuarterOfAMillionConnectionsShareOneLsp() {
        var net = TestNetwork.of("A-B 300000")
                .scenarioKeys("arrivals: {process: poisson, period: 10s, holding: forever}")
                .demand("A B", 250_000)
                .service(ServicePolicy.STRICT.withConnectionMbps(1))
                .runTo(10.5);

        assertThat(net.link("A B").reservedMbps()).isBetween(250_000.0, 265_000.0);
        assertThat(net.pathsOf(0)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"cspf, A B C", "min-hop, A C", "hst-shortest, A B C + A C", "hst-widest, A B C + A C", "server, A B C"})
    void eachPlacementRuleChoosesItsOwnPaths(String rule, String paths) {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-C 100 5")
                .scenarioKeys("edge.placement: " + rule)
                .teServer(1000, 1.02)
                .demand("A C", 60, 3, 1000)
                .strict()
                .runTo(6);

        assertThat(net.pathOf(0)).isEqualTo(paths);
        assertThat(net.decisions()).hasSize(rule.equals("server") ? 1 : 0);
    }

    @Test
    void ofTwoHeadEndsThatRaceForOneLinkTheLoserCranksBack() {
        var net = race("cspf").runTo(6);

        assertThat(List.of(net.link("C D").reservedMbps(), net.link("C E").reservedMbps()))
                .containsOnly(80.0);
        assertThat(net.count(AgentCounter.CRANKBACKS)).isOne();
        assertThat(net.count(AgentCounter.REQUESTS_REFUSED)).isZero();
    }

    @Test
    void theServerPlacesRacingRequestsInOneBatchWithoutCrankback() {
        var net = race("server").teServer("ds-te", 1000, 1.02).runTo(6);

        assertThat(net.link("C D").reservedMbps() + net.link("C E").reservedMbps())
                .isCloseTo(160, within(0.01));
        assertThat(net.decisions()).extracting(RoundDecision::getTrigger).containsExactly("arrivals");
        assertThat(net.count(AgentCounter.CRANKBACKS)).isZero();
    }

    @Test
    void aHeadEndDecidesForItselfWhenTheServerHasGone() {
        var net = race("server")
                .teServer("ds-te", 1000, 1.02)
                .at(2.9, new TeServerDown())
                .runTo(10);

        assertThat(net.result().end().sample().deliveredMbps()).isEqualTo(160);
    }

    @ParameterizedTest
    @CsvSource({"min-reroute, cspf", "ds-te, server", "min-max, hst-widest"})
    void noFaultScheduleViolatesAnInvariant(String method, String placement) {
        Scenario base = TestNetwork.random(5, 6, 0.9)
                .teServer(method, 5, 1.02)
                .scenarioKeys("arrivals: {process: poisson, period: 10s, tick: 500ms}", "edge.placement: " + placement)
                .scenario(60);
        List<Demand> connectionDemands = base.demands().stream()
                .limit(10)
                .map(demand -> demand.scaled(2).with(demand.policy().with(ServicePolicy.STRICT.withConnectionMbps(5))))
                .toList();

        assertThat(new ChaosSearch(base.withDemands(connectionDemands))
                        .search(Integer.getInteger("runs", 4), done -> {})
                        .failures())
                .map(failure -> failure.seed() + ": " + failure.violation())
                .isEmpty();
    }

    private static TestNetwork race(String placement) {
        return TestNetwork.of("A-C 100", "B-C 100", "C-D 100", "C-E 100", "E-D 100")
                .scenarioKeys("edge.placement: " + placement)
                .demand("A D", 80, 3, 1000)
                .strict()
                .demand("B D", 80, 3, 1000)
                .strict();
    }
}
