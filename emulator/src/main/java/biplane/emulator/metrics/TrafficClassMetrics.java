package biplane.emulator.metrics;

import static biplane.emulator.metrics.NetworkMetrics.BYTES_PER_MBIT;

import biplane.emulator.result.DeliveryStats;
import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.JainFairness;
import biplane.model.settings.TrafficClasses;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Publishes each traffic class's volumes and delay, and Jain's fairness index of the demands. The values change at each
 * audit of the routers' tables.
 */
final class TrafficClassMetrics {

    private record ClassDeliveries(SortedMap<String, DeliveryStats> byClass, double fairness) {}

    private final TrafficClasses classes;
    private final MetricRegistrar<ClassDeliveries> registrar;
    private final Set<String> registered = new TreeSet<>();
    private volatile @Nullable ClassDeliveries latest;

    TrafficClassMetrics(MeterRegistry registry, TrafficClasses classes) {
        this.classes = classes;
        registrar = new MetricRegistrar<>(registry, () -> latest);
        registrar.gauge(
                "fairness.ratio",
                "Jain's fairness index of the demands' current throughput",
                ClassDeliveries::fairness);
    }

    void add(List<DemandPaths> demands) {
        var deliveries = new ClassDeliveries(DeliveryStats.byClass(demands), JainFairness.ofRates(demands, classes));
        latest = deliveries;
        deliveries.byClass().keySet().stream().filter(registered::add).forEach(this::register);
    }

    private void register(String name) {
        MetricRegistrar<ClassDeliveries> own = registrar.tagged("class", name);
        Function<ClassDeliveries, DeliveryStats> of = state -> state.byClass().getOrDefault(name, DeliveryStats.NONE);
        own.counter(
                "class.offered.bytes",
                "Traffic that a class has sent",
                state -> BYTES_PER_MBIT * of.apply(state).offeredMbit());
        own.counter(
                "class.delivered.bytes",
                "Traffic of a class that has reached its egress",
                state -> BYTES_PER_MBIT * of.apply(state).deliveredMbit());
        own.gauge(
                "class.lost.bytes",
                "Traffic of a class that is neither delivered nor in flight",
                state -> BYTES_PER_MBIT * of.apply(state).lostMbit());
        own.gauge(
                "class.delay.seconds",
                "Mean propagation and queueing delay of a class's traffic",
                state -> of.apply(state).delayMs() / 1000);
    }
}
