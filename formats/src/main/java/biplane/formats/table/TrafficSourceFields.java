package biplane.formats.table;

import biplane.formats.value.EnumType;
import biplane.formats.value.IntegerType;
import biplane.formats.value.ListType;
import biplane.formats.value.NumberType;
import biplane.formats.value.TimeType;
import biplane.formats.value.ValueType;
import biplane.model.TrafficSource;
import biplane.model.Units;
import java.util.List;

/** The demand columns that describe the traffic source: its pattern over time, its flows and its weight. */
final class TrafficSourceFields {
    static final NumberType WEIGHT_TYPE = new NumberType(0.001, 1000);
    /** The number of flows is limited because every flow is hashed again whenever the demand's split changes. */
    private static final int MAX_FLOWS = 100_000;

    private final TableSchema<DemandFields.DemandRowData> table;
    private final TableField<TrafficSource.RatePattern> pattern;
    private final TableField<Long> cycle;
    private final TableField<Double> duty;
    private final TableField<Double> trough;
    private final TableField<Long> phase;
    private final TableField<List<Double>> flowSizes;
    private final TableField<Long> flowCount;
    private final TableField<Double> flowTail;
    private final TableField<Double> weight;

    TrafficSourceFields(TableSchema<DemandFields.DemandRowData> table) {
        this.table = table;
        pattern = declareColumn(
                "pattern",
                new EnumType<>(TrafficSource.RatePattern.class),
                source -> source.variation().pattern(),
                "How its rate varies in a run.");
        cycle = declareColumn(
                "cycle",
                new TimeType(10 * Units.MILLISECOND, 30 * TimeType.DAY, ""),
                source -> source.variation().cycleMicros(),
                "The length of the pattern's cycle: a day for daily, and otherwise 10s.");
        duty = declareColumn(
                "duty",
                new NumberType(0.01, 0.99),
                source -> source.variation().dutyCycle(),
                "The part of a cycle for which it is on.");
        trough = declareColumn(
                "trough",
                new NumberType(0, 1),
                source -> source.variation().trough(),
                "The part of its rate that is left at night.");
        phase = declareColumn(
                "phase",
                TimeType.ANY,
                source -> source.variation().phaseMicros(),
                "How far into its cycle it is when the run begins.");
        flowSizes = declareColumn(
                "flow_sizes",
                new ListType<>(new NumberType(1e-9, 1e12)),
                source -> source.microflows().sizes(),
                "Its flows, which share its rate in these proportions.");
        flowCount = declareColumn(
                "flow_count",
                new IntegerType(0, MAX_FLOWS),
                source -> (long) source.microflows().count(),
                "How many flows to draw, with Pareto sizes.");
        flowTail = declareColumn(
                "flow_tail",
                new NumberType(0.5, 100),
                source -> source.microflows().paretoShape(),
                "The shape of those sizes: the lower, the heavier their tail.");
        weight = declareColumn(
                "weight",
                WEIGHT_TYPE,
                TrafficSource::weight,
                "Multiplies an elastic source's increments and fair share.");
    }

    TrafficSource read(TableRow row) {
        var variation = new TrafficSource.RateVariation(
                row.get(pattern), row.find(cycle), row.get(duty), row.get(trough), row.get(phase));
        var microflows = new TrafficSource.MicroflowSpec(
                row.get(flowSizes), row.get(flowCount).intValue(), row.get(flowTail));
        if (variation.pattern() == TrafficSource.RatePattern.CONSTANT
                && !variation.equals(TrafficSource.RateVariation.CONSTANT)) {
            row.reportError(
                    row.location(),
                    "cycle, duty, trough and phase apply only to a rate pattern; set pattern to on-off, bursts or daily");
        }
        if (microflows.count() > 0 && !microflows.sizes().isEmpty()) {
            row.reportError(row.location(), "the demand has both flow_sizes and flow_count; keep one");
        }
        var source = new TrafficSource(variation, microflows, row.get(weight));
        return source.equals(TrafficSource.STEADY) ? TrafficSource.STEADY : source;
    }

    private <T> TableField<T> declareColumn(
            String name, ValueType<T> type, TableSchema.FieldGetter<TrafficSource, T> value, String description) {
        return table.fieldOfPart(
                name,
                type,
                description,
                value,
                TrafficSource.STEADY,
                data -> data.policy().source());
    }
}
