package biplane.emulator.chaos;

import biplane.emulator.RunException;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.PluginLog;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.formats.ScenarioOverride;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import biplane.proto.RoundDecision;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for bugs by running one scenario under many random fault schedules, in virtual time and on every core. A
 * schedule that breaks an invariant is shrunk to a small scenario that reproduces the failure.
 */
public final class ChaosSearch {
    /**
     * Only the first few failures are shrunk. One bug usually fails many seeds, and shrinking each failure would take
     * longer than the search.
     */
    private static final int MAX_FAILURES_SHRUNK = 5;

    /**
     * A run that broke an invariant, or in which an agent or a plug-in failed.
     *
     * @param scenario a scenario that reproduces the failure under {@code biplane sim}
     */
    public record ChaosFailure(long seed, String violation, Scenario scenario, boolean shrunk) {}

    /**
     * The result of a search.
     *
     * @param faultCounts the number of faults injected, by kind
     * @param choiceCounts for a mixed search, the number of runs that drew each choice, such as {@code protection=path}
     * @param failures the failed runs, in order of seed
     */
    public record ChaosResult(
            int runs, Map<String, Long> faultCounts, Map<String, Long> choiceCounts, List<ChaosFailure> failures) {}

    private record ScheduleRun(List<String> faultKinds, List<String> choices, Optional<ChaosFailure> failure) {}

    private static final Pattern PARTICULARS = Pattern.compile("(?:demand|link|router) \\S+|\\S*\\d\\S*");

    private final Scenario base;
    private final Plugins plugins;
    private final ScenarioRereader rereader;
    private final @Nullable ScenarioMixer mixer;
    private volatile boolean stopping;

    /**
     * Creates a search that uses the scenario's network, demands and settings. The first run has the scenario's seed,
     * and each later run has the next seed.
     */
    public ChaosSearch(Scenario base) {
        this(base, Plugins.NONE);
    }

    public ChaosSearch(Scenario base, Plugins plugins) {
        this(base, plugins, null);
    }

    private ChaosSearch(Scenario base, Plugins plugins, @Nullable List<ScenarioOverride> fixed) {
        this.plugins = plugins;
        this.base = base;
        rereader = new ScenarioRereader(plugins.catalog());
        mixer = fixed == null ? null : new ScenarioMixer(base, fixed, rereader);
    }

    /** Creates a search in which each seed also draws the load, the demands' columns and every setting but those fixed. */
    public static ChaosSearch mixed(Scenario base, Plugins plugins, List<ScenarioOverride> fixed) {
        return new ChaosSearch(base, plugins, fixed);
    }

    /**
     * Runs the given number of fault schedules and shrinks the first failures.
     *
     * @param progress receives the number of completed runs, on any thread
     */
    public ChaosResult search(int runs, IntConsumer progress) {
        var done = new AtomicInteger();
        List<ScheduleRun> scheduleRuns = IntStream.range(0, runs)
                .parallel()
                .filter(run -> !stopping)
                .mapToObj(run -> {
                    ScheduleRun scheduleRun = runSchedule(base.seed() + run);
                    progress.accept(done.incrementAndGet());
                    return scheduleRun;
                })
                .toList();
        List<ChaosFailure> found = scheduleRuns.stream()
                .flatMap(scheduleRun -> scheduleRun.failure().stream())
                .toList();
        return new ChaosResult(
                scheduleRuns.size(),
                count(scheduleRuns, ScheduleRun::faultKinds),
                count(scheduleRuns, ScheduleRun::choices),
                IntStream.range(0, found.size())
                        .parallel()
                        .mapToObj(i -> i < MAX_FAILURES_SHRUNK ? shrink(found.get(i)) : found.get(i))
                        .toList());
    }

    /** Makes {@link #search} return soon, with the runs completed so far. Any thread may call this method. */
    public void stop() {
        stopping = true;
    }

    private static Map<String, Long> count(List<ScheduleRun> runs, Function<ScheduleRun, List<String>> names) {
        return runs.stream()
                .flatMap(run -> names.apply(run).stream())
                .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
    }

    private ScheduleRun runSchedule(long seed) {
        ScenarioMixer.Variant variant = mixer == null ? new ScenarioMixer.Variant(base, List.of()) : mixer.draw(seed);
        FaultSchedule schedule = FaultSchedule.generate(variant.scenario(), seed);
        return new ScheduleRun(
                schedule.faultKinds(),
                variant.choices(),
                findViolation(schedule.scenario())
                        .map(violation -> new ChaosFailure(seed, violation, schedule.scenario(), false)));
    }

    private ChaosFailure shrink(ChaosFailure failure) {
        Scenario smallest = ScenarioShrinker.shrink(
                failure.scenario(),
                mixer == null ? List.of() : DefaultResets.all(),
                smaller -> !stopping
                        && FaultSchedule.convergesAsFast(
                                smaller.settings(), failure.scenario().settings())
                        && (mixer == null || rereader.readsBack(smaller))
                        && findViolation(smaller)
                                .filter(found -> isSameKind(found, failure.violation()))
                                .isPresent());
        return new ChaosFailure(
                failure.seed(), findViolation(smallest).orElse(failure.violation()), smallest, !stopping);
    }

    /**
     * Returns whether two violations differ only in their figures and names. Shrinking must keep to one kind, or it would
     * drift from a rare bug to a common one.
     */
    private static boolean isSameKind(String violation, String other) {
        return PARTICULARS
                .matcher(violation)
                .replaceAll("")
                .equals(PARTICULARS.matcher(other).replaceAll(""));
    }

    /**
     * Runs a scenario and returns its first violation. A failed assertion, an exception in an agent or in the TE
     * server's method, and a plug-in's fault all count as violations.
     */
    private Optional<String> findViolation(Scenario scenario) {
        var simulation = new Simulation(scenario, ObservationDetail.BRIEF, plugins);
        try {
            EmulationResult result = simulation.run(new RunWatcher() {
                @Override
                public void onSample(RunSnapshot snapshot) {
                    if (snapshot.violationCount() > 0) {
                        simulation.stop();
                    }
                }

                @Override
                public void onPluginFault(PluginLog.PluginFaultSummary fault) {
                    simulation.stop();
                }
            });
            return result.faults().stream().findFirst().or(() -> findPlanningFailure(result));
        } catch (RuntimeException | StackOverflowError e) {
            return Optional.of(RunException.describeAgentFailure(e));
        }
    }

    /** The TE server survives a method that fails, so such a failure breaks no invariant and shows only in its log. A method that declines a problem has not failed. */
    private static Optional<String> findPlanningFailure(EmulationResult result) {
        return result.serverLog().stream()
                .map(AgentNotice::getDecision)
                .filter(decision -> decision.getOutcome() == RoundDecision.Outcome.FAILED
                        && decision.getReason().startsWith("the method failed"))
                .map(decision -> "the TE server lost a round, because " + decision.getReason())
                .findFirst();
    }
}
