package biplane.formats.scenario;

import biplane.formats.input.Words;
import biplane.formats.value.BadValue;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import java.util.List;

/** Finds what a user names in a network, or says what was probably meant. */
public final class Lookup {
    private Lookup() {}

    public static int router(String name, Network network) throws BadValue {
        return network.findRouter(name)
                .orElseThrow(() -> new BadValue("unknown router " + Words.quote(name) + "; "
                        + Words.suggest(
                                name,
                                network.routers().stream().map(Router::name).toList())));
    }

    /** One link by its id, or every link between two routers. */
    public static List<Integer> links(List<String> names, Network network) throws BadValue {
        return switch (names.size()) {
            case 1 -> List.of(byId(names.get(0), network));
            case 2 -> between(router(names.get(0), network), router(names.get(1), network), network);
            default ->
                throw new BadValue("link has " + Words.count(names.size(), "name")
                        + "; give two routers, as in [A, B], or one link's id");
        };
    }

    /** Returns the name of a shared-risk link group, after checking that some link belongs to it. */
    static String srlg(String name, Network network) throws BadValue {
        List<String> known = network.links().stream().flatMap(link -> link.attributes().riskGroups().stream()).distinct().toList();
        if (!known.contains(name)) {
            throw new BadValue("no link is in the group " + Words.quote(name) + "; " + (known.isEmpty() ? "give some links an 'srlg'" : Words.suggest(name, known)));
        }
        return name;
    }

    private static int byId(String id, Network network) throws BadValue {
        return network.findLink(id)
                .orElseThrow(() -> new BadValue("unknown link " + Words.quote(id)
                        + "; give two routers, as in [A, B], or an id: "
                        + Words.suggest(
                                id, network.links().stream().map(Link::id).toList())));
    }

    private static List<Integer> between(int first, int second, Network network) throws BadValue {
        List<Integer> links = network.between(first, second);
        if (links.isEmpty()) {
            List<String> neighbours = network.links().stream()
                    .filter(link -> link.from() == first)
                    .map(link -> network.name(link.to()))
                    .distinct()
                    .toList();
            throw new BadValue("no link joins " + Words.quote(network.name(first)) + " and "
                    + Words.quote(network.name(second)) + "; for the other end, " + Words.choices(neighbours));
        }
        return links;
    }
}
