package biplane.emulator.observer;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.TestNetwork;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunWatcher;
import biplane.model.event.ExpectSettled;
import biplane.proto.AgentReading;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConvergenceCheckTest {
    private final TestNetwork net = TestNetwork.of("A-B 100")
            .scenarioKeys("class_types: {limits: [0.7]}")
            .demand("A B", 60)
            .at(5, new ExpectSettled())
            .runTo(10);

    @Test
    void anOldGenerationWhosePathTearIsLateDoesNotCountAgainstAClassLimit() {
        assertThat(violationsWithSecondLsp(1)).noneMatch(violation -> violation.contains("limit"));
    }

    @Test
    void twoLspsOfOneGenerationBothCountAgainstAClassLimit() {
        assertThat(violationsWithSecondLsp(0))
                .anyMatch(violation ->
                        violation.contains("the reservations on link e0 exceed a class type's bandwidth limit"));
    }

    private List<String> violationsWithSecondLsp(int generationsLater) {
        var observer = new RunObserver(net.scenario(10), ObservationDetail.BRIEF, RunWatcher.NONE, 0);
        for (AgentReading reading : net.takeReadings()) {
            var planted = reading.toBuilder();
            reading.getState()
                    .getHopsList()
                    .forEach(hop -> planted.getStateBuilder()
                            .addHops(hop.toBuilder().setGeneration(hop.getGeneration() + generationsLater)));
            observer.accept(planted.build());
        }
        return observer.finish(new Execution.VirtualExecution(0, "")).violations();
    }
}
