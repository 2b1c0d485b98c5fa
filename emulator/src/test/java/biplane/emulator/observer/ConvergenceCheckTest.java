package biplane.emulator.observer;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.TestNetwork;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.model.Demand;
import biplane.model.event.ExpectSettled;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentReading;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    /** The server is left no time for a round, so the inelastic demand stays whole on its shortest path. */
    @ParameterizedTest
    @CsvSource({
        "80, 'the maximum link utilisation is 0.800, and could be 0.400'",
        "150, full queues drop",
        "260, 'the maximum link utilisation is 2.600, and could be 1.30'"
    })
    void aServerShortOfItsOptimumIsReportedBesideElasticTrafficAndInOverload(double mbps, String violation) {
        TestNetwork unplanned = triangle()
                .teServer(60, 1.02)
                .demand("A B", mbps)
                .demand("B A", 50)
                .policy(policy -> new Demand.DemandPolicy(null, 7, true, policy.constraints(), policy.endpoints()))
                .at(5, new ExpectSettled());

        assertThat(violationsOf(unplanned.scenario(9))).isNotEmpty().allMatch(each -> each.contains(violation));
    }

    @Test
    void aSettledNetworkMayRerouteOnlyToShorterPaths() {
        TestNetwork moving =
                triangle().demand("A B", 10).at(5, new ExpectSettled()).runTo(6);

        moving.reroute(0, "A C B", 10).runTo(8).reroute(0, "A B", 10).runTo(10);

        assertThat(moving.uncheckedResult().violations())
                .singleElement()
                .asString()
                .startsWith("at 7.0 s: rerouting has not stopped");
    }

    private static TestNetwork triangle() {
        return TestNetwork.of("A-B 100", "A-C 100", "C-B 100");
    }

    private static List<String> violationsOf(Scenario scenario) {
        return new Simulation(scenario).run(RunWatcher.NONE).violations();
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
