package biplane.emulator.metrics;

import biplane.emulator.result.ControlPlaneState;
import biplane.emulator.result.ForwardingState;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunTotals;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.runner.MessageKind;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the observer's view of the network as Prometheus metrics. The number of series grows with the number of
 * links, but not with the number of LSPs.
 */
public final class NetworkMetrics implements RunWatcher, Supplier<String> {
    static final double BYTES_PER_MBIT = 1e6 / 8;

    private static final Duration[] SIGNALLING_BUCKETS = IntStream.of(2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Timer signalling;
    private final TrafficClassMetrics classMetrics;
    private final TeServerMetrics server = new TeServerMetrics(registry);
    private volatile @Nullable RunSnapshot latest;

    public NetworkMetrics(Scenario scenario) {
        Network network = scenario.network();
        classMetrics = new TrafficClassMetrics(registry, scenario.settings().classes());
        var registrar = new MetricRegistrar<RunSnapshot>(registry, () -> latest);
        registrar.gauge(
                "run.time.seconds",
                "Emulated time since the start of the run",
                snapshot -> Units.seconds(snapshot.sample().atMicros()));
        registrar.gauge(
                "lag.seconds",
                "The furthest that any agent has run behind the wall clock",
                snapshot -> Units.seconds(snapshot.control().lagMicros()));
        registrar.counter(
                "invariant.violations",
                "Invariant violations that the observer has found",
                RunSnapshot::violationCount);
        addPeak(registrar);
        IntStream.range(0, network.links().size()).forEach(link -> addLink(registrar, network, link));
        addTraffic(registrar);
        addControlPlane(registrar);
        signalling = Timer.builder("biplane.signalling")
                .description("LSP setup time, from the head end sending a Path message to receiving the Resv")
                .serviceLevelObjectives(SIGNALLING_BUCKETS)
                .register(registry);
    }

    @Override
    public void onSample(RunSnapshot snapshot) {
        latest = snapshot;
        snapshot.routing().ifPresent(classMetrics::add);
        snapshot.signallingMicros().forEach(micros -> signalling.record(micros, TimeUnit.MICROSECONDS));
    }

    @Override
    public void onServerNotice(AgentNotice notice) {
        server.add(notice);
    }

    /** Returns the metrics in Prometheus's text format. */
    @Override
    public String get() {
        return registry.scrape();
    }

    private static void addPeak(MetricRegistrar<RunSnapshot> registrar) {
        registrar.gauge(
                "peak.utilization.ratio",
                "Maximum link utilisation (MLU)",
                snapshot -> snapshot.sample().maxUtilization());
        registrar.gauge(
                "optimum.utilization.ratio",
                "The lowest maximum link utilisation that any routing could achieve",
                snapshot -> snapshot.optimum().orElse(Double.NaN));
        registrar.gauge(
                "optimality.gap.ratio",
                "Excess of the maximum link utilisation over the optimum, as a fraction of the optimum",
                snapshot -> {
                    double optimum = snapshot.optimum().orElse(Double.NaN);
                    return optimum == 0 ? 0 : snapshot.sample().maxUtilization() / optimum - 1;
                });
    }

    private static void addLink(MetricRegistrar<RunSnapshot> all, Network network, int index) {
        Link link = network.link(index);
        var registrar = all.tagged(
                "link", link.id(), "from", network.routerName(link.from()), "to", network.routerName(link.to()));
        registrar.gauge(
                "link.utilization.ratio",
                "Rate offered to a link, as a fraction of its capacity",
                snapshot -> snapshot.links().get(index).utilization());
        registrar.gauge(
                "link.reserved.ratio",
                "Bandwidth reserved on a link, as a fraction of its capacity",
                snapshot -> snapshot.links().get(index).reservedMbps() / link.capacityMbps());
        registrar.gauge(
                "link.up",
                "1 while a link has a carrier, and 0 otherwise",
                snapshot -> snapshot.links().get(index).up() ? 1 : 0);
    }

    private static void addTraffic(MetricRegistrar<RunSnapshot> registrar) {
        registrar.gauge(
                "delivered.per.message.bytes",
                "Traffic delivered so far, divided by the number of control messages sent",
                bytes(RunTotals::mbitPerMessage));
        registrar.counter("offered.bytes", "Traffic that the sources have sent", bytes(RunTotals::offeredMbit));
        registrar.counter("delivered.bytes", "Traffic that has reached its egress", bytes(RunTotals::deliveredMbit));
        Map.<String, ToDoubleFunction<RunTotals>>of(
                        "congested", RunTotals::congestedMbit,
                        "blackholed", RunTotals::blackholedMbit,
                        "unserved", RunTotals::unservedMbit)
                .forEach((cause, mbit) ->
                        registrar.tagged("cause", cause).counter("lost.bytes", "Traffic lost, by cause", bytes(mbit)));
    }

    private static void addControlPlane(MetricRegistrar<RunSnapshot> registrar) {
        Map.<String, ToIntFunction<ControlPlaneState>>of(
                        "signalling", ControlPlaneState::signallingLsps,
                        "active", ControlPlaneState::activeLsps,
                        "standby", ControlPlaneState::standbyLsps)
                .forEach((state, count) -> registrar
                        .tagged("state", state)
                        .gauge(
                                "lsps",
                                "LSPs that the head ends hold, by state",
                                snapshot -> count.applyAsInt(snapshot.control())));
        Map.<String, ToLongFunction<ForwardingState>>of(
                        "lsp_label", ForwardingState::lspLabels,
                        "route", ForwardingState::routes,
                        "segment_list", ForwardingState::segmentLists)
                .forEach((kind, count) -> registrar
                        .tagged("kind", kind)
                        .gauge("forwarding.entries", "Forwarding entries that the routers hold, by kind", snapshot ->
                                (double) count.applyAsLong(snapshot.control().forwarding())));
        registrar.counter("micro.loops", "Micro-loops that have formed", snapshot ->
                (double) snapshot.totals().microLoops());
        registrar.counter("loop.lost.bytes", "Blackholed traffic whose TTL ran out", bytes(RunTotals::loopLostMbit));
        registrar.gauge(
                "adjacencies",
                "Ports on which an adjacency is up",
                snapshot -> snapshot.control().adjacencies());
        for (AgentCounter counter : AgentCounter.values()) {
            registrar.counter(keyOf(counter), counter.description(), snapshot ->
                    (double) snapshot.totals().count(counter));
        }
        for (MessageKind kind : MessageKind.values()) {
            registrar.tagged("type", keyOf(kind)).counter("messages", "Control messages sent, by type", snapshot ->
                    (double) snapshot.totals().count(kind));
        }
    }

    private static ToDoubleFunction<RunSnapshot> bytes(ToDoubleFunction<RunTotals> mbit) {
        return snapshot -> mbit.applyAsDouble(snapshot.totals()) * BYTES_PER_MBIT;
    }

    static String keyOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
