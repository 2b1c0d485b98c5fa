package biplane.formats.scenario;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.table.TableRow;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.NameType;
import biplane.model.Network;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Disturbance;
import biplane.model.event.Event;
import biplane.model.event.EventAction;
import biplane.model.event.EventName;
import biplane.model.event.Impair;
import biplane.model.event.Impairment;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and writes a scenario's events. Their syntax is derived from the types that {@link EventAction} permits. */
public final class EventFormat {
    static final List<EventSyntax<?>> SYNTAXES = Stream.of(EventAction.class.getPermittedSubclasses())
            .flatMap(type -> syntaxesOf(type.asSubclass(EventAction.class)))
            .toList();

    private EventFormat() {}

    /** Returns the key that takes an event's bare values on a command line, as in {@code link-down A B}. */
    public static Optional<String> firstKeyOf(String event) {
        return SYNTAXES.stream()
                .filter(syntax -> syntax.name().equals(event))
                .findFirst()
                .flatMap(EventSyntax::firstKey);
    }

    private static Stream<EventSyntax<?>> syntaxesOf(Class<? extends EventAction> type) {
        if (type == Impair.class) {
            return Stream.of(Impairment.values()).map(DegradationEvents::impairment);
        } else if (type == DisturbMessages.class) {
            return Stream.of(Disturbance.values()).map(DegradationEvents::disturbance);
        }
        return type.isAnnotationPresent(EventName.class) ? Stream.of(AnnotatedEvents.syntaxOf(type)) : Stream.empty();
    }

    public static Optional<Event> read(
            DocumentNode.MappingNode mapping, Network network, InputDiagnostics diagnostics) {
        List<String> names = SYNTAXES.stream().map(EventSyntax::name).toList();
        if (!(mapping.get("do") instanceof DocumentNode.ScalarNode word)) {
            diagnostics.error(mapping.location(), "the event has no 'do'; " + ErrorPhrases.choices(names));
            return Optional.empty();
        }
        int index = names.indexOf(NameType.normalize(word.text()).toLowerCase(Locale.ROOT));
        if (index < 0) {
            diagnostics.error(
                    word.location(),
                    "unknown event " + ErrorPhrases.quote(word.text()) + "; "
                            + ErrorPhrases.suggest(word.text(), names));
            return Optional.empty();
        }
        return SYNTAXES.get(index).read(mapping, network, diagnostics);
    }

    public static TableRow write(Event event, Network network) {
        return SYNTAXES.stream()
                .flatMap(syntax -> syntax.write(event, network).stream())
                .findFirst()
                .orElseThrow();
    }
}
