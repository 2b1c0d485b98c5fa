package biplane.model.settings;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The scenario's {@code agents} and {@code plugins}.
 *
 * @param agents the names of the plug-in agents that every router runs
 * @param options each controller's options by key, as the user wrote them. Only the plug-in knows their types.
 */
public record PluginSettings(List<String> agents, Map<String, Map<String, String>> options) {
    public static final PluginSettings NONE = new PluginSettings(List.of(), Map.of());

    public PluginSettings {
        agents = List.copyOf(agents);
        Map<String, Map<String, String>> sorted = new TreeMap<>();
        options.forEach((name, values) -> sorted.put(name, Collections.unmodifiableMap(new TreeMap<>(values))));
        options = Collections.unmodifiableMap(sorted);
    }

    public Map<String, String> optionsOf(String name) {
        return options.getOrDefault(name, Map.of());
    }
}
