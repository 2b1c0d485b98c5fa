package biplane.formats;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/**
 * Writes files atomically: the bytes go to a temporary file in the same folder, which is then renamed to the target.
 */
public final class AtomicFileWriter {
    /** Writes the bytes of one file to a stream. */
    @FunctionalInterface
    public interface FileContent {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFileWriter() {}

    /**
     * Writes one file atomically, and creates its folder if that is missing. The content may close the stream, but need
     * not.
     */
    public static void write(Path file, FileContent content) throws IOException {
        write(Map.of(file, content));
    }

    /** Returns the content as a string, decoded as UTF-8, without writing a file. */
    public static String textOf(FileContent content) {
        var bytes = new ByteArrayOutputStream();
        try {
            content.writeTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }

    /** Writes several files, and replaces none of the targets until all the temporary files are complete. */
    static void write(Map<Path, FileContent> files) throws IOException {
        Map<Path, Path> targetByTempFile = new LinkedHashMap<>();
        try {
            for (Map.Entry<Path, FileContent> file : files.entrySet()) {
                Path target = resolveTarget(file.getKey());
                Path tempFile = target.resolveSibling(".biplane-" + UUID.randomUUID() + ".tmp");
                targetByTempFile.put(tempFile, target);
                writeAndSync(tempFile, file.getValue());
            }
            for (Map.Entry<Path, Path> move : targetByTempFile.entrySet()) {
                Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            for (Path tempFile : targetByTempFile.keySet()) {
                Files.deleteIfExists(tempFile);
            }
        }
    }

    /**
     * Returns the path to rename onto, following symbolic links and creating missing folders. Rejects anything but a
     * regular file, because a rename would destroy a device or a pipe.
     */
    private static Path resolveTarget(Path file) throws IOException {
        if (!Files.exists(file)) {
            Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            return file.toAbsolutePath();
        }
        if (!Files.isRegularFile(file)) {
            throw new FileSystemException(file.toString(), null, "it is not a regular file");
        }
        return file.toRealPath();
    }

    private static void writeAndSync(Path tempFile, FileContent content) throws IOException {
        try (OutputStream out =
                new BufferedOutputStream(Files.newOutputStream(tempFile, StandardOpenOption.CREATE_NEW))) {
            content.writeTo(out);
        }
        // Sync before the rename, or a crash could leave the target's name on data that never reached the disk.
        try (FileChannel channel = FileChannel.open(tempFile, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
    }
}
