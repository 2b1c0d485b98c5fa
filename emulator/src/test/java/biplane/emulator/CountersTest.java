package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.result.Recovery;
import biplane.emulator.result.RunTotals;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.ScaleTraffic;
import biplane.model.settings.Protection;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks a run's counters and event times against an {@link IndependentCount}, over seeded random scenarios. */
class CountersTest {
    private static final int CORE_ROUTERS = 5;
    private static final int HEAD_ENDS = 2;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("counters.seeds", 6));
    }

    /** Returns a ring with chords, and head ends on wide links of their own, so that every refusal and preemption crosses a link as a PathErr. */
    private static TestNetwork network(SplittableRandom random, boolean withPriorities) {
        List<String> links = new ArrayList<>();
        for (int i = 0; i < CORE_ROUTERS; i++) {
            for (int step = 1; step <= 2; step++) {
                links.add("r" + i + "-r" + (i + step) % CORE_ROUTERS + " 100 " + random.nextInt(1, 9));
            }
        }
        for (int i = 0; i < HEAD_ENDS; i++) {
            links.add("h" + i + "-r0 10000 100");
            links.add("h" + i + "-r1 10000 100");
        }
        var net = TestNetwork.of(links.toArray(String[]::new)).seed(random.nextLong());
        for (int i = 0; i < 7; i++) {
            net.demand(
                    "h" + random.nextInt(HEAD_ENDS) + " r" + random.nextInt(2, CORE_ROUTERS),
                    random.nextInt(20, 60),
                    random.nextInt(3),
                    999);
            if (withPriorities) {
                net.priority(random.nextInt(8));
            }
            if (withPriorities && random.nextBoolean()) {
                net.strict();
            }
        }
        return net;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void failuresAreCountedAndTimedAsTheTablesShow(long seed) {
        var random = new SplittableRandom(seed);
        var net = network(random, false).protection(List.of(Protection.values()).get((int) (seed % 3)));
        if (seed % 2 == 1) {
            net.teServer(5, 1.01);
        }
        for (int at = 5; at < 25; at += 12) {
            int from = random.nextInt(2);
            String link = "r" + from + " r" + (from + random.nextInt(1, CORE_ROUTERS)) % CORE_ROUTERS;
            net.linkDown(at, link).linkUp(at + 6, link);
        }

        var count = new IndependentCount(net.scenario(35));

        assertCounts(count, AgentCounter.REROUTES, AgentCounter.ADJACENCIES_LOST, AgentCounter.LOCAL_REPAIRS);
        count.result
                .recoveries()
                .forEach(recovery -> assertTimes(
                        count,
                        recovery,
                        recovery.event().atMicros()
                                + (recovery.event().atMicros() < 23 * Units.SECOND ? 6 : 12) * Units.SECOND));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void resizesAreCountedAsTheTablesShow(long seed) {
        var random = new SplittableRandom(seed);
        var net = network(random, false).scenarioKeys("auto_bandwidth: {interval: 3s}");
        net.at(4, new ScaleTraffic(random.nextDouble(1.2, 2))).at(8, new ScaleTraffic(random.nextDouble(0.3, 0.8)));

        assertCounts(
                new IndependentCount(net.scenario(14)),
                AgentCounter.REROUTES,
                AgentCounter.RESIZES,
                AgentCounter.REFUSALS,
                AgentCounter.CRANKBACKS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void preemptionsAreCountedAsThePacketsShow(long seed) {
        var net = network(new SplittableRandom(seed), true)
                .scenarioKeys("preemption: {mode: " + (seed % 2 == 0 ? "hard" : "soft") + "}");

        assertCounts(
                new IndependentCount(net.scenario(6)),
                AgentCounter.REROUTES,
                AgentCounter.PREEMPTIONS,
                AgentCounter.REFUSALS,
                AgentCounter.CRANKBACKS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void pathsThatBalancingAddsAndReleasesAreCountedAsTheTablesShow(long seed) {
        var net = network(new SplittableRandom(seed), false)
                .edgeBalancer("fld-increase", 0.8)
                .set("edge.release_after", 3 * Units.SECOND);
        net.at(3, new ScaleTraffic(1.5)).at(12, new ScaleTraffic(0.1));

        var count = new IndependentCount(net.scenario(35));

        assertCounts(count, AgentCounter.REROUTES, AgentCounter.PATHS_ADDED, AgentCounter.PATHS_RELEASED);
    }

    private static void assertCounts(IndependentCount count, AgentCounter... counters) {
        RunTotals totals = count.result.end().totals();
        assertThat(count.result.violations()).isEmpty();
        for (AgentCounter counter : counters) {
            assertThat(totals.count(counter)).as("%s", counter).isEqualTo(count.counters.getOrDefault(counter, 0L));
        }
        count.messages.forEach(
                (kind, sent) -> assertThat(totals.count(kind)).as("%s", kind).isEqualTo(sent));
    }

    private static void assertTimes(IndependentCount count, Recovery recovery, long endMicros) {
        long atMicros = recovery.event().atMicros();
        long detectedMicros = count.adjacencyChangeMicros.ceiling(atMicros);
        long restoredMicros = Math.max(atMicros, count.blackholing.lowerKey(endMicros));
        assertThat(recovery.detectedMicros().orElseThrow())
                .as("detected")
                .isCloseTo(detectedMicros - atMicros, within(Units.MILLISECOND));
        assertThat(recovery.restoredMicros().orElseThrow())
                .as("restored")
                .isCloseTo(restoredMicros - atMicros, within(Units.MILLISECOND));
        assertThat(recovery.lostMbit())
                .as("lost")
                .isCloseTo(count.lostMbit.get(endMicros) - count.lostMbit.get(atMicros), within(1e-6));

        long lastMicros = detectedMicros;
        for (long micros : count.lspSignallingMicros.subSet(atMicros, endMicros)) {
            if (micros - lastMicros < 3 * Units.SECOND) {
                lastMicros = Math.max(lastMicros, micros);
            }
        }
        if (endMicros - lastMicros >= 3 * Units.SECOND) {
            assertThat(recovery.settledMicros().orElseThrow())
                    .as("settled")
                    .isCloseTo(lastMicros - atMicros, within(2 * Units.MILLISECOND));
        } else {
            assertThat(recovery.settledMicros()).as("settled").isEmpty();
        }
    }
}
