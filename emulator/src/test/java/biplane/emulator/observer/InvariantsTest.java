package biplane.emulator.observer;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.TestNetwork;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunWatcher;
import biplane.proto.AgentReading;
import biplane.router.link.RouterPort;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Tests that each invariant check can fail, by planting a fault in the readings of a healthy network. */
class InvariantsTest {
    private static final int A = 0;
    private static final int B = 1;

    private final TestNetwork net =
            TestNetwork.of("A-B 100", "B-C 100").demand("A C", 60).runTo(10);

    @Test
    void aHealthyNetworkViolatesNoInvariant() {
        assertThat(violationsAfter(B, reading -> {})).isEmpty();
    }

    @Test
    void aReservationPastCapacity() {
        assertThat(violationsAfter(
                        A,
                        reading -> reading.getMetersBuilder().getPortsBuilder(0).setReservedBps(100_000_001)))
                .anyMatch(violation -> violation.contains("link e0 has 100.000001 Mbit/s reserved"));
    }

    @Test
    void trafficThatVanishesInARouter() {
        assertThat(violationsAfter(
                        B,
                        reading -> reading.getMetersBuilder()
                                .getPortsBuilder(1)
                                .getSentBuilder()
                                .setMbit(1)))
                .singleElement()
                .asString()
                .contains("not conserved at router B");
    }

    @Test
    void trafficThatVanishesOnALink() {
        assertThat(violationsAfter(
                        B,
                        reading -> reading.getMetersBuilder()
                                .getPortsBuilder(0)
                                .getReceivedBuilder()
                                .setBps(1)))
                .singleElement()
                .asString()
                .contains("not conserved on link e0");
    }

    @Test
    void aForwardingLoop() {
        assertThat(violationsAfter(B, reading -> reading.getStateBuilder().setOutPort(0, 0)))
                .containsExactly("at 10.0 s: demand d0 has a forwarding loop through router A");
    }

    @Test
    void deliveryToTheWrongRouter() {
        assertThat(violationsAfter(B, reading -> reading.getStateBuilder().setOutPort(0, RouterPort.HOST)))
                .containsExactly("at 10.0 s: demand d0 is delivered to router B, which is not its egress");
    }

    @Test
    void aLabelThatAnotherLspHasTakenOnAnotherPortIsNotFollowed() {
        assertThat(violationsAfter(
                        B, reading -> reading.getStateBuilder().setInPort(0, 1).setOutPort(0, RouterPort.HOST)))
                .noneMatch(violation -> violation.contains("delivered to router B"));
    }

    @Test
    void anLspThatItsHeadEndHasForgotten() {
        assertThat(violationsAfter(A, reading -> reading.getStateBuilder().clearLsps()))
                .contains(
                        "at 10.0 s: router C has leaked 1 of its labels, which belong to no LSP that a head end knows",
                        "at 10.0 s: link e2 has leaked a reservation of 60.0 Mbit/s, which belongs to no LSP that a head end knows");
    }

    @Test
    void nothingCountsAsLeakedWhileSignallingGoesOn() {
        assertThat(violationsAfter(
                        A, reading -> reading.getStateBuilder().clearLsps().setSignalledMicros(9_900_000)))
                .isEmpty();
    }

    private List<String> violationsAfter(int router, Consumer<AgentReading.Builder> fault) {
        var observer = new RunObserver(net.scenario(10), ObservationDetail.BRIEF, RunWatcher.NONE, 0);
        for (AgentReading reading : net.takeReadings()) {
            AgentReading.Builder altered = reading.toBuilder();
            if (reading.getAgent() == router) {
                fault.accept(altered);
            }
            observer.accept(altered.build());
        }
        return observer.finish(new Execution.VirtualExecution(0, "")).violations();
    }
}
