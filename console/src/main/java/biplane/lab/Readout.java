package biplane.lab;

import biplane.console.report.PageBundler;
import biplane.formats.AtomicFileWriter;
import biplane.formats.input.ErrorPhrases;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plan, or the result of a run, whose values are read by name. The fields are those that {@code --json} prints. A
 * nested field is named by its path, such as {@code totals/lost_mbit} or {@code links/0/id}. A path that does not exist
 * throws an {@link IllegalArgumentException}.
 */
public final class Readout {
    private final AtomicFileWriter.FileContent content;
    private final Supplier<List<String>> summary;
    private final List<String> failures;
    private final Supplier<JsonNode> tree = Suppliers.memoize(this::parse);

    Readout(AtomicFileWriter.FileContent content, Supplier<List<String>> summary, List<String> failures) {
        this.content = content;
        this.summary = summary;
        this.failures = failures;
    }

    public double maxUtilization() {
        return number("max_utilization");
    }

    public double number(String path) {
        return numberIn(tree.get(), path);
    }

    /** Returns one numeric field from each item of a list, as in {@code numbers("links", "load_mbps")}. */
    public double[] numbers(String list, String field) {
        return items(list).mapToDouble(item -> numberIn(item, field)).toArray();
    }

    public List<String> texts(String list, String field) {
        return items(list).map(item -> find(item, field).asText()).toList();
    }

    /**
     * Returns a line for each plug-in that failed in the run, each broken invariant and each expectation that was not
     * met.
     */
    public List<String> failures() {
        return failures;
    }

    public String json() {
        return AtomicFileWriter.textOf(content);
    }

    /** Writes {@code result.json} and {@code report.html} in a folder, which is created if necessary. */
    public void save(Path folder) throws IOException {
        AtomicFileWriter.write(folder.resolve("result.json"), content);
        AtomicFileWriter.write(folder.resolve("report.html"), out -> out.write(PageBundler.reportPage(content)));
    }

    /** Returns the summary that the command line would print. */
    @Override
    public String toString() {
        return String.join("\n", summary.get());
    }

    private JsonNode parse() {
        try {
            return new ObjectMapper().readTree(json());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Stream<JsonNode> items(String list) {
        JsonNode found = find(tree.get(), list);
        if (!found.isArray()) {
            throw new IllegalArgumentException(ErrorPhrases.quote(list) + " is not a list");
        }
        return IntStream.range(0, found.size()).mapToObj(found::get);
    }

    private static double numberIn(JsonNode node, String path) {
        JsonNode found = find(node, path);
        if (!found.isNumber()) {
            throw new IllegalArgumentException(ErrorPhrases.quote(path) + " is not a number here");
        }
        return found.asDouble();
    }

    private static JsonNode find(JsonNode node, String path) {
        JsonNode found = node.at("/" + path);
        if (found.isMissingNode()) {
            int slash = path.lastIndexOf('/');
            List<String> beside = new ArrayList<>();
            (slash < 0 ? node : node.at("/" + path.substring(0, slash)))
                    .fieldNames()
                    .forEachRemaining(beside::add);
            throw new IllegalArgumentException("there is no field " + ErrorPhrases.quote(path) + "; "
                    + ErrorPhrases.suggest(path.substring(slash + 1), beside));
        }
        return found;
    }
}
