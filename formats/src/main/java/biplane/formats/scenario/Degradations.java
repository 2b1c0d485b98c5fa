package biplane.formats.scenario;

import biplane.model.event.ControlProtocol;
import biplane.model.event.DisturbMessages;
import biplane.model.event.Impair;
import biplane.model.event.MessageScope;

import biplane.formats.table.Field;
import biplane.formats.table.Row;
import biplane.formats.value.BadValue;
import biplane.formats.value.ChoiceType;
import biplane.formats.value.NameType;
import biplane.formats.value.NamesType;
import biplane.formats.value.NumberType;
import biplane.formats.value.TimeType;
import biplane.model.Network;
import biplane.model.event.ElementKey.NetworkElement;
import biplane.model.event.Impairment.ImpairedElement;
import biplane.model.event.Disturbance;
import biplane.model.event.Event;
import biplane.model.event.Impairment;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The events that leave something running and make it work badly. */
final class Degradations {
    private static final TimeType LATENESS = new TimeType(0, TimeType.HOUR, "");

    /** Finds the subjects that a row names. */
    private interface Finding {
        List<Integer> in(Row row, Network network) throws BadValue;
    }

    private Degradations() {}

    static EventKind<?> impairment(Impairment impairment) {
        var kind = new EventKind<>(
                impairment.key(), impairment.description(), Impair.class, action -> action.kind() == impairment);
        Finding subjects = subjectsKey(kind, impairment);
        Field<Double> factor = impairment.hasFactor()
                ? kind.key(
                        "factor",
                        new NumberType(impairment.minFactor(), impairment.maxFactor()),
                        "The multiple; 1 ends the fault.", true, (action, network) -> action.factor())
                : null;
        return kind.lastingIf(true)
                .readBy((row, network) ->
                        new Impair(impairment, subjects.in(row, network), factor == null ? 1 : row.get(factor)));
    }

    private static Finding subjectsKey(EventKind<Impair> kind, Impairment impairment) {
        if (impairment.element() == ImpairedElement.SERVER_SESSIONS) {
            var routers = kind.key(
                    "routers",
                    NamesType.NAMES,
                    "The routers that are cut off: all by default.", false, (action, network) -> action.subjects().equals(everyRouter(network))
                            ? null
                            : Subjects.routerNames(action.subjects(), network));
            return (row, network) -> row.has(routers) ? Subjects.routers(row, routers, network) : everyRouter(network);
        }
        if (impairment.element() == ImpairedElement.ROUTER) {
            var router = kind.key(
                    "router",
                    NameType.NAME,
                    NetworkElement.ROUTER.description(), true, (action, network) -> network.name(action.subjects().get(0)));
            return (row, network) -> List.of(Lookup.router(row.get(router), network));
        }
        var link = kind.key(
                "link",
                NamesType.NAMES,
                NetworkElement.LINKS.description(), true, (action, network) -> Subjects.linkNames(action.subjects(), network));
        return (row, network) -> impairment.element() == ImpairedElement.BIDIRECTIONAL_LINKS
                ? Subjects.links(row, link, network)
                : outward(row, link, network);
    }

    private static List<Integer> outward(Row row, Field<List<String>> key, Network network) throws BadValue {
        List<Integer> links = Subjects.links(row, key, network);
        if (row.get(key).size() == 1) {
            return links;
        }
        int from = Lookup.router(row.get(key).get(0), network);
        List<Integer> outward =
                links.stream().filter(link -> network.link(link).from() == from).toList();
        if (outward.isEmpty()) {
            throw new BadValue("no link runs in that direction; swap the two routers");
        }
        return outward;
    }

    static EventKind<?> disturbance(Disturbance disturbance) {
        var kind = new EventKind<>(
                disturbance.key(), disturbance.description(), DisturbMessages.class, action -> action.kind() == disturbance);
        Field<? extends Number> amount = disturbance.delays()
                ? kind.key(
                        "delay", LATENESS, "How late; 0s ends the fault.", true, (action, network) -> (long) action.amount())
                : kind.key(
                        "probability",
                        new NumberType(0, 1),
                        "The chance for each; 0 ends the fault.", true, (action, network) -> action.amount());
        var type = kind.key(
                "type",
                ChoiceType.of(Stream.of(ControlProtocol.values())
                        .map(Degradations::keyOf)
                        .toArray(String[]::new)),
                "Only this protocol's messages.", false, (action, network) -> action.scope().protocol() == null
                        ? null
                        : keyOf(action.scope().protocol()));
        var link = kind.key(
                "link",
                NamesType.NAMES,
                "Only those on these links.", false, (action, network) -> Subjects.linkNames(action.scope().links(), network));
        var router = kind.key(
                "router",
                NameType.NAME,
                "Only those from or to this router.", false, (action, network) -> Subjects.routerName(action.scope().router(), network));
        return kind.lastingIf(true)
                .readBy((row, network) -> new DisturbMessages(
                        disturbance,
                        row.get(amount).doubleValue(),
                        new MessageScope(
                                row.has(type)
                                        ? ControlProtocol.valueOf(
                                                row.get(type).toUpperCase(Locale.ROOT))
                                        : null,
                                Subjects.links(row, link, network),
                                Subjects.router(row, router, network))));
    }

    private static String keyOf(ControlProtocol protocol) {
        return protocol.name().toLowerCase(Locale.ROOT);
    }

    private static List<Integer> everyRouter(Network network) {
        return IntStream.range(0, network.routers().size()).boxed().toList();
    }
}
