package biplane.formats.table;

import static biplane.formats.value.BooleanType.BOOLEAN;
import static biplane.formats.value.IntegerType.narrow;
import static biplane.formats.value.IntegerType.widen;

import biplane.formats.value.IntegerType;
import biplane.formats.value.NameListType;
import biplane.formats.value.NumberType;
import biplane.formats.value.TimeType;
import biplane.model.Constraints;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * The fields that state path constraints. A demand, a traffic class and the scenario as a whole all have these fields.
 */
public final class ConstraintFields {
    public static final int MAX_HOPS = 10_000;

    private static final int MAX_PATHS = 10_000;
    private static final int MAX_WAYPOINTS = 32;
    private static final Integer UNSPLITTABLE = 1;

    public final TableField<Long> maxDelay;
    public final TableField<Long> maxHops;
    public final TableField<Long> extraHops;
    public final TableField<Double> maxCost;
    public final TableField<List<String>> avoid;
    public final TableField<List<String>> via;
    public final TableField<Boolean> split;
    public final TableField<Long> maxPaths;

    /**
     * Declares the fields in a table, with a prefix on each name. The fields accept synonyms only if the prefix is
     * empty.
     */
    public <M> ConstraintFields(TableSchema<M> table, String prefix, Function<M, Constraints> constraintsOf) {
        Function<String, String> synonyms = names -> prefix.isEmpty() ? names : "";
        maxDelay = table.field(
                        prefix + "max_delay",
                        TimeType.DELAY,
                        "The most delay that a path may have, in ms or with a unit.")
                .withSynonyms(synonyms.apply("maxlatency delaylimit delaybound"))
                .writtenFrom(model -> constraintsOf.apply(model).maxDelayMicros());
        maxHops = table.field(prefix + "max_hops", new IntegerType(1, MAX_HOPS), "The most links that a path may have.")
                .withSynonyms(synonyms.apply("hoplimit"))
                .writtenFrom(model -> widen(constraintsOf.apply(model).maxHops()));
        extraHops = table.field(
                        prefix + "extra_hops",
                        new IntegerType(0, MAX_HOPS),
                        "The most links that a path may have beyond the fewest possible.")
                .writtenFrom(model -> widen(constraintsOf.apply(model).extraHops()));
        maxCost = table.field(
                        prefix + "max_cost",
                        new NumberType(0, 1e18),
                        "The most that the costs of a path's links may sum to.")
                .withSynonyms(synonyms.apply("costlimit"))
                .writtenFrom(model -> constraintsOf.apply(model).maxCost());
        avoid = table.field(prefix + "avoid", NameListType.NAMES, "Routers, links or colours that no path may use.")
                .withDefault(List.of())
                .withSynonyms(synonyms.apply("exclude"))
                .writtenFrom(model -> constraintsOf.apply(model).avoid());
        via = table.field(prefix + "via", NameListType.NAMES, "Routers that every path must pass, in order.")
                .withDefault(List.of())
                .withSynonyms(synonyms.apply("waypoints waypoint"))
                .writtenFrom(model -> constraintsOf.apply(model).via());
        split = table.field(prefix + "split", BOOLEAN, "Whether a demand may use several paths.")
                .withDefault(true)
                .withSynonyms(synonyms.apply("splittable"))
                .writtenFrom(
                        model -> !UNSPLITTABLE.equals(constraintsOf.apply(model).maxPaths()));
        maxPaths = table.field(
                        prefix + "max_paths", new IntegerType(1, MAX_PATHS), "The most paths that may carry a demand.")
                .withSynonyms(synonyms.apply("maxlsps"))
                .writtenFrom(
                        model -> UNSPLITTABLE.equals(constraintsOf.apply(model).maxPaths())
                                ? null
                                : widen(constraintsOf.apply(model).maxPaths()));
    }

    /** Returns the row's constraints. Reports an error if the waypoints are too many or name a router twice. */
    public Constraints read(TableRow row) {
        List<String> waypoints = row.get(via);
        if (waypoints.size() > MAX_WAYPOINTS || Set.copyOf(waypoints).size() < waypoints.size()) {
            row.reportError(
                    row.location(), via.name() + " takes up to " + MAX_WAYPOINTS + " routers, each once; shorten it");
        }
        var constraints = new Constraints(
                narrow(row.find(maxHops)),
                narrow(row.find(extraHops)),
                row.find(maxDelay),
                row.find(maxCost),
                row.get(avoid),
                waypoints,
                row.get(split) ? narrow(row.find(maxPaths)) : UNSPLITTABLE);
        return constraints.equals(Constraints.NONE) ? Constraints.NONE : constraints;
    }
}
