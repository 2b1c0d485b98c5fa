package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.chaos.ChaosSearch;
import biplane.emulator.result.BlockingStats;
import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.ServicePolicy;
import biplane.model.TrafficSource;
import biplane.model.agent.AgentCounter;
import biplane.model.event.Impairment;
import biplane.model.scenario.Scenario;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreemptionTest {
    private static final Constraints ONE_HOP = new Constraints(1, null, null, null, List.of(), List.of(), null);

    private static ServicePolicy classType(int type) {
        return new ServicePolicy(null, type, true, null, 1, false, null);
    }

    /**
     * Returns a network in which a low-priority demand fills the link A-B, which a high-priority demand needs from 5 s
     * on.
     */
    private static TestNetwork contendedLink(String... keys) {
        return TestNetwork.of("S-A 200", "A-B 100", "A-C 100", "C-B 100")
                .scenarioKeys(keys)
                .demand("S B", 80)
                .demand("A B", 80, 5, 1000)
                .priority(0)
                .policy(own -> own.with(ONE_HOP));
    }

    @Test
    void hardPreemptionTearsDownTheLspAndItsHeadEndFindsAnotherPath() {
        var net = contendedLink().runTo(10);

        assertThat(net.pathOf(0)).isEqualTo("S A C B");
        assertThat(net.pathOf(1)).isEqualTo("A B");
        assertThat(net.link("A C").reservedMbps()).isEqualTo(80);
        assertThat(net.count(AgentCounter.PREEMPTIONS)).isOne();
        assertThat(net.totals().blackholedMbit()).isPositive();
    }

    @Test
    void softPreemptionLetsThePreemptedLspMoveWithoutLoss() {
        var net = contendedLink("preemption: soft").runTo(10);

        assertThat(net.pathOf(0)).isEqualTo("S A C B");
        assertThat(net.count(AgentCounter.PREEMPTIONS)).isOne();
        assertThat(net.lostMbit()).isZero();
    }

    @Test
    void withPreemptionOffTheFirstComerKeepsItsReservation() {
        var net = contendedLink("preemption: none").runTo(10);

        assertThat(net.pathOf(0)).isEqualTo("S A B");
        assertThat(net.count(AgentCounter.PREEMPTIONS)).isZero();
    }

    @Test
    void softPreemptionTurnsHardWhenThePreemptedLspHasNoOtherPath() {
        var net = TestNetwork.of("A-B 100")
                .scenarioKeys("preemption: {mode: soft, grace: 10s}")
                .demand("A B", 60)
                .strict()
                .demand("A B", 60, 5, 30)
                .priority(0);

        assertThat(net.runTo(14).pathOf(0)).isEqualTo("A B");
        assertThat(net.link("A B").reservedMbps()).isEqualTo(60);
        assertThat(net.runTo(16).pathOf(0)).isEmpty();
        assertThat(net.count(AgentCounter.PREEMPTION_TIMEOUTS)).isOne();
        assertThat(net.count(AgentCounter.REQUESTS_DROPPED)).isOne();
        assertThat(net.runTo(40).pathOf(0)).isEqualTo("A B");
    }

    @Test
    void aHighHoldPriorityProtectsADemandWithALowSetupPriority() {
        var net = TestNetwork.of("A-B 100")
                .demand("A B", 60)
                .service(new ServicePolicy(0, 0, true, null, 1, false, null))
                .demand("A B", 60, 5, 1000)
                .priority(0)
                .strict()
                .runTo(10);

        assertThat(net.pathOf(0)).isEqualTo("A B");
        assertThat(net.pathOf(1)).isEmpty();
        assertThat(net.result().blocking()).containsExactly(new BlockingStats(0, 1, null, 2, 1, 0));
    }

    @Test
    void aPreemptedLspThatPreemptsAnotherIsACascade() {
        var net = TestNetwork.of("A-B 100", "A-C 100", "C-B 100")
                .demand("A B", 80)
                .priority(3)
                .demand("C B", 80)
                .policy(own -> own.with(ONE_HOP))
                .strict()
                .demand("A B", 80, 5, 1000)
                .priority(0)
                .runTo(10);

        assertThat(List.of(net.pathOf(0), net.pathOf(1), net.pathOf(2))).containsExactly("A C B", "", "A B");
        assertThat(net.count(AgentCounter.PREEMPTIONS)).isEqualTo(2);
        assertThat(net.count(AgentCounter.PREEMPTION_CASCADES)).isOne();
    }

    @Test
    void aPreemptedLspLeftWithoutAReservationRegainsItLater() {
        var net = TestNetwork.of("A-B 100")
                .demand("A B", 60)
                .demand("A B", 50, 5, 10)
                .priority(0);

        assertThat(net.runTo(8).link("A B").reservedMbps()).isEqualTo(50);
        assertThat(net.runTo(20).link("A B").reservedMbps()).isEqualTo(60);
    }

    @Test
    void aLinkThatShrinksPreemptsTheLowestPriorityFirst() {
        var net = TestNetwork.of("A-B 100")
                .demand("A B", 40)
                .strict()
                .demand("A B", 40, 2, 1000)
                .priority(2)
                .strict();
        net.at(5, net.impair(Impairment.LINK_CAPACITY, "A B", 0.5)).runTo(10);

        assertThat(List.of(net.pathOf(0), net.pathOf(1))).containsExactly("", "A B");
    }

    @ParameterizedTest
    @CsvSource({"mam, A B", "rdm, A C B"})
    void classLimitsAreFloodedSoThatNoLinkHasToRefuse(String model, String third) {
        var net = TestNetwork.of("S-A 1000", "A-B 100", "A-C 1000", "C-B 1000")
                .scenarioKeys("class_types: {model: " + model + ", limits: [1, 0.5, 0.3]}")
                .demand("A B", 30)
                .service(classType(2))
                .demand("S B", 10, 3, 1000)
                .service(classType(2))
                .demand("A B", 40, 6, 1000)
                .service(classType(1))
                .runTo(10);

        assertThat(List.of(net.pathOf(0), net.pathOf(1), net.pathOf(2))).containsExactly("A B", "S A C B", third);
        assertThat(net.count(AgentCounter.REFUSALS)).isZero();
    }

    @Test
    void aLinkEnforcesAClassLimitWhateverItIsAsked() {
        var net = TestNetwork.of("A-B 100", "A-C 1000", "C-B 1000")
                .scenarioKeys("class_types.limits: [1, 0.3]")
                .demand("A B", 40)
                .service(classType(1))
                .runTo(2)
                .reroute(0, "A B", 40);

        assertThat(net.pathOf(0)).isEqualTo("A C B");
        assertThat(net.count(AgentCounter.REFUSALS)).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hard", "soft"})
    void noFaultScheduleViolatesAnInvariant(String mode) {
        Scenario base = TestNetwork.random(5, 6, 1.1)
                .teServer(5, 1.02)
                .scenarioKeys("preemption: " + mode, "class_types: {model: rdm, limits: [1, 0.6]}")
                .scenario(60);
        var random = new SplittableRandom(1);
        List<Demand> prioritized = base.demands().stream()
                .map(demand -> demand.with(new Demand.DemandPolicy(
                        null,
                        random.nextInt(8),
                        false,
                        Constraints.NONE,
                        Endpoints.FIXED,
                        TrafficSource.STEADY,
                        new ServicePolicy(null, random.nextInt(2), random.nextBoolean(), null, 1, false, null))))
                .toList();

        assertThat(new ChaosSearch(base.withDemands(prioritized))
                        .search(5, done -> {})
                        .failures())
                .map(failure -> failure.seed() + ": " + failure.violation())
                .isEmpty();
    }
}
