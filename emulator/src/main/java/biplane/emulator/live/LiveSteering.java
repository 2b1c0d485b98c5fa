package biplane.emulator.live;

import biplane.emulator.RunException;
import biplane.emulator.Steering;
import biplane.emulator.live.actors.RunClock;
import biplane.emulator.observer.ReadingCollector;
import biplane.emulator.runner.DemandAmendments;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.emulator.runner.Wiring;
import biplane.formats.InputException;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.event.EventAction;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentReading;
import biplane.proto.InspectionReply;
import biplane.proto.WorkerOrder;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Steers a live run. Each change that a user makes becomes an amendment to the scenario, which is sent to the observer
 * and to every worker.
 */
final class LiveSteering implements Steering {
    /** How far ahead a change is scheduled, so that the order reaches every agent before the change is due. */
    private static final long LEAD_TIME_MICROS = 200 * Units.MILLISECOND;

    private static final Duration INSPECTION_TIMEOUT = Duration.ofSeconds(30);

    /**
     * The limit on the sum of all demands. Agents add rates as whole bits a second in a {@code long}, which must not
     * overflow.
     */
    private static final double MAX_TOTAL_MBPS = 1e12;

    private record StartedRun(WorkerGroup workers, RunClock clock) {}

    private final PendingQuestions questions;
    private final Consumer<ScenarioAmendment> observer;
    private final Runnable abortBeforeStart;
    private final Set<Integer> absentRouters = ConcurrentHashMap.newKeySet();
    private Scenario scenario;
    private volatile long endMicros;
    private boolean stopping;
    private volatile @Nullable StartedRun startedRun;

    /**
     * Creates the controls for a run that has not started yet.
     *
     * @param abortBeforeStart called if the run is stopped before it starts
     */
    LiveSteering(
            Scenario scenario,
            PendingQuestions questions,
            Consumer<ScenarioAmendment> observer,
            Runnable abortBeforeStart) {
        this.scenario = scenario;
        this.questions = questions;
        this.observer = observer;
        this.abortBeforeStart = abortBeforeStart;
        endMicros = scenario.durationMicros();
    }

    synchronized void start(WorkerGroup workers) {
        long startEpochMicros = RunClock.epochMicros() + LEAD_TIME_MICROS;
        startedRun = new StartedRun(workers, new RunClock(startEpochMicros));
        workers.broadcast(
                WorkerOrder.newBuilder().setStartEpochMicros(startEpochMicros).build());
    }

    void setPresent(List<Integer> routers, boolean present) {
        routers.forEach(present ? absentRouters::remove : absentRouters::add);
    }

    /** Returns the worker group while the run is in progress, and empty before its start and after its end. */
    synchronized Optional<WorkerGroup> workers() {
        return Optional.ofNullable(startedRun)
                .filter(run -> run.clock().nowMicros() < endMicros)
                .map(StartedRun::workers);
    }

    @Override
    public synchronized Scenario scenario() {
        return scenario;
    }

    /**
     * Returns the time of the run without taking this object's lock. The supervisor calls this method while holding its
     * own lock, so locking here could deadlock.
     */
    @Override
    public long nowMicros() {
        StartedRun run = startedRun;
        return run == null ? 0 : Math.min(endMicros, Math.max(0, run.clock().nowMicros()));
    }

    @Override
    public synchronized Event inject(EventAction action) {
        var event = new Event(earliestChangeMicros(), action);
        amend(new ScenarioAmendment.EventAmendment(event));
        return event;
    }

    @Override
    public synchronized long addDemand(Demand demand) {
        ScenarioAmendment.DemandAmendment added = DemandAmendments.add(scenario, demand, earliestChangeMicros());
        amend(added);
        return added.demand().timing().startMicros();
    }

    @Override
    public synchronized long removeDemand(int index) {
        ScenarioAmendment.DemandAmendment stopped = DemandAmendments.stop(scenario, index, earliestChangeMicros());
        amend(stopped);
        return stopped.atMicros();
    }

    @Override
    public List<AgentReading> inspect(List<Integer> routers) {
        Set<Integer> lost = new HashSet<>();
        Predicate<List<InspectionReply>> complete = replies -> {
            lost.addAll(absentRouters);
            Set<Integer> answered = readingsByRouter(replies).keySet();
            return routers.stream().allMatch(router -> answered.contains(router) || lost.contains(router));
        };
        List<InspectionReply> answers = complete.test(List.of())
                ? List.of()
                : questions.ask(runningWorkers()::broadcast, routers, complete, INSPECTION_TIMEOUT);
        if (!complete.test(answers)) {
            throw new RunException(
                    "only " + answers.size() + " of " + routers.size() + " routers answered in time; try again");
        }
        var wiring = new Wiring(scenario().network());
        Map<Integer, AgentReading> readings = readingsByRouter(answers);
        routers.forEach(
                router -> readings.computeIfAbsent(router, silent -> ReadingCollector.absentReading(silent, wiring)));
        return List.copyOf(readings.values());
    }

    private static Map<Integer, AgentReading> readingsByRouter(List<InspectionReply> answers) {
        Map<Integer, AgentReading> readings = new TreeMap<>();
        answers.forEach(answer -> readings.put(answer.getInspection().getAgent(), answer.getInspection()));
        return readings;
    }

    /**
     * Orders an early stop, unless the run is about to end anyway. All agents must end at the same time, and an order
     * sent that late could reach some agents after their scheduled end.
     */
    @Override
    public synchronized void stop() {
        long atMicros = nowMicros() + LEAD_TIME_MICROS;
        if (startedRun == null) {
            abortBeforeStart.run();
        } else if (!stopping && atMicros + LiveRun.DELIVERY_SLACK_MICROS < endMicros) {
            stopping = true;
            endMicros = atMicros;
            startedRun
                    .workers()
                    .broadcast(
                            WorkerOrder.newBuilder().setStopAtMicros(atMicros).build());
        }
    }

    /**
     * Returns the first whole millisecond at which a change can take effect. Throws {@link RunException} if the run
     * will have ended by then.
     */
    private long earliestChangeMicros() {
        long atMicros = (nowMicros() + LEAD_TIME_MICROS) / Units.MILLISECOND * Units.MILLISECOND;
        if (atMicros >= endMicros) {
            throw new RunException("the run is ending");
        }
        return atMicros;
    }

    private void amend(ScenarioAmendment amendment) {
        WorkerGroup workers = runningWorkers();
        Scenario amended = amendment.applyTo(scenario);
        if (amended.maxScale()
                        * amended.demands().stream().mapToDouble(Demand::mbps).sum()
                > MAX_TOTAL_MBPS) {
            throw new InputException(
                    "the demands would add up to more than 1000 Pbit/s; give a smaller factor or rate");
        }
        scenario = amended;
        observer.accept(amendment);
        workers.broadcast(WorkerOrder.newBuilder()
                .setAmendment(ScenarioCodec.encode(amendment))
                .build());
    }

    private synchronized WorkerGroup runningWorkers() {
        return workers()
                .orElseThrow(() ->
                        new RunException(startedRun == null ? "the run has not started yet" : "the run is ending"));
    }
}
