package biplane.formats.scenario;

import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.PluginSettings;
import biplane.formats.table.ServiceFields;

import static biplane.formats.value.NameType.NAME;

import biplane.formats.draft.Habits;
import biplane.formats.draft.Playback;
import biplane.formats.table.ConstraintFields;
import biplane.formats.table.Field;
import biplane.formats.table.Row;
import biplane.formats.table.Table;
import biplane.formats.value.CharsetType;
import biplane.formats.value.ChoiceType;
import biplane.formats.value.DateOrder;
import biplane.formats.value.DurationType;
import biplane.formats.value.FlagType;
import biplane.formats.value.NamesType;
import biplane.formats.value.NumberType;
import biplane.formats.value.OpenEnumType;
import biplane.formats.value.RateType;
import biplane.formats.value.TimeType;
import biplane.formats.value.WholeType;
import biplane.model.Units;
import biplane.model.settings.Classes;
import biplane.model.settings.Protection;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The keys of a scenario that hold one value. A dot puts a key in a section. */
public final class Keys {
    public static final long VERSION = 1;
    public static final Table<Scenario> TABLE = new Table<>("scenario");

    static final Field<Long> FORMAT = TABLE.field(
                    "format", new WholeType(1, VERSION), "The version of this file format.")
            .writtenFrom(scenario -> VERSION);
    static final Field<Double> DEFAULT_CAPACITY = TABLE.field(
                    "default_capacity", RateType.CAPACITY, "The capacity of a link that has none.")
            .readOnly();
    static final Field<Double> LOAD = TABLE.field(
                    "load",
                    new NumberType(1e-6, 100),
                    "Scales the demands until the best possible peak utilisation is this.")
            .readOnly();
    static final Field<Double> SCALE = TABLE.field(
                    "scale", new NumberType(1e-12, 1e12), "Multiplies every demand, after load.")
            .orElse(1.0)
            .readOnly();
    static final Field<Boolean> AGGREGATE = TABLE.field(
                    "aggregate", FlagType.FLAG, "Merges demands that differ only in their rates.")
            .orElse(false)
            .readOnly();
    static final Field<Long> DURATION = TABLE.field(
                    "duration",
                    new DurationType(new TimeType(Units.SECOND, Scenario.MAX_DURATION_MICROS, "")),
                    "How long the run lasts, or forever. By default 60s, or the length of a series.")
            .writtenFrom(Scenario::durationMicros);
    static final Field<Long> SEED = TABLE.field(
                    "seed", new WholeType(Long.MIN_VALUE, Long.MAX_VALUE), "Decides every random choice.")
            .orElse(Scenario.DEFAULT_SEED)
            .writtenFrom(Scenario::seed);

    static final Field<Charset> ENCODING = TABLE.field(
                    "files.encoding", new CharsetType(), "The code page of data files that are not Unicode.")
            .readOnly();
    static final Field<String> DECIMAL = TABLE.field(
                    "files.decimal",
                    ChoiceType.of("point", "comma"),
                    "What marks decimals in a number such as 1,500 or 1.500.")
            .readOnly();
    static final Field<String> DATE_ORDER = TABLE.field(
                    "files.date_order",
                    ChoiceType.of("day-first", "month-first"),
                    "How to read a date such as 01/02/2024.")
            .readOnly();
    static final Field<String> RATE_UNIT = TABLE.field(
                    "files.rate_unit",
                    ChoiceType.of("bps", "kbps", "mbps", "gbps"),
                    "The unit of bare rates in data files that do not give one.")
            .readOnly();

    static final Field<Double> SPEED = TABLE.field(
                    "series.speed",
                    new NumberType(1e-3, 1e9),
                    "Plays a series this many times faster than it was measured.")
            .orElse(1.0)
            .readOnly();
    public static final Field<Long> PLAN_AT = TABLE.field(
                    "series.plan_at",
                    TimeType.ANY,
                    "The time into the series, at its own speed, whose matrix optimize and load use: the busiest by default.")
            .readOnly();

    static final SectionKeys SECTIONS = new SectionKeys(TABLE);
    public static final Field<String> BALANCER = SECTIONS.nameField("edge.balancer");
    public static final Field<String> METHOD = SECTIONS.nameField("te.method");

    static final Field<String> ADMISSION = TABLE.field(
                    "admission", ServiceFields.ADMISSION, "With strict, every demand is refused when there is no room for it.")
            .orElse(ServiceFields.admission(false))
            .writtenFrom(scenario -> ServiceFields.admission(scenario.settings().classes().strict()));
    static final ConstraintFields LIMITS = new ConstraintFields(
            TABLE, "limits.", scenario -> scenario.settings().classes().limits());

    
    static final Field<String> PROTECTION = TABLE.field(
                    "protection", ChoiceType.of("none", "facility", "path"), "How LSPs are protected from failures.")
            .orElse("none")
            .writtenFrom(scenario -> scenario.settings().protection().name().toLowerCase(Locale.ROOT));

    static final Field<List<String>> AGENTS = TABLE.field(
                    "agents", NamesType.NAMES, "The agents of plug-ins that each router runs.")
            .orElse(List.of())
            .writtenFrom(scenario -> scenario.settings().plugins().agents());

    private Keys() {}

    static Settings settings(Row keys, Classes classes, Map<String, Map<String, String>> pluginOptions) {
        Settings settings = Settings.of(
                component -> SECTIONS.read(keys, component),
                Protection.valueOf(keys.get(PROTECTION).toUpperCase(Locale.ROOT)),
                classes,
                new PluginSettings(keys.get(AGENTS), pluginOptions));
        return settings.incremental().pathSet() == PathSetAlgorithm.KSP_RANDOM
                ? settings.with("incremental.seed", keys.get(SEED))
                : settings;
    }

    static Habits habits(Row keys) {
        String decimal = keys.find(DECIMAL);
        String dateOrder = keys.find(DATE_ORDER);
        return new Habits(
                keys.find(ENCODING),
                decimal == null ? null : decimal.equals("comma") ? ',' : '.',
                keys.find(RATE_UNIT),
                dateOrder == null
                        ? DateOrder.UNKNOWN
                        : dateOrder.equals("day-first") ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
    }

    static Playback playback(Row keys) {
        return new Playback(keys.get(SPEED), keys.find(PLAN_AT));
    }

    
}
