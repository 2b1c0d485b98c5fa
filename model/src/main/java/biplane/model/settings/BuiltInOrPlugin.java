package biplane.model.settings;

import org.jspecify.annotations.Nullable;

/**
 * The value of a key that names either a built-in controller or a plug-in's.
 *
 * @param builtIn the named controller or, if a plug-in is named, the default one, which takes over while the plug-in
 *     fails
 * @param plugin the name of the plug-in's controller, or null if a built-in one is named
 */
public record BuiltInOrPlugin<E extends Enum<?>>(
        E builtIn, @Nullable String plugin) {}
