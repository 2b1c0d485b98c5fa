package biplane.emulator.plugin;

import biplane.api.Plugin;
import biplane.formats.InputException;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;

/**
 * The plug-in jars that a user has named. The jars share one class loader, so that one jar can be a library for
 * another.
 *
 * @param files the absolute paths of the jars
 * @param fingerprint a hash of the jars' contents that does not depend on their order; empty if there are no jars
 */
public record PluginJars(List<Path> files, String fingerprint) {
    static final PluginJars NONE = new PluginJars(List.of(), "");

    private static final String SERVICE = "META-INF/services/" + Plugin.class.getName();
    private static final int FINGERPRINT_CHARS = 12;

    /**
     * Checks and fingerprints the named jars. Throws an {@link InputException} if a file is not a jar, or if no jar
     * lists a plug-in.
     */
    static PluginJars of(List<Path> named) {
        SortedSet<String> hashes = new TreeSet<>();
        boolean listsPlugin = false;
        for (Path file : named) {
            if (!Files.isRegularFile(file)) {
                throw new InputException("--plugin " + file + ": there is no such file; name a jar");
            }
            try (var jar = new JarFile(file.toFile())) {
                listsPlugin |= jar.getEntry(SERVICE) != null;
                hashes.add(Hashing.sha256().hashBytes(Files.readAllBytes(file)).toString());
            } catch (IOException e) {
                throw new InputException("--plugin " + file + ": it cannot be read as a jar; build it again");
            }
        }
        if (!listsPlugin) {
            throw new InputException("--plugin " + named.get(0)
                    + ": it lists no plug-in; put the name of its Plugin class in " + SERVICE);
        }
        return new PluginJars(
                named.stream()
                        .map(file -> file.toAbsolutePath().normalize())
                        .distinct()
                        .toList(),
                Hashing.sha256()
                        .hashUnencodedChars(hashes.toString())
                        .toString()
                        .substring(0, FINGERPRINT_CHARS));
    }

    /**
     * Instantiates the plug-ins that a class loader lists as services. Throws an {@link InputException} if a plug-in
     * cannot be instantiated.
     */
    public static List<Plugin> loadPluginsFrom(ClassLoader loader) {
        try {
            return ServiceLoader.load(Plugin.class, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("a plug-in cannot be loaded: " + e.getMessage()
                    + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                    + "; check its " + SERVICE + ", and give each jar that it needs with --plugin");
        }
    }

    /**
     * Instantiates the plug-ins in these jars. The class loader is never closed, because a plug-in loads further
     * classes as it runs.
     */
    List<Plugin> loadPlugins() {
        URL[] urls = new URL[files.size()];
        for (int i = 0; i < urls.length; i++) {
            try {
                urls[i] = files.get(i).toUri().toURL();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return loadPluginsFrom(new URLClassLoader(urls, Plugin.class.getClassLoader()));
    }
}
