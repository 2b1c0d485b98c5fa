package biplane.console.output.run;

import static biplane.console.output.text.Phrases.count;
import static biplane.console.output.text.Phrases.number;
import static biplane.console.output.text.Phrases.percent;

import biplane.console.output.text.Phrases;
import biplane.emulator.result.BlockingStats;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.RunTotals;
import biplane.model.Network;
import biplane.model.agent.AgentCounter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Writes the Admission section of a run's summary: the requests refused, the LSPs preempted, and the resizes and
 * crankbacks. The section is empty if the run had none of these and made no admission decisions.
 */
final class AdmissionSummary {
    private static final int MAX_CLASSES = 8;

    private AdmissionSummary() {}

    static List<String> of(EmulationResult result) {
        List<String> lines = new ArrayList<>();
        result.blocking().stream().reduce(BlockingStats::plus).ifPresent(all -> lines.add(phrase(all)));
        Map<String, BlockingStats> byClass = result.blocking().stream()
                .filter(blocking -> blocking.trafficClass() != null)
                .collect(Collectors.toMap(
                        BlockingStats::trafficClass, blocking -> blocking, BlockingStats::plus, TreeMap::new));
        lines.addAll(Phrases.truncated(
                byClass.entrySet().stream()
                        .map(each -> each.getKey() + ": " + phrase(each.getValue()))
                        .toList(),
                MAX_CLASSES));
        Network network = result.scenario().network();
        result.blocking().stream()
                .filter(blocking -> blocking.refused() > 0)
                .max(Comparator.comparingDouble(BlockingStats::refusedShare))
                .ifPresent(worst -> lines.add("highest blocking, " + network.routerName(worst.from()) + " to "
                        + network.routerName(worst.to())
                        + (worst.trafficClass() == null ? "" : " in " + worst.trafficClass()) + ": " + phrase(worst)));
        RunTotals totals = result.end().totals();
        if (totals.count(AgentCounter.PREEMPTIONS) > 0) {
            lines.add(count(totals.count(AgentCounter.PREEMPTIONS), "LSP") + " preempted, "
                    + number(totals.count(AgentCounter.PREEMPTION_CASCADES))
                    + " of them by the replacement of a preempted LSP");
        }
        if (totals.count(AgentCounter.RESIZES) > 0) {
            lines.add(count(totals.count(AgentCounter.RESIZES), "resize") + ", "
                    + count(totals.count(AgentCounter.CRANKBACKS), "crankback"));
        }
        return lines;
    }

    private static String phrase(BlockingStats blocking) {
        return number(blocking.refused()) + " of " + count(blocking.requests(), "request") + " refused ("
                + percent(blocking.refusedShare()) + ")"
                + (blocking.dropped() > 0 ? ", " + number(blocking.dropped()) + " dropped later" : "");
    }
}
