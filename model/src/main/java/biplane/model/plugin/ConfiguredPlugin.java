package biplane.model.plugin;

import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * A plug-in controller that a scenario has selected and given settings. The factory is the plug-in's code, so it may
 * throw.
 */
public record ConfiguredPlugin<T>(PluginRole role, String name, Function<RandomGenerator, T> factory) {}
