package biplane.benchmarks.hot;

import biplane.emulator.runner.AgentRunnerFactory;
import biplane.emulator.sim.VirtualNetwork;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.AgentReading;
import biplane.proto.FabricFrame;
import biplane.proto.FramedPacket;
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

/** JMH benchmarks of the agents in virtual time, and of encoding the packets that pass between processes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class EmulationBenchmark {
    private static final int PACKETS_PER_FRAME = 256;

    private final Scenario scenario = new Scenario(
            SyntheticBackbone.network(),
            SyntheticBackbone.demands(),
            Units.NEVER,
            1,
            Settings.DEFAULT,
            List.of(),
            List.of());
    private final List<FramedPacket> probePackets = new ArrayList<>();
    private final VirtualNetwork convergedNetwork = runFirstTwoSeconds((agent, port, packet, deliverAfter) -> {
        if (packet.hasProbes() && probePackets.size() < PACKETS_PER_FRAME) {
            probePackets.add(FramedPacket.newBuilder()
                    .setAgent(agent)
                    .setPort(port)
                    .setPacket(packet)
                    .build());
        }
        deliverAfter.accept(0);
    });
    private long nowMicros = 2 * Units.SECOND;

    /**
     * Measures start-up: adjacencies, flooding, CSPF and RSVP-TE signalling until 9,900 LSPs are up, and then their
     * first probes.
     */
    @Benchmark
    public VirtualNetwork firstTwoSeconds() {
        return runFirstTwoSeconds(VirtualNetwork.PacketTap.NONE);
    }

    /** Measures one second of a converged network, where most of the work is a probe along every LSP and its reply. */
    @Benchmark
    public String steadyStateSecond() {
        nowMicros += Units.SECOND;
        convergedNetwork.runUntil(nowMicros);
        return convergedNetwork.traceHash();
    }

    @Benchmark
    public List<AgentReading> readingEveryTable() {
        return convergedNetwork.takeReadings(true, false);
    }

    @Benchmark
    public FabricFrame encodeAndParseProbeFrame() throws InvalidProtocolBufferException {
        return FabricFrame.parseFrom(
                FabricFrame.newBuilder().addAllDeliveries(probePackets).build().toByteArray());
    }

    private VirtualNetwork runFirstTwoSeconds(VirtualNetwork.PacketTap tap) {
        var network = new VirtualNetwork(new AgentRunnerFactory(scenario), notice -> {}, tap);
        network.runUntil(2 * Units.SECOND);
        return network;
    }
}
