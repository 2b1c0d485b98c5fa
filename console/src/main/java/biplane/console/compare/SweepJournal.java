package biplane.console.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import biplane.emulator.RunException;
import biplane.formats.AtomicFileWriter;
import biplane.formats.ScenarioWriter;
import biplane.model.scenario.Scenario;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Stores each finished run of a parameter sweep on disk until the whole sweep has ended, so that an interrupted sweep
 * can resume. A run's file is named by a hash of everything that determines its result, so an edit to a scenario, a
 * data file or a plug-in cannot bring back a stale result.
 */
public final class SweepJournal {
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The content of one file. The names of its components are the stored JSON's field names. */
    private record SweepJournalEntry(int format, SweepRun trial) {}

    private final Path folder;
    private final String codeFingerprint;
    private final boolean resuming;
    private final Set<Path> filesToDelete = ConcurrentHashMap.newKeySet();

    /**
     * Opens the journal in a folder, which is created when the first run is saved.
     *
     * @param codeFingerprint identifies this version of Biplane and of its plug-ins
     * @param resuming whether to reuse the runs that are already in the folder
     */
    public SweepJournal(Path folder, String codeFingerprint, boolean resuming) {
        this.folder = folder;
        this.codeFingerprint = codeFingerprint;
        this.resuming = resuming;
    }

    Path fileOf(Scenario scenario) {
        Hasher hasher = Hashing.sha256().newHasher().putString(codeFingerprint, UTF_8);
        try {
            ScenarioWriter.write(scenario, Funnels.asOutputStream(hasher));
        } catch (IOException e) {
            throw new AssertionError("writing to a hash cannot fail", e);
        }
        return folder.resolve(hasher.hash() + ".json");
    }

    /** Notes that a file belongs to this sweep, so that {@link #clear} deletes it. */
    void deleteOnClear(Path file) {
        filesToDelete.add(file);
    }

    /**
     * Returns the run stored in a file, if the sweep is resuming. A damaged file, or one in another format, gives an
     * empty result, so its run is simply repeated.
     */
    Optional<SweepRun> load(Path file) {
        try {
            return resuming && Files.exists(file)
                    ? Optional.of(JSON.readValue(file.toFile(), SweepJournalEntry.class))
                            .filter(entry -> entry.format() == FORMAT)
                            .map(SweepJournalEntry::trial)
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    void save(Path file, SweepRun run) {
        try {
            AtomicFileWriter.write(file, out -> JSON.writeValue(out, new SweepJournalEntry(FORMAT, run)));
        } catch (IOException e) {
            throw new RunException(
                    "cannot save a finished run in " + folder + "; set XDG_STATE_HOME to a folder that you can write",
                    e);
        }
    }

    /** Deletes the stored runs of this sweep. Call it only after the sweep's results have been written. */
    public void clear() {
        filesToDelete.forEach(file -> file.toFile().delete());
    }
}
