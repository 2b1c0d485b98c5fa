package biplane.emulator.metrics;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Publishes Prometheus metrics of one process: its mailboxes, gRPC streams, TE server solves and JVM. Every series is
 * labelled with the process's name.
 */
public final class ProcessMetrics implements Supplier<String> {
    private final String process;
    private final ProcessCounters counters;
    private @Nullable PrometheusMeterRegistry registry;

    public ProcessMetrics(String process, ProcessCounters counters) {
        this.process = process;
        this.counters = counters;
    }

    /** Returns the metrics in Prometheus's text format. The registry is created on the first call. */
    @Override
    public synchronized String get() {
        if (registry == null) {
            registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
            registry.config().commonTags("process", process);
            bindCounters(new MetricRegistrar<>(registry, () -> counters));
            FunctionTimer.builder(
                            "biplane.solve",
                            counters,
                            all -> all.solves.sum(),
                            all -> all.solveNanos.doubleValue(),
                            TimeUnit.NANOSECONDS)
                    .description("Wall time that the TE server has spent computing routes")
                    .register(registry);
            Stream.of(new JvmMemoryMetrics(), new JvmGcMetrics(), new JvmThreadMetrics(), new UptimeMetrics())
                    .forEach(binder -> binder.bindTo(requireNonNull(registry)));
        }
        return registry.scrape();
    }

    private static void bindCounters(MetricRegistrar<ProcessCounters> registrar) {
        registrar.counter(
                "process.cpu.seconds",
                "Processor time that the process has used",
                all -> ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .map(time -> time.toMillis() / 1e3)
                        .orElse(Double.NaN));
        registrar.gauge(
                "agents", "Routers, hosts and TE servers that run in this process", all -> all.agents.doubleValue());
        registrar.gauge(
                "mailbox.packets", "Packets that wait in the actors' mailboxes", all -> (double) all.mailboxBacklog());
        registrar.counter(
                "handled.packets",
                "Packets that the actors have taken from their mailboxes",
                all -> all.handledPackets.doubleValue());
        registrar.gauge(
                "grpc.queued.packets",
                "Packets queued for sending on a gRPC stream",
                all -> all.queuedPackets.doubleValue());
        bindStreams(registrar.tagged("direction", "sent"), all -> all.sent);
        bindStreams(registrar.tagged("direction", "received"), all -> all.received);
    }

    private static void bindStreams(
            MetricRegistrar<ProcessCounters> registrar,
            Function<ProcessCounters, ProcessCounters.StreamCounters> direction) {
        registrar.counter(
                "grpc.frames",
                "gRPC frames exchanged with other processes",
                all -> direction.apply(all).frames.doubleValue());
        registrar.counter(
                "grpc.packets",
                "Packets exchanged with other processes over gRPC",
                all -> direction.apply(all).packets.doubleValue());
        registrar.counter(
                "grpc.bytes",
                "Bytes in the gRPC frames exchanged with other processes",
                all -> direction.apply(all).bytes.doubleValue());
    }
}
