package biplane.emulator.runner;

import biplane.model.Demand;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.agent.CoalescingTimer;
import biplane.model.event.EventAction;
import biplane.model.event.EventTimeline;
import biplane.model.event.FaultState;
import biplane.model.event.ScaleTraffic;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import biplane.proto.AgentReading;
import biplane.proto.Packet;
import biplane.proto.TraceRecord;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Runs one agent in either runtime. The runner is the agent's {@code AgentContext}: it supplies time, timers and random
 * numbers, and sends the agent's packets through the link model. It also applies the scenario's events to the agent,
 * and takes the observer's readings.
 */
public abstract sealed class AgentRunner implements AgentContext permits RouterRunner, HostRunner, TeServerRunner {
    final FaultState faults;
    final LinkModel linkModel;

    private final int address;
    private final Wiring wiring;
    private final RuntimeDriver driver;
    private final EventTimeline timeline;
    private final CoalescingTimer stepTimer = new CoalescingTimer(this, this::applyDueSteps);
    private final RandomGenerator random;
    private final long[] messageCounts = new long[MessageKind.values().length];
    private final long[] counters = new long[AgentCounter.values().length];
    private final IntArrayList signallingMicros = new IntArrayList();
    private long lastLspChangeMicros;

    AgentRunner(int address, Scenario scenario, Wiring wiring, RuntimeDriver driver) {
        this.address = address;
        this.wiring = wiring;
        this.driver = driver;
        timeline = new EventTimeline(scenario);
        faults = timeline.faults();
        var seeds = new SplittableRandom(HashCommon.murmurHash3(HashCommon.murmurHash3(scenario.seed()) + address));
        random = seeds.split();
        linkModel = new LinkModel(address, scenario.network(), wiring, faults, seeds.split());
    }

    /**
     * Starts the agent. If the run is already under way, as in a replacement process, the earlier events are replayed
     * first, so that the agent finds the network in its current state.
     */
    public final void start() {
        timeline.advanceTo(nowMicros() - 1, step -> {
            if (step.action() instanceof ScaleTraffic && this instanceof HostRunner) {
                apply(step.action());
            }
        });
        startAgent();
        stepTimer.fireBy(timeline.nextMicros());
    }

    /** Schedules a change that was made to the scenario during the run. */
    public final void amend(ScenarioAmendment amendment) {
        if (amendment instanceof ScenarioAmendment.EventAmendment added) {
            timeline.add(added.event());
            stepTimer.fireBy(timeline.nextMicros());
        } else if (amendment instanceof ScenarioAmendment.DemandAmendment changed) {
            driver.schedule(changed.atMicros(), () -> defineDemand(changed.index(), changed.demand()));
        }
    }

    public abstract void receive(int port, Packet packet);

    /**
     * Takes a reading for the observer, and clears the LSP setup times that the reading reports. An audit also includes
     * a router's tables.
     */
    public AgentReading.Builder takeReading(boolean audit) {
        var reading = AgentReading.newBuilder().setAgent(address).setBusyMicros(lastLspChangeMicros);
        Arrays.stream(messageCounts).forEach(reading::addMessages);
        Arrays.stream(counters).forEach(reading::addCounters);
        reading.addAllSignallingMicros(signallingMicros);
        signallingMicros.clear();
        return reading;
    }

    abstract void startAgent();

    /** Applies one step of the timeline to the agent. The fault conditions already include the step. */
    abstract void apply(EventAction action);

    /** Adds or replaces a demand, if this agent hosts the demand's source. */
    void defineDemand(int index, Demand demand) {}

    private void applyDueSteps() {
        timeline.advanceTo(nowMicros(), step -> apply(step.action()));
        stepTimer.fireBy(timeline.nextMicros());
    }

    private void trace(int to, Packet packet, OptionalLong arrivalMicros) {
        var record = TraceRecord.newBuilder()
                .setSentMicros(nowMicros())
                .setFrom(address)
                .setTo(to)
                .setPacket(packet);
        arrivalMicros.ifPresent(record::setArrivalMicros);
        driver.trace(record.build());
    }

    @Override
    public final long nowMicros() {
        return driver.nowMicros();
    }

    @Override
    public final RandomGenerator random() {
        return random;
    }

    @Override
    public final void send(int port, Packet packet) {
        MessageKind.count(packet, messageCounts);
        if (packet.hasBundle() && MessageKind.changesLsps(packet.getBundle())) {
            lastLspChangeMicros = nowMicros();
        }
        Wiring.FarEnd farEnd = wiring.farEnd(address, port);
        int copies = linkModel.drawCopies(port, packet);
        if (copies == 0 && driver.isTracing()) {
            trace(farEnd.agent(), packet, OptionalLong.empty());
        }
        for (int copy = 0; copy < copies; copy++) {
            long dueMicros = nowMicros() + farEnd.delayMicros() + linkModel.drawExtraDelayMicros(port, packet);
            if (driver.isTracing()) {
                trace(farEnd.agent(), packet, OptionalLong.of(dueMicros));
            }
            driver.transmit(farEnd.agent(), farEnd.port(), dueMicros, packet);
        }
    }

    @Override
    public final void schedule(long delayMicros, Runnable timer) {
        driver.schedule(nowMicros() + delayMicros, timer);
    }

    @Override
    public final <T> void computeInBackground(Supplier<T> work, Consumer<T> then) {
        driver.compute(work, then);
    }

    @Override
    public final void notifyObserver(AgentNotice.Builder notice) {
        driver.publish(notice.setAgent(address).setAtMicros(nowMicros()).build());
    }

    @Override
    @SuppressWarnings("EnumOrdinal")
    public final void count(AgentCounter counter) {
        counters[counter.ordinal()]++;
    }

    @Override
    public final void recordLspSetupTime(long micros) {
        signallingMicros.add((int) Math.min(micros, Integer.MAX_VALUE));
    }
}
