package biplane.emulator.metrics;

import static biplane.emulator.metrics.NetworkMetrics.BYTES_PER_MBIT;

import biplane.emulator.result.Carriage;
import biplane.emulator.result.Delivery;
import biplane.emulator.result.Fairness;
import biplane.model.settings.Classes;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What each class of traffic gets, and how fairly. These change at each audit. */
final class ServiceMetrics {

    private record Figures(SortedMap<String, Delivery> byClass, double fairness) {}

    private final Classes classes;
    private final Series<Figures> series;
    private final Set<String> registered = new TreeSet<>();
    private volatile @Nullable Figures latest;

    ServiceMetrics(MeterRegistry registry, Classes classes) {
        this.classes = classes;
        series = new Series<>(registry, () -> latest);
        series.gauge("fairness.ratio", "Jain's index of what the demands are getting", Figures::fairness);
    }

    void add(List<Carriage> demands) {
        var figures = new Figures(Delivery.byClass(demands), Fairness.now(demands, classes));
        latest = figures;
        figures.byClass().keySet().stream().filter(registered::add).forEach(this::register);
    }

    private void register(String name) {
        Series<Figures> own = series.tagged("class", name);
        Function<Figures, Delivery> of = now -> now.byClass().getOrDefault(name, Delivery.NONE);
        own.counter(
                "class.offered.bytes",
                "Traffic that a class has sent",
                now -> BYTES_PER_MBIT * of.apply(now).offeredMbit());
        own.counter(
                "class.delivered.bytes",
                "Traffic of a class that has arrived",
                now -> BYTES_PER_MBIT * of.apply(now).deliveredMbit());
        own.gauge(
                "class.lost.bytes",
                "Traffic of a class that is neither delivered nor on a wire",
                now -> BYTES_PER_MBIT * of.apply(now).lostMbit());
        own.gauge(
                "class.delay.seconds",
                "Mean time that a class spends on wires and in queues",
                now -> of.apply(now).delayMs() / 1000);
    }
}
