package biplane.routing.lp;

import biplane.routing.UnplannableException;
import com.google.ortools.Loader;
import com.sun.jna.Platform;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Optional;

/**
 * Loads OR-Tools' native library. The platform is that of the JVM, which is not the machine's under an emulator such as
 * Rosetta.
 */
final class SolverLibrary {
    private static boolean loaded;

    private SolverLibrary() {}

    /** Loads the library unless it is loaded already, and throws {@link UnplannableException} if it cannot. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        try {
            unpacked().ifPresentOrElse(library -> System.load(library.toString()), Loader::loadNativeLibraries);
            loaded = true;
        } catch (RuntimeException | LinkageError e) {
            throw new UnplannableException("this method needs OR-Tools, whose native library for "
                    + System.getProperty("os.name") + " on " + System.getProperty("os.arch") + " did not load ("
                    + e.getMessage()
                    + "); build Biplane with the Java that runs it, or use a method that needs no LP solver,"
                    + " such as cspf");
        }
    }

    /**
     * Returns the library that the distribution keeps unpacked beside OR-Tools' jar. Without one, OR-Tools' own loader
     * unpacks it from the class path into a temporary folder, in every process.
     */
    private static Optional<Path> unpacked() {
        CodeSource jar = Loader.class.getProtectionDomain().getCodeSource();
        if (jar == null || !jar.getLocation().getProtocol().equals("file")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Path.of(jar.getLocation().toURI())
                            .resolveSibling("native")
                            .resolve("ortools-" + Platform.RESOURCE_PREFIX)
                            .resolve(System.mapLibraryName("jniortools")))
                    .filter(Files::isRegularFile);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
