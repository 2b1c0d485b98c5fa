package biplane.console.output.run;

import biplane.console.output.text.Phrases;
import biplane.emulator.result.DeliveryStats;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.JainFairness;
import biplane.model.settings.TrafficClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Writes the Service section of a run's summary: the throughput, delay and loss of each traffic class and each elastic
 * demand, and Jain's fairness index. The section is empty if the run has no classes and no elastic demands.
 */
final class DeliverySummary {
    private DeliverySummary() {}

    static List<String> of(EmulationResult result, int maxLines) {
        List<String> lines = new ArrayList<>();
        DeliveryStats.byClass(result.demands())
                .forEach((name, delivery) -> lines.add("class " + name + ": " + line(delivery)));
        result.demands().stream()
                .filter(demandPaths -> demandPaths.demand().policy().elastic())
                .forEach(demandPaths -> lines.add(demandPaths.demand().id() + ": " + line(demandPaths.delivery())));
        if (!lines.isEmpty()) {
            TrafficClasses classes = result.scenario().settings().classes();
            lines.add(
                    0,
                    String.format(
                            Locale.ROOT,
                            "Jain's fairness index is %.3f at the end and %.3f overall; %s delivered per control message",
                            JainFairness.ofRates(result.demands(), classes),
                            JainFairness.ofVolumes(result.demands(), classes),
                            Phrases.volume(result.end().totals().mbitPerMessage())));
        }
        return Phrases.truncated(lines, maxLines);
    }

    private static String line(DeliveryStats delivery) {
        return Phrases.rate(delivery.deliveredMbps()) + " with " + Phrases.decimal(delivery.delayMs())
                + " ms of delay at the end; " + Phrases.volume(delivery.deliveredMbit()) + " delivered, "
                + Phrases.volume(delivery.lostMbit()) + " lost";
    }
}
