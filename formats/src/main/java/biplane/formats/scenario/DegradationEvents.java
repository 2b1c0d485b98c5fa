package biplane.formats.scenario;

import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.value.ChoiceType;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.NameListType;
import biplane.formats.value.NameType;
import biplane.formats.value.NumberType;
import biplane.formats.value.TimeType;
import biplane.model.Network;
import biplane.model.event.ControlProtocol;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Disturbance;
import biplane.model.event.ElementKey.NetworkElement;
import biplane.model.event.Impair;
import biplane.model.event.Impairment;
import biplane.model.event.Impairment.ImpairedElement;
import biplane.model.event.MessageScope;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Declares the syntax of the events that degrade the network: one for each {@link Impairment} of a link, router or
 * session, and one for each {@link Disturbance} of control messages.
 */
final class DegradationEvents {
    private static final TimeType MESSAGE_DELAY = new TimeType(0, TimeType.HOUR, "");

    /** Finds the indexes of the links or routers that an event names. */
    private interface SubjectFinder {
        List<Integer> find(TableRow row, Network network) throws InvalidValueException;
    }

    private DegradationEvents() {}

    static EventSyntax<?> impairment(Impairment impairment) {
        var syntax = new EventSyntax<>(
                impairment.key(), impairment.description(), Impair.class, action -> action.kind() == impairment);
        SubjectFinder subjects = declareSubjectsKey(syntax, impairment);
        TableField<Double> factor = impairment.hasFactor()
                ? syntax.declareKey(
                        "factor",
                        new NumberType(impairment.minFactor(), impairment.maxFactor()),
                        "The multiple; 1 ends the fault.",
                        true,
                        (action, network) -> action.factor())
                : null;
        return syntax.allowDurationIf(true)
                .readBy((row, network) ->
                        new Impair(impairment, subjects.find(row, network), factor == null ? 1 : row.get(factor)));
    }

    private static SubjectFinder declareSubjectsKey(EventSyntax<Impair> syntax, Impairment impairment) {
        if (impairment.element() == ImpairedElement.SERVER_SESSIONS) {
            var routers = syntax.declareKey(
                    "routers",
                    NameListType.NAMES,
                    "The routers that are cut off: all by default.",
                    false,
                    (action, network) -> action.subjects().equals(everyRouter(network))
                            ? null
                            : EventSubjects.routerNames(action.subjects(), network));
            return (row, network) ->
                    row.has(routers) ? EventSubjects.routers(row, routers, network) : everyRouter(network);
        }
        if (impairment.element() == ImpairedElement.ROUTER) {
            var router = syntax.declareKey(
                    "router",
                    NameType.NAME,
                    NetworkElement.ROUTER.description(),
                    true,
                    (action, network) -> network.routerName(action.subjects().get(0)));
            return (row, network) -> List.of(NetworkLookup.router(row.get(router), network));
        }
        var link = syntax.declareKey(
                "link",
                NameListType.NAMES,
                NetworkElement.LINKS.description(),
                true,
                (action, network) -> EventSubjects.linkNames(action.subjects(), network));
        return (row, network) -> impairment.element() == ImpairedElement.BIDIRECTIONAL_LINKS
                ? EventSubjects.links(row, link, network)
                : linksInNamedDirection(row, link, network);
    }

    private static List<Integer> linksInNamedDirection(TableRow row, TableField<List<String>> key, Network network)
            throws InvalidValueException {
        List<Integer> links = EventSubjects.links(row, key, network);
        if (row.get(key).size() == 1) {
            return links;
        }
        int from = NetworkLookup.router(row.get(key).get(0), network);
        List<Integer> outward =
                links.stream().filter(link -> network.link(link).from() == from).toList();
        if (outward.isEmpty()) {
            throw new InvalidValueException("no link runs in that direction; swap the two routers");
        }
        return outward;
    }

    static EventSyntax<?> disturbance(Disturbance disturbance) {
        var syntax = new EventSyntax<>(
                disturbance.key(),
                disturbance.description(),
                DisturbMessages.class,
                action -> action.kind() == disturbance);
        TableField<? extends Number> amount = disturbance.delays()
                ? syntax.declareKey("delay", MESSAGE_DELAY, "How late; 0s ends the fault.", true, (action, network) ->
                        (long) action.amount())
                : syntax.declareKey(
                        "probability",
                        new NumberType(0, 1),
                        "The chance for each; 0 ends the fault.",
                        true,
                        (action, network) -> action.amount());
        var type = syntax.declareKey(
                "type",
                ChoiceType.of(Stream.of(ControlProtocol.values())
                        .map(DegradationEvents::keyOf)
                        .toArray(String[]::new)),
                "Only this protocol's messages.",
                false,
                (action, network) -> action.scope().protocol() == null
                        ? null
                        : keyOf(action.scope().protocol()));
        var link = syntax.declareKey(
                "link",
                NameListType.NAMES,
                "Only those on these links.",
                false,
                (action, network) -> EventSubjects.linkNames(action.scope().links(), network));
        var router = syntax.declareKey(
                "router",
                NameType.NAME,
                "Only those from or to this router.",
                false,
                (action, network) -> EventSubjects.routerName(action.scope().router(), network));
        return syntax.allowDurationIf(true)
                .readBy((row, network) -> new DisturbMessages(
                        disturbance,
                        row.get(amount).doubleValue(),
                        new MessageScope(
                                row.has(type)
                                        ? ControlProtocol.valueOf(row.get(type).toUpperCase(Locale.ROOT))
                                        : null,
                                EventSubjects.links(row, link, network),
                                EventSubjects.router(row, router, network))));
    }

    private static String keyOf(ControlProtocol protocol) {
        return protocol.name().toLowerCase(Locale.ROOT);
    }

    private static List<Integer> everyRouter(Network network) {
        return IntStream.range(0, network.routers().size()).boxed().toList();
    }
}
