package biplane.formats.scenario;

import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.value.InvalidValueException;
import biplane.model.Link;
import biplane.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts between the names by which events refer to links and routers, and their indexes. */
final class EventSubjects {
    private EventSubjects() {}

    /** Returns the links that a key names, or none if the key is absent. */
    static List<Integer> links(TableRow row, TableField<List<String>> key, Network network)
            throws InvalidValueException {
        List<String> names = row.find(key);
        return names == null ? List.of() : NetworkLookup.links(names, network);
    }

    static List<Integer> routers(TableRow row, TableField<List<String>> key, Network network)
            throws InvalidValueException {
        List<Integer> routers = new ArrayList<>();
        for (String name : Objects.requireNonNullElse(row.find(key), List.<String>of())) {
            routers.add(NetworkLookup.router(name, network));
        }
        return routers;
    }

    static @Nullable Integer router(TableRow row, TableField<String> key, Network network)
            throws InvalidValueException {
        String name = row.find(key);
        return name == null ? null : NetworkLookup.router(name, network);
    }

    static @Nullable List<String> linkNames(List<Integer> links, Network network) {
        if (links.isEmpty()) {
            return null;
        }
        Link first = network.link(links.get(0));
        return links.size() == 1
                ? List.of(first.id())
                : List.of(network.routerName(first.from()), network.routerName(first.to()));
    }

    static @Nullable List<String> routerNames(List<Integer> routers, Network network) {
        return routers.isEmpty()
                ? null
                : routers.stream().map(network::routerName).toList();
    }

    static @Nullable String routerName(@Nullable Integer router, Network network) {
        return router == null ? null : network.routerName(router);
    }
}
