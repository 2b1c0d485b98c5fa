package biplane.model.settings;

import biplane.model.BandwidthConstraints;
import biplane.model.Network;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings that decide how the agents and the TE methods behave. Each component is one section of a scenario, or
 * one of its top-level keys.
 */
public record Settings(
        RouterSettings routers,
        EdgeSettings edge,
        TeSettings te,
        HybridSettings hybrid,
        IncrementalSettings incremental,
        ArrivalSettings arrivals,
        PreemptionSettings preemption,
        BandwidthConstraints classTypes,
        AutoBandwidthSettings autoBandwidth,
        TransitionSettings transition,
        UserSettings users,
        CoreSettings core,
        QueueSettings queues,
        IgpSettings igp,
        SrSettings sr,
        Protection protection,
        TrafficClasses classes,
        PluginSettings plugins) {
    /** The name of a balancer or a method that turns its control loop off. */
    public static final String NONE = "none";

    /** The components that are sections, in the order in which a scenario is written. */
    public static final List<RecordComponent> SECTIONS = Stream.of(Settings.class.getRecordComponents())
            .filter(component -> component.getType().isAnnotationPresent(Section.class))
            .toList();

    public static final Settings DEFAULT =
            of(KeyDefaults::of, Protection.NONE, TrafficClasses.NONE, PluginSettings.NONE);

    /** Builds settings from a value for each component of each section, and from the parts that are not sections. */
    public static Settings of(
            Function<RecordComponent, @Nullable Object> valueOf,
            Protection protection,
            TrafficClasses classes,
            PluginSettings plugins) {
        Map<Class<?>, Object> others =
                Map.of(Protection.class, protection, TrafficClasses.class, classes, PluginSettings.class, plugins);
        return RecordReflection.build(
                Settings.class,
                part -> others.containsKey(part.getType())
                        ? others.get(part.getType())
                        : RecordReflection.build(part.getType(), valueOf));
    }

    /** Returns the name that a scenario gives a section's component, such as {@code te.interval}. */
    public static String keyOf(RecordComponent component) {
        Key key = component.getAnnotation(Key.class);
        return component.getDeclaringRecord().getAnnotation(Section.class).name() + "."
                + (key == null ? component.getName() : key.name());
    }

    /** Returns a copy in which one whole component, which is found by its type, is replaced. */
    public Settings with(Object part) {
        RecordComponent replaced = Stream.of(Settings.class.getRecordComponents())
                .filter(component -> component.getType().isInstance(part))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(part + " is not a part of the settings"));
        return RecordReflection.with(Settings.class, this, replaced, part);
    }

    /** Returns a copy in which one key has another value, of its component's Java type. The range is not checked. */
    public Settings with(String key, @Nullable Object value) {
        for (RecordComponent section : SECTIONS) {
            if (key.startsWith(section.getType().getAnnotation(Section.class).name() + ".")) {
                for (RecordComponent component : section.getType().getRecordComponents()) {
                    if (keyOf(component).equals(key)) {
                        return with(changed(section.getType(), section, component, value));
                    }
                }
            }
        }
        throw new IllegalArgumentException("no section has the key " + key);
    }

    /** Returns how the head ends find paths. Static activation and path thresholds need the paths in advance. */
    public PathSetAlgorithm edgePathSet() {
        boolean inAdvance = edge.activation() == PathActivation.STATIC
                || !core.pathThresholds().isEmpty();
        return Objects.requireNonNullElse(
                edge.pathSet(), inAdvance ? PathSetAlgorithm.DISJOINT : PathSetAlgorithm.GENERATED);
    }

    public boolean avoidsMicroLoops() {
        return Objects.requireNonNullElse(igp.avoidMicroLoops(), protection == Protection.TI_LFA);
    }

    /** Returns whether probes must gather more than cost, utilisation and delay, which makes them slower to emulate. */
    public boolean needsDetailedProbes(Network network) {
        return edge.fullStatistics()
                || edge.activation() == PathActivation.PSB
                || edge.ranking() == PathRanking.INTERFERENCE
                || !core.equals(DEFAULT.core)
                || !queues.equals(DEFAULT.queues)
                || classes.byName().values().stream().anyMatch(trafficClass -> trafficClass.threshold() != null)
                || network.links().stream().anyMatch(link -> link.attributes().threshold() != null);
    }

    private <R> R changed(Class<R> type, RecordComponent section, RecordComponent component, @Nullable Object value) {
        return RecordReflection.with(
                type, type.cast(Objects.requireNonNull(RecordReflection.read(section, this))), component, value);
    }
}
