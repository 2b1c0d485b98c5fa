package biplane.benchmarks.hot;

import biplane.emulator.sim.VirtualNetwork;
import biplane.emulator.station.Stations;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.Delivery;
import biplane.proto.Frame;
import biplane.proto.Reading;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The agents in virtual time, and the wire between processes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class EmulationBenchmark {
    private static final int FRAME = 256;

    private final Scenario scenario = new Scenario(
            Backbone.network(), Backbone.demands(), Units.NEVER, 1, Settings.DEFAULT, List.of(), List.of());
    private final List<Delivery> firstPackets = new ArrayList<>();
    private final VirtualNetwork settled = started((agent, port, packet, deliverAfter) -> {
        if (packet.hasProbes() && firstPackets.size() < FRAME) {
            firstPackets.add(Delivery.newBuilder()
                    .setAgent(agent)
                    .setPort(port)
                    .setPacket(packet)
                    .build());
        }
        deliverAfter.accept(0);
    });
    private long nowMicros = 2 * Units.SECOND;

    /** Adjacencies, flooding, CSPF and signalling, until 9,900 LSPs are up, and their first probes. */
    @Benchmark
    public VirtualNetwork firstTwoSeconds() {
        return started(VirtualNetwork.Tap.NONE);
    }

    /** Mostly a probe along every LSP and back. */
    @Benchmark
    public String quietSecond() {
        nowMicros += Units.SECOND;
        settled.runUntil(nowMicros);
        return settled.traceHash();
    }

    @Benchmark
    public List<Reading> readingEveryTable() {
        return settled.read(true, false);
    }

    @Benchmark
    public Frame frameOfProbesThereAndBack() throws InvalidProtocolBufferException {
        return Frame.parseFrom(
                Frame.newBuilder().addAllDeliveries(firstPackets).build().toByteArray());
    }

    private VirtualNetwork started(VirtualNetwork.Tap tap) {
        var network = new VirtualNetwork(new Stations(scenario), notice -> {}, tap);
        network.runUntil(2 * Units.SECOND);
        return network;
    }
}
