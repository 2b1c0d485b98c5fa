package biplane.formats.scenario;

import biplane.formats.AlgorithmCatalog;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.value.EnumType;
import biplane.model.plugin.OfferedPlugin;
import biplane.model.plugin.PluginRole;
import biplane.model.settings.LinkCostFunction;
import biplane.model.settings.RateControlAlgorithm;
import biplane.model.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks that each controller that a scenario names is built in or offered by a plug-in. */
final class ControllerNameCheck {
    private final AlgorithmCatalog catalog;
    private final InputDiagnostics diagnostics;
    private final Function<String, InputLocation> locationOf;
    private final Map<String, InputLocation> locationByPluginName = new TreeMap<>();

    ControllerNameCheck(
            AlgorithmCatalog catalog, InputDiagnostics diagnostics, Function<String, InputLocation> locationOf) {
        this.catalog = catalog;
        this.diagnostics = diagnostics;
        this.locationOf = locationOf;
    }

    /** Reports unknown names, and rewrites each known name in lower case. */
    void check(TableRow keys, PluginEntries plugins) {
        checkName(
                keys,
                ScenarioKeys.METHOD,
                PluginRole.METHOD,
                orNone(catalog.methods().keySet()));
        checkName(keys, ScenarioKeys.BALANCER, PluginRole.BALANCER, orNone(catalog.balancers()));
        checkName(
                keys,
                ScenarioKeys.SECTIONS.nameField("core.link_cost"),
                PluginRole.LINK_COST,
                new EnumType<>(LinkCostFunction.class).names());
        checkName(
                keys,
                ScenarioKeys.SECTIONS.nameField("users.control"),
                PluginRole.RATE_CONTROL,
                new EnumType<>(RateControlAlgorithm.class).names());
        keys.set(
                ScenarioKeys.AGENTS,
                keys.get(ScenarioKeys.AGENTS).stream()
                        .map(agent -> resolveName(agent, ScenarioKeys.AGENTS, PluginRole.AGENT, List.of()))
                        .distinct()
                        .toList());
        plugins.check(catalog.plugins(), locationByPluginName, keys.get(ScenarioKeys.SEED));
    }

    private static List<String> orNone(Set<String> names) {
        return Stream.concat(names.stream().sorted(), Stream.of(Settings.NONE)).toList();
    }

    private void checkName(TableRow keys, TableField<String> key, PluginRole role, List<String> builtIn) {
        if (keys.has(key)) {
            keys.set(key, resolveName(keys.get(key), key, role, builtIn));
        }
    }

    private String resolveName(String written, TableField<?> key, PluginRole role, List<String> builtIn) {
        String name = written.toLowerCase(Locale.ROOT);
        List<String> fromPlugins = catalog.plugins().stream()
                .filter(offered -> offered.role() == role)
                .map(OfferedPlugin::name)
                .toList();
        List<String> names =
                Stream.concat(builtIn.stream(), fromPlugins.stream()).distinct().toList();
        if (fromPlugins.contains(name)) {
            locationByPluginName.put(name, locationOf.apply(key.name()));
        } else if (!builtIn.contains(name)) {
            String fix = ErrorPhrases.nearest(name, names).isPresent()
                    ? ErrorPhrases.suggest(name, names)
                    : (names.isEmpty() ? "" : ErrorPhrases.choices(names) + ", or ") + "give its jar with --plugin";
            diagnostics.error(
                    locationOf.apply(key.name()),
                    key.name() + " " + ErrorPhrases.quote(written) + " is unknown; " + fix);
        }
        return name;
    }
}
