package biplane.formats.scenario;

import biplane.model.event.EventAction;
import biplane.model.event.Temporary;

import biplane.model.scenario.Scenario;

import biplane.formats.input.Report;
import biplane.formats.table.Field;
import biplane.formats.table.Row;
import biplane.formats.table.Table;
import biplane.formats.tree.Node;
import biplane.formats.value.BadValue;
import biplane.formats.value.ChoiceType;
import biplane.formats.value.TimeType;
import biplane.formats.value.ValueType;
import biplane.model.Network;
import biplane.model.event.Event;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One value of an event's {@code do}: its own keys, and how its action is read from them and written to them. */
final class EventKind<A extends EventAction> {
    /** Makes the action of a complete row. */
    @FunctionalInterface
    interface Reading<A> {
        A read(Row row, Network network) throws BadValue;
    }

    /** Reads one key's value from a complete row, or null if the key is absent. */
    @FunctionalInterface
    interface ValueReader<T> {
        @Nullable T read(Row row, Network network) throws BadValue;
    }

    /** Takes a key's value from an action; null if it has none. */
    @FunctionalInterface
    interface Writing<A, T> {
        @Nullable
        T valueOf(A action, Network network);
    }

    private record Written<A>(
            long atMicros, A action, @Nullable Long forMicros, Network network) {}

    static final TimeType SPAN = new TimeType(1, Scenario.MAX_DURATION_MICROS, "");

    private final String name;
    private final Class<A> type;
    private final Predicate<A> covers;
    private final Table<Written<A>> table;
    private final Field<Long> at;
    private @Nullable Field<Long> span;
    private @Nullable Reading<A> reading;

    EventKind(String name, String description, Class<A> type, Predicate<A> covers) {
        this.name = name;
        this.type = type;
        this.covers = covers;
        table = new Table<>(name + " event");
        at = table.field("at", TimeType.ANY, "When it happens.").required().writtenFrom(Written::atMicros);
        table.field("do", ChoiceType.of(name), description).required().writtenFrom(event -> name);
    }

    <T> Field<T> key(String key, ValueType<T> valueType, String description, boolean required, Writing<A, T> writing) {
        var declaration = table.field(key, valueType, description);
        return (required ? declaration.required() : declaration).writtenFrom(event -> writing.valueOf(event.action(), event.network()));
    }

    /** Lets it take {@code for}, if the condition holds. */
    EventKind<A> lastingIf(boolean undoable) {
        if (undoable) {
            span = table.field("for", SPAN, "How long until it is undone.").writtenFrom(Written::forMicros);
        }
        return this;
    }

    

    EventKind<A> readBy(Reading<A> reading) {
        this.reading = reading;
        return this;
    }

    String name() {
        return name;
    }

    /** Returns the first key after {@code at} and {@code do}, which says what the event applies to. */
    Optional<String> firstKey() {
        return table.fields().stream().skip(2).filter(field -> !field.equals(span)).map(Field::name).findFirst();
    }

    Table<?> table() {
        return table;
    }

    Optional<Event> read(Node.Mapping mapping, Network network, Report report) {
        Row row = new Row(table, mapping.place(), report).parse(mapping);
        if (!row.isComplete()) {
            return Optional.empty();
        }
        try {
            A action = Objects.requireNonNull(reading).read(row, network);
            Long forMicros = span == null ? null : row.find(span);
            EventAction whole = forMicros == null ? action.canonical() : new Temporary(action, forMicros);
            whole.check(network);
            return Optional.of(new Event(row.get(at), whole));
        } catch (BadValue | IllegalArgumentException e) {
            report.error(mapping.place(), String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** Empty if the event is of another kind. */
    Optional<Row> write(Event event, Network network) {
        Temporary lasting = event.action() instanceof Temporary given ? given : null;
        return Optional.of(lasting == null ? event.action() : lasting.action())
                .filter(type::isInstance)
                .map(type::cast)
                .filter(covers)
                .map(action -> table.rowOf(new Written<>(
                        event.atMicros(), action, lasting == null ? null : lasting.forMicros(), network)));
    }
}
