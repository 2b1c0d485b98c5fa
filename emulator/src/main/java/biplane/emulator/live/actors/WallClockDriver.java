package biplane.emulator.live.actors;

import biplane.emulator.result.ObservationDetail;
import biplane.emulator.runner.AgentRunner;
import biplane.emulator.runner.AgentRunnerFactory;
import biplane.emulator.runner.RouterRunner;
import biplane.emulator.runner.RuntimeDriver;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.model.Units;
import biplane.model.agent.EventQueue;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import biplane.proto.InspectionReply;
import biplane.proto.Packet;
import biplane.proto.TraceBatch;
import biplane.proto.TraceRecord;
import biplane.proto.WorkerStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * Drives one agent's runner by the wall clock. Packets and timers wait in an event queue until they are due. The
 * agent's actor makes all the calls, one at a time, and uses {@link #nextMicros} to decide when to call {@link #runDue}
 * again.
 */
final class WallClockDriver implements RuntimeDriver {
    /** The services that a driver needs from the process in which it runs. */
    interface ProcessServices {
        void transmit(int agent, int port, long dueMicros, Packet packet);

        void report(WorkerStatus.Builder status);

        /**
         * Runs {@code work} on another thread, and then passes the result to {@code then} in the given agent's actor.
         */
        <T> void compute(int agent, Supplier<T> work, Consumer<T> then);

        boolean isTracing();

        void onAgentFinished(int agent);
    }

    private final int address;
    private final Scenario scenario;
    private final boolean observed;
    private final ProcessServices process;
    private final EventQueue eventQueue = new EventQueue();
    private final AgentRunner runner;
    private final List<TraceRecord> unsentTrace = new ArrayList<>();
    private long startMicros = Units.NEVER;
    private long endMicros;
    private long nowMicros;
    private long lagMicros;
    private long lastTrafficMicros;
    private boolean finished;

    WallClockDriver(int address, AgentRunnerFactory runnerFactory, ProcessServices process) {
        this.address = address;
        this.process = process;
        scenario = runnerFactory.scenario();
        endMicros = scenario.durationMicros();
        observed = address < runnerFactory.wiring().routerCount()
                || address == runnerFactory.wiring().serverAddress();
        runner = runnerFactory.create(address, this);
    }

    /** Schedules the agent to start at time 0, or at once if time 0 has passed. */
    void start(long wallMicros) {
        startMicros = Math.max(0, wallMicros);
        eventQueue.add(startMicros, () -> {
            runner.start();
            scheduleReadings((startMicros / Units.SECOND + 1) * Units.SECOND);
            stopAt(endMicros);
        });
    }

    void deliver(int port, long dueMicros, Packet packet) {
        lastTrafficMicros = packet.hasTraffic() ? Math.max(lastTrafficMicros, dueMicros) : lastTrafficMicros;
        eventQueue.add(dueMicros, () -> runner.receive(port, packet));
    }

    /**
     * Schedules the last reading and the agent's end. Like every reading, the last is taken a microsecond early, so
     * that it precedes any event at the same time, as it does in virtual time.
     */
    void stopAt(long micros) {
        endMicros = Math.min(endMicros, micros);
        eventQueue.add(micros - 1, () -> {
            sendReading(micros, true);
            finished = true;
            process.onAgentFinished(address);
        });
    }

    void amend(ScenarioAmendment amendment) {
        runner.amend(amendment);
    }

    /**
     * Tells a router that some other routers have become reachable or unreachable. The change waits for the traffic
     * updates already in flight, because a rate that arrived after the change would never be cleared. Only a router's
     * driver may be called.
     */
    void setReachable(IntPredicate routers, boolean reachable) {
        lastTrafficMicros = Math.max(nowMicros, lastTrafficMicros);
        eventQueue.add(lastTrafficMicros, () -> ((RouterRunner) runner).setReachable(routers, reachable));
    }

    /** Answers a question with the router's full state. Only a router's driver may be called. */
    void answerInspection(long question) {
        process.report(WorkerStatus.newBuilder()
                .setAnswer(InspectionReply.newBuilder()
                        .setQuestion(question)
                        .setInspection(((RouterRunner) runner).inspect())));
    }

    long nextMicros() {
        return finished ? Units.NEVER : Math.max(startMicros, eventQueue.nextMicros());
    }

    /**
     * Runs every packet and timer that is due. The agent sees the same time throughout the call, so that its actions at
     * one instant stay together.
     */
    void runDue(long wallMicros) {
        assert Math.max(0, wallMicros) >= nowMicros
                : "the clock of agent " + address + " must not run backwards, from " + nowMicros + " us to "
                        + wallMicros + " us";
        nowMicros = Math.max(0, wallMicros);
        while (nextMicros() <= wallMicros) {
            lagMicros = Math.max(lagMicros, wallMicros - nextMicros());
            eventQueue.runNext();
        }
    }

    @Override
    public long nowMicros() {
        return nowMicros;
    }

    @Override
    public void schedule(long atMicros, Runnable action) {
        eventQueue.add(atMicros, action);
    }

    @Override
    public void transmit(int agent, int port, long dueMicros, Packet packet) {
        process.transmit(agent, port, dueMicros, packet);
    }

    @Override
    public <T> void compute(Supplier<T> work, Consumer<T> then) {
        process.compute(address, work, result -> eventQueue.add(nowMicros, () -> then.accept(result)));
    }

    @Override
    public void publish(AgentNotice notice) {
        process.report(WorkerStatus.newBuilder().setNotice(notice));
    }

    @Override
    public boolean isTracing() {
        return process.isTracing();
    }

    @Override
    public void trace(TraceRecord record) {
        unsentTrace.add(record);
    }

    private void scheduleReadings(long micros) {
        if ((observed || isTracing()) && micros < endMicros) {
            eventQueue.add(micros - 1, () -> {
                sendReading(micros, false);
                scheduleReadings(micros + Units.SECOND);
            });
        }
    }

    private void sendReading(long micros, boolean last) {
        if (!unsentTrace.isEmpty()) {
            process.report(
                    WorkerStatus.newBuilder().setTrace(TraceBatch.newBuilder().addAllRecords(unsentTrace)));
            unsentTrace.clear();
        }
        if (observed) {
            process.report(WorkerStatus.newBuilder()
                    .setReading(runner.takeReading(last || ObservationDetail.FULL.isAuditDue(micros, 0, scenario))
                            .setAtMicros(micros)
                            .setStartMicros(startMicros)
                            .setLateMicros(Math.max(0, nowMicros - micros))
                            .setLagMicros(lagMicros)
                            .setLast(last)));
        }
    }
}
