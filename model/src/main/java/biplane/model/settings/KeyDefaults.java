package biplane.model.settings;

import biplane.model.Units;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Works out the defaults that {@link Key} annotations declare. */
public final class KeyDefaults {
    private KeyDefaults() {}

    /** Returns a component's default, or null if it has none. */
    public static @Nullable Object of(RecordComponent component) {
        Class<?> type = component.getType();
        Key key = component.getAnnotation(Key.class);
        double number = key == null ? 0 : key.defaultNumber();
        if (type == boolean.class) {
            return false;
        } else if (type == int.class) {
            return (int) number;
        } else if (type == long.class) {
            return key != null && key.forever() && Double.isNaN(number) ? Units.NEVER : (long) number;
        } else if (type == double.class) {
            return number;
        } else if (type == List.class) {
            return List.of();
        } else if (type == CostCurve.class) {
            return CostCurve.DEFAULT;
        }
        return key == null || key.defaultName().isEmpty() ? null : named(component, key.defaultName());
    }

    /** Returns the enum of built-in choices of a {@link BuiltInOrPlugin} component. */
    public static Class<?> builtInChoicesOf(RecordComponent component) {
        return (Class<?>) ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0];
    }

    private static Object named(RecordComponent component, String name) {
        if (component.getType() == BuiltInOrPlugin.class) {
            return new BuiltInOrPlugin<>(constant(builtInChoicesOf(component), name), null);
        }
        return component.getType().isEnum() ? constant(component.getType(), name) : name;
    }

    private static Enum<?> constant(Class<?> choices, String name) {
        String spelling = name.replace('-', '_').toUpperCase(Locale.ROOT);
        for (Object choice : choices.getEnumConstants()) {
            if (choice instanceof Enum<?> constant && constant.name().equals(spelling)) {
                return constant;
            }
        }
        throw new IllegalArgumentException(choices.getSimpleName() + " has no constant " + spelling);
    }
}
