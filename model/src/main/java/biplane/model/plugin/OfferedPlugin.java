package biplane.model.plugin;

import biplane.api.Setup;
import java.util.function.Function;

/** A controller that a plug-in has registered under a name, before a scenario has given it settings. */
public record OfferedPlugin(PluginRole role, String name, Function<Setup, ?> factory) {}
