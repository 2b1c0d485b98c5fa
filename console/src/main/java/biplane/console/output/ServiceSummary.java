package biplane.console.output;

import biplane.emulator.result.Delivery;
import biplane.emulator.result.Fairness;
import biplane.emulator.result.Result;
import biplane.model.settings.Classes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The lines of a run's summary on what its classes and its elastic demands got. A run with neither has none. */
final class ServiceSummary {
    private ServiceSummary() {}

    static List<String> of(Result result, int mostLines) {
        List<String> lines = new ArrayList<>();
        Delivery.byClass(result.demands())
                .forEach((name, delivery) -> lines.add("class " + name + ": " + line(delivery)));
        result.demands().stream()
                .filter(carriage -> carriage.demand().policy().elastic())
                .forEach(carriage -> lines.add(carriage.demand().id() + ": " + line(carriage.delivery())));
        if (!lines.isEmpty()) {
            Classes classes = result.scenario().settings().classes();
            lines.add(
                    0,
                    String.format(
                            Locale.ROOT,
                            "Jain's index is %.3f at the end and %.3f overall; %s delivered for each message",
                            Fairness.now(result.demands(), classes),
                            Fairness.overall(result.demands(), classes),
                            Phrases.volume(result.end().totals().mbitPerMessage())));
        }
        return Phrases.firstOf(lines, mostLines);
    }

    private static String line(Delivery delivery) {
        return Phrases.rate(delivery.deliveredMbps()) + " with " + Phrases.figure(delivery.delayMs())
                + " ms of delay at the end; " + Phrases.volume(delivery.deliveredMbit()) + " delivered, "
                + Phrases.volume(delivery.lostMbit()) + " lost";
    }
}
