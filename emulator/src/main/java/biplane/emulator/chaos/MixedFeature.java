package biplane.emulator.chaos;

import biplane.emulator.plugin.Plugins;
import biplane.model.MethodTrait;
import biplane.model.settings.Settings;
import biplane.routing.Methods;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A feature that {@code chaos --mix} may turn on, written as a user would write it. A choice is a list of
 * {@code name=value} separated by semicolons. In a value, {@code <router>} stands for a random router other than the
 * demand's own, {@code <step>} for an eighth of the demand's rate or, in a key, of the mean rate, and {@code <double>} for
 * twice that rate.
 *
 * @param weight how likely the feature is to be drawn, relative to the others
 * @param keys the choices of scenario keys, of which a run takes one
 * @param columns the choices of demand columns, of which some of the demands each take one
 */
record MixedFeature(double weight, List<String> keys, List<String> columns) {
    /** These methods solve integer programmes, which take too long on any but a small problem. */
    private static final Set<String> SLOW_METHODS = Set.of("min-paths", "min-upgrades");

    /** Returns the table of features. Every wait that a row sets is short, so that a run converges in its time. */
    static List<MixedFeature> all(boolean smallProblem) {
        return List.of(
                key("protection", "none", "facility", "path").times(3),
                keys(
                                "transport=igp",
                                "transport=sr",
                                "transport=sr",
                                "transport=igp; protection=ti-lfa",
                                "transport=sr; protection=ti-lfa")
                        .times(2),
                keys("igp.shortcuts=false", "igp.shortcuts=true", "igp.shortcuts=true; protection=ti-lfa")
                        .withColumns("transport=igp", "transport=sr"),
                key("sr.max_segments", "1", "2", "5").times(0.5),
                keys(
                                "igp.avoid_micro_loops=true",
                                "igp.avoid_micro_loops=false",
                                "igp.install_delay=300ms",
                                "igp.ti_lfa=link")
                        .times(0.5),
                keys("classes.fast.flex_metric=delay; classes.fast.transport=sr")
                        .withColumns("class=fast")
                        .times(0.5),
                key(
                                "edge.balancer",
                                Stream.concat(
                                        Stream.of(Settings.NONE),
                                        Plugins.NONE.catalog().balancers().stream()
                                                .sorted()))
                        .times(2),
                key(
                                "te.method",
                                Stream.concat(Stream.of(Settings.NONE), Methods.names().stream())
                                        .filter(method ->
                                                !Methods.traitsOf(method).contains(MethodTrait.CHANGES_METRICS))
                                        .filter(method -> smallProblem || !SLOW_METHODS.contains(method)))
                        .times(1.5),
                key("te.method", "none", "min-reroute", "ds-te", "preempt-reroute")
                        .times(0.5),
                key("te.min_gain", "1.005", "1.1"),
                key("te.shorten_share", "0", "0.5", "1"),
                key("te.solve_delay", "10ms", "1s"),
                key("te.strata", "true").times(0.3),
                key("edge.placement", "min-hop", "hst-shortest", "hst-widest", "server")
                        .times(1.5),
                key("admission", "strict"),
                columns("admission=strict"),
                keys("preemption.mode=hard", "preemption.mode=soft; preemption.grace=3s", "preemption.mode=none")
                        .withColumns("priority=0", "priority=3", "priority=5; hold_priority=1", "hold_priority=4")
                        .times(2),
                keys(
                                "class_types.model=mam; class_types.limits=[0.7, 0.4, 0.2]",
                                "class_types.model=rdm; class_types.limits=[1, 0.6, 0.3]")
                        .withColumns("class_type=1", "class_type=2"),
                keys("auto_bandwidth.interval=5s", "auto_bandwidth.interval=8s; auto_bandwidth.overflow=0.3"),
                keys("arrivals.process=poisson; arrivals.period=5s; arrivals.tick=500ms")
                        .withColumns("connection_rate=<step>"),
                keys(Stream.of(
                                        "users.control=aimd; users.increment=<step>; users.decrement=<step>",
                                        "users.feedback=edge; users.increment=<step>; users.decrement=<step>",
                                        "users.control=max-min",
                                        "users.control=proportional",
                                        "users.control=potential-delay")
                                .map(choice -> choice + "; users.interval=500ms")
                                .toArray(String[]::new))
                        .withColumns("elastic=true"),
                columns("pattern=on-off; cycle=4s", "pattern=bursts; cycle=2s", "pattern=daily; cycle=20s")
                        .times(0.5),
                columns("extra_hops=0", "extra_hops=2", "max_hops=4", "max_delay=20", "avoid=<router>", "via=<router>"),
                // A cap on paths makes each of the server's solves an integer programme.
                columns("split=false", "max_paths=2").times(smallProblem ? 1 : 0.2),
                columns("also_to=<router>").times(0.3),
                key("limits.extra_hops", "0", "1").times(0.5),
                keys(
                        "transition.policy=bandwidth",
                        "transition.max_moves=2",
                        "transition.policy=bandwidth; transition.free_every=2"),
                columns("pinned=true").times(0.5),
                columns("reserve=0", "reserve=<step>", "reserve=<double>", "reserve=<step>; rate=0")
                        .times(0.5),
                key("edge.path_set", "disjoint", "ksp", "ksp-random", "tsp", "suurballe"),
                key("edge.activation", "psb", "pst", "psu", "static").times(0.5),
                key("edge.threshold", "0.5", "0.95").times(0.5),
                keys("edge.probe_interval=500ms", "edge.min_probe_interval=250ms")
                        .times(0.5),
                key("edge.hashing", "modulo-n", "highest-random-weight").times(0.5),
                columns("flow_count=20").times(0.5),
                key("core.link_cost", "utilization", "slack", "interference", "steps")
                        .times(0.5),
                key("core.regime", "dli", "dtr").times(0.5),
                key("queues.discipline", "red", "sfq").times(0.5),
                key("queues.scheduler", "priority", "weighted").times(0.5),
                key("routers.refresh_interval", "5s").times(0.5));
    }

    /** Splits a choice into its values by name. */
    static Map<String, String> parse(String choice) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String assignment : choice.split("; ", -1)) {
            int equals = assignment.indexOf('=');
            values.put(assignment.substring(0, equals), assignment.substring(equals + 1));
        }
        return values;
    }

    private static MixedFeature key(String key, String... values) {
        return key(key, Stream.of(values));
    }

    private static MixedFeature key(String key, Stream<String> values) {
        return keys(values.map(value -> key + "=" + value).toArray(String[]::new));
    }

    private static MixedFeature keys(String... choices) {
        return new MixedFeature(1, List.of(choices), List.of());
    }

    private static MixedFeature columns(String... choices) {
        return new MixedFeature(1, List.of(), List.of(choices));
    }

    private MixedFeature withColumns(String... choices) {
        return new MixedFeature(weight, keys, List.of(choices));
    }

    private MixedFeature times(double factor) {
        return new MixedFeature(weight * factor, keys, columns);
    }
}
