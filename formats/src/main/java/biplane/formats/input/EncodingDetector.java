package biplane.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Detects a file's character encoding: first by its byte-order mark, then by whether it is valid UTF-8, then by its XML
 * declaration. Other text is read in the user's code page, or else as Windows-1252.
 */
final class EncodingDetector {
    private static final Pattern XML_DECLARATION =
            Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

    private static final String UTF_8_BOM = "\u00ef\u00bb\u00bf";
    private static final char REPLACEMENT = 0xfffd;

    private EncodingDetector() {}

    static Charset detect(
            InputText.ReopenableBytes bytes,
            FileExtent extent,
            @Nullable Charset codePage,
            InputLocation location,
            InputDiagnostics diagnostics)
            throws IOException {
        String start;
        try (InputStream in = bytes.open()) {
            start = new String(in.readNBytes(256), StandardCharsets.ISO_8859_1);
        }
        if (start.startsWith(InputText.ZIP_SIGNATURE)) {
            return StandardCharsets.ISO_8859_1;
        }
        if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw diagnostics.fatal(
                    location,
                    "this is an .xls workbook, or one with a password; save it as .xlsx with none, or as CSV");
        }
        Charset utf16Or32 = detectUtf16Or32(start);
        if (utf16Or32 != null) {
            return utf16Or32;
        }
        if (extent.isAscii() || isUtf8(bytes)) {
            return StandardCharsets.UTF_8;
        }
        Matcher declared = XML_DECLARATION.matcher(start);
        if (declared.lookingAt()
                && Charset.isSupported(declared.group(1))
                && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
            return Charset.forName(declared.group(1));
        }
        if (codePage != null && !start.startsWith(UTF_8_BOM)) {
            return codePage;
        }
        rejectMixedEncodings(bytes, start.startsWith(UTF_8_BOM), location, diagnostics);
        diagnostics.recordAssumption(
                location,
                "read text that is not UTF-8 as Windows-1252; if names look wrong, set files.encoding",
                "file");
        return Charset.forName("windows-1252");
    }

    /**
     * Returns the UTF-16 or UTF-32 charset that the first bytes indicate, or null. Without a byte-order mark, UTF-16 is
     * recognised by the zero byte in each Latin letter.
     */
    private static @Nullable Charset detectUtf16Or32(String start) {
        if (start.startsWith("\u00ff\u00fe\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.startsWith("\u00ff\u00fe") || start.matches("(?s)[^\0]\0[^\0]\0.*")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("\u00fe\u00ff") || start.matches("(?s)\0[^\0]\0[^\0].*")) {
            return StandardCharsets.UTF_16BE;
        }
        return null;
    }

    /**
     * Rejects text that is UTF-8 except for a few invalid bytes, because reading it in a code page would garble all of
     * its other non-ASCII characters.
     */
    private static void rejectMixedEncodings(
            InputText.ReopenableBytes bytes, boolean hasUtf8Bom, InputLocation location, InputDiagnostics diagnostics)
            throws IOException {
        long validNonAscii = 0;
        long malformed = 0;
        int firstMalformedLine = 1;
        try (Reader reader = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8)) {
            char[] buffer = new char[1 << 13];
            for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    if (buffer[i] == REPLACEMENT) {
                        malformed++;
                    } else if (buffer[i] > Byte.MAX_VALUE) {
                        validNonAscii++;
                    } else if (buffer[i] == '\n' && malformed == 0) {
                        firstMalformedLine++;
                    }
                }
            }
        }
        if (hasUtf8Bom || validNonAscii >= malformed) {
            throw diagnostics.fatal(
                    new InputLocation(location.origin(), firstMalformedLine),
                    "a character on this line is not UTF-8, though the rest of the file is; type it again, or set files.encoding");
        }
    }

    private static boolean isUtf8(InputText.ReopenableBytes bytes) throws IOException {
        try (Reader reader = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8.newDecoder())) {
            reader.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
