package biplane.console.output.run;

import biplane.console.output.text.Phrases;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.ForwardingState;
import biplane.emulator.result.MicroLoop;
import biplane.emulator.result.RepairCoverage;
import biplane.emulator.result.RunTotals;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes the lines of a run's summary that concern the IGP, segment routing and TI-LFA. */
final class IgpSummary {
    private static final int MAX_LOOPS = 3;

    private IgpSummary() {}

    /** Returns no lines if the routers computed no routes. */
    static List<String> of(EmulationResult result) {
        RunTotals totals = result.end().totals();
        if (totals.count(AgentCounter.SPF_RUNS) == 0) {
            return List.of();
        }
        ForwardingState state = result.end().control().forwarding();
        List<String> lines = new ArrayList<>();
        lines.add(Phrases.count(state.routes(), "route") + " from "
                + Phrases.count(totals.count(AgentCounter.SPF_RUNS), "SPF run") + "; the head ends steer by "
                + Phrases.count(state.segmentLists(), "segment list"));
        lines.add(
                totals.microLoops() == 0 && totals.loopLostMbit() == 0
                        ? "no micro-loop"
                        : Phrases.count(totals.microLoops(), "micro-loop") + "; the TTL ran out on "
                                + Phrases.volume(totals.loopLostMbit()));
        result.igp().microLoops().stream()
                .limit(MAX_LOOPS)
                .forEach(loop -> lines.add(describe(loop, result.scenario().network())));
        return lines;
    }

    static List<String> coverage(RepairCoverage coverage) {
        return List.of(
                "TI-LFA repairs " + Phrases.number(coverage.repaired()) + " of "
                        + Phrases.count(coverage.nextHops(), "next hop")
                        + (coverage.repaired() < coverage.nextHops()
                                ? "; the failure of any other cuts its destination off"
                                : ""),
                Phrases.number(coverage.avoidingRouter()) + " also avoid the next router, and "
                        + Phrases.number(coverage.avoidingSrlg()) + " a risk group; the longest has "
                        + Phrases.count(coverage.maxSegments(), "segment"));
    }

    private static String describe(MicroLoop loop, Network network) {
        return String.format(Locale.ROOT, "%.2f s  ", Units.seconds(loop.startMicros()))
                + loop.routers().stream().map(network::routerName).collect(Collectors.joining(" > ")) + ", for "
                + Phrases.count(loop.destinations().size(), "destination")
                + (loop.endMicros().isPresent()
                        ? ", lasted " + Phrases.time(loop.endMicros().getAsLong() - loop.startMicros())
                        : ", has not ended");
    }
}
