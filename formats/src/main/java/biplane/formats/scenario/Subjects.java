package biplane.formats.scenario;

import biplane.formats.table.Field;
import biplane.formats.table.Row;
import biplane.formats.value.BadValue;
import biplane.model.Link;
import biplane.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The keys by which events name links and routers. */
final class Subjects {
    private Subjects() {}

    /** None if the key is not given. */
    static List<Integer> links(Row row, Field<List<String>> key, Network network) throws BadValue {
        List<String> names = row.find(key);
        return names == null ? List.of() : Lookup.links(names, network);
    }

    static List<Integer> routers(Row row, Field<List<String>> key, Network network) throws BadValue {
        List<Integer> routers = new ArrayList<>();
        for (String name : Objects.requireNonNullElse(row.find(key), List.<String>of())) {
            routers.add(Lookup.router(name, network));
        }
        return routers;
    }

    static @Nullable Integer router(Row row, Field<String> key, Network network) throws BadValue {
        String name = row.find(key);
        return name == null ? null : Lookup.router(name, network);
    }

    static @Nullable List<String> linkNames(List<Integer> links, Network network) {
        if (links.isEmpty()) {
            return null;
        }
        Link first = network.link(links.get(0));
        return links.size() == 1 ? List.of(first.id()) : List.of(network.name(first.from()), network.name(first.to()));
    }

    static @Nullable List<String> routerNames(List<Integer> routers, Network network) {
        return routers.isEmpty() ? null : routers.stream().map(network::name).toList();
    }

    static @Nullable String routerName(@Nullable Integer router, Network network) {
        return router == null ? null : network.name(router);
    }
}
