package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.result.DemandPaths;
import biplane.model.Constraints;
import biplane.model.Route;
import biplane.model.agent.AgentCounter;
import biplane.model.event.Impairment;
import biplane.model.settings.Protection;
import java.util.List;
import java.util.stream.Stream;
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

    /** Returns a network whose shortest path, A B C D, leaves no second one, although A B D and A C D are disjoint. */
    private static TestNetwork trap(String... moreLinks) {
        return TestNetwork.of(Stream.concat(
                                Stream.of("A-B 100", "B-C 100", "C-D 100", "A-C 100 3", "B-D 100 4"),
                                Stream.of(moreLinks))
                        .toArray(String[]::new))
                .protection(Protection.PATH);
    }

    @Test
    void inATrapThePrimaryAndTheSecondaryAreChosenTogether() {
        var net = trap("D-E 100")
                .demand("A D", 50)
                .linkDown(3, "D E")
                .linkUp(4, "D E")
                .runTo(20);

        assertThat(net.pathOf(0)).isEqualTo("A C D");
        assertThat(secondaryRoutes(net)).containsExactly(net.spec("A B D", 0, 0).route());
        assertThat(net.count(AgentCounter.REROUTES)).isZero();
    }

    @Test
    void thePrimaryOfAPairHasTheBandwidth() {
        var net = trap().demand("A D", 50, 2, 99);
        net.at(0, net.impair(Impairment.LINK_CAPACITY, "A C", 0.1)).runTo(4);

        assertThat(net.pathOf(0)).isEqualTo("A B D");
        assertThat(net.link("B D").reservedMbps()).isEqualTo(50);
    }

    @Test
    void aPairSharesNoRiskGroup() {
        var net = trap("A-X 100 9", "X-D 100 9")
                .riskGroup("west", "A B", "A C")
                .riskGroup("east", "C D", "X D")
                .demand("A D", 50)
                .runTo(3);

        assertThat(net.pathOf(0)).isEqualTo("A B D");
        assertThat(secondaryRoutes(net)).containsExactly(net.spec("A X D", 0, 0).route());
    }

    @Test
    void aPairMeetsTheDemandsConstraints() {
        var net = trap().demand("A D", 50)
                .policy(own -> own.with(new Constraints(null, null, null, 4.0, List.of(), List.of(), null)))
                .runTo(3);

        assertThat(net.pathOf(0)).isEqualTo("A B C D");
        assertThat(net.result().unprotected().demands()).containsExactly(0);
    }

    @Test
    void aPrimaryThatTheServerPutsInATrapStaysAndSurvivesAnySingleFailure() {
        for (String link : List.of("A B", "B C", "C D")) {
            var net = trap().demand("A D", 50)
                    .linkDown(20, link)
                    .runTo(2)
                    .reroute(0, "A B C D", 50)
                    .runTo(19);
            assertThat(net.pathOf(0)).isEqualTo("A B C D");
            assertThat(net.result().unprotected().demands()).isEmpty();
            assertThat(net.count(AgentCounter.REROUTES)).isEqualTo(1);

            assertThat(net.runTo(22).lostMbit()).as(link).isLessThan(50 * 0.017);
        }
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
