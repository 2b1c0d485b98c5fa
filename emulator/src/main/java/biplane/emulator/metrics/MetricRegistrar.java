package biplane.emulator.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Registers gauges and counters whose values are read from one source object at each scrape. While the source is null,
 * they read 0.
 */
record MetricRegistrar<T>(MeterRegistry registry, Supplier<@Nullable T> source, Tags tags) {
    private static final String PREFIX = "biplane.";

    MetricRegistrar(MeterRegistry registry, Supplier<@Nullable T> source) {
        this(registry, source, Tags.empty());
    }

    MetricRegistrar<T> tagged(String... keysAndValues) {
        return new MetricRegistrar<>(registry, source, tags.and(keysAndValues));
    }

    void gauge(String name, String help, ToDoubleFunction<T> value) {
        Gauge.builder(PREFIX + name, () -> read(value))
                .description(help)
                .tags(tags)
                .register(registry);
    }

    /**
     * Registers a counter. Micrometer holds a counter's state object only weakly, so the registry, which outlives the
     * counter, is passed as that object.
     */
    void counter(String name, String help, ToDoubleFunction<T> value) {
        FunctionCounter.builder(PREFIX + name, registry, unused -> read(value))
                .description(help)
                .tags(tags)
                .register(registry);
    }

    private double read(ToDoubleFunction<T> value) {
        T now = source.get();
        return now == null ? 0 : value.applyAsDouble(now);
    }
}
