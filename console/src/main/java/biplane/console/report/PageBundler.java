package biplane.console.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import biplane.formats.AtomicFileWriter;
import com.google.common.hash.Hashing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/**
 * Bundles the web page's HTML, CSS and JavaScript into one HTML file. Each ES module becomes a {@code data:} URL in an
 * import map, so the page needs neither a build step nor a server. The page's content security policy forbids requests
 * to any other origin.
 */
public final class PageBundler {
    private static final String FOLDER = "/biplane/console/page/";
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final String ENTRY_MODULE = "main.js";
    private static final Pattern IMPORT = Pattern.compile("(?<= from )\"\\./([\\w-]+\\.js)\"");

    private PageBundler() {}

    /** Returns the page for a live run. It embeds no result, and gets its data from the run that serves it. */
    public static byte[] livePage() {
        return html("'self'", "");
    }

    /**
     * Returns a self-contained report: the page with the JSON of a result, a plan or a what-if study embedded in it.
     */
    public static byte[] reportPage(AtomicFileWriter.FileContent json) throws IOException {
        // Base64 has no characters that are special in HTML, so no name in the result can close the script element.
        var packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(Base64.getEncoder().wrap(packed), 1 << 16)) {
            json.writeTo(out);
        }
        return html(
                "'none'", "<script id=\"result\" type=\"application/gzip\">" + packed.toString(UTF_8) + "</script>");
    }

    private static byte[] html(String mayConnectTo, String result) {
        String style = resource(FOLDER + "page.css");
        String d3 = "/*\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js");
        String importMap = importMap();
        String start = "import \"" + ENTRY_MODULE + "\";";
        String policy = String.join(
                "; ",
                "default-src 'none'",
                "script-src data: " + hash(d3) + " " + hash(importMap) + " " + hash(start),
                "style-src " + hash(style),
                "img-src data:",
                "connect-src " + mayConnectTo,
                "base-uri 'none'",
                "form-action 'none'",
                "require-trusted-types-for 'script'");
        return resource(FOLDER + "page.html")
                .replace("<!-- policy -->", "<meta http-equiv=\"Content-Security-Policy\" content=\"" + policy + "\">")
                .replace("<!-- style -->", "<style>" + style + "</style>")
                .replace(
                        "<!-- scripts -->",
                        String.join(
                                "\n",
                                result,
                                "<script>" + d3 + "</script>",
                                "<script type=\"importmap\">" + importMap + "</script>",
                                "<script type=\"module\">" + start + "</script>"))
                .getBytes(UTF_8);
    }

    private static String importMap() {
        Map<String, String> modules = new TreeMap<>();
        collectModules(ENTRY_MODULE, modules);
        return modules.entrySet().stream()
                .map(module -> "\"" + module.getKey() + "\": \"data:text/javascript;base64,"
                        + base64(module.getValue().getBytes(UTF_8)) + "\"")
                .collect(Collectors.joining(",\n", "{\"imports\": {\n", "}}"));
    }

    /**
     * Adds a module, and all the modules that it imports, to the map. A relative import cannot be resolved against a
     * {@code data:} URL, so each is rewritten as a bare name that the import map resolves.
     */
    private static void collectModules(String name, Map<String, String> modules) {
        if (!modules.containsKey(name)) {
            String source = resource(FOLDER + name);
            modules.put(name, IMPORT.matcher(source).replaceAll("\"$1\"") + "//# sourceURL=" + name);
            IMPORT.matcher(source).results().forEach(imported -> collectModules(imported.group(1), modules));
        }
    }

    private static String hash(String inline) {
        return "'sha256-" + base64(Hashing.sha256().hashString(inline, UTF_8).asBytes()) + "'";
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    /**
     * Reads a resource with its line endings normalised to LF. A browser converts CRLF to LF before it hashes a script
     * for the content security policy, and a checkout on Windows may contain CRLF.
     */
    private static String resource(String path) {
        try (InputStream in = requireNonNull(PageBundler.class.getResourceAsStream(path), path)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
