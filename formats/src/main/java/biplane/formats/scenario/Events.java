package biplane.formats.scenario;

import biplane.model.event.DisturbMessages;
import biplane.model.event.Disturbance;
import biplane.model.event.EventAction;
import biplane.model.event.EventName;
import biplane.model.event.Impair;
import biplane.model.event.Impairment;

import biplane.formats.input.Report;
import biplane.formats.input.Words;
import biplane.formats.table.Row;
import biplane.formats.tree.Node;
import biplane.formats.value.NameType;
import biplane.formats.value.NumberType;
import biplane.model.Network;
import biplane.model.event.Event;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of event. */
public final class Events {
    static final List<EventKind<?>> KINDS = Stream.of(EventAction.class.getPermittedSubclasses())
            .flatMap(type -> kindsOf(type.asSubclass(EventAction.class)))
            .toList();

    private Events() {}

    /** Returns the key that takes an event's bare values on a command line, as in {@code link-down A B}. */
    public static Optional<String> firstKeyOf(String event) {
        return KINDS.stream().filter(kind -> kind.name().equals(event)).findFirst().flatMap(EventKind::firstKey);
    }

    private static Stream<EventKind<?>> kindsOf(Class<? extends EventAction> type) {
        if (type == Impair.class) {
            return Stream.of(Impairment.values()).map(Degradations::impairment);
        } else if (type == DisturbMessages.class) {
            return Stream.of(Disturbance.values()).map(Degradations::disturbance);
        }
        return type.isAnnotationPresent(EventName.class) ? Stream.of(AnnotatedEvents.syntaxOf(type)) : Stream.empty();
    }

    public static Optional<Event> read(Node.Mapping mapping, Network network, Report report) {
        List<String> names = KINDS.stream().map(EventKind::name).toList();
        if (!(mapping.get("do") instanceof Node.Scalar word)) {
            report.error(mapping.place(), "the event has no 'do'; " + Words.choices(names));
            return Optional.empty();
        }
        int kind = names.indexOf(NameType.tidy(word.text()).toLowerCase(Locale.ROOT));
        if (kind < 0) {
            report.error(
                    word.place(),
                    "unknown event " + Words.quote(word.text()) + "; " + Words.suggest(word.text(), names));
            return Optional.empty();
        }
        return KINDS.get(kind).read(mapping, network, report);
    }

    public static Row write(Event event, Network network) {
        return KINDS.stream()
                .flatMap(kind -> kind.write(event, network).stream())
                .findFirst()
                .orElseThrow();
    }
}
