package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.result.DemandPaths;
import biplane.model.Route;
import biplane.model.settings.Protection;
import java.util.List;
import org.junit.jupiter.api.Test;

class PathProtectionTest {
    /** Returns a network whose LSP runs A B C, with an alternative path through X and a longer one through Y. */
    private static TestNetwork threePaths() {
        return TestNetwork.of("A-B 100", "B-C 100", "A-X 100 2", "X-C 100 2", "A-Y 100 3", "Y-C 100 3")
                .demand("A C", 50);
    }

    private static List<Route> secondaryRoutes(TestNetwork net) {
        return net.result().demands().get(0).backups().stream()
                .map(DemandPaths.AuditedLsp::route)
                .toList();
    }

    @Test
    void theSecondaryLspTakesOverWithoutSignallingAndIsThenReplaced() {
        var unprotected = threePaths().linkDown(5, "B C").runTo(20);
        var withSecondary =
                threePaths().protection(Protection.PATH).linkDown(5, "B C").runTo(20);

        // Traffic is lost for the carrier delay, the 1 ms send interval, the PathErr's trip to the head end and the
        // last traffic's trip from the head end.
        assertThat(withSecondary.lostMbit())
                .isCloseTo(50 * 0.013, withinPercentage(1))
                .isLessThan(unprotected.lostMbit());
        assertThat(withSecondary.pathOf(0)).isEqualTo("A X C");
        assertThat(secondaryRoutes(withSecondary))
                .containsExactly(withSecondary.spec("A Y C", 0, 0).route());
    }

    @Test
    void aSecondaryLspSharesNoRiskGroupWithThePrimary() {
        var net = threePaths()
                .protection(Protection.PATH)
                .riskGroup("duct", "A B", "X C")
                .runTo(3);

        assertThat(secondaryRoutes(net)).containsExactly(net.spec("A Y C", 0, 0).route());
    }

    @Test
    void aSecondaryLspIsNodeDisjointWherePossible() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-B 100 2", "B-C 100 2", "A-Y 100 9", "Y-C 100 9")
                .demand("A C", 50)
                .protection(Protection.PATH)
                .runTo(3);

        assertThat(secondaryRoutes(net)).containsExactly(net.spec("A Y C", 0, 0).route());
    }

    @Test
    void aDemandIsReportedWhileItHasNoSecondaryLsp() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-C 100")
                .demand("A C", 50)
                .protection(Protection.PATH)
                .linkDown(2, "A B")
                .linkUp(5, "A B");

        assertThat(net.runTo(4).result().unprotected().demands()).containsExactly(0);
        assertThat(net.runTo(7).result().unprotected().demands()).isEmpty();
    }

    @Test
    void aSecondaryLspIsTornDownWhenItsDemandStops() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-C 100")
                .demand("A C", 10, 0, 5)
                .protection(Protection.PATH);

        assertThat(net.runTo(7).takeReadings())
                .allMatch(reading -> reading.getState().getLabelCount() == 0);
    }
}
