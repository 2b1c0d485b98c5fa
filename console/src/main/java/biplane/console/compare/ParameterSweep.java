package biplane.console.compare;

import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.model.scenario.Scenario;
import com.google.common.base.Throwables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Simulates every combination of settings on the same seeds, in parallel. The results do not depend on the number of
 * threads.
 */
public final class ParameterSweep {
    /**
     * One combination of settings in a sweep.
     *
     * @param scenario gives the scenario for a seed's index, counted from 0; each seed needs its own scenario because
     *     generated traffic depends on the seed
     */
    public record SweepVariant(Map<String, String> settings, IntFunction<Scenario> scenario) {}

    private final Plugins plugins;
    private final SweepJournal journal;
    private final Runnable onRunFinished;
    private final AtomicInteger resumedRuns = new AtomicInteger();
    private volatile boolean stopping;

    /** Creates a sweep. The callback is called once for each finished run, on any thread. */
    public ParameterSweep(Plugins plugins, SweepJournal journal, Runnable onRunFinished) {
        this.plugins = plugins;
        this.journal = journal;
        this.onRunFinished = onRunFinished;
    }

    /**
     * Runs each variant on each seed and returns the comparison, or nothing if the sweep was stopped before it
     * finished.
     */
    public Optional<Comparison> run(List<SweepVariant> variants, int seeds, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<List<CompletableFuture<Optional<SweepRun>>>> pending = variants.stream()
                    .map(variant -> IntStream.range(0, seeds)
                            .mapToObj(seedIndex ->
                                    CompletableFuture.supplyAsync(() -> loadOrSimulate(variant, seedIndex), pool))
                            .toList())
                    .toList();
            List<Comparison.ComparisonRow> rows = new ArrayList<>();
            for (int i = 0; i < variants.size(); i++) {
                rows.add(new Comparison.ComparisonRow(
                        variants.get(i).settings,
                        pending.get(i).stream()
                                .flatMap(sweepRun -> sweepRun.join().stream())
                                .toList()));
            }
            return rows.stream().allMatch(row -> row.runs().size() == seeds)
                    ? Optional.of(new Comparison(rows))
                    : Optional.empty();
        } catch (CompletionException e) {
            stopping = true;
            Throwables.throwIfUnchecked(e.getCause() == null ? e : e.getCause());
            throw e;
        } finally {
            pool.shutdownNow();
        }
    }

    /** Stops the sweep, so that {@link #run} returns soon. Any thread may call this method. */
    public void stop() {
        stopping = true;
    }

    /** Returns how many runs were loaded from the journal instead of being simulated. */
    public int resumedRuns() {
        return resumedRuns.get();
    }

    private Optional<SweepRun> loadOrSimulate(SweepVariant variant, int seedIndex) {
        if (stopping) {
            return Optional.empty();
        }
        Scenario scenario = variant.scenario.apply(seedIndex);
        Path file = journal.fileOf(scenario);
        journal.deleteOnClear(file);
        Optional<SweepRun> sweepRun = journal.load(file);
        if (sweepRun.isPresent()) {
            resumedRuns.incrementAndGet();
        } else {
            sweepRun = simulate(scenario);
            sweepRun.ifPresent(finished -> journal.save(file, finished));
        }
        sweepRun.ifPresent(finished -> onRunFinished.run());
        return sweepRun;
    }

    private Optional<SweepRun> simulate(Scenario scenario) {
        var simulation = new Simulation(scenario, ObservationDetail.BRIEF, plugins);
        EmulationResult result = simulation.run(new RunWatcher() {
            @Override
            public void onSample(RunSnapshot snapshot) {
                if (stopping) {
                    simulation.stop();
                }
            }
        });
        return result.wasCutShort()
                ? Optional.empty()
                : Optional.of(SweepRun.of(result, ((Execution.VirtualExecution) result.execution()).traceHash()));
    }
}
