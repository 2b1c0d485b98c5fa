package biplane.emulator.observer;

import biplane.emulator.RunException;
import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ExpectationVerdict;
import biplane.emulator.result.IgpOutcome;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.emulator.runner.Wiring;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.event.RouterDown;
import biplane.model.event.RouterUp;
import biplane.model.scenario.Expectation;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import biplane.proto.AgentReading;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The observer of a run. It receives the agents' readings and notices in any order, checks the invariants and
 * expectations, and produces a sample every second and the final result.
 */
public final class RunObserver {
    private final ObservationDetail detail;
    private final RunWatcher watcher;
    private final Wiring wiring;
    private final EventHistory history;
    private final ViolationLog violationLog = new ViolationLog();
    private final Invariants invariants;
    private final ConvergenceCheck convergenceCheck = new ConvergenceCheck(violationLog);
    private final RecoveryTracker recoveryTracker;
    private final MicroLoopTracker microLoopTracker;
    private final ReadingCollector collector;
    private final List<NetworkSample> samples = new ArrayList<>();
    private final List<ExpectationVerdict> verdicts = new ArrayList<>();
    private final List<AgentNotice> serverLog = new ArrayList<>();
    private final OptimumTracker optimumTracker = new OptimumTracker();
    private final BlockingTracker blockingTracker = new BlockingTracker();
    private final PluginNoticeCollector pluginNotices;
    private Scenario scenario;

    private @Nullable NetworkReading last;

    /**
     * Creates the observer.
     *
     * @param slackMicros how much later than its link's delay a packet may arrive without any agent being at fault; 0
     *     in virtual time
     */
    public RunObserver(Scenario scenario, ObservationDetail detail, RunWatcher watcher, long slackMicros) {
        this.detail = detail;
        this.scenario = scenario;
        this.watcher = watcher;
        wiring = new Wiring(scenario.network());
        invariants = new Invariants(scenario, wiring, slackMicros, violationLog);
        recoveryTracker = new RecoveryTracker(wiring.routerCount(), this::consistsOfConnections);
        microLoopTracker = new MicroLoopTracker(wiring, watcher::onMicroLoop);
        collector = new ReadingCollector(scenario.network(), wiring);
        history = new EventHistory(scenario);
        pluginNotices = new PluginNoticeCollector(scenario, watcher);
        scenario.expectations().stream().map(ExpectationVerdict::untested).forEach(verdicts::add);
    }

    /**
     * Applies an amendment to the scenario. It must arrive before any reading that was taken after the amendment took
     * effect.
     */
    public void accept(ScenarioAmendment amendment) {
        scenario = amendment.applyTo(scenario);
        if (amendment instanceof ScenarioAmendment.EventAmendment added) {
            history.add(added.event());
        }
        watcher.onAmendment(scenario);
    }

    public void accept(AgentNotice notice) {
        pluginNotices.add(notice);
        if (notice.hasLoss() || notice.hasAdjacency()) {
            recoveryTracker.add(notice);
        } else if (notice.hasRoutes()) {
            microLoopTracker.add(notice);
        } else if (notice.hasAdmissions()) {
            blockingTracker.add(notice.getAdmissions(), scenario.demands());
            recoveryTracker.add(notice);
        } else if (!notice.hasPluginFault() && !notice.hasPluginFigure()) {
            serverLog.add(notice);
            watcher.onServerNotice(notice);
        }
    }

    public void accept(AgentReading reading) {
        collector.add(reading).forEach(this::process);
    }

    /**
     * Records that the process hosting some routers has been lost or, if {@code present} is true, replaced. The
     * observer treats this as those routers failing or restarting.
     */
    public void setPresent(List<Integer> routers, boolean present, long atMicros) {
        history.recordDisruption(atMicros);
        for (int router : routers) {
            recoveryTracker.addEvent(new Event(atMicros, present ? new RouterUp(router) : new RouterDown(router)));
            recoveryTracker.resetRouter(router, atMicros);
            if (!present) {
                microLoopTracker.resetRouter(router, atMicros);
            }
        }
        if (!present) {
            collector.markAbsent(routers).forEach(this::process);
        }
    }

    /** Returns the result of the run. Call this method once every router's last reading has arrived. */
    public EmulationResult finish(Execution execution) {
        NetworkReading networkReading = last;
        if (networkReading == null) {
            throw new RunException(
                    "the run has no result, because every process that hosts routers was lost when it ended");
        }
        RunSnapshot end = takeSnapshot(networkReading, ObservationDetail.FULL);
        return new EmulationResult(
                scenario,
                execution,
                end,
                end.optimum().orElseThrow(),
                end.routing().orElseThrow(),
                List.copyOf(samples),
                recoveryTracker.recoveries(),
                networkReading.unprotected(),
                new IgpOutcome(
                        microLoopTracker.loops(),
                        networkReading.readings().stream()
                                .map(AgentReading::getState)
                                .toList()),
                blockingTracker.blocking(),
                List.copyOf(serverLog),
                List.copyOf(verdicts),
                violationLog.list(),
                pluginNotices.log(),
                end.control().lagMicros());
    }

    private boolean consistsOfConnections(int demand) {
        return scenario.settings().arrivals().appliesTo(scenario.demands().get(demand));
    }

    private void process(NetworkReading networkReading) {
        history.advanceTo(networkReading.atMicros(), recoveryTracker::addEvent);
        invariants.check(scenario, history, networkReading);
        microLoopTracker.advanceTo(networkReading.atMicros());
        invariants.checkLoopsEnded(scenario, history, networkReading, microLoopTracker.openLoops());
        convergenceCheck.check(scenario, history, networkReading);
        recoveryTracker.advanceTo(networkReading);
        if (networkReading.isLast()) {
            last = networkReading;
        }
        long sampledMicros =
                samples.isEmpty() ? 0 : samples.get(samples.size() - 1).atMicros();
        if (networkReading.atMicros() % Units.SECOND == 0 && networkReading.atMicros() > sampledMicros) {
            RunSnapshot snapshot = takeSnapshot(networkReading, detail);
            samples.add(snapshot.sample());
            checkExpectations(networkReading, snapshot);
            watcher.onSample(snapshot);
        }
    }

    private void checkExpectations(NetworkReading networkReading, RunSnapshot snapshot) {
        boolean wanted = scenario.expectations().stream().anyMatch(Expectation::readsDemands);
        List<DemandPaths> demands = wanted
                ? snapshot.routing().orElseGet(() -> new LabelWalk(networkReading).pathsByDemand(scenario.demands()))
                : List.of();
        verdicts.replaceAll(verdict -> verdict.withSample(
                snapshot.sample(), demands, scenario.settings().classes()));
    }

    private RunSnapshot takeSnapshot(NetworkReading networkReading, ObservationDetail wanted) {
        boolean full = wanted == ObservationDetail.FULL;
        return blockingTracker
                .withRequestCounts(networkReading)
                .snapshot(
                        violationLog.count(),
                        microLoopTracker.count(),
                        full
                                ? OptionalDouble.of(optimumTracker.update(scenario, history, networkReading))
                                : OptionalDouble.empty(),
                        full && networkReading.isAudit()
                                ? Optional.of(new LabelWalk(networkReading).pathsByDemand(scenario.demands()))
                                : Optional.empty());
    }
}
