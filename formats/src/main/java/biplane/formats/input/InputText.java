package biplane.formats.input;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The text of an input file, pipe or flag, which can be read more than once. It hides gzip compression and the
 * character encoding from the parsers.
 */
public final class InputText {
    private static final int HEAD_CHARS = 1 << 18;

    /** Opens a new stream over the same bytes on each call. */
    @FunctionalInterface
    interface ReopenableBytes {
        InputStream open() throws IOException;
    }

    private final String name;
    private final ReopenableBytes bytes;
    private final FileExtent extent;
    private final Charset charset;
    private final InputDiagnostics diagnostics;
    private final String head;

    private InputText(String name, ReopenableBytes rawBytes, @Nullable Charset codePage, InputDiagnostics diagnostics)
            throws IOException {
        this.name = name;
        this.diagnostics = diagnostics;
        diagnostics.recordOpenedFile(name);
        bytes = () -> gunzipIfCompressed(rawBytes.open());
        try (InputStream in = bytes.open()) {
            extent = FileExtent.measure(in);
        }
        // Decompressing without parsing is quick, so a small gzip file that expands past the limit is rejected here.
        InputLimit.FILE_BYTES.check(extent.bytes(), location(0), diagnostics);
        charset = EncodingDetector.detect(bytes, extent, codePage, location(0), diagnostics);
        StringBuilder start = new StringBuilder();
        try (Reader reader = open()) {
            char[] buffer = new char[1 << 12];
            for (int read = 0; read >= 0 && start.length() < HEAD_CHARS; read = reader.read(buffer)) {
                start.append(buffer, 0, read);
            }
        }
        head = start.toString();
        if (head.indexOf('\0') >= 0) {
            throw diagnostics.fatal(
                    location(0), "this is not text; unpack it if it is an archive, or export it as CSV");
        }
    }

    /**
     * Opens a file or a pipe.
     *
     * @param codePage the encoding to use if the text is not Unicode and does not declare its own encoding
     */
    public static InputText open(Path file, @Nullable Charset codePage, InputDiagnostics diagnostics) {
        return ReadOperation.reportingIoErrors(file.toString(), diagnostics, () -> of(file, codePage, diagnostics));
    }

    private static InputText of(Path file, @Nullable Charset codePage, InputDiagnostics diagnostics)
            throws IOException {
        InputLocation location = InputLocation.of(file.toString());
        if (Files.isRegularFile(file)) {
            InputLimit.FILE_BYTES.check(Files.size(file), location, diagnostics);
            return new InputText(file.toString(), () -> Files.newInputStream(file), codePage, diagnostics);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            ByteArrayOutputStream held = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            for (int read = pipe.read(buffer); read >= 0; read = pipe.read(buffer)) {
                InputLimit.PIPE_BYTES.check((long) held.size() + read, location, diagnostics);
                held.write(buffer, 0, read);
            }
            return of(file.toString(), held.toByteArray(), codePage, diagnostics);
        }
    }

    public static InputText of(String name, byte[] content, @Nullable Charset codePage, InputDiagnostics diagnostics)
            throws IOException {
        return new InputText(name, () -> new ByteArrayInputStream(content), codePage, diagnostics);
    }

    public String name() {
        return name;
    }

    public InputDiagnostics diagnostics() {
        return diagnostics;
    }

    public InputLocation location(int line) {
        return new InputLocation(name, line);
    }

    /** Returns the start of the text, which is long enough to detect the format from. */
    public String head() {
        return head;
    }

    /** Returns the first line that is neither blank nor a {@code #} comment, or an empty string if there is none. */
    public String firstLine() {
        return head.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
    }

    public FileExtent extent() {
        return extent;
    }

    public BoundedItemReader open() throws IOException {
        return new BoundedItemReader(openUnbounded(), name, diagnostics);
    }

    Reader openUnbounded() throws IOException {
        return new InputStreamReader(bytes.open(), charset.newDecoder());
    }

    private static InputStream gunzipIfCompressed(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(raw);
        try {
            in.mark(2);
            boolean gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
            in.reset();
            return gzipped ? new GZIPInputStream(in, 1 << 16) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
