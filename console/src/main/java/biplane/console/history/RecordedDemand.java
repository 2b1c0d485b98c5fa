package biplane.console.history;

import static biplane.console.history.HistoryPrecision.rounded;

import biplane.emulator.result.DeliveryStats;
import biplane.emulator.result.DemandPaths;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import biplane.model.Units;
import biplane.proto.ProbeStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of one demand at one moment of a history: its rate, its unserved rate, its paths and its segment lists. */
record RecordedDemand(
        float mbps,
        float unservedMbps,
        List<RecordedLsp> lsps,
        List<SegmentFlow> segmentLists,
        @Nullable RecordedDelivery delivery) {
    /** The throughput, delay and loss that a demand sees in a run. A what-if case has none. */
    record RecordedDelivery(float deliveredMbps, float delayMs, float lostMbit) {
        static RecordedDelivery of(DeliveryStats delivery) {
            return new RecordedDelivery(
                    rounded(delivery.deliveredMbps()), rounded(delivery.delayMs()), rounded(delivery.lostMbit()));
        }
    }

    /** One LSP of a recorded demand. An LSP that carries no traffic is a backup. */
    record RecordedLsp(
            Route route,
            float mbps,
            float reservedMbps,
            @Nullable RecordedProbe probe) {
        static RecordedLsp of(DemandPaths.AuditedLsp path) {
            return new RecordedLsp(
                    path.route(),
                    rounded(path.mbps()),
                    rounded(Units.mbps(path.state().getReservedBps())),
                    path.state().hasProbed() ? RecordedProbe.of(path.state().getProbed()) : null);
        }
    }

    record RecordedProbe(float utilization, float cost, float delayMs, float loss) {
        static RecordedProbe of(ProbeStatistics probed) {
            return new RecordedProbe(
                    rounded(probed.getUtilization()),
                    rounded(probed.getCost()),
                    rounded((double) probed.getDelayMicros() / Units.MILLISECOND),
                    rounded(probed.getLoss()));
        }
    }

    static RecordedDemand of(DemandPaths demandPaths) {
        return new RecordedDemand(
                rounded(demandPaths.mbps()),
                rounded(demandPaths.unservedMbps()),
                Stream.concat(demandPaths.paths().stream(), demandPaths.backups().stream())
                        .map(RecordedLsp::of)
                        .toList(),
                recorded(demandPaths.segmentLists(), link -> link),
                RecordedDelivery.of(demandPaths.delivery()));
    }

    /**
     * Records one demand of a plan.
     *
     * @param linkIndices for each link of the plan's network, the index of that link in the history's network
     */
    static RecordedDemand of(Plan plan, int demand, int[] linkIndices) {
        return new RecordedDemand(
                rounded(plan.demands().get(demand).mbps()),
                rounded(plan.unservedMbps(demand)),
                plan.flows().get(demand).stream()
                        .map(flow -> new RecordedLsp(
                                Route.of(flow.route()
                                        .links()
                                        .map(link -> linkIndices[link])
                                        .toArray()),
                                rounded(flow.mbps()),
                                0,
                                null))
                        .toList(),
                recorded(plan.igp().segmentFlowsOf(demand), link -> linkIndices[link]),
                null);
    }

    private static List<SegmentFlow> recorded(List<SegmentFlow> flows, IntUnaryOperator linkIndex) {
        return flows.stream()
                .map(flow -> new SegmentFlow(
                        SegmentList.unresolved(
                                flow.segments().renumbered(linkIndex).sids()),
                        rounded(flow.mbps())))
                .toList();
    }
}
