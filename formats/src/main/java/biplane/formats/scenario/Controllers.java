package biplane.formats.scenario;

import biplane.formats.value.EnumType;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.RateControlAlgorithm;

import biplane.formats.Catalog;
import biplane.formats.input.Place;
import biplane.formats.input.Report;
import biplane.formats.input.Words;
import biplane.formats.table.Field;
import biplane.formats.table.Row;
import biplane.model.plugin.Provision;
import biplane.model.plugin.Role;
import biplane.model.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks the controllers that a scenario names against the built-in ones and those of the plug-ins. */
final class Controllers {
    private final Catalog catalog;
    private final Report report;
    private final Function<String, Place> placeOf;
    private final Map<String, Place> named = new TreeMap<>();

    Controllers(Catalog catalog, Report report, Function<String, Place> placeOf) {
        this.catalog = catalog;
        this.report = report;
        this.placeOf = placeOf;
    }

    /** Leaves each name in its plain spelling. */
    void check(Row keys, PluginEntries settings) {
        checkName(keys, Keys.METHOD, Role.METHOD, orNone(catalog.methods().keySet()));
        checkName(keys, Keys.BALANCER, Role.BALANCER, orNone(catalog.balancers()));
        checkName(keys, Keys.SECTIONS.nameField("core.link_cost"), Role.LINK_COST, new EnumType<>(LinkCostFunction.class).names());
        checkName(keys, Keys.SECTIONS.nameField("users.control"), Role.RATE_CONTROL, new EnumType<>(RateControlAlgorithm.class).names());
        keys.set(
                Keys.AGENTS,
                keys.get(Keys.AGENTS).stream()
                        .map(agent -> known(agent, Keys.AGENTS, Role.AGENT, List.of()))
                        .distinct()
                        .toList());
        settings.check(catalog.plugins(), named, keys.get(Keys.SEED));
    }

    private static List<String> orNone(Set<String> names) {
        return Stream.concat(names.stream().sorted(), Stream.of(Settings.NONE)).toList();
    }

    private void checkName(Row keys, Field<String> key, Role role, List<String> builtIn) {
        if (keys.has(key)) {
            keys.set(key, known(keys.get(key), key, role, builtIn));
        }
    }

    private String known(String written, Field<?> key, Role role, List<String> builtIn) {
        String name = written.toLowerCase(Locale.ROOT);
        List<String> plugged = catalog.plugins().stream()
                .filter(offered -> offered.role() == role)
                .map(Provision::name)
                .toList();
        List<String> names =
                Stream.concat(builtIn.stream(), plugged.stream()).distinct().toList();
        if (plugged.contains(name)) {
            named.put(name, placeOf.apply(key.name()));
        } else if (!builtIn.contains(name)) {
            String fix = Words.nearest(name, names).isPresent()
                    ? Words.suggest(name, names)
                    : (names.isEmpty() ? "" : Words.choices(names) + ", or ") + "give its jar with --plugin";
            report.error(placeOf.apply(key.name()), key.name() + " " + Words.quote(written) + " is unknown; " + fix);
        }
        return name;
    }
}
