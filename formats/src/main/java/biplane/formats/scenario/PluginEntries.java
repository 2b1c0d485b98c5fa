package biplane.formats.scenario;

import biplane.formats.PluginSetup;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.NameType;
import biplane.model.plugin.OfferedPlugin;
import biplane.model.plugin.PluginException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Collects the options under {@code plugins}. Only a plug-in knows its own keys, so they are checked by letting it read
 * them.
 */
final class PluginEntries {
    private static final String FORM = "write it as plugins: {NAME: {KEY: VALUE}}, or plugins.NAME.KEY=VALUE";

    private final InputDiagnostics diagnostics;
    private final Map<String, Map<String, DocumentNode.ScalarNode>> byName = new TreeMap<>();

    PluginEntries(InputDiagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Sets a dotted key that starts with {@code plugins}, to a value or to a mapping of the keys below it. */
    void set(String key, InputLocation location, DocumentNode value, Set<String> seen) {
        String[] parts = key.split("\\.", 3);
        if (value instanceof DocumentNode.MappingNode below && parts.length < 3) {
            below.entries()
                    .forEach(entry ->
                            set(key + "." + NameType.normalize(entry.key()), entry.location(), entry.value(), seen));
        } else if (value instanceof DocumentNode.ScalarNode scalar && parts.length == 3) {
            if (!seen.add(key)) {
                diagnostics.error(location, ErrorPhrases.quote(key) + " is given twice; keep one");
            }
            byName.computeIfAbsent(parts[1].toLowerCase(Locale.ROOT), name -> new TreeMap<>())
                    .put(parts[2], scalar);
        } else if (!value.isNull()) {
            diagnostics.error(location, ErrorPhrases.quote(key) + " is not a setting with one value; " + FORM);
        }
    }

    Map<String, Map<String, String>> options() {
        Map<String, Map<String, String>> options = new TreeMap<>();
        byName.forEach((name, values) -> values.forEach((key, value) ->
                options.computeIfAbsent(name, absent -> new TreeMap<>()).put(key, value.text())));
        return options;
    }

    /** Checks the options by creating, once, each controller that the scenario names or gives options. */
    void check(List<OfferedPlugin> offered, Map<String, InputLocation> named, long seed) {
        Map<String, InputLocation> locations = new TreeMap<>(named);
        byName.forEach((name, values) ->
                locations.put(name, values.values().iterator().next().location()));
        locations.forEach((name, location) -> {
            List<OfferedPlugin> own = offered.stream()
                    .filter(offeredPlugin -> offeredPlugin.name().equals(name))
                    .toList();
            if (!own.isEmpty()) {
                createOnce(name, own, location, seed);
            } else if (byName.containsKey(name)) {
                diagnostics.error(
                        location,
                        "no plug-in offers " + ErrorPhrases.quote(name) + "; give its jar with --plugin, or "
                                + ErrorPhrases.suggest(
                                        name,
                                        offered.stream()
                                                .map(OfferedPlugin::name)
                                                .distinct()
                                                .toList()));
            }
        });
    }

    private void createOnce(String name, List<OfferedPlugin> offeredPlugins, InputLocation location, long seed) {
        Map<String, DocumentNode.ScalarNode> given = byName.getOrDefault(name, Map.of());
        String section = ScenarioEntries.PLUGINS + "." + name;
        var setup = new PluginSetup(options().getOrDefault(name, Map.of()), seed, new SplittableRandom(seed));
        try {
            offeredPlugins.forEach(offeredPlugin -> PluginException.wrapFailures(
                    () -> PluginException.checkNotNull(offeredPlugin.factory().apply(setup))));
        } catch (PluginException e) {
            if (e.getCause() instanceof PluginSetup.InvalidPluginSettingException bad) {
                diagnostics.error(
                        Objects.requireNonNull(given.get(bad.key)).location(),
                        section + "." + bad.key + " " + bad.getMessage());
            } else if (e.getCause() instanceof IllegalArgumentException refusal) {
                diagnostics.error(location, section + ": " + refusal.getMessage());
            } else {
                diagnostics.error(
                        location, "the factory of " + ErrorPhrases.quote(name) + " " + e + "; correct its plug-in");
            }
            return;
        }
        given.forEach((key, value) -> {
            if (!setup.requestedKeys().contains(key)) {
                diagnostics.error(
                        value.location(),
                        "unknown key " + ErrorPhrases.quote(section + "." + key) + "; "
                                + ErrorPhrases.suggest(key, setup.requestedKeys()));
            }
        });
    }
}
