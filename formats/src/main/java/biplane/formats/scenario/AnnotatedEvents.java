package biplane.formats.scenario;

import biplane.model.event.ElementKey;
import biplane.model.event.EventAction;
import biplane.model.event.EventName;
import biplane.formats.table.Field;
import java.util.function.Function;
import java.util.HashMap;
import biplane.model.settings.Key;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import biplane.formats.value.NameType;
import biplane.formats.value.NamesType;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import java.lang.reflect.RecordComponent;
import biplane.model.settings.Records;

/** Declares the keys of an event from the annotations on its record. */
final class AnnotatedEvents {
    private AnnotatedEvents() {}

    static <A extends EventAction> EventKind<A> syntaxOf(Class<A> type) {
        EventName name = type.getAnnotation(EventName.class);
        var syntax = new EventKind<>(name.name(), name.description(), type, action -> true);
        Map<String, EventKind.ValueReader<?>> readers = new LinkedHashMap<>();
        for (RecordComponent component : type.getRecordComponents()) {
            readers.put(
                    component.getName(),
                    component.isAnnotationPresent(ElementKey.class) ? elementKey(syntax, component) : valueKey(syntax, component, KeyType.of(component)));
        }
        return syntax.lastingIf(name.temporary()).readBy((row, network) -> {
            Map<String, @Nullable Object> values = new HashMap<>();
            for (var reader : readers.entrySet()) {
                values.put(reader.getKey(), reader.getValue().read(row, network));
            }
            return Records.build(type, component -> values.get(component.getName()));
        });
    }

    private static <T> EventKind.ValueReader<?> valueKey(EventKind<?> syntax, RecordComponent component, KeyType<T> type) {
        Key key = component.getAnnotation(Key.class);
        Field<T> field = syntax.key(key.name(), type.syntax(), key.description(), component.getType().isPrimitive(), (action, network) -> {
            Object value = Records.read(component, action);
            return value == null ? null : type.fromModel().apply(value);
        });
        return (row, network) -> row.has(field) ? type.toModel().apply(row.get(field)) : null;
    }

    @SuppressWarnings("unchecked") // Each kind of element fixes the type of its component.
    private static EventKind.ValueReader<?> elementKey(EventKind<?> syntax, RecordComponent component) {
        ElementKey key = component.getAnnotation(ElementKey.class);
        String name = key.name().isEmpty() ? key.value().key() : key.name();
        String description = key.description().isEmpty() ? key.value().description() : key.description();
        boolean required = !key.optional();
        Function<Object, List<Integer>> indexes = action -> (List<Integer>) Objects.requireNonNull(Records.read(component, action));
        return switch (key.value()) {
            case LINKS -> {
                var field = syntax.key(name, NamesType.NAMES, description, required, (action, network) -> Subjects.linkNames(indexes.apply(action), network));
                yield (row, network) -> Subjects.links(row, field, network);
            }
            case ROUTERS -> {
                var field = syntax.key(name, NamesType.NAMES, description, required, (action, network) -> Subjects.routerNames(indexes.apply(action), network));
                yield (row, network) -> Subjects.routers(row, field, network);
            }
            case ROUTER -> {
                var field = syntax.key(name, NameType.NAME, description, required, (action, network) -> Subjects.routerName((Integer) Records.read(component, action), network));
                yield (row, network) -> Subjects.router(row, field, network);
            }
            case SRLG -> {
                var field = syntax.key(name, NameType.NAME, description, required, (action, network) -> (String) Records.read(component, action));
                yield (row, network) -> Lookup.srlg(row.get(field), network);
            }
        };
    }
}
