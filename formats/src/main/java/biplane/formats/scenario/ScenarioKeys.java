package biplane.formats.scenario;

import biplane.formats.builder.Conventions;
import biplane.formats.builder.ParseOptions;
import biplane.formats.builder.PartSelection;
import biplane.formats.builder.SeriesPlayback;
import biplane.formats.table.ConstraintFields;
import biplane.formats.table.ServicePolicyFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.table.TableSchema;
import biplane.formats.value.BooleanType;
import biplane.formats.value.CharsetType;
import biplane.formats.value.ChoiceType;
import biplane.formats.value.DateOrder;
import biplane.formats.value.DurationType;
import biplane.formats.value.FileNameType;
import biplane.formats.value.IntegerType;
import biplane.formats.value.NameListType;
import biplane.formats.value.NameType;
import biplane.formats.value.NumberType;
import biplane.formats.value.RateType;
import biplane.formats.value.TimeType;
import biplane.model.Transport;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.PluginSettings;
import biplane.model.settings.Protection;
import biplane.model.settings.Settings;
import biplane.model.settings.TrafficClasses;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table of every scenario key that holds a single value. The top-level keys and those that control how files are
 * read are declared here; the keys of the settings' sections are derived from their records.
 */
public final class ScenarioKeys {
    static final long VERSION = 1;
    public static final TableSchema<Scenario> TABLE = new TableSchema<>("scenario");

    static final TableField<Long> FORMAT = TABLE.field(
                    "format", new IntegerType(1, VERSION), "The version of this file format.")
            .writtenFrom(scenario -> VERSION);
    static final TableField<Double> DEFAULT_CAPACITY = TABLE.field(
                    "default_capacity", RateType.CAPACITY, "The capacity of a link that has none.")
            .inputOnly();
    static final TableField<Double> LOAD = TABLE.field(
                    "load",
                    new NumberType(1e-6, 100),
                    "Scales the demands until the best possible peak utilisation is this.")
            .inputOnly();
    static final TableField<Double> SCALE = TABLE.field(
                    "scale", new NumberType(1e-12, 1e12), "Multiplies every demand, after load.")
            .withDefault(1.0)
            .inputOnly();
    static final TableField<Boolean> AGGREGATE = TABLE.field(
                    "aggregate", BooleanType.BOOLEAN, "Merges demands that differ only in their rates.")
            .withDefault(false)
            .inputOnly();
    static final TableField<Long> DURATION = TABLE.field(
                    "duration",
                    new DurationType(new TimeType(Units.SECOND, Scenario.MAX_DURATION_MICROS, "")),
                    "How long the run lasts, or forever. By default 60s, or the length of a series.")
            .writtenFrom(Scenario::durationMicros);
    static final TableField<Long> SEED = TABLE.field(
                    "seed", new IntegerType(Long.MIN_VALUE, Long.MAX_VALUE), "Decides every random choice.")
            .withDefault(Scenario.DEFAULT_SEED)
            .writtenFrom(Scenario::seed);

    static final TableField<Charset> ENCODING = TABLE.field(
                    "files.encoding", new CharsetType(), "The code page of data files that are not Unicode.")
            .inputOnly();
    static final TableField<String> DECIMAL = TABLE.field(
                    "files.decimal",
                    ChoiceType.of("point", "comma"),
                    "What marks decimals in a number such as 1,500 or 1.500.")
            .inputOnly();
    static final TableField<String> DATE_ORDER = TABLE.field(
                    "files.date_order",
                    ChoiceType.of("day-first", "month-first"),
                    "How to read a date such as 01/02/2024.")
            .inputOnly();
    static final TableField<String> RATE_UNIT = TABLE.field(
                    "files.rate_unit",
                    ChoiceType.of("bps", "kbps", "mbps", "gbps"),
                    "The unit of bare rates in data files that do not give one.")
            .inputOnly();
    static final TableField<Boolean> DIRECTED = TABLE.field(
                    "files.directed",
                    BooleanType.BOOLEAN,
                    "Whether each row or edge is one direction of a link, unless it says itself.")
            .inputOnly();
    static final TableField<Boolean> COST_IS_METRIC = TABLE.field(
                    "files.cost_is_metric",
                    BooleanType.BOOLEAN,
                    "Whether cost is also the metric, where no link has a metric.")
            .inputOnly();
    static final TableField<Boolean> TWO_WAY_DEMANDS = TABLE.field(
                    "files.two_way_demands",
                    BooleanType.BOOLEAN,
                    "Whether each demand also flows back, unless it says itself.")
            .inputOnly();

    static final TableField<List<String>> SHEETS = TABLE.field(
                    "files.sheets", NameListType.NAMES, "The worksheets to read. By default, the first of each kind.")
            .withDefault(List.of())
            .inputOnly();
    static final TableField<String> LAYER = TABLE.field(
                    "files.layer", NameType.NAME, "The name or id of the layer to read from a Net2Plan design.")
            .inputOnly();
    static final TableField<String> HOSTS = TABLE.field(
                    "files.hosts",
                    new FileNameType(),
                    "The file that names the rows and columns of YATES's matrices, one on each line.")
            .inputOnly();
    static final TableField<Double> SPEED = TABLE.field(
                    "series.speed",
                    new NumberType(1e-3, 1e9),
                    "Plays a series this many times faster than it was measured.")
            .withDefault(1.0)
            .inputOnly();
    public static final TableField<Long> PLAN_AT = TABLE.field(
                    "series.plan_at",
                    TimeType.ANY,
                    "The time into the series, at its own speed, whose matrix optimize and load use: the busiest by default.")
            .inputOnly();

    static final SectionKeys SECTIONS = new SectionKeys(TABLE);
    public static final TableField<String> BALANCER = SECTIONS.nameField("edge.balancer");
    public static final TableField<String> METHOD = SECTIONS.nameField("te.method");

    static final TableField<String> ADMISSION = TABLE.field(
                    "admission",
                    ServicePolicyFields.ADMISSION,
                    "With strict, every demand is refused when there is no room for it.")
            .withDefault(ServicePolicyFields.admissionKeyword(false))
            .writtenFrom(scenario -> ServicePolicyFields.admissionKeyword(
                    scenario.settings().classes().strict()));
    static final ConstraintFields LIMITS = new ConstraintFields(
            TABLE, "limits.", scenario -> scenario.settings().classes().limits());

    static final TableField<String> TRANSPORT = TABLE.field(
                    "transport",
                    ServicePolicyFields.TRANSPORT,
                    "How a demand is forwarded, unless it or its class says otherwise.")
            .withDefault(Transport.RSVP.key())
            .writtenFrom(scenario -> scenario.settings().classes().transport().key());
    static final TableField<String> PROTECTION = TABLE.field(
                    "protection",
                    ChoiceType.of("none", "facility", "path", "ti-lfa"),
                    "How traffic is protected from failures.")
            .withDefault("none")
            .writtenFrom(scenario -> scenario.settings().protection().key());

    static final TableField<List<String>> AGENTS = TABLE.field(
                    "agents", NameListType.NAMES, "The agents of plug-ins that each router runs.")
            .withDefault(List.of())
            .writtenFrom(scenario -> scenario.settings().plugins().agents());

    private ScenarioKeys() {}

    static Settings settings(TableRow keys, TrafficClasses classes, Map<String, Map<String, String>> pluginOptions) {
        Settings settings = Settings.of(
                component -> SECTIONS.read(keys, component),
                Protection.valueOf(keys.get(PROTECTION).toUpperCase(Locale.ROOT).replace('-', '_')),
                classes,
                new PluginSettings(keys.get(AGENTS), pluginOptions));
        return settings.incremental().pathSet() == PathSetAlgorithm.KSP_RANDOM
                ? settings.with("incremental.seed", keys.get(SEED))
                : settings;
    }

    static ParseOptions parseOptions(TableRow keys, @Nullable Path hostsFile) {
        String decimal = keys.find(DECIMAL);
        String dateOrder = keys.find(DATE_ORDER);
        return new ParseOptions(
                keys.find(ENCODING),
                decimal == null ? null : decimal.equals("comma") ? ',' : '.',
                keys.find(RATE_UNIT),
                dateOrder == null
                        ? DateOrder.UNKNOWN
                        : dateOrder.equals("day-first") ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST,
                new Conventions(keys.find(DIRECTED), keys.find(COST_IS_METRIC), keys.find(TWO_WAY_DEMANDS)),
                new PartSelection(keys.get(SHEETS), keys.find(LAYER), hostsFile));
    }

    static SeriesPlayback seriesPlayback(TableRow keys) {
        return new SeriesPlayback(keys.get(SPEED), keys.find(PLAN_AT));
    }
}
