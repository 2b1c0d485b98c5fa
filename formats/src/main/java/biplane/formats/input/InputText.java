package biplane.formats.input;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The text of an input file, pipe or flag, which can be read more than once. It hides gzip compression and the
 * character encoding from the parsers.
 */
public final class InputText {
    static final String ZIP_SIGNATURE = "PK\3\4";

    private static final int HEAD_CHARS = 1 << 18;

    /** Opens a new stream over the same bytes on each call. */
    @FunctionalInterface
    public interface ReopenableBytes {
        InputStream open() throws IOException;
    }

    private final String name;
    private final @Nullable Path file;
    private final ReopenableBytes bytes;
    private final FileExtent extent;
    private final Charset charset;
    private final InputDiagnostics diagnostics;
    private final String head;

    private InputText(
            String name,
            @Nullable Path file,
            ReopenableBytes bytes,
            FileExtent extent,
            Charset charset,
            InputDiagnostics diagnostics)
            throws IOException {
        this.name = name;
        this.file = file;
        this.bytes = bytes;
        this.extent = extent;
        this.charset = charset;
        this.diagnostics = diagnostics;
        StringBuilder start = new StringBuilder();
        try (Reader reader = openReader()) {
            char[] buffer = new char[1 << 12];
            for (int read = 0; read >= 0 && start.length() < HEAD_CHARS; read = reader.read(buffer)) {
                start.append(buffer, 0, read);
            }
        }
        head = start.indexOf(ZIP_SIGNATURE) == 0 ? ZIP_SIGNATURE : start.toString();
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
            return decode(file.toString(), file, () -> Files.newInputStream(file), codePage, diagnostics);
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
        return decode(name, null, () -> new ByteArrayInputStream(content), codePage, diagnostics);
    }

    private static InputText decode(
            String name,
            @Nullable Path file,
            ReopenableBytes rawBytes,
            @Nullable Charset codePage,
            InputDiagnostics diagnostics)
            throws IOException {
        diagnostics.recordOpenedFile(name);
        ReopenableBytes bytes = () -> gunzipIfCompressed(rawBytes.open());
        FileExtent extent = measure(bytes);
        // Decompressing without parsing is quick, so a small gzip file that expands past the limit is rejected here.
        InputLimit.FILE_BYTES.check(extent.bytes(), InputLocation.of(name), diagnostics);
        Charset charset = EncodingDetector.detect(bytes, extent, codePage, InputLocation.of(name), diagnostics);
        return new InputText(name, file, bytes, extent, charset, diagnostics);
    }

    private static FileExtent measure(ReopenableBytes bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            return FileExtent.measure(in);
        }
    }

    /** Returns UTF-8 text that was unpacked or derived from this input. The caller has checked its size. */
    public InputText part(String partName, ReopenableBytes utf8) throws IOException {
        return new InputText(partName, null, utf8, measure(utf8), StandardCharsets.UTF_8, diagnostics);
    }

    /** Returns the file, beside which a format may keep others. A pipe has none. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Returns whether this is a zip archive, such as a workbook, which can be opened only as bytes. */
    public boolean isZipArchive() {
        return head.equals(ZIP_SIGNATURE);
    }

    public InputStream openBytes() throws IOException {
        return bytes.open();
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
        if (isZipArchive()) {
            throw diagnostics.fatal(
                    location(0),
                    "this is a workbook or a zip archive, where text is needed; save the sheet as CSV, or unpack it");
        }
        return openReader();
    }

    private BoundedItemReader openReader() throws IOException {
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
