package biplane.formats.table;

import biplane.formats.value.ChoiceType;
import biplane.formats.value.IntegerType;
import biplane.formats.value.NameListType;
import biplane.formats.value.NumberType;
import biplane.model.Demand;
import biplane.model.FlexAlgorithm;
import biplane.model.settings.TrafficClasses.TrafficClass;
import java.util.List;

/** The keys of a traffic class in a scenario. */
public final class TrafficClassFields {
    public static final TableSchema<TrafficClass> TABLE = new TableSchema<>("class");

    private static final TableField<Long> PRIORITY = TABLE.field(
                    "priority", new IntegerType(0, 7), "From 0, the strongest, to 7.")
            .withDefault((long) Demand.DemandPolicy.DEFAULT.priority())
            .writtenFrom(trafficClass -> (long) trafficClass.priority());
    private static final ConstraintFields CONSTRAINTS = new ConstraintFields(TABLE, "", TrafficClass::constraints);

    private static final TableField<Double> WEIGHT = TABLE.field(
                    "weight",
                    TrafficSourceFields.WEIGHT_TYPE,
                    "Multiplies its sources' weights, and is its share of a weighted link.")
            .withDefault(1.0)
            .writtenFrom(TrafficClass::weight);
    private static final TableField<Double> THRESHOLD = TABLE.field(
                    "threshold",
                    new NumberType(0.01, 1),
                    "The utilisation up to which its paths may be loaded in a run.")
            .writtenFrom(TrafficClass::threshold);
    private static final ServicePolicyFields SERVICE = new ServicePolicyFields(TABLE, TrafficClass::service);

    private static final TableField<String> FLEX_METRIC = TABLE.field(
                    "flex_metric",
                    ChoiceType.of("igp", "delay"),
                    "What the shortest paths of its flexible algorithm minimise.")
            .withDefault("igp")
            .writtenFrom(trafficClass -> trafficClass.algorithm().byDelay() ? "delay" : "igp");
    private static final TableField<List<String>> FLEX_EXCLUDE = TABLE.field(
                    "flex_exclude", NameListType.NAMES, "The colours whose links its flexible algorithm leaves out.")
            .withDefault(List.of())
            .writtenFrom(trafficClass -> trafficClass.algorithm().excludedColors());

    private TrafficClassFields() {}

    public static TrafficClass read(TableRow row) {
        return new TrafficClass(
                row.get(PRIORITY).intValue(),
                CONSTRAINTS.read(row),
                row.get(WEIGHT),
                row.find(THRESHOLD),
                SERVICE.read(row, row.get(PRIORITY), null),
                new FlexAlgorithm(row.get(FLEX_METRIC).equals("delay"), row.get(FLEX_EXCLUDE)));
    }
}
