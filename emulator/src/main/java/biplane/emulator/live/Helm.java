package biplane.emulator.live;

import biplane.model.event.EventAction;

import biplane.emulator.RunException;
import biplane.emulator.Steering;
import biplane.emulator.live.actors.RunClock;
import biplane.emulator.observer.Roll;
import biplane.emulator.station.Amendment;
import biplane.emulator.station.Timetables;
import biplane.emulator.station.Wiring;
import biplane.formats.InputException;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.proto.Answer;
import biplane.proto.Reading;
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

/** Turns what a user does to a live run into amendments of its scenario, and hands each to everyone who needs it. */
final class Helm implements Steering {
    /** Time for an order to reach every agent before it falls due. */
    private static final long NOTICE_MICROS = 200 * Units.MILLISECOND;

    private static final Duration INSPECTION_PATIENCE = Duration.ofSeconds(30);

    /** Agents sum rates as whole bits a second. */
    private static final double MOST_TOTAL_MBPS = 1e12;

    private record Underway(Crew crew, RunClock clock) {}

    private final Questions questions;
    private final Consumer<Amendment> observer;
    private final Runnable abandon;
    private final Set<Integer> absent = ConcurrentHashMap.newKeySet();
    private Scenario scenario;
    private volatile long endMicros;
    private boolean stopping;
    private volatile @Nullable Underway underway;

    /** The last argument is what stopping means for a run that has not started. */
    Helm(Scenario scenario, Questions questions, Consumer<Amendment> observer, Runnable abandon) {
        this.scenario = scenario;
        this.questions = questions;
        this.observer = observer;
        this.abandon = abandon;
        endMicros = scenario.durationMicros();
    }

    synchronized void start(Crew crew) {
        long startEpochMicros = RunClock.epochMicros() + NOTICE_MICROS;
        underway = new Underway(crew, new RunClock(startEpochMicros));
        crew.order(
                WorkerOrder.newBuilder().setStartEpochMicros(startEpochMicros).build());
    }

    void attend(List<Integer> routers, boolean present) {
        routers.forEach(present ? absent::remove : absent::add);
    }

    /** The crew, from the start of the run until its end. */
    synchronized Optional<Crew> crew() {
        return Optional.ofNullable(underway)
                .filter(run -> run.clock().nowMicros() < endMicros)
                .map(Underway::crew);
    }

    @Override
    public synchronized Scenario scenario() {
        return scenario;
    }

    /** It takes no lock, because a crew calls it while it holds its own. */
    @Override
    public long nowMicros() {
        Underway run = underway;
        return run == null ? 0 : Math.min(endMicros, Math.max(0, run.clock().nowMicros()));
    }

    @Override
    public synchronized Event inject(EventAction action) {
        var event = new Event(soon(), action);
        amend(new Amendment.NewEvent(event));
        return event;
    }

    @Override
    public synchronized long addDemand(Demand demand) {
        Amendment.NewTimetable added = Timetables.add(scenario, demand, soon());
        amend(added);
        return added.demand().timing().startMicros();
    }

    @Override
    public synchronized long removeDemand(int index) {
        Amendment.NewTimetable stopped = Timetables.stop(scenario, index, soon());
        amend(stopped);
        return stopped.atMicros();
    }

    @Override
    public List<Reading> inspect(List<Integer> routers) {
        Set<Integer> lost = new HashSet<>();
        Predicate<List<Answer>> complete = some -> {
            lost.addAll(absent);
            Set<Integer> heard = readings(some).keySet();
            return routers.stream().allMatch(router -> heard.contains(router) || lost.contains(router));
        };
        List<Answer> answers = complete.test(List.of())
                ? List.of()
                : questions.ask(runningCrew()::order, routers, complete, INSPECTION_PATIENCE);
        if (!complete.test(answers)) {
            throw new RunException("only " + answers.size() + " of " + routers.size() + " routers answered in time");
        }
        var wiring = new Wiring(scenario().network());
        Map<Integer, Reading> readings = readings(answers);
        routers.forEach(router -> readings.computeIfAbsent(router, silent -> Roll.standIn(silent, wiring)));
        return List.copyOf(readings.values());
    }

    /** By router. */
    private static Map<Integer, Reading> readings(List<Answer> answers) {
        Map<Integer, Reading> readings = new TreeMap<>();
        answers.forEach(answer -> readings.put(answer.getInspection().getAgent(), answer.getInspection()));
        return readings;
    }

    /** All agents must end at one time, so an order that could lose the race with the run's own end is not given. */
    @Override
    public synchronized void stop() {
        long atMicros = nowMicros() + NOTICE_MICROS;
        if (underway == null) {
            abandon.run();
        } else if (!stopping && atMicros + LiveRun.SLACK_MICROS < endMicros) {
            stopping = true;
            endMicros = atMicros;
            underway.crew()
                    .order(WorkerOrder.newBuilder().setStopAtMicros(atMicros).build());
        }
    }

    /** The first whole millisecond at which a change can take effect. */
    private long soon() {
        long atMicros = (nowMicros() + NOTICE_MICROS) / Units.MILLISECOND * Units.MILLISECOND;
        if (atMicros >= endMicros) {
            throw new RunException("the run is ending");
        }
        return atMicros;
    }

    private void amend(Amendment amendment) {
        Crew crew = runningCrew();
        Scenario amended = amendment.applyTo(scenario);
        if (amended.maxScale()
                        * amended.demands().stream().mapToDouble(Demand::mbps).sum()
                > MOST_TOTAL_MBPS) {
            throw new InputException("the demands would pass 1000 Pbit/s in all; give a smaller factor or rate");
        }
        scenario = amended;
        observer.accept(amendment);
        crew.order(WorkerOrder.newBuilder()
                .setAmendment(ScenarioCodec.encode(amendment))
                .build());
    }

    private synchronized Crew runningCrew() {
        return crew().orElseThrow(
                        () -> new RunException(underway == null ? "the run has not started yet" : "the run is ending"));
    }
}
