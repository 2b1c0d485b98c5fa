package biplane.console.management;

import biplane.emulator.RunException;
import biplane.emulator.net.HostPort;
import biplane.formats.AtomicFileWriter;
import biplane.formats.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The registry of this user's live runs on this machine, which lets {@code ctl} find a run without being given its
 * address. Each run keeps a file that is named by its process id and holds its management address.
 */
public record LocalRunRegistry(Path folder) {
    /** A run's entry in the registry. Closing the entry removes it. */
    public interface RunRegistration extends AutoCloseable {
        @Override
        void close();
    }

    /**
     * Registers this process's management address. If the folder cannot be written the run goes on unregistered, and
     * {@code ctl} then needs {@code --at}.
     */
    public RunRegistration register(HostPort management) {
        Path file = folder.resolve(Long.toString(ProcessHandle.current().pid()));
        try {
            Files.createDirectories(folder);
            AtomicFileWriter.write(file, out -> out.write(management.toString().getBytes(StandardCharsets.UTF_8)));
        } catch (IOException e) {
            return () -> {};
        }
        return () -> deleteQuietly(file);
    }

    /**
     * Returns the management address of the only live run. If there is no run, or more than one, it throws an exception
     * that tells the user what to do.
     */
    public HostPort soleRunAddress() {
        List<HostPort> runs = entries().stream()
                .filter(file -> !isStale(file))
                .flatMap(file -> readAddress(file).stream())
                .toList();
        if (runs.isEmpty()) {
            throw new RunException(
                    "no live run was found on this machine; start one with 'biplane run', or give its address with --at");
        }
        if (runs.size() > 1) {
            throw new InputException("there are several live runs on this machine; choose one with --at "
                    + runs.stream().map(HostPort::toString).collect(Collectors.joining(" or --at ")));
        }
        return runs.get(0);
    }

    /** Deletes the files that killed runs have left behind. */
    public void removeStaleEntries() {
        entries().stream().filter(LocalRunRegistry::isStale).forEach(LocalRunRegistry::deleteQuietly);
    }

    /** Returns the files that are named by a process id. Any other file is not a run's, or is still being written. */
    private List<Path> entries() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("\\d{1,18}"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /**
     * Returns whether the run that wrote a file has ended. Its process id may have been reused, so a process that
     * started well after the file was written does not count as the run.
     */
    private static boolean isStale(Path file) {
        try {
            Instant written = Files.getLastModifiedTime(file).toInstant();
            return ProcessHandle.of(Long.parseLong(file.getFileName().toString()))
                    .filter(process ->
                            !process.info().startInstant().orElse(written).isAfter(written.plusSeconds(5)))
                    .isEmpty();
        } catch (IOException e) {
            return false;
        }
    }

    private static Optional<HostPort> readAddress(Path file) {
        try {
            return Optional.of(HostPort.parse(Files.readString(file)));
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static void deleteQuietly(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            // A leftover file is harmless, because the next reader sees that its process has ended.
        }
    }
}
