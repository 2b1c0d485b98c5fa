package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.emulator.result.ProtectionGaps;
import biplane.model.agent.AgentCounter;
import biplane.model.event.Impairment;
import biplane.model.event.SrlgDown;
import biplane.model.settings.Protection;
import org.junit.jupiter.api.Test;

class FacilityProtectionTest {
    /**
     * Returns a network whose LSP runs A B C D E. From B, one bypass tunnel avoids the link B-C through X, and another
     * avoids the router C through Y.
     */
    private static TestNetwork ladder() {
        return TestNetwork.of(
                        "A-B 100", "B-C 100", "C-D 100", "D-E 100", "B-X 100 2", "X-C 100 2", "B-Y 100 3", "Y-D 100 3")
                .demand("A E", 50)
                .protection(Protection.FACILITY);
    }

    /** Takes down the head end's edge controller, so that the LSP is never replaced and stays in its bypass tunnel. */
    private static TestNetwork withHeadEndDown(TestNetwork net) {
        return net.at(3, net.impair(Impairment.EDGE_DOWN, "A", 1));
    }

    @Test
    void aLinkFailureCostsOnlyTheCarrierDelayAndTheHeadEndThenReroutes() {
        var net = ladder().linkDown(5, "B C").runTo(30);

        assertThat(net.lostMbit()).isCloseTo(50 * 0.010, withinPercentage(0.1));
        assertThat(net.totals().count(AgentCounter.LOCAL_REPAIRS)).isEqualTo(1);
        assertThat(net.pathOf(0)).isEqualTo("A B X C D E");
    }

    @Test
    void aFailedRouterIsBypassedUntilTheHeadEndReroutes() {
        var net = withHeadEndDown(ladder()).routerDown(5, "C").runTo(400);

        assertThat(net.pathOf(0)).isEqualTo("A B Y D E");
        assertThat(net.lostMbit()).isCloseTo(50 * 0.011, withinPercentage(1));
    }

    @Test
    void aBypassedRouterThatIsStillUpReleasesItsStateWithoutBreakingTheLsp() {
        var net = withHeadEndDown(ladder()).linkDown(5, "B C").runTo(20);

        assertThat(net.pathOf(0)).isEqualTo("A B Y D E");
        assertThat(net.link("C D").reservedMbps()).isZero();
        assertThat(net.link("D E").reservedMbps()).isEqualTo(50);
    }

    @Test
    void manyLspsShareOneBypassTunnelAndEachMergesOnItsOwnLabel() {
        var net = withHeadEndDown(ladder().demand("A D", 20).demand("A C", 10))
                .linkDown(5, "B C")
                .runTo(10);

        assertThat(net.link("B Y").loadMbps()).isEqualTo(70);
        assertThat(net.link("D E").loadMbps()).isEqualTo(50);
        assertThat(net.pathOf(2)).isEqualTo("A B X C");
        assertThat(net.result().end().sample().deliveredMbps()).isEqualTo(80);
    }

    @Test
    void whenTheBypassFailsTooTheLspIsRemovedOnBothSides() {
        var net =
                withHeadEndDown(ladder()).routerDown(5, "C").linkDown(8, "Y D").runTo(10);

        assertThat(net.result().end().links()).allMatch(link -> link.reservedMbps() == 0);
    }

    @Test
    void aBypassSharesNoRiskGroupWithItsLink() {
        var net = TestNetwork.of("A-B 100", "A-X 100", "X-B 100", "A-Y 100 5", "Y-B 100 5")
                .riskGroup("duct", "A B", "X B")
                .demand("A B", 50)
                .protection(Protection.FACILITY);

        withHeadEndDown(net).at(5, new SrlgDown("duct"));

        assertThat(net.runTo(8).pathOf(0)).isEqualTo("A Y B");
    }

    @Test
    void linksAndRoutersWithNoBypassTunnelAreReported() {
        var net = ladder().runTo(3);
        ProtectionGaps gaps = net.result().unprotected();

        assertThat(gaps.links()).map(link -> net.topology().link(link).id()).containsExactly("e0", "e6");
        assertThat(gaps.routers()).map(net.topology()::routerName).containsExactly("B", "D");
    }

    @Test
    void aBypassTunnelIsTornDownWithTheLastLspThatItProtects() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "A-C 100")
                .demand("A C", 10, 0, 5)
                .protection(Protection.FACILITY);

        assertThat(net.runTo(4).link("A B").loadMbps()).isZero();
        assertThat(net.takeReadings()).anyMatch(reading -> reading.getState().getBypassLabelsCount() == 1);
        assertThat(net.runTo(7).takeReadings())
                .allMatch(reading -> reading.getState().getLabelCount() == 0);
    }
}
