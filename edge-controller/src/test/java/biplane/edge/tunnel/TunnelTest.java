package biplane.edge.tunnel;

import static biplane.edge.tunnel.TunnelState.BACKING_OFF;
import static biplane.edge.tunnel.TunnelState.DEGRADED;
import static biplane.edge.tunnel.TunnelState.DOWN;
import static biplane.edge.tunnel.TunnelState.REROUTING;
import static biplane.edge.tunnel.TunnelState.SIGNALLING;
import static biplane.edge.tunnel.TunnelState.UP;
import static biplane.edge.tunnel.TunnelState.WITHDRAWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import biplane.model.HashSpace;
import biplane.model.LspPriority;
import biplane.model.LspSpec;
import biplane.model.Route;
import biplane.model.TrafficClassBits;
import biplane.model.agent.AgentCounter;
import biplane.proto.PathError;
import biplane.routing.DemandTermsCodec;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TunnelTest {
    private static final int HALF = HashSpace.SLOTS / 2;
    private static final PathError FAILURE = PathError.getDefaultInstance();
    private static final PathError PREEMPTION =
            PathError.newBuilder().setCause(PathError.Cause.PREEMPTED).build();

    private static final class IgnoredOutcome implements MakeBeforeBreak.RerouteListener {
        @Override
        public void onSwitched(long clearedInMicros) {}

        @Override
        public void onAbandoned(PathError error) {}
    }

    private final Tunnel tunnel =
            new Tunnel(7, 1, DemandTermsCodec.NONE, TrafficClassBits.DEFAULT, LspPriority.DEFAULT);
    private int lastLabel;

    @Test
    void aNewTunnelComesUpWhenItsLspsDo() {
        assertThat(tunnel.state()).isEqualTo(DOWN);

        List<Lsp> lsps = signal(HALF, HALF);
        assertThat(tunnel.state()).isEqualTo(SIGNALLING);
        assertThat(tunnel.lsps()).isEmpty();

        switchTo(lsps);
        assertThat(tunnel.state()).isEqualTo(UP);
        assertThat(tunnel.lsps()).extracting(Lsp::share).containsExactly(0.5, 0.5);
    }

    @Test
    void aRerouteKeepsTheOldLspUntilTheSwitchover() {
        Lsp old = placeOnOneLsp();

        List<Lsp> replacements = signal(HashSpace.SLOTS);
        assertThat(tunnel.state()).isEqualTo(REROUTING);
        assertThat(tunnel.lsps()).containsExactly(old);

        switchTo(replacements);
        assertThat(tunnel.state()).isEqualTo(UP);
        assertThat(tunnel.lsps()).isEqualTo(replacements);
        assertThat(tunnel.generation()).isEqualTo(2);
    }

    @Test
    void aCrankbackBacksOffOnTheOldLsp() {
        Lsp old = placeOnOneLsp();

        crankBack();
        assertThat(tunnel.state()).isEqualTo(BACKING_OFF);
        assertThat(tunnel.state().allowsPlacement()).isFalse();

        tunnel.endBackOff();
        assertThat(tunnel.state()).isEqualTo(UP);
        assertThat(tunnel.lsps()).containsExactly(old);
        assertThat(tunnel.consecutiveCrankbacks()).isOne();
    }

    @Test
    void aMoveDuringABackOffDoesNotEndIt() {
        placeOnOneLsp();
        crankBack();

        List<Lsp> moved = signal(HashSpace.SLOTS);
        assertThat(tunnel.state()).isEqualTo(REROUTING);

        switchTo(moved);
        assertThat(tunnel.state()).isEqualTo(BACKING_OFF);
    }

    @Test
    void theTrafficOfAFailedLspMovesToTheOtherUntilThatFailsToo() {
        List<Lsp> lsps = signal(HALF, HALF);
        switchTo(lsps);

        tunnel.loseLsp(lsps.get(0), FAILURE);
        assertThat(tunnel.state()).isEqualTo(DEGRADED);
        assertThat(lsps.get(1).share()).isOne();
        assertThat(tunnel.pathSet().unplacedShare()).isEqualTo(0.5);

        tunnel.loseLsp(lsps.get(1), FAILURE);
        assertThat(tunnel.state()).isEqualTo(DOWN);
    }

    @Test
    void theSecondaryLspTakesOverInPreferenceToABackup() {
        Lsp primary = placeOnOneLsp();
        Lsp backup = unreservedLspThatIsUp();
        Lsp secondary = unreservedLspThatIsUp();
        tunnel.addBackup(backup);
        tunnel.protectWith(secondary);

        tunnel.loseLsp(primary, FAILURE);
        assertThat(tunnel.state()).isEqualTo(DEGRADED);
        assertThat(tunnel.pathSet().activeLsps()).containsExactly(secondary);
        assertThat(tunnel.secondaryLsps()).isEmpty();

        tunnel.loseLsp(secondary, FAILURE);
        assertThat(tunnel.pathSet().activeLsps()).containsExactly(backup);
    }

    @Test
    void aDegradedLspKeepsItsTrafficButNotItsReservation() {
        Lsp lsp = placeOnOneLsp();

        tunnel.degradeLsp(lsp, FAILURE);

        assertThat(tunnel.state()).isEqualTo(DEGRADED);
        assertThat(lsp.share()).isOne();
        assertThat(tunnel.pathSet().reservedBps()).isZero();
    }

    @Test
    void aPreemptionDuringARerouteIsRememberedUntilTheSwitchover() {
        Lsp old = placeOnOneLsp();
        List<Lsp> replacements = signal(HashSpace.SLOTS);

        tunnel.loseLsp(old, PREEMPTION);
        assertThat(tunnel.state()).isEqualTo(SIGNALLING);
        assertThat(tunnel.wasPreempted()).isTrue();
        assertThat(tunnel.lspsWithLostReservation()).containsExactly(old);

        switchTo(replacements);
        assertThat(tunnel.wasPreempted()).isFalse();
        assertThat(tunnel.lspsWithLostReservation()).isEmpty();
    }

    @Test
    void balancingLeavesTheBaseSplitUntilAPlanAdoptsTheNewOne() {
        Lsp primary = placeOnOneLsp();
        Lsp backup = unreservedLspThatIsUp();
        tunnel.addBackup(backup);
        tunnel.activateBackup(backup);

        tunnel.rebalance(List.of(primary, backup), new double[] {3, 1});
        assertThat(tunnel.lsps()).extracting(Lsp::share).containsExactly(0.75, 0.25);
        assertThat(tunnel.lsps()).extracting(Lsp::baseShare).containsExactly(1.0, 0.0);

        tunnel.adoptSplitAsBase();
        assertThat(tunnel.lsps()).extracting(Lsp::baseShare).containsExactly(0.75, 0.25);
        assertThat(tunnel.state()).isEqualTo(UP);
    }

    @Test
    void aGrantLeavesALaterRequestOpen() {
        tunnel.requestConnections(1, 30);
        ConnectionRequest first = tunnel.connectionRequest();
        tunnel.requestConnections(2, 50);

        tunnel.grantConnections(first, 20);

        assertThat(tunnel.requestedBps()).isEqualTo(20);
        assertThat(tunnel.connectionRequest()).isEqualTo(new ConnectionRequest(2, 50, false));
    }

    @Test
    void aTunnelThatIsTornDownCanBePlacedAgain() {
        placeOnOneLsp();

        tunnel.tearDown();
        assertThat(tunnel.state()).isEqualTo(DOWN);

        placeOnOneLsp();
        assertThat(tunnel.state()).isEqualTo(UP);
    }

    @ParameterizedTest
    @EnumSource(TunnelTransition.class)
    void noTransitionLeavesTheWithdrawnState(TunnelTransition transition) {
        assertThat(transition.targetsFrom(WITHDRAWN)).isSubsetOf(WITHDRAWN);
    }

    @Test
    void aWithdrawnTunnelOutlastsItsBackOffAndCannotBeSignalled() {
        crankBack();
        tunnel.withdraw();
        tunnel.endBackOff();

        assertIllegal(
                () -> signal(HashSpace.SLOTS), "BEGIN_SIGNALLING is illegal for the tunnel of demand 7 (WITHDRAWN)");
    }

    @Test
    void aRerouteExcludesAnotherAndBalancingAndWithdrawal() {
        Lsp old = placeOnOneLsp();
        signal(HashSpace.SLOTS);

        assertIllegal(() -> signal(HashSpace.SLOTS), "BEGIN_SIGNALLING is illegal");
        assertIllegal(() -> tunnel.rebalance(List.of(old), new double[] {1}), "BALANCE is illegal");
        assertIllegal(tunnel::withdraw, "WITHDRAW is illegal");
    }

    @Test
    void breakingBeforeMakingTripsAnAssertion() {
        assertIllegal(tunnel::switchOver, "SWITCH_OVER is illegal");

        signal(HALF, HALF).get(0).markUp(0);

        assertIllegal(tunnel::switchOver, "must not switch over before");
    }

    @Test
    void trafficOnAnLspThatIsNotUpTripsAnAssertion() {
        Lsp primary = placeOnOneLsp();
        Lsp signalled = newLsp(tunnel.generation(), 0);
        tunnel.addBackup(signalled);

        assertIllegal(
                () -> tunnel.rebalance(List.of(primary, signalled), new double[] {1, 1}),
                "must be up to carry traffic");
    }

    @Test
    void noCallerCanChangeTheListOfLsps() {
        placeOnOneLsp();

        assertThat(tunnel.lsps()).isUnmodifiable();
    }

    private Lsp placeOnOneLsp() {
        List<Lsp> lsps = signal(HashSpace.SLOTS);
        switchTo(lsps);
        return lsps.get(0);
    }

    private List<Lsp> signal(int... slots) {
        List<LspSpec> specs = new ArrayList<>();
        List<Lsp> lsps = new ArrayList<>();
        for (int lspSlots : slots) {
            Lsp lsp = newLsp(tunnel.generation() + 1, 100);
            specs.add(new LspSpec(lsp.route, lspSlots, lsp.reservedBps));
            lsps.add(lsp);
        }
        tunnel.beginSignalling(new PendingReroute(specs, lsps, AgentCounter.REROUTES, new IgnoredOutcome()));
        return lsps;
    }

    private void switchTo(List<Lsp> lsps) {
        lsps.forEach(lsp -> lsp.markUp(0));
        tunnel.switchOver();
    }

    private void crankBack() {
        signal(HashSpace.SLOTS);
        tunnel.abandonSignalling();
        tunnel.recordCrankback();
        tunnel.beginBackOff();
    }

    private Lsp unreservedLspThatIsUp() {
        Lsp lsp = newLsp(tunnel.generation(), 0);
        lsp.markUp(0);
        return lsp;
    }

    private Lsp newLsp(int generation, long reservedBps) {
        lastLabel++;
        return new Lsp(tunnel, generation, lastLabel, Route.of(lastLabel), reservedBps, 0);
    }

    private static void assertIllegal(Runnable transition, String message) {
        assertThatThrownBy(transition::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
    }
}
