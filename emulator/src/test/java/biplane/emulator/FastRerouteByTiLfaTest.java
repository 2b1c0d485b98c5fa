package biplane.emulator;

import static biplane.emulator.TestScenarios.demands;
import static biplane.emulator.TestScenarios.links;
import static biplane.emulator.TestScenarios.run;
import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.result.EmulationResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastRerouteByTiLfaTest {
    private static final String TI_LFA = "protection: ti-lfa";

    @ParameterizedTest
    @ValueSource(strings = {"igp", "sr"})
    void aRepairCarriesTheTrafficWithin50MsWhileTheIgpTakesLonger(String transport) {
        String[] keys = {
            "protection: none",
            "transport: " + transport,
            IgpForwardingTest.RING,
            demands("A-B 100"),
            IgpForwardingTest.AB_FAILS,
            "duration: 20s"
        };
        EmulationResult unprotected = run(keys);
        keys[0] = TI_LFA;
        EmulationResult repaired = run(keys);

        assertThat(unprotected.end().totals().lostMbit()).isGreaterThan(100 * 0.05);
        assertThat(repaired.end().totals().lostMbit()).isBetween(0.1, 100 * 0.05);
        assertThat(repaired.end().totals().microLoops()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"router-down, router: B", "srlg-down, srlg: duct"})
    void aRepairSurvivesTheLossOfTheNextRouterOrOfARiskGroup(String fault) {
        // The shortest way round A-B is A-X-B, which shares its duct and still needs B.
        String network = links(
                "A-B 100, srlg: duct", "B-T 100", "A-X 100", "X-B 100, srlg: duct", "A-Y 100, metric: 5", "Y-T 100");
        String[] keys = {
            "igp.ti_lfa: link",
            TI_LFA,
            "transport: igp",
            network,
            demands("A-T 100"),
            "events: [{at: 15s, do: " + fault + "}]",
            "igp.initial_delay: 1s",
            "duration: 25s"
        };
        EmulationResult linkOnly = run(keys);
        keys[0] = "igp.ti_lfa: all";

        assertThat(run(keys).end().totals().lostMbit()).isLessThan(100 * 0.05);
        assertThat(linkOnly.end().totals().lostMbit()).isGreaterThan(100 * 0.5);
    }

    @Test
    void coverageLeavesOutOnlyWhatAFailureCutsOff() {
        EmulationResult result = run(
                TI_LFA,
                "transport: igp",
                links("A-B 100", "B-C 100", "C-A 100", "C-S 100"),
                demands("A-S 1"),
                "duration: 5s");

        // The link to the stub S is the next hop of its three routes, and of C's route to it.
        assertThat(result.igp().coverage().nextHops()).isEqualTo(12);
        assertThat(result.igp().coverage().repaired()).isEqualTo(12 - 4);
    }
}
