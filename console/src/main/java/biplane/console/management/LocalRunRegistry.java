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
        List<HostPort> runs;
        try (Stream<Path> files = Files.list(folder)) {
            runs = files.sorted()
                    .flatMap(file -> readAddressOrDeleteStale(file).stream())
                    .toList();
        } catch (IOException e) {
            runs = List.of();
        }
        if (runs.isEmpty()) {
            throw new RunException("no run is going here; start one with 'biplane run', or give its address with --at");
        }
        if (runs.size() > 1) {
            throw new InputException("several runs are going; choose with --at "
                    + runs.stream().map(HostPort::toString).collect(Collectors.joining(" or --at ")));
        }
        return runs.get(0);
    }

    /**
     * Returns the address in a registry file if its run is still alive, and deletes the file otherwise. A killed run
     * leaves its file behind and its process id may be reused, so a process that started well after the file was
     * written does not count.
     */
    private static Optional<HostPort> readAddressOrDeleteStale(Path file) {
        try {
            Instant written = Files.getLastModifiedTime(file).toInstant();
            boolean alive = ProcessHandle.of(Long.parseLong(file.getFileName().toString()))
                    .filter(process ->
                            !process.info().startInstant().orElse(written).isAfter(written.plusSeconds(5)))
                    .isPresent();
            if (alive) {
                return Optional.of(HostPort.parse(Files.readString(file)));
            }
            deleteQuietly(file);
            return Optional.empty();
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
