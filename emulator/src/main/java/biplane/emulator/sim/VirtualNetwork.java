package biplane.emulator.sim;

import biplane.emulator.runner.AgentRunner;
import biplane.emulator.runner.AgentRunnerFactory;
import biplane.emulator.runner.RuntimeDriver;
import biplane.emulator.runner.ScenarioAmendment;
import biplane.emulator.runner.Wiring;
import biplane.model.Units;
import biplane.model.agent.EventQueue;
import biplane.proto.AgentNotice;
import biplane.proto.AgentReading;
import biplane.proto.Packet;
import biplane.proto.TraceRecord;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs all the agents of a scenario in virtual time, on one event queue and one thread. */
public final class VirtualNetwork {
    /**
     * Intercepts each packet that the link model lets through, and may deliver it late, more than once or not at all.
     */
    public interface PacketTap {
        PacketTap NONE = (agent, port, packet, deliverAfter) -> deliverAfter.accept(0);

        void pass(int agent, int port, Packet packet, LongConsumer deliverAfter);
    }

    /**
     * More steps than this at one instant mean that the agents are in an endless loop. No protocol does so much without
     * time passing.
     */
    private static final int MAX_STEPS_PER_INSTANT = 20_000_000;

    private final EventQueue eventQueue = new EventQueue();
    private final TraceHash trace = new TraceHash();
    private final long solveDelayMicros;
    private final Consumer<AgentNotice> notices;
    private final PacketTap tap;
    private final Wiring wiring;
    private final List<AgentRunner> runners;
    private final @Nullable Consumer<TraceRecord> recorder;
    private long nowMicros;

    public VirtualNetwork(AgentRunnerFactory factory, Consumer<AgentNotice> notices, PacketTap tap) {
        this(factory, notices, tap, null);
    }

    /**
     * Creates and starts every agent.
     *
     * @param recorder receives every packet; null if the run is not traced
     */
    public VirtualNetwork(
            AgentRunnerFactory factory,
            Consumer<AgentNotice> notices,
            PacketTap tap,
            @Nullable Consumer<TraceRecord> recorder) {
        this.recorder = recorder;
        this.notices = notices;
        this.tap = tap;
        solveDelayMicros = factory.scenario().settings().te().solveDelayMicros();
        var driver = new VirtualDriver();
        wiring = factory.wiring();
        runners = IntStream.range(0, wiring.agentCount())
                .mapToObj(address -> factory.create(address, driver))
                .toList();
        runners.forEach(AgentRunner::start);
    }

    /**
     * Runs everything that is due strictly before a time. Anything due at exactly that time stays queued, so a reading
     * taken then precedes it.
     */
    public void runUntil(long micros) {
        assert micros >= nowMicros
                : "virtual time must not run backwards, from " + nowMicros + " us to " + micros + " us";
        for (int steps = 0; eventQueue.nextMicros() < micros; ) {
            steps = eventQueue.nextMicros() == nowMicros ? steps + 1 : 0;
            if (steps > MAX_STEPS_PER_INSTANT) {
                throw new IllegalStateException(
                        "the agents are in an endless loop at " + Units.seconds(nowMicros) + " s");
            }
            assert eventQueue.nextMicros() >= nowMicros
                    : "virtual time must not run backwards: the next event is due at " + eventQueue.nextMicros()
                            + " us, and the time is " + nowMicros + " us";
            nowMicros = eventQueue.nextMicros();
            eventQueue.runNext();
        }
        nowMicros = micros;
    }

    /** Takes a reading of the TE server, and then of each router. Each LSP setup time is reported only once. */
    public List<AgentReading> takeReadings(boolean audit, boolean last) {
        return IntStream.concat(IntStream.of(wiring.serverAddress()), IntStream.range(0, wiring.routerCount()))
                .mapToObj(address -> runners.get(address)
                        .takeReading(audit || last)
                        .setAtMicros(nowMicros)
                        .setLast(last)
                        .build())
                .toList();
    }

    public void amend(ScenarioAmendment amendment) {
        runners.forEach(runner -> runner.amend(amendment));
    }

    public AgentRunner runner(int address) {
        return runners.get(address);
    }

    public String traceHash() {
        return trace.hex();
    }

    private final class VirtualDriver implements RuntimeDriver {
        @Override
        public long nowMicros() {
            return nowMicros;
        }

        @Override
        public void schedule(long atMicros, Runnable action) {
            assert atMicros >= nowMicros
                    : "a timer must not be due in the past: due at " + atMicros + " us, set at " + nowMicros + " us";
            eventQueue.add(atMicros, action);
        }

        @Override
        public void transmit(int agent, int port, long dueMicros, Packet packet) {
            assert dueMicros >= nowMicros
                    : "a packet must not arrive before it is sent: due at agent " + agent + " at " + dueMicros
                            + " us, sent at " + nowMicros + " us";
            trace.add(dueMicros, agent, port, packet);
            tap.pass(
                    agent,
                    port,
                    packet,
                    lateMicros -> eventQueue.add(
                            dueMicros + lateMicros, () -> runners.get(agent).receive(port, packet)));
        }

        /**
         * Runs the work at once, and delivers its result after {@code te.solve_delay}. The real duration is ignored, so
         * that a run repeats exactly.
         */
        @Override
        public <T> void compute(Supplier<T> work, Consumer<T> then) {
            T result = work.get();
            eventQueue.add(nowMicros + solveDelayMicros, () -> then.accept(result));
        }

        @Override
        public void publish(AgentNotice notice) {
            notices.accept(notice);
        }

        @Override
        public boolean isTracing() {
            return recorder != null;
        }

        @Override
        public void trace(TraceRecord record) {
            Objects.requireNonNull(recorder).accept(record);
        }
    }
}
