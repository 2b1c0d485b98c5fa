package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.result.Carriage;
import biplane.model.Route;
import biplane.model.settings.Protection;
import java.util.List;
import org.junit.jupiter.api.Test;

class PathProtectionTest {
    /** The LSP runs A B C, and other ways run by X and, longer, by Y. */
    private static TestNetwork threeWays() {
        return TestNetwork.of("A-B 100", "B-C 100", "A-X 100 2", "X-C 100 2", "A-Y 100 3", "Y-C 100 3")
                .demand("A C", 50);
    }

    private static List<Route> standbys(TestNetwork net) {
        return net.result().demands().get(0).backups().stream()
                .map(Carriage.Path::route)
                .toList();
    }

    @Test
    void theStandbyTakesOverWithoutWaitingForANewLspAndIsThenReplaced() {
        var bare = threeWays().linkDown(5, "B C").runTo(20);
        var guarded = threeWays().protection(Protection.PATH).linkDown(5, "B C").runTo(20);

        // The carrier delay, a beat, and the error's way back to the head end and the last traffic's way from it.
        assertThat(guarded.lostMbit())
                .isCloseTo(50 * 0.013, withinPercentage(1))
                .isLessThan(bare.lostMbit());
        assertThat(guarded.pathOf(0)).isEqualTo("A X C");
        assertThat(standbys(guarded)).containsExactly(guarded.leg("A Y C", 0, 0).route());
    }

    @Test
    void aStandbySharesNoRiskGroupWithThePathInUse() {
        var net = threeWays()
                .protection(Protection.PATH)
                .riskGroup("duct", "A B", "X C")
                .runTo(3);

        assertThat(standbys(net)).containsExactly(net.leg("A Y C", 0, 0).route());
    }

    @Test
    void aStandbyKeepsClearOfTheRoutersTooWhereItCan() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-B 100 2", "B-C 100 2", "A-Y 100 9", "Y-C 100 9")
                .demand("A C", 50)
                .protection(Protection.PATH)
                .runTo(3);

        assertThat(standbys(net)).containsExactly(net.leg("A Y C", 0, 0).route());
    }

    @Test
    void aDemandIsReportedForAsLongAsItHasNoStandby() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-C 100")
                .demand("A C", 50)
                .protection(Protection.PATH)
                .linkDown(2, "A B")
                .linkUp(5, "A B");

        assertThat(net.runTo(4).result().unprotected().demands()).containsExactly(0);
        assertThat(net.runTo(7).result().unprotected().demands()).isEmpty();
    }

    @Test
    void aStandbyGoesWithItsDemand() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-C 100")
                .demand("A C", 10, 0, 5)
                .protection(Protection.PATH);

        assertThat(net.runTo(7).readings())
                .allMatch(reading -> reading.getState().getLabelCount() == 0);
    }
}
