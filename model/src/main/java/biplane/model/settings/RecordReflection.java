package biplane.model.settings;

import java.lang.reflect.RecordComponent;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads and builds records by reflection, for the code that treats every section or event alike. */
public final class RecordReflection {
    private RecordReflection() {}

    /** Builds a record from a value for each component. An exception of its constructor is thrown as it is. */
    public static <R> R build(Class<R> type, Function<RecordComponent, @Nullable Object> valueOf) {
        RecordComponent[] components = type.getRecordComponents();
        Class<?>[] types = new Class<?>[components.length];
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            types[i] = components[i].getType();
            values[i] = valueOf.apply(components[i]);
        }
        try {
            return type.getDeclaredConstructor(types).newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    public static @Nullable Object read(RecordComponent component, Object record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns a copy of a record in which one component has another value. */
    static <R> R with(Class<R> type, R record, RecordComponent changed, @Nullable Object value) {
        return build(
                type, component -> component.getName().equals(changed.getName()) ? value : read(component, record));
    }
}
