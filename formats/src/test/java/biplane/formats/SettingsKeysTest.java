package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.BuiltInOrPlugin;
import biplane.model.settings.CostCurve;
import biplane.model.settings.Key;
import biplane.model.settings.KeyDefaults;
import biplane.model.settings.Settings;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks every key of every section of {@link Settings}, so that a new key is tested without a change here. */
class SettingsKeysTest extends WithReaderFixture {
    /** A value as a scenario spells it, and as the section's record holds it. */
    record SampleValue(String text, Object value) {}

    private static final String SCENARIO = "network: links.csv";

    /** Values for the keys whose type and range do not say what is valid. */
    private static final Map<String, SampleValue> CHOSEN_VALUES = Map.of(
            "edge.balancer", new SampleValue("wtd", "wtd"),
            "te.method", new SampleValue("shortest", "shortest"),
            "te.balance_points",
                    new SampleValue(
                            "[[0, 0], [1, 2]]",
                            new CostCurve(List.of(new CostCurve.Breakpoint(0, 0), new CostCurve.Breakpoint(1, 2)))),
            "routers.dead_interval", new SampleValue("5s", 5 * Units.SECOND));

    /** The lines without which a scenario refuses a key. */
    private static final Map<String, String> PREREQUISITES =
            Map.of("edge.active", "edge: {activation: static}", "users.alpha", "users: {control: alpha-fair}");

    static Stream<Arguments> keys() {
        return Settings.SECTIONS.stream()
                .flatMap(section -> Stream.of(section.getType().getRecordComponents()))
                .filter(component -> component.isAnnotationPresent(Key.class))
                .map(component -> arguments(Settings.keyOf(component), nonDefaultValue(component)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("keys")
    void aKeyIsReadIntoItsOwnComponentAndSurvivesWriting(String key, SampleValue sample) throws IOException {
        String yaml = SCENARIO + "\n" + PREREQUISITES.getOrDefault(key, "");
        Settings before = fixture.readScenario(yaml).settings();

        Scenario scenario = fixture.readScenario(yaml, key + "=" + sample.text());
        Path written = fixture.folder.resolve("written.yaml");
        ScenarioWriter.write(scenario, written);

        assertThat(scenario.settings()).isNotEqualTo(before).isEqualTo(before.with(key, sample.value()));
        // Reading applies arrivals.size to the demands, so a written scenario leaves the key out.
        assertThat(fixture.read(written).settings())
                .isEqualTo(key.equals("arrivals.size") ? before : scenario.settings());
    }

    private static SampleValue nonDefaultValue(RecordComponent component) {
        SampleValue chosen = CHOSEN_VALUES.get(Settings.keyOf(component));
        if (chosen != null) {
            return chosen;
        }
        Key key = component.getAnnotation(Key.class);
        Class<?> type = component.getType();
        if (type == boolean.class || type == Boolean.class) {
            return new SampleValue("true", true);
        } else if (type.isEnum()) {
            Enum<?> constant = nonDefaultConstant(type, key);
            return new SampleValue(spelling(constant), constant);
        } else if (type == BuiltInOrPlugin.class) {
            Enum<?> constant = nonDefaultConstant(KeyDefaults.builtInChoicesOf(component), key);
            return new SampleValue(spelling(constant), new BuiltInOrPlugin<>(constant, null));
        } else if (type == List.class) {
            return new SampleValue("[0.75, 0.5]", List.of(0.75, 0.5));
        } else if (type == long.class || type == Long.class) {
            long micros = (long) nextToDefault(key, Units.MILLISECOND);
            return new SampleValue(micros + "us", micros);
        } else if (type == int.class || type == Integer.class) {
            int count = (int) nextToDefault(key, 1);
            return new SampleValue(Integer.toString(count), count);
        } else if (type == double.class || type == Double.class) {
            double number = nextToDefault(key, 0.01);
            return new SampleValue(BigDecimal.valueOf(number).toPlainString(), number);
        }
        throw new AssertionError("add a value for " + Settings.keyOf(component) + " to CHOSEN_VALUES");
    }

    /** Returns a number in the key's range, one step from its default or, if it has none, from its minimum. */
    private static double nextToDefault(Key key, double step) {
        double start = Double.isNaN(key.defaultNumber()) ? key.min() : key.defaultNumber();
        return start + step <= key.max() ? start + step : start - step;
    }

    private static Enum<?> nonDefaultConstant(Class<?> choices, Key key) {
        return Stream.of(choices.getEnumConstants())
                .<Enum<?>>map(constant -> (Enum<?>) constant)
                .filter(constant -> !spelling(constant).equals(key.defaultName()))
                .findFirst()
                .orElseThrow();
    }

    private static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
