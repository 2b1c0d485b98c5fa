package biplane.lab;

import static org.assertj.core.api.Assertions.*;

import biplane.api.Balancer;
import biplane.api.LocalAgent;
import biplane.api.LocalRouter;
import biplane.console.Cli;
import biplane.model.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentTest {
    @TempDir
    Path folder;

    private Experiment triangle;

    @BeforeEach
    void load() {
        triangle = Experiment.load(new Cli(folder).write("triangle.yaml", Cli.TRIANGLE))
                .set("duration", "5s");
    }

    @Test
    void eachChangeShowsInAPlanAndLeavesTheOriginalAsItWas() {
        assertThat(triangle.scale(2).scale(0.25).optimize("shortest").maxUtilization())
                .isEqualTo(0.3);
        assertThat(triangle.rate("video", 10).optimize("shortest").maxUtilization())
                .isEqualTo(0.1);
        assertThat(triangle.capacity("C", "A", 300).optimize("shortest").maxUtilization())
                .isEqualTo(0.2);
        assertThat(triangle.fail("A", "B").optimize("min-max").maxUtilization()).isEqualTo(0.6);
        assertThat(triangle.optimize("min-max").maxUtilization()).isCloseTo(0.3, within(1e-3));
    }

    @Test
    void aRunIsTheOneThatSimGivesOfTheSavedScenario() throws IOException {
        Experiment changed = triangle.fail("A", "C").scale(1.5);
        changed.save(folder.resolve("changed.yaml"));

        Readout run = changed.simulate();
        run.save(folder.resolve("out"));

        assertThat(run.texts("demands/0/paths", "links/0")).containsExactly("ab");
        assertThat(run.numbers("demands", "mbps")).containsExactly(90);
        assertThat(run.toString())
                .contains(new Cli(folder)
                        .run("sim --json", folder.resolve("changed.yaml"))
                        .json()
                        .get("trace_hash")
                        .asText());
        assertThat(folder.resolve("out/report.html")).exists();
    }

    @Test
    void aMistakeSaysHowToMendIt() {
        assertThatIllegalArgumentException()
                .isThrownBy(triangle.set("te.intervall", "1s")::simulate)
                .withMessageContaining("'te.interval'");
        assertThatIllegalArgumentException()
                .isThrownBy(triangle.rate("vidoe", 1)::simulate)
                .withMessageContaining("'video'");
        assertThatIllegalArgumentException()
                .isThrownBy(triangle.fail("A", "Z")::simulate)
                .withMessageContaining("no link");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> triangle.optimize("minmax"))
                .withMessageContaining("'min-max'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> triangle.simulate().number("totals/lost"))
                .withMessageContaining("'lost_mbit'");
    }

    /**
     * Between them, these methods exercise waypoints, alternative endpoints, limits on the number of paths and every
     * other path constraint.
     */
    @ParameterizedTest
    @ValueSource(strings = {"shortest", "ecmp", "cspf", "hst-widest", "min-max", "flow-deviation"})
    void aBuiltInMethodPassesThroughThePlugInApiUnchanged(String method) {
        Experiment planning = Experiment.load(Cli.CHECKOUT.resolve("examples/planning.yaml"))
                .plugin(registry -> registry.method("same", setup -> problem -> problem.routeBy(method)));

        assertThat(planning.optimize("same").numbers("links", "load_mbps"))
                .containsExactly(planning.optimize(method).numbers("links", "load_mbps"), within(1e-3));
    }

    @Test
    void theKitPassesSoundControllersAndItsSampleGivesEveryKindWork() {
        Experiment sample = TestKit.sample().plugin(registry -> {
            registry.balancer("own", setup -> Balancer.Choice::shares);
            registry.linkCost("own", setup -> (capacity, delay, load, threshold, lsps) -> 1 + load);
            registry.rateControl("own", setup -> echo -> 10);
            registry.method("own", setup -> problem -> problem.routeBy("min-max"));
        });

        Stream.of("edge.balancer", "core.link_cost", "users.control", "te.method")
                .forEach(key -> TestKit.check(sample.set(key, "own"), 1));
    }

    @Test
    void theKitFailsAControllerThatIsUnusedOrDoesNotRepeatOrBreaksOnlyUnderFaults() {
        var shared = new AtomicInteger();
        Experiment sample = triangle.plugin(registry -> {
            registry.agent(
                    "unsteady",
                    setup -> router ->
                            router.after(Units.SECOND, () -> router.send(0, new byte[shared.incrementAndGet()])));
            registry.agent("brittle", setup -> new LocalAgent() {
                @Override
                public void start(LocalRouter router) {}

                @Override
                public void neighborChanged(int port, boolean up) {
                    assertThat(up).as("the neighbour is still there").isTrue();
                }
            });
        });

        assertThatThrownBy(() -> TestKit.check(sample, 0)).hasMessageContaining("no plug-in's controller was used");
        assertThatThrownBy(() -> TestKit.check(sample.set("agents", "unsteady"), 0))
                .hasMessageContaining("differed");
        assertThatThrownBy(() -> TestKit.check(sample.set("agents", "brittle"), 3))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("the agent 'brittle'", "agents: [brittle]", "events:");
    }
}
