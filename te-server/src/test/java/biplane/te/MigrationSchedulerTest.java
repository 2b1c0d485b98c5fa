package biplane.te;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.HashSpace;
import biplane.model.LspSpec;
import biplane.model.Route;
import biplane.routing.DemandTermsCodec;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MigrationSchedulerTest {
    private static final long CAPACITY = 1_000_000;

    @Test
    void aMoveWaitsForTheOneThatFreesItsBandwidth() {
        List<DelegatedDemand> start = List.of(demandOn(0, 600_000, 0), demandOn(1, 600_000, 1));
        var scheduler =
                new MigrationScheduler(links(3), start, targets(demandOn(0, 600_000, 1), demandOn(1, 600_000, 2)));

        assertThat(scheduler.nextWave(start)).containsExactly(demandOn(1, 600_000, 2));
        assertThat(scheduler.simulate(start)).containsExactly(demandOn(0, 600_000, 1), demandOn(1, 600_000, 2));
    }

    @Test
    void twoDemandsThatBlockEachOtherSwapInParts() {
        List<DelegatedDemand> start = List.of(demandOn(0, 800_000, 0), demandOn(1, 800_000, 1));
        var scheduler =
                new MigrationScheduler(links(2), start, targets(demandOn(0, 800_000, 1), demandOn(1, 800_000, 0)));

        assertThat(scheduler.nextWave(start))
                .hasSize(2)
                .allSatisfy(move -> assertThat(move.specs()).hasSize(2));
        assertThat(scheduler.simulate(start)).containsExactly(demandOn(0, 800_000, 1), demandOn(1, 800_000, 0));
    }

    @Test
    void whatCannotMoveSafelyStaysAndIsCounted() {
        List<DelegatedDemand> start = List.of(demandOn(0, CAPACITY, 0), demandOn(1, CAPACITY, 1));
        var scheduler =
                new MigrationScheduler(links(2), start, targets(demandOn(0, CAPACITY, 1), demandOn(1, CAPACITY, 0)));

        assertThat(scheduler.nextWave(start)).isEmpty();
        assertThat(scheduler.offTarget(start)).hasSize(2);
    }

    @Test
    void aReservationInTheWayDoesNotHoldTrafficBack() {
        var overReserved = new DelegatedDemand(
                1, 0, 1, 100_000, DemandTermsCodec.NONE, List.of(new LspSpec(Route.of(1), HashSpace.SLOTS, CAPACITY)));
        List<DelegatedDemand> start = List.of(demandOn(0, 500_000, 0), overReserved);
        var scheduler =
                new MigrationScheduler(links(2), start, targets(demandOn(0, 500_000, 1), demandOn(1, 100_000, 1)));

        assertThat(scheduler.nextWave(start).get(0).specs())
                .containsExactly(new LspSpec(Route.of(1), HashSpace.SLOTS, 0));
        assertThat(scheduler.simulate(start)).containsExactly(demandOn(0, 500_000, 1), demandOn(1, 100_000, 1));
    }

    @Test
    void noWaveOverloadsOrOversubscribesALinkInAnyOrderOfArrival() {
        int moves = 0;
        for (int seed = 0; seed < 200; seed++) {
            var random = new SplittableRandom(seed);
            List<DelegatedDemand> present = new ArrayList<>();
            Map<Integer, List<LspSpec>> targets = new HashMap<>();
            for (int demand = 0; demand < 12; demand++) {
                long bps = random.nextLong(1, 450_000);
                present.add(new DelegatedDemand(
                        demand,
                        0,
                        1,
                        bps,
                        DemandTermsCodec.NONE,
                        List.of(new LspSpec(route(random), HashSpace.SLOTS, 0))));
                targets.put(demand, List.of(new LspSpec(route(random), HashSpace.SLOTS, bps)));
            }
            var start = new LinkUsageTable(links(6), present);
            var scheduler = new MigrationScheduler(links(6), present, targets);

            List<DelegatedDemand> wave = scheduler.nextWave(present);
            for (int sent = 0; !wave.isEmpty() && sent < MigrationScheduler.MAX_WAVES; sent++) {
                for (int link = 0; link < 6; link++) {
                    assertThat(worstCaseBps(present, wave, link, DelegatedDemand::loadsBps))
                            .isLessThanOrEqualTo(Math.max(CAPACITY, start.loadBps(link)));
                    assertThat(worstCaseBps(present, wave, link, DelegatedDemand::reservationsBps))
                            .isLessThanOrEqualTo(CAPACITY);
                }
                wave.forEach(move -> present.set(move.demandId(), move));
                moves += wave.size();
                wave = scheduler.nextWave(present);
            }
        }
        assertThat(moves).isGreaterThan(2000);
    }

    /**
     * Returns the most that a link can carry or reserve during a wave, taking each demand before or after its move,
     * whichever is worse for the link.
     */
    private static long worstCaseBps(
            List<DelegatedDemand> present,
            List<DelegatedDemand> wave,
            int link,
            Function<DelegatedDemand, Int2LongMap> amounts) {
        return Stream.concat(present.stream(), wave.stream())
                .collect(Collectors.toMap(
                        DelegatedDemand::demandId,
                        demand -> amounts.apply(demand).get(link),
                        Math::max))
                .values()
                .stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private static Route route(SplittableRandom random) {
        return Route.of(random.ints(0, 6).distinct().limit(random.nextInt(1, 4)).toArray());
    }

    private static DelegatedDemand demandOn(int demand, long bps, int link) {
        return new DelegatedDemand(
                demand, 0, 1, bps, DemandTermsCodec.NONE, List.of(new LspSpec(Route.of(link), HashSpace.SLOTS, bps)));
    }

    private static Map<Integer, List<LspSpec>> targets(DelegatedDemand... wanted) {
        return Arrays.stream(wanted).collect(Collectors.toMap(DelegatedDemand::demandId, DelegatedDemand::specs));
    }

    private static LinkLimits links(int count) {
        Int2LongMap capacities = new Int2LongOpenHashMap();
        IntStream.range(0, count).forEach(link -> capacities.put(link, CAPACITY));
        return LinkLimits.of(capacities);
    }
}
