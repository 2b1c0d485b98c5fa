package biplane.formats.scenario;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.value.InvalidValueException;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import java.util.List;

/** Finds the routers, links and SRLGs that a user names, and suggests the nearest name for one that does not exist. */
public final class NetworkLookup {
    private NetworkLookup() {}

    public static int router(String name, Network network) throws InvalidValueException {
        return network.findRouter(name)
                .orElseThrow(() -> new InvalidValueException("unknown router " + ErrorPhrases.quote(name) + "; "
                        + ErrorPhrases.suggest(
                                name,
                                network.routers().stream().map(Router::name).toList())));
    }

    /** Returns one link by its id, or every link between two routers. */
    public static List<Integer> links(List<String> names, Network network) throws InvalidValueException {
        return switch (names.size()) {
            case 1 -> List.of(byId(names.get(0), network));
            case 2 -> between(router(names.get(0), network), router(names.get(1), network), network);
            default ->
                throw new InvalidValueException("link has " + ErrorPhrases.count(names.size(), "name")
                        + "; give two routers, as in [A, B], or one link's id");
        };
    }

    /** Returns the name of a shared-risk link group, after checking that some link belongs to it. */
    static String srlg(String name, Network network) throws InvalidValueException {
        List<String> known = network.links().stream()
                .flatMap(link -> link.attributes().riskGroups().stream())
                .distinct()
                .toList();
        if (!known.contains(name)) {
            throw new InvalidValueException("no link is in the SRLG " + ErrorPhrases.quote(name) + "; "
                    + (known.isEmpty() ? "give some links an 'srlg'" : ErrorPhrases.suggest(name, known)));
        }
        return name;
    }

    private static int byId(String id, Network network) throws InvalidValueException {
        return network.findLink(id)
                .orElseThrow(() -> new InvalidValueException("unknown link " + ErrorPhrases.quote(id)
                        + "; give two routers, as in [A, B], or an id: "
                        + ErrorPhrases.suggest(
                                id, network.links().stream().map(Link::id).toList())));
    }

    private static List<Integer> between(int first, int second, Network network) throws InvalidValueException {
        List<Integer> links = network.linksBetween(first, second);
        if (links.isEmpty()) {
            List<String> neighbors = network.links().stream()
                    .filter(link -> link.from() == first)
                    .map(link -> network.routerName(link.to()))
                    .distinct()
                    .toList();
            throw new InvalidValueException("no link joins " + ErrorPhrases.quote(network.routerName(first)) + " and "
                    + ErrorPhrases.quote(network.routerName(second)) + "; for the other end, "
                    + ErrorPhrases.choices(neighbors));
        }
        return links;
    }
}
