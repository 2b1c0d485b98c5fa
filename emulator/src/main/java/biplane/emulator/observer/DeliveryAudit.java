package biplane.emulator.observer;

import biplane.emulator.result.DeliveryStats;
import biplane.emulator.result.DemandPaths;
import biplane.model.HashSpace;
import biplane.model.Link;
import biplane.model.Units;
import biplane.proto.AgentReading;
import biplane.proto.DemandMeters;
import biplane.proto.FtnReading;
import biplane.proto.RouterState;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Works out, from an audit of the routers' tables, what each demand has sent, what its egresses have received, and the
 * delay of its paths.
 */
final class DeliveryAudit {
    /** Volumes are sums of doubles, so they may differ by this fraction when no traffic was lost. */
    private static final double ROUNDING_TOLERANCE = 1e-9;

    private final NetworkReading networkReading;
    private final double[] offeredMbit;
    private final double[] deliveredMbit;
    private final long[] deliveredBps;
    private final List<Int2IntMap> queueMicros = new ArrayList<>();
    private final boolean lossless;

    DeliveryAudit(NetworkReading networkReading, int demands) {
        this.networkReading = networkReading;
        offeredMbit = new double[demands];
        deliveredMbit = new double[demands];
        deliveredBps = new long[demands];
        for (AgentReading reading : networkReading.readings()) {
            RouterState state = reading.getState();
            for (int i = 0; i < state.getOffered().getDemandCount(); i++) {
                offeredMbit[state.getOffered().getDemand(i)] +=
                        state.getOffered().getMbit(i);
            }
            DemandMeters delivered = state.getDelivered();
            for (int i = 0; i < delivered.getDemandCount(); i++) {
                deliveredMbit[delivered.getDemand(i)] += delivered.getMbit(i);
                deliveredBps[delivered.getDemand(i)] += delivered.getBps(i);
            }
            var byLabel = new Int2IntOpenHashMap();
            for (int i = 0; i < state.getQueuedLabelCount(); i++) {
                byLabel.put(state.getQueuedLabel(i), state.getQueueMicros(i));
            }
            queueMicros.add(byLabel);
        }
        lossless = networkReading.readings().stream()
                .map(AgentReading::getMeters)
                .allMatch(meters -> meters.getCongested().getMbit()
                                + meters.getBlackholed().getMbit()
                                + meters.getUnserved().getMbit()
                        == 0);
    }

    /** Returns the propagation delay plus the queueing delay along a path. */
    long delayMicros(LabelWalk.WalkedPath walked) {
        long micros = 0;
        for (int hop = 0; hop < walked.route().hopCount(); hop++) {
            Link link = networkReading.network().link(walked.route().link(hop));
            micros += link.delayMicros()
                    + queueMicros.get(link.from()).get((int) walked.labels().get(hop));
        }
        return micros;
    }

    /**
     * Returns the delivery statistics of one demand. Traffic in flight does not count as lost, and is estimated from
     * the current rates.
     */
    DeliveryStats deliveryOf(int demand, long offeredBps, List<DemandPaths.AuditedLsp> paths) {
        double mbps = 0;
        double inFlightMbit = 0;
        double waitingMbit = 0;
        for (DemandPaths.AuditedLsp path : paths) {
            mbps += path.mbps();
            waitingMbit += path.mbps() * Units.seconds(path.delayMicros());
            for (int hop = 0; hop < path.route().hopCount(); hop++) {
                inFlightMbit += path.mbps()
                        * Units.seconds(networkReading
                                .network()
                                .link(path.route().link(hop))
                                .delayMicros());
            }
        }
        double missingMbit = offeredMbit[demand] - deliveredMbit[demand] - inFlightMbit;
        return new DeliveryStats(
                Units.mbps(offeredBps),
                Units.mbps(deliveredBps[demand]),
                offeredMbit[demand],
                deliveredMbit[demand],
                lossless || missingMbit <= ROUNDING_TOLERANCE * offeredMbit[demand] ? 0 : missingMbit,
                mbps == 0 ? 0 : 1000 * waitingMbit / mbps);
    }

    static Optional<DemandPaths.HashingStats> hashingStats(FtnReading ingress) {
        if (ingress.getFlows() == 0 && ingress.getPathKeysCount() == 0) {
            return Optional.empty();
        }
        double error = 0;
        for (int path = 0; path < ingress.getLabelCount() && ingress.getBps() > 0; path++) {
            error += Math.max(
                    0,
                    (double) ingress.getLabelBps(path) / ingress.getBps()
                            - (double) ingress.getSlots(path) / HashSpace.SLOTS);
        }
        return Optional.of(new DemandPaths.HashingStats(
                ingress.getFlows(), ingress.getFlowsMoved(), ingress.getSplitChanges(), error));
    }
}
