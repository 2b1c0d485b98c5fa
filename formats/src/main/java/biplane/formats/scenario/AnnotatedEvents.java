package biplane.formats.scenario;

import biplane.formats.table.TableField;
import biplane.formats.value.NameListType;
import biplane.formats.value.NameType;
import biplane.model.event.ElementKey;
import biplane.model.event.EventAction;
import biplane.model.event.EventName;
import biplane.model.settings.Key;
import biplane.model.settings.RecordReflection;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Declares the keys of an event from the annotations on its record. */
final class AnnotatedEvents {
    private AnnotatedEvents() {}

    static <A extends EventAction> EventSyntax<A> syntaxOf(Class<A> type) {
        EventName name = type.getAnnotation(EventName.class);
        var syntax = new EventSyntax<>(name.name(), name.description(), type, action -> true);
        Map<String, EventSyntax.ValueReader<?>> readers = new LinkedHashMap<>();
        for (RecordComponent component : type.getRecordComponents()) {
            readers.put(
                    component.getName(),
                    component.isAnnotationPresent(ElementKey.class)
                            ? declareElementKey(syntax, component)
                            : declareValueKey(syntax, component, KeyType.of(component)));
        }
        return syntax.allowDurationIf(name.temporary()).readBy((row, network) -> {
            Map<String, @Nullable Object> values = new HashMap<>();
            for (var reader : readers.entrySet()) {
                values.put(reader.getKey(), reader.getValue().read(row, network));
            }
            return RecordReflection.build(type, component -> values.get(component.getName()));
        });
    }

    private static <T> EventSyntax.ValueReader<?> declareValueKey(
            EventSyntax<?> syntax, RecordComponent component, KeyType<T> type) {
        Key key = component.getAnnotation(Key.class);
        TableField<T> field = syntax.declareKey(
                key.name(),
                type.syntax(),
                key.description(),
                component.getType().isPrimitive(),
                (action, network) -> {
                    Object value = RecordReflection.read(component, action);
                    return value == null ? null : type.fromModel().apply(value);
                });
        return (row, network) -> row.has(field) ? type.toModel().apply(row.get(field)) : null;
    }

    @SuppressWarnings("unchecked") // Each kind of element fixes the type of its component.
    private static EventSyntax.ValueReader<?> declareElementKey(EventSyntax<?> syntax, RecordComponent component) {
        ElementKey key = component.getAnnotation(ElementKey.class);
        String name = key.name().isEmpty() ? key.value().key() : key.name();
        String description = key.description().isEmpty() ? key.value().description() : key.description();
        boolean required = !key.optional();
        Function<Object, List<Integer>> indexes =
                action -> (List<Integer>) Objects.requireNonNull(RecordReflection.read(component, action));
        return switch (key.value()) {
            case LINKS -> {
                var field = syntax.declareKey(
                        name,
                        NameListType.NAMES,
                        description,
                        required,
                        (action, network) -> EventSubjects.linkNames(indexes.apply(action), network));
                yield (row, network) -> EventSubjects.links(row, field, network);
            }
            case ROUTERS -> {
                var field = syntax.declareKey(
                        name,
                        NameListType.NAMES,
                        description,
                        required,
                        (action, network) -> EventSubjects.routerNames(indexes.apply(action), network));
                yield (row, network) -> EventSubjects.routers(row, field, network);
            }
            case ROUTER -> {
                var field = syntax.declareKey(
                        name,
                        NameType.NAME,
                        description,
                        required,
                        (action, network) ->
                                EventSubjects.routerName((Integer) RecordReflection.read(component, action), network));
                yield (row, network) -> EventSubjects.router(row, field, network);
            }
            case SRLG -> {
                var field = syntax.declareKey(name, NameType.NAME, description, required, (action, network) ->
                        (String) RecordReflection.read(component, action));
                yield (row, network) -> NetworkLookup.srlg(row.get(field), network);
            }
        };
    }
}
