package biplane.formats.scenario;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.table.TableSchema;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.ChoiceType;
import biplane.formats.value.NameType;
import biplane.formats.value.NumberType;
import biplane.formats.value.TimeType;
import biplane.model.Demand;
import biplane.model.Units;
import biplane.model.scenario.Expectation;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Declares and reads the keys of an entry of {@code expect}. */
public final class ExpectationFields {
    public static final TableSchema<Expectation> TABLE = new TableSchema<>("expectation");

    private static final List<String> METRICS = Stream.of(Expectation.ExpectationMetric.values())
            .map(Expectation.ExpectationMetric::key)
            .toList();

    private static final TableField<String> METRIC = TABLE.field(
                    "metric", new ChoiceType(METRICS), "What is checked each second.")
            .required()
            .writtenFrom(expected -> expected.metric().key());
    private static final TableField<Long> AFTER = TABLE.field("after", TimeType.ANY, "The first time that is checked.")
            .withDefault(0L)
            .writtenFrom(Expectation::afterMicros);
    private static final TableField<Long> BEFORE = TABLE.field("before", TimeType.ANY, "The last time that is checked.")
            .writtenFrom(expected -> expected.beforeMicros() == Units.NEVER ? null : expected.beforeMicros());
    private static final TableField<Double> AT_LEAST = TABLE.field(
                    "at_least", NumberType.ANY, "The least that the metric may be.")
            .writtenFrom(expected -> finite(expected.atLeast()));
    private static final TableField<Double> AT_MOST = TABLE.field(
                    "at_most", NumberType.ANY, "The most that the metric may be.")
            .writtenFrom(expected -> finite(expected.atMost()));

    private static final TableField<String> DEMAND = TABLE.field(
                    "demand", NameType.NAME, "Narrows it to the demand with this id.")
            .writtenFrom(Expectation::demand);
    private static final TableField<String> CLASS = TABLE.field(
                    "class", NameType.NAME, "Narrows it to the demands of this class.")
            .writtenFrom(Expectation::trafficClass);

    private ExpectationFields() {}

    static Optional<Expectation> read(
            DocumentNode.MappingNode mapping, List<Demand> demands, InputDiagnostics diagnostics) {
        TableRow row = new TableRow(TABLE, mapping.location(), diagnostics).parse(mapping);
        if (!row.validate()) {
            return Optional.empty();
        }
        Expectation expected = new Expectation(
                Expectation.ExpectationMetric.valueOf(row.get(METRIC).toUpperCase(Locale.ROOT)),
                row.get(AFTER),
                Objects.requireNonNullElse(row.find(BEFORE), Units.NEVER),
                Objects.requireNonNullElse(row.find(AT_LEAST), Double.NEGATIVE_INFINITY),
                Objects.requireNonNullElse(row.find(AT_MOST), Double.POSITIVE_INFINITY),
                row.find(DEMAND),
                row.find(CLASS));
        checkScope(expected, demands, row);
        if (!row.has(AT_LEAST) && !row.has(AT_MOST)) {
            diagnostics.error(row.location(), "the expectation has no bound; add at_most or at_least");
        } else if (expected.atLeast() > expected.atMost()) {
            diagnostics.error(row.location(), "at_least is above at_most, so nothing can pass; swap them");
        }
        if (expected.afterMicros() > expected.beforeMicros()) {
            diagnostics.error(row.location(), "'after' is later than 'before', so nothing is checked; swap them");
        }
        return Optional.of(expected);
    }

    private static void checkScope(Expectation expected, List<Demand> demands, TableRow row) {
        if (expected.demand() == null && expected.trafficClass() == null) {
            return;
        }
        if (expected.metric() == Expectation.ExpectationMetric.MAX_UTILIZATION
                || expected.metric() == Expectation.ExpectationMetric.REROUTES) {
            row.reportError(
                    row.location(),
                    expected.metric().key() + " is measured over the whole network; leave out demand and class");
        } else if (demands.stream().noneMatch(expected::covers)) {
            row.reportError(
                    row.location(), "no demand has this id and class, so nothing is checked; check their spelling");
        }
    }

    private static @Nullable Double finite(double bound) {
        return Double.isFinite(bound) ? bound : null;
    }
}
