package biplane.formats.table;

import biplane.formats.value.NumberType;
import biplane.formats.value.WholeType;
import biplane.model.Demand;
import biplane.model.settings.Classes.TrafficClass;

/** The keys of a traffic class. */
public final class ClassFields {
    public static final Table<TrafficClass> TABLE = new Table<>("class");

    private static final Field<Long> PRIORITY = TABLE.field(
                    "priority", new WholeType(0, 7), "From 0, the strongest, to 7.")
            .orElse((long) Demand.Policy.DEFAULT.priority())
            .writtenFrom(common -> (long) common.priority());
    private static final ConstraintFields CONSTRAINTS = new ConstraintFields(TABLE, "", TrafficClass::constraints);

    private static final Field<Double> WEIGHT = TABLE.field(
                    "weight",
                    SourceFields.WEIGHT_TYPE,
                    "Multiplies its sources' weights, and is its share of a weighted link.")
            .orElse(1.0)
            .writtenFrom(TrafficClass::weight);
    private static final Field<Double> THRESHOLD = TABLE.field(
                    "threshold",
                    new NumberType(0.01, 1),
                    "The utilisation up to which its paths may be loaded in a run.")
            .writtenFrom(TrafficClass::threshold);
    private static final ServiceFields SERVICE = new ServiceFields(TABLE, TrafficClass::service);

    private ClassFields() {}

    public static TrafficClass read(Row row) {
        return new TrafficClass(
                row.get(PRIORITY).intValue(),
                CONSTRAINTS.read(row),
                row.get(WEIGHT),
                row.find(THRESHOLD),
                SERVICE.read(row, row.get(PRIORITY), null));
    }
}
