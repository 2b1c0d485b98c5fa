package biplane.formats.scenario;

import biplane.formats.value.BooleanType;
import biplane.formats.value.CostCurveType;
import biplane.formats.value.DurationType;
import biplane.formats.value.EnumOrPluginType;
import biplane.formats.value.EnumType;
import biplane.formats.value.IntegerType;
import biplane.formats.value.ListType;
import biplane.formats.value.NameType;
import biplane.formats.value.NumberType;
import biplane.formats.value.RateType;
import biplane.formats.value.TimeType;
import biplane.formats.value.ValueType;
import biplane.model.settings.BuiltInOrPlugin;
import biplane.model.settings.CostCurve;
import biplane.model.settings.Key;
import biplane.model.settings.KeyDefaults;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * How the value of an annotated record component is written in a scenario.
 *
 * @param syntax parses and formats the value
 * @param toModel turns a parsed value into the component's Java type
 * @param fromModel does the reverse
 */
record KeyType<T>(ValueType<T> syntax, Function<T, Object> toModel, Function<Object, T> fromModel) {
    /** Chooses the syntax from a component's type and unit suffix, as {@link Key} describes. */
    static KeyType<?> of(RecordComponent component) {
        Key key = component.getAnnotation(Key.class);
        Class<?> type = component.getType();
        if (component.getName().endsWith("Micros")) {
            var time = new TimeType((long) key.min(), (long) key.max(), "");
            return plain(key.forever() ? new DurationType(time) : time);
        } else if (component.getName().endsWith("Mbps")) {
            return plain(RateType.CAPACITY);
        } else if (type == int.class || type == Integer.class) {
            return new KeyType<>(
                    new IntegerType((long) key.min(), (long) key.max()),
                    Long::intValue,
                    value -> ((Integer) value).longValue());
        } else if (type == double.class || type == Double.class) {
            return plain(new NumberType(key.min(), key.max()));
        } else if (type == List.class) {
            return plain(new ListType<>(new NumberType(key.min(), key.max())));
        } else if (type == boolean.class || type == Boolean.class) {
            return plain(BooleanType.BOOLEAN);
        } else if (type == String.class) {
            return plain(NameType.NAME);
        } else if (type == CostCurve.class) {
            return plain(new CostCurveType());
        } else if (type == BuiltInOrPlugin.class) {
            return builtInOrPlugin(enumType(KeyDefaults.builtInChoicesOf(component)), key.defaultName());
        } else if (type.isEnum()) {
            return plain(enumType(type));
        }
        throw new IllegalArgumentException("a scenario has no syntax for " + component);
    }

    @SuppressWarnings("unchecked") // The syntax was chosen from the component's type.
    private static <T> KeyType<T> plain(ValueType<T> syntax) {
        return new KeyType<>(syntax, value -> value, value -> (T) value);
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // The callers pass only enum classes.
    private static EnumType<?> enumType(Class<?> constants) {
        return new EnumType(constants);
    }

    private static <E extends Enum<E>> KeyType<String> builtInOrPlugin(EnumType<E> builtIn, String defaultName) {
        var syntax = new EnumOrPluginType<>(builtIn);
        E byDefault = syntax.findBuiltIn(defaultName).orElseThrow();
        return new KeyType<>(
                syntax,
                name -> syntax.findBuiltIn(name)
                        .map(constant -> new BuiltInOrPlugin<>(constant, null))
                        .orElseGet(() -> new BuiltInOrPlugin<>(byDefault, name)),
                value -> {
                    var choice = (BuiltInOrPlugin<?>) value;
                    return Objects.requireNonNullElse(
                            choice.plugin(), builtIn.format(builtIn.constants().cast(choice.builtIn())));
                });
    }
}
