package biplane.console;

import biplane.emulator.net.BearerToken;
import biplane.formats.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * Reads the access token of a live run from {@code --token-file} or the environment. No flag takes the token itself,
 * because a command line is visible to every user of the machine.
 */
final class TokenOption {
    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            order = 46,
            scope = ScopeType.INHERIT,
            description =
                    "The file with the token that clients need to see or steer the run (default: $$BIPLANE_TOKEN).")
    private @Nullable Path file;

    Optional<BearerToken> read(Environment environment) {
        String origin = file == null ? Environment.TOKEN_VARIABLE : "--token-file " + file;
        try {
            return (file == null ? environment.get(Environment.TOKEN_VARIABLE) : Optional.of(Files.readString(file)))
                    .map(text -> new BearerToken(text.replace("\uFEFF", "").strip()));
        } catch (IOException e) {
            throw new InputException(origin + ": it cannot be read as text; name a file that holds the token");
        } catch (IllegalArgumentException e) {
            throw new InputException(origin + ": " + e.getMessage());
        }
    }
}
