package biplane.emulator.observer;

import biplane.model.event.RouterDown;
import biplane.model.event.RouterUp;

import biplane.emulator.RunException;
import biplane.emulator.result.Carriage;
import biplane.emulator.result.Detail;
import biplane.emulator.result.Execution;
import biplane.emulator.result.Result;
import biplane.emulator.result.Sample;
import biplane.emulator.result.Snapshot;
import biplane.emulator.result.Verdict;
import biplane.emulator.result.Watcher;
import biplane.emulator.station.Amendment;
import biplane.emulator.station.Wiring;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.scenario.Expectation;
import biplane.model.scenario.Scenario;
import biplane.proto.LossChange;
import biplane.proto.Notice;
import biplane.proto.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Gathers the stations' readings and notices, in whatever order a runtime brings them, into samples and a result. */
public final class Observer {
    private final Detail detail;
    private final Watcher watcher;
    private final Wiring wiring;
    private final Chronicle chronicle;
    private final Findings findings = new Findings();
    private final Invariants invariants;
    private final Settlement settlement = new Settlement(findings);
    private final Recoveries recoveries;
    private final Roll roll;
    private final List<Sample> samples = new ArrayList<>();
    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<Notice> serverLog = new ArrayList<>();
    private final Yardstick yardstick = new Yardstick();
    private final Requests requests = new Requests();
    private final PluginWatch plugins;
    private Scenario scenario;

    private @Nullable Survey last;

    /** The slack is how much later than its wire's delay a packet may arrive without any agent being at fault. */
    public Observer(Scenario scenario, Detail detail, Watcher watcher, long slackMicros) {
        this.detail = detail;
        this.scenario = scenario;
        this.watcher = watcher;
        wiring = new Wiring(scenario.network());
        invariants = new Invariants(scenario, wiring, slackMicros, findings);
        recoveries = new Recoveries(wiring.routers());
        roll = new Roll(scenario.network(), wiring);
        chronicle = new Chronicle(scenario);
        plugins = new PluginWatch(scenario, watcher);
        scenario.expectations().stream().map(Verdict::untested).forEach(verdicts::add);
    }

    /** Takes a change to the scenario, before any reading from after its time. */
    public void accept(Amendment amendment) {
        scenario = amendment.applyTo(scenario);
        if (amendment instanceof Amendment.NewEvent added) {
            chronicle.add(added.event());
        }
        watcher.amended(scenario);
    }

    public void accept(Notice notice) {
        plugins.add(notice);
        if (notice.hasLoss() || notice.hasAdjacency()) {
            recoveries.add(notice);
        } else if (notice.hasAdmissions()) {
            requests.add(notice.getAdmissions(), scenario.demands());
        } else if (!notice.hasPluginFault() && !notice.hasPluginFigure()) {
            serverLog.add(notice);
            watcher.heard(notice);
        }
    }

    public void accept(Reading reading) {
        roll.add(reading).forEach(this::take);
    }

    /** The process of some routers has been lost, or another has taken its place. To the network they fail and start. */
    public void attend(List<Integer> routers, boolean present, long atMicros) {
        chronicle.interrupt(atMicros);
        for (int router : routers) {
            recoveries.expect(new Event(atMicros, present ? new RouterUp(router) : new RouterDown(router)));
            recoveries.add(Notice.newBuilder()
                    .setAgent(router)
                    .setAtMicros(atMicros)
                    .setLoss(LossChange.getDefaultInstance())
                    .build());
        }
        if (!present) {
            roll.excuse(routers).forEach(this::take);
        }
    }

    /** Takes the result, once every router's last reading is in. */
    public Result conclude(Execution execution) {
        Survey survey = last;
        if (survey == null) {
            throw new RunException("the run ended while every process with routers was lost");
        }
        Snapshot end = snapshot(survey, Detail.FULL);
        return new Result(
                scenario,
                execution,
                end,
                end.optimum().orElseThrow(),
                end.routing().orElseThrow(),
                List.copyOf(samples),
                recoveries.conclude(),
                survey.unprotected(),
                requests.blocking(),
                List.copyOf(serverLog),
                List.copyOf(verdicts),
                findings.list(),
                plugins.log(),
                end.control().lagMicros());
    }

    private void take(Survey survey) {
        chronicle.advanceTo(survey.atMicros(), recoveries::expect);
        invariants.check(scenario, chronicle, survey);
        if (chronicle.conditions().expectsSettled() && survey.isAudit()) {
            settlement.check(scenario, survey, () -> yardstick.optimum(scenario, chronicle, survey));
        } else {
            settlement.suspend();
        }
        recoveries.advanceTo(survey);
        if (survey.isLast()) {
            last = survey;
        }
        long sampledMicros =
                samples.isEmpty() ? 0 : samples.get(samples.size() - 1).atMicros();
        if (survey.atMicros() % Units.SECOND == 0 && survey.atMicros() > sampledMicros) {
            Snapshot snapshot = snapshot(survey, detail);
            samples.add(snapshot.sample());
            judge(survey, snapshot);
            watcher.sampled(snapshot);
        }
    }

    private void judge(Survey survey, Snapshot snapshot) {
        boolean wanted = scenario.expectations().stream().anyMatch(Expectation::readsDemands);
        List<Carriage> demands = wanted
                ? snapshot.routing().orElseGet(() -> new LabelWalk(survey).carriages(scenario.demands()))
                : List.of();
        verdicts.replaceAll(verdict ->
                verdict.after(snapshot.sample(), demands, scenario.settings().classes()));
    }

    private Snapshot snapshot(Survey survey, Detail wanted) {
        boolean full = wanted == Detail.FULL;
        return requests.addTo(survey)
                .snapshot(
                        findings.count(),
                        full
                                ? OptionalDouble.of(yardstick.optimum(scenario, chronicle, survey))
                                : OptionalDouble.empty(),
                        full && survey.isAudit()
                                ? Optional.of(new LabelWalk(survey).carriages(scenario.demands()))
                                : Optional.empty());
    }
}
