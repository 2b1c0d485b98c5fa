package biplane.console;

import biplane.console.management.LocalRunRegistry;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The environment variables that the commands read, and the folders that those variables select. */
record Environment(Map<String, String> variables) {
    static final String TOKEN_VARIABLE = "BIPLANE_TOKEN";

    Optional<String> get(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
    }

    /**
     * Returns the folder in which Biplane keeps state between commands, following the XDG Base Directory Specification.
     * On Windows the default is the local application data folder, which every shell there agrees on.
     */
    Path stateFolder() {
        String home = get("HOME").orElse(System.getProperty("user.home"));
        return get("XDG_STATE_HOME")
                .or(() -> get("LOCALAPPDATA"))
                .map(Path::of)
                .orElse(Path.of(home, ".local", "state"))
                .resolve("biplane");
    }

    LocalRunRegistry localRunRegistry() {
        return new LocalRunRegistry(stateFolder().resolve("runs"));
    }
}
