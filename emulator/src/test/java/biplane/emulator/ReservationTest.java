package biplane.emulator;

import static biplane.emulator.TestScenarios.demands;
import static biplane.emulator.TestScenarios.links;
import static biplane.emulator.TestScenarios.loadMbps;
import static biplane.emulator.TestScenarios.read;
import static biplane.emulator.TestScenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.LinkLoad;
import biplane.formats.InputException;
import biplane.model.Plan;
import biplane.model.agent.AgentCounter;
import biplane.model.scenario.Scenario;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.whatif.WhatIfAnalysis;
import biplane.routing.whatif.WhatIfCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a demand reserves and what it sends are kept apart, in runs and in plans. */
class ReservationTest {
    private static final String TRIANGLE = links("A-B 100", "A-C 100", "C-B 100");
    private static final String ALONE = "edge.balancer: none";

    @Test
    void aDemandIsAdmittedByItsReservationAndLoadsLinksByItsRate() {
        EmulationResult result = run(TRIANGLE, demands("A-B 10, reserve: 60", "A-B 10, reserve: 60"), ALONE);

        assertThat(result.end().links())
                .filteredOn(link -> link.loadMbps() > 0)
                .hasSize(3)
                .allMatch(link -> link.loadMbps() == 10 && link.reservedMbps() == 60);
    }

    @ParameterizedTest
    @CsvSource({"50%, 0", "100%, 60", "1.5, 120"})
    void aLinkAdmitsUpToItsReservableShare(String share, double reservedMbps) {
        EmulationResult result = run(
                links("A-B 100, reservable: " + share),
                demands("A-B 1, reserve: 60", "A-B 1, reserve: 60"),
                "admission: strict");

        assertThat(result.end().links().get(0).reservedMbps()).isEqualTo(reservedMbps);
        assertThat(result.end().sample().deliveredMbps()).isEqualTo(reservedMbps / 60);
    }

    @Test
    void anIdleDemandHoldsItsReservationUntilItStops() {
        String demands = demands("A-B 0, reserve: 70, stop: 20s", "A-B 50, start: 5s, admission: strict");

        assertThat(run(links("A-B 100"), demands, "duration: 15s").end().links().get(0))
                .extracting(LinkLoad::loadMbps, LinkLoad::reservedMbps)
                .containsExactly(0.0, 70.0);
        assertThat(run(links("A-B 100"), demands, "duration: 40s").end().links().get(0))
                .extracting(LinkLoad::loadMbps, LinkLoad::reservedMbps)
                .containsExactly(50.0, 50.0);
    }

    @Test
    void aReservationOfNothingIsNeverRefusedAndNeverResized() {
        EmulationResult result = run(
                links("A-B 100, reservable: 0"),
                demands("A-B 30, reserve: 0"),
                "admission: strict",
                "auto_bandwidth.interval: 5s");

        assertThat(result.end().links().get(0))
                .extracting(LinkLoad::loadMbps, LinkLoad::reservedMbps)
                .containsExactly(30.0, 0.0);
    }

    /** An even split would ask 40 of the direct link, where 20 is reservable. */
    @ParameterizedTest
    @ValueSource(strings = {"best-effort", "strict"})
    void theServerBalancesTrafficAsFarAsTheReservationsFit(String admission) {
        EmulationResult result = run(
                links("A-B 100, reservable: 20%", "A-C 100", "C-B 100"),
                demands("A-B 40, reserve: 80"),
                ALONE,
                "te: min-max",
                "admission: " + admission);

        assertThat(loadMbps(result, 0)).isCloseTo(10, within(0.01));
        assertThat(result.end().links().get(0).reservedMbps()).isCloseTo(20, within(0.01));
        assertThat(result.end().links().get(2).reservedMbps()).isCloseTo(60, within(0.01));
        assertThat(result.end().totals().count(AgentCounter.REROUTES)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cspf",
                "ds-te",
                "preempt-reroute",
                "min-max",
                "min-cost",
                "flow-deviation",
                "hst-widest",
                "min-reroute"
            })
    void everyPlanKeepsItsReservationsWithinTheLinks(String method) {
        Plan plan = plan(
                method,
                TRIANGLE,
                demands(
                        "A-B 0, reserve: 60",
                        "A-B 10, reserve: 60, split: false",
                        "A-B 10, reserve: 30",
                        "A-B 5, reserve: 0"));

        assertThat(plan.findings().unservedReasons()).isEmpty();
        assertThat(plan.maxReservedFraction()).isLessThanOrEqualTo(1 + 1e-6);
        assertThat(plan.reservationsMbps()[0] + plan.reservationsMbps()[2]).isCloseTo(150, within(1e-6));
        assertThat(plan.loadsMbps()[0] + plan.loadsMbps()[2]).isCloseTo(25, within(1e-6));
    }

    @Test
    void cspfOverloadsALinkThatIsOversubscribed() {
        assertThat(plan("cspf", links("A-B 100, reservable: 2", "A-C 100", "C-B 100"), demands("A-B 80", "A-B 80"))
                        .maxUtilization())
                .isEqualTo(1.6);
    }

    @Test
    void aPlanSaysSoWhenNoRoutingFitsTheReservations() {
        Plan plan = plan("min-max", TRIANGLE, demands("A-B 40, reserve: 300"));

        assertThat(plan.maxUtilization()).isCloseTo(0.2, within(1e-3));
        assertThat(plan.findings().notes()).singleElement().asString().contains("exceed the reservable bandwidth");
    }

    @Test
    void whatIfReroutesByReservation() {
        Problem problem = problem(
                links("A-B 100", "A-C 100, reservable: 10%", "C-B 100", "A-D 100, metric: 5", "D-B 100"),
                demands("A-B 5, reserve: 50"));

        Plan repaired = new WhatIfAnalysis(problem, Methods.named("cspf"))
                .repaired(WhatIfCase.linkFailures(problem.network()).get(0));

        assertThat(repaired.loadsMbps()[6]).isEqualTo(5);
        assertThat(repaired.reservationsMbps()[6]).isEqualTo(50);
    }

    @ParameterizedTest
    @ValueSource(strings = {"elastic: true", "connection_rate: 1"})
    void aReservationContradictsASourceThatSetsItsOwn(String column) {
        assertThatThrownBy(() -> read(TRIANGLE, demands("A-B 10, reserve: 5, " + column)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("leave out 'reserve'");
    }

    private static Plan plan(String method, String... lines) {
        return Methods.named(method).solve(problem(lines));
    }

    private static Problem problem(String... lines) {
        Scenario scenario = read(lines);
        return new Problem(scenario.network(), scenario.demands(), scenario.settings());
    }
}
