package biplane.benchmarks;

import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.runner.MessageKind;
import biplane.emulator.sim.Simulation;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Measures the time and heap that a simulation uses. Simulations run inside this JVM, so that the fixed cost of
 * start-up does not hide how those costs grow.
 */
final class ResourceMeasurements {
    private static final double MEGABYTE = 1e6;

    /** A simulation's result, its wall-clock time, and the heap that it held near its end. */
    private record MeasuredSimulation(EmulationResult result, double seconds, double heapBytes) {
        long messagesSent(MessageKind... kinds) {
            return Arrays.stream(kinds).mapToLong(result.end().totals()::count).sum();
        }
    }

    private ResourceMeasurements() {}

    static List<MeasuredFigure> measureScaling(BenchmarkEnvironment environment) throws Exception {
        Scenario base = environment.loadRepetita("Geant2012", "120s");
        Scenario longer = environment.loadRepetita("Geant2012", "1200s");
        simulate(longer);
        simulate(base);
        MeasuredSimulation baseline = simulate(base);
        MeasuredSimulation withoutDemands = simulate(base.withDemands(List.of()));
        MeasuredSimulation tenfoldDemands = simulate(base.withDemands(splitEachInTen(base.demands())));
        MeasuredSimulation tenfoldDuration = simulate(longer);
        double timeByDemands = tenfoldDemands.seconds() / baseline.seconds();
        double timeByDuration = tenfoldDuration.seconds() / baseline.seconds();
        double heapByDemands = (tenfoldDemands.heapBytes() - withoutDemands.heapBytes())
                / (baseline.heapBytes() - withoutDemands.heapBytes());
        return List.of(
                MeasuredFigure.of(
                        "Geant2012 for 120 s: %.2f s and %.1f MB of heap; %.1f MB with no demands",
                        baseline.seconds(), baseline.heapBytes() / MEGABYTE, withoutDemands.heapBytes() / MEGABYTE),
                MeasuredFigure.of(
                                "ten times the demands: %.1f times the time, and %.1f times the heap that demands take",
                                timeByDemands, heapByDemands)
                        .withTarget("at most 12 times for both", timeByDemands <= 12 && heapByDemands <= 12),
                MeasuredFigure.of(
                                "ten times the duration: %.1f times the time, and %.2f times the heap",
                                timeByDuration, tenfoldDuration.heapBytes() / baseline.heapBytes())
                        .withTarget(
                                "at most 12 times and 1.2 times",
                                timeByDuration <= 12 && tenfoldDuration.heapBytes() <= 1.2 * baseline.heapBytes()));
    }

    /**
     * Measures the cost of one router, one LSP and one message, from the differences between three runs. The first only
     * floods TE LSAs, the second adds RSVP-TE signalling, and the third adds probes.
     */
    static List<MeasuredFigure> measureUnitCosts(BenchmarkEnvironment environment) throws Exception {
        Scenario oneSecond = environment.loadRepetita("rf1239", "1s");
        simulate(oneSecond);
        MeasuredSimulation withoutDemands = simulate(oneSecond.withDemands(List.of()));
        MeasuredSimulation signalled = simulate(oneSecond);
        MeasuredSimulation probed = simulate(environment.loadRepetita("rf1239", "22s"));
        int routers = oneSecond.network().routers().size();
        double hops = (double) signalled.messagesSent(MessageKind.RESV)
                / signalled.result().end().lspCount();
        return List.of(
                MeasuredFigure.of(
                        "rf1239: %.0f kB per router, or %.0f bytes for each router in its TED",
                        withoutDemands.heapBytes() / routers / 1e3, withoutDemands.heapBytes() / routers / routers),
                MeasuredFigure.of(
                        "%.0f bytes per LSP of %.1f hops",
                        (probed.heapBytes() - withoutDemands.heapBytes())
                                / probed.result().end().lspCount(),
                        hops),
                MeasuredFigure.of(
                        "%.2f µs per TE LSA or acknowledgement",
                        1e6
                                * withoutDemands.seconds()
                                / withoutDemands.messagesSent(
                                        MessageKind.ADVERTISEMENT, MessageKind.ADVERTISEMENT_ACK)),
                MeasuredFigure.of(
                        "%.2f µs per Path or Resv message, including CSPF",
                        1e6
                                * (signalled.seconds() - withoutDemands.seconds())
                                / signalled.messagesSent(MessageKind.PATH, MessageKind.RESV)),
                MeasuredFigure.of(
                        "%.3f µs per probe or reply on one link, including all other steady-state work",
                        1e6
                                * (probed.seconds() - signalled.seconds())
                                / probed.messagesSent(MessageKind.PROBE, MessageKind.PROBE_REPLY)));
    }

    private static MeasuredSimulation simulate(Scenario scenario) {
        long bytesBefore = liveHeapBytes();
        // The last sample holds the audit's copy of every router's tables, so the heap is read at the sample before.
        long readAtMicros = Math.max(Units.SECOND, scenario.durationMicros() - Units.SECOND);
        var gauge = new RunWatcher() {
            long heapBytes;
            double pausedSeconds;

            @Override
            public void onSample(RunSnapshot snapshot) {
                if (snapshot.sample().atMicros() == readAtMicros) {
                    long startNanos = System.nanoTime();
                    heapBytes = liveHeapBytes() - bytesBefore;
                    pausedSeconds = BenchmarkEnvironment.secondsSince(startNanos);
                }
            }
        };
        long startNanos = System.nanoTime();
        EmulationResult result = new Simulation(scenario).run(gauge);
        return new MeasuredSimulation(
                result, BenchmarkEnvironment.secondsSince(startNanos) - gauge.pausedSeconds, (double) gauge.heapBytes);
    }

    /**
     * Returns the heap in use just after a garbage collection. The current usage would also count the allocation
     * buffers that threads have claimed since.
     */
    private static long liveHeapBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    private static List<Demand> splitEachInTen(List<Demand> demands) {
        return demands.stream()
                .flatMap(demand -> IntStream.range(0, 10)
                        .mapToObj(
                                i -> new Demand(demand.id() + "/" + i, demand.from(), demand.to(), demand.mbps() / 10)))
                .toList();
    }
}
