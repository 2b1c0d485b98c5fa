package biplane.emulator.station;

import biplane.model.event.EventAction;
import biplane.model.event.EventTimeline;
import biplane.model.event.FaultState;
import biplane.model.event.ScaleTraffic;

import biplane.model.Demand;
import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.model.agent.Tally;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.proto.Notice;
import biplane.proto.Packet;
import biplane.proto.Reading;
import biplane.proto.TraceRecord;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** One agent's seat in a run. It is the agent's context, and it does to the agent what the scenario's events say. */
public abstract sealed class Station implements Context permits RouterStation, HostStation, ServerStation {
    final FaultState conditions;
    final LinkModel linkModel;

    private final int address;
    private final Wiring wiring;
    private final Driver driver;
    private final EventTimeline timeline;
    private final Alarm nextStep = new Alarm(this, this::takeSteps);
    private final RandomGenerator random;
    private final long[] messages = new long[MessageKind.values().length];
    private final long[] tallies = new long[Tally.values().length];
    private final IntArrayList signallingMicros = new IntArrayList();
    private long busyMicros;

    Station(int address, Scenario scenario, Wiring wiring, Driver driver) {
        this.address = address;
        this.wiring = wiring;
        this.driver = driver;
        timeline = new EventTimeline(scenario);
        conditions = new FaultState(scenario.network());
        var seeds = new SplittableRandom(HashCommon.murmurHash3(HashCommon.murmurHash3(scenario.seed()) + address));
        random = seeds.split();
        linkModel = new LinkModel(address, scenario.network(), wiring, conditions, seeds.split());
    }

    /** A station that starts late finds the network as the events so far have left it. */
    public final void start() {
        timeline.advanceTo(nowMicros() - 1, step -> {
            conditions.apply(step.action());
            if (step.action() instanceof ScaleTraffic && this instanceof HostStation) {
                apply(step.action());
            }
        });
        startAgent();
        nextStep.ringBy(timeline.nextMicros());
    }

    /** Takes a change to the scenario that is made while it runs. */
    public final void amend(Amendment amendment) {
        if (amendment instanceof Amendment.NewEvent added) {
            timeline.add(added.event());
            nextStep.ringBy(timeline.nextMicros());
        } else if (amendment instanceof Amendment.NewTimetable changed) {
            driver.schedule(changed.atMicros(), () -> define(changed.index(), changed.demand()));
        }
    }

    public abstract void receive(int port, Packet packet);

    /** Reads the station for the observer. An audit takes its tables too. */
    public Reading.Builder read(boolean audit) {
        var reading = Reading.newBuilder().setAgent(address).setBusyMicros(busyMicros);
        Arrays.stream(messages).forEach(reading::addMessages);
        Arrays.stream(tallies).forEach(reading::addTallies);
        reading.addAllSignallingMicros(signallingMicros);
        signallingMicros.clear();
        return reading;
    }

    abstract void startAgent();

    /** Acts on a step of the timeline, which the conditions already show. */
    abstract void apply(EventAction action);

    /** Adds or replaces a demand, if its source is here. */
    void define(int index, Demand demand) {}

    private void takeSteps() {
        timeline.advanceTo(nowMicros(), step -> {
            conditions.apply(step.action());
            apply(step.action());
        });
        nextStep.ringBy(timeline.nextMicros());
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
        MessageKind.count(packet, messages);
        if (packet.hasBundle() && MessageKind.changesLsps(packet.getBundle())) {
            busyMicros = nowMicros();
        }
        Wiring.Wire wire = wiring.wire(address, port);
        int copies = linkModel.copies(port, packet);
        if (copies == 0 && driver.isTracing()) {
            trace(wire.agent(), packet, OptionalLong.empty());
        }
        for (int copy = 0; copy < copies; copy++) {
            long dueMicros = nowMicros() + wire.delayMicros() + linkModel.lateMicros(port, packet);
            if (driver.isTracing()) {
                trace(wire.agent(), packet, OptionalLong.of(dueMicros));
            }
            driver.transmit(wire.agent(), wire.port(), dueMicros, packet);
        }
    }

    @Override
    public final void after(long delayMicros, Runnable timer) {
        driver.schedule(nowMicros() + delayMicros, timer);
    }

    @Override
    public final <T> void compute(Supplier<T> work, Consumer<T> then) {
        driver.compute(work, then);
    }

    @Override
    public final void notice(Notice.Builder notice) {
        driver.publish(notice.setAgent(address).setAtMicros(nowMicros()).build());
    }

    @Override
    @SuppressWarnings("EnumOrdinal")
    public final void count(Tally tally) {
        tallies[tally.ordinal()]++;
    }

    @Override
    public final void timeSignalling(long micros) {
        signallingMicros.add((int) Math.min(micros, Integer.MAX_VALUE));
    }
}
