package biplane.emulator.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.TestNetwork;
import biplane.emulator.observer.OptimalRouting;
import biplane.emulator.plugin.Plugins;
import biplane.formats.ScenarioOverride;
import biplane.model.Demand;
import biplane.model.ServicePolicy;
import biplane.model.scenario.Scenario;
import biplane.model.settings.PlacementRule;
import biplane.model.settings.Protection;
import biplane.model.settings.Settings;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScenarioMixerTest {
    private final ScenarioRereader rereader = new ScenarioRereader(Plugins.NONE.catalog());
    private final Scenario base = ChaosSearchTest.small(Protection.NONE);
    private final ScenarioMixer mixer = new ScenarioMixer(base, List.of(), rereader);

    /** The mixer draws again when the reader refuses a combination, which would hide a misspelt row. */
    @Test
    void theReaderAcceptsEveryChoiceOnItsOwn() {
        var random = new SplittableRandom(1);
        for (MixedFeature feature : MixedFeature.all(true)) {
            Stream.concat(
                            feature.keys().stream().map(choice -> new MixedFeature(1, List.of(choice), List.of())),
                            feature.columns().stream().map(choice -> new MixedFeature(1, List.of(), List.of(choice))))
                    .forEach(alone -> assertThat(
                                    mixer.apply(base, List.of(alone), random).choices())
                            .hasSize(1));
        }
    }

    @Test
    void everyMixedScheduleRepeatsAndReadsBackFromItsFile() {
        for (int seed = 0; seed < 25; seed++) {
            ScenarioMixer.Variant variant = mixer.draw(seed);

            assertThat(mixer.draw(seed)).isEqualTo(variant);
            assertThat(rereader.readsBack(
                            FaultSchedule.generate(variant.scenario(), seed).scenario()))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void keysThatFlagsSetStayFixed() {
        var fixed = new ScenarioMixer(
                base,
                Stream.of("te", "protection", "limits")
                        .map(key -> new ScenarioOverride("--set", key, "unread"))
                        .toList(),
                rereader);

        assertThat(LongStream.range(0, 25).mapToObj(fixed::draw))
                .allSatisfy(variant -> assertThat(variant.scenario().settings().te())
                        .isEqualTo(base.settings().te()))
                .allMatch(variant -> variant.scenario().settings().protection() == Protection.NONE)
                .anyMatch(variant -> !variant.scenario()
                        .settings()
                        .edge()
                        .equals(base.settings().edge()));
    }

    @Test
    void aLargeMatrixIsSampledAndScaledToTheLoad() {
        Scenario large = TestNetwork.random(1, 9, 0.7).scenario(60);
        large = large.withDemands(IntStream.range(0, 100)
                .mapToObj(i -> new Demand("d" + i, i % 4, 4 + i % 5, 1))
                .toList());

        Scenario drawn = new ScenarioMixer(large, List.of(new ScenarioOverride("--load", "load", "1.2")), rereader)
                .draw(1)
                .scenario();

        assertThat(drawn.demands()).hasSize(ScenarioMixer.MAX_DEMANDS);
        assertThat(OptimalRouting.peak(
                        drawn.network(),
                        drawn.demands().stream()
                                .map(demand -> demand.with(Demand.DemandPolicy.DEFAULT))
                                .toList()))
                .isCloseTo(1.2, within(0.01));
    }

    @Test
    void shrinkingResetsTheSettingsAndColumnsThatAFailureDoesNotNeed() {
        Scenario mixed = mixer.apply(
                        base,
                        List.of(new MixedFeature(
                                1,
                                List.of("protection=path; edge.placement=min-hop; edge.threshold=0.5"),
                                List.of("pinned=true; priority=2; max_hops=5"))),
                        new SplittableRandom(1))
                .scenario();

        Scenario shrunk = ScenarioShrinker.shrink(
                mixed,
                DefaultResets.all(),
                scenario -> scenario.settings().edge().placement() == PlacementRule.MIN_HOP
                        && scenario.demands().stream()
                                .anyMatch(demand -> demand.policy().service().pinned()));

        assertThat(shrunk.settings()).isEqualTo(Settings.DEFAULT.with("edge.placement", PlacementRule.MIN_HOP));
        assertThat(shrunk.demands())
                .map(Demand::policy)
                .containsExactly(
                        Demand.DemandPolicy.DEFAULT.with(new ServicePolicy(null, 0, false, null, 1, true, null)));
    }
}
