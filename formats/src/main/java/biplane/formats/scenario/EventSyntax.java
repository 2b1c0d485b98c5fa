package biplane.formats.scenario;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.table.TableSchema;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.ChoiceType;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.TimeType;
import biplane.formats.value.ValueType;
import biplane.model.Network;
import biplane.model.event.Event;
import biplane.model.event.EventAction;
import biplane.model.event.Temporary;
import biplane.model.scenario.Scenario;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The syntax of one value of an event's {@code do}: its keys, and how its action is read from them and written to them.
 */
final class EventSyntax<A extends EventAction> {
    /** Builds the action from a row that has every required key. */
    @FunctionalInterface
    interface ActionReader<A> {
        A read(TableRow row, Network network) throws InvalidValueException;
    }

    /** Reads one key's value from a complete row, or null if the key is absent. */
    @FunctionalInterface
    interface ValueReader<T> {
        @Nullable
        T read(TableRow row, Network network) throws InvalidValueException;
    }

    /** Gets one key's value from an action, or null to leave the key out of the written scenario. */
    @FunctionalInterface
    interface ValueWriter<A, T> {
        @Nullable
        T valueOf(A action, Network network);
    }

    private record EventRowData<A>(
            long atMicros, A action, @Nullable Long forMicros, Network network) {}

    static final TimeType DURATION = new TimeType(1, Scenario.MAX_DURATION_MICROS, "");

    private final String name;
    private final Class<A> type;
    private final Predicate<A> covers;
    private final TableSchema<EventRowData<A>> table;
    private final TableField<Long> at;
    private @Nullable TableField<Long> duration;
    private @Nullable ActionReader<A> reader;

    EventSyntax(String name, String description, Class<A> type, Predicate<A> covers) {
        this.name = name;
        this.type = type;
        this.covers = covers;
        table = new TableSchema<>(name + " event");
        at = table.field("at", TimeType.ANY, "When it happens.").required().writtenFrom(EventRowData::atMicros);
        table.field("do", ChoiceType.of(name), description).required().writtenFrom(event -> name);
    }

    <T> TableField<T> declareKey(
            String key, ValueType<T> valueType, String description, boolean required, ValueWriter<A, T> writer) {
        var declaration = table.field(key, valueType, description);
        return (required ? declaration.required() : declaration)
                .writtenFrom(event -> writer.valueOf(event.action(), event.network()));
    }

    /** Adds the key {@code for}, if the event can be temporary. */
    EventSyntax<A> allowDurationIf(boolean temporary) {
        if (temporary) {
            duration =
                    table.field("for", DURATION, "How long until it is undone.").writtenFrom(EventRowData::forMicros);
        }
        return this;
    }

    EventSyntax<A> readBy(ActionReader<A> reader) {
        this.reader = reader;
        return this;
    }

    String name() {
        return name;
    }

    /** Returns the first key after {@code at} and {@code do}, which says what the event applies to. */
    Optional<String> firstKey() {
        return table.fields().stream()
                .skip(2)
                .filter(field -> !field.equals(duration))
                .map(TableField::name)
                .findFirst();
    }

    TableSchema<?> table() {
        return table;
    }

    Optional<Event> read(DocumentNode.MappingNode mapping, Network network, InputDiagnostics diagnostics) {
        TableRow row = new TableRow(table, mapping.location(), diagnostics).parse(mapping);
        if (!row.validate()) {
            return Optional.empty();
        }
        try {
            A action = Objects.requireNonNull(reader).read(row, network);
            Long forMicros = duration == null ? null : row.find(duration);
            EventAction whole = forMicros == null ? action.canonical() : new Temporary(action, forMicros);
            whole.check(network);
            return Optional.of(new Event(row.get(at), whole));
        } catch (InvalidValueException | IllegalArgumentException e) {
            diagnostics.error(mapping.location(), String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** Returns the row for an event, or nothing if the event is of another kind. */
    Optional<TableRow> write(Event event, Network network) {
        Temporary temporary = event.action() instanceof Temporary given ? given : null;
        return Optional.of(temporary == null ? event.action() : temporary.action())
                .filter(type::isInstance)
                .map(type::cast)
                .filter(covers)
                .map(action -> table.rowOf(new EventRowData<>(
                        event.atMicros(), action, temporary == null ? null : temporary.forMicros(), network)));
    }
}
