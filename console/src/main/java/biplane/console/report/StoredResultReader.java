package biplane.console.report;

import static biplane.console.report.JsonShape.BOOLEAN;
import static biplane.console.report.JsonShape.INDEX;
import static biplane.console.report.JsonShape.NUMBER;
import static biplane.console.report.JsonShape.POSITIVE;
import static biplane.console.report.JsonShape.TEXT;
import static biplane.console.report.JsonShape.listOf;
import static biplane.console.report.JsonShape.object;
import static biplane.console.report.JsonShape.tuple;
import static java.util.Map.entry;

import biplane.console.output.text.JsonDocumentWriter;
import biplane.formats.InputException;
import biplane.formats.input.BoundedItemReader;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads a stored result or plan for {@code biplane report}, and rejects the file if a field that the web page relies on
 * is missing or invalid.
 */
public final class StoredResultReader {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final CrossReferenceChecker routers = new CrossReferenceChecker("router");
    private final CrossReferenceChecker links = new CrossReferenceChecker("link");
    private final CrossReferenceChecker demands = new CrossReferenceChecker("demand");

    private StoredResultReader() {}

    /**
     * Returns the HTML report for a stored result or plan. If the file is invalid, it throws an {@link InputException}
     * that gives the file, the line and the cause.
     */
    public static byte[] toReportPage(Path file, Consumer<String> warnings) {
        var diagnostics = new InputDiagnostics();
        InputText input = InputText.open(file, null, diagnostics);
        byte[] page = ReadOperation.reportingIoErrors(
                input.name(),
                diagnostics,
                () -> PageBundler.reportPage(out -> new StoredResultReader().validateAndCopy(input, out)));
        diagnostics.warnings().forEach(warnings);
        return page;
    }

    private void validateAndCopy(InputText input, OutputStream out) throws IOException {
        try (BoundedItemReader reader = input.open();
                JsonParser parser = JSON.createParser(reader);
                JsonGenerator copy = JSON.createGenerator(out)) {
            var in = new CopyingJsonCursor(input, reader, parser, copy);
            try {
                in.next();
                document().check(in);
                if (parser.nextToken() != null) {
                    throw in.errorAt(
                            in.line(), "there is more text after the end of the JSON; keep one result in each file");
                }
            } catch (JsonProcessingException e) {
                String problem = e.getOriginalMessage().split("[(:\n]", 2)[0].strip();
                throw in.errorAt(
                        parser.currentLocation().getLineNr(),
                        "this is not valid JSON (" + problem + "); give a whole result.json, or what --json printed");
            }
            links.checkReferences(in);
            demands.checkReferences(in);
            // The list of routers is optional. Without it, the page takes the routers from the ends of the links.
            if (!routers.isEmpty()) {
                routers.checkReferences(in);
            }
        }
    }

    private JsonShape document() {
        JsonShape version = INDEX.and(in -> {
            if (in.parser().getValueAsInt() != JsonDocumentWriter.FORMAT_VERSION) {
                throw in.errorAt(
                        in.line(),
                        "this is format " + in.parser().getText() + ", and this version reads format "
                                + JsonDocumentWriter.FORMAT_VERSION + "; use the version of Biplane that wrote it");
            }
        });
        return object(
                Map.of("format", version, "links", listOf(link()), "demands", listOf(demand())),
                Map.ofEntries(
                        entry("routers", listOf(router())),
                        entry("method", TEXT),
                        entry("duration_s", NUMBER),
                        entry("optimum", NUMBER.orNull()),
                        entry("lower_bound", NUMBER.orNull()),
                        entry("violations", listOf(TEXT)),
                        entry("expectations", listOf(object(Map.of("metric", TEXT, "failed", BOOLEAN), Map.of()))),
                        entry("micro_loops", listOf(microLoop())),
                        entry("samples", listOf(sample())),
                        entry("events", listOf(object(Map.of("t_s", NUMBER, "event", TEXT), Map.of()))),
                        entry("te", listOf(object(Map.of("t_s", NUMBER, "outcome", TEXT), Map.of("text", TEXT)))),
                        entry(
                                "history",
                                object(Map.of("frames", listOf(frame()), "routings", listOf(routing())), Map.of()))));
    }

    private JsonShape router() {
        return object(Map.of("name", routers.definition()), Map.of("x", NUMBER, "y", NUMBER));
    }

    private JsonShape link() {
        return object(
                Map.of(
                        "id", links.definition(),
                        "from", routers.nameReference(),
                        "to", routers.nameReference(),
                        "capacity_mbps", POSITIVE,
                        "load_mbps", NUMBER),
                Map.of("up", BOOLEAN, "reserved_mbps", NUMBER, "delay_ms", NUMBER, "opposite", links.nameReference()));
    }

    private JsonShape demand() {
        JsonShape paths = listOf(object(
                Map.of("links", listOf(links.nameReference()), "mbps", NUMBER), Map.of("reserved_mbps", NUMBER)));
        return object(
                Map.of(
                        "id",
                        demands.definition(),
                        "from",
                        routers.nameReference(),
                        "to",
                        routers.nameReference(),
                        "mbps",
                        NUMBER),
                Map.of(
                        "unserved_mbps",
                        NUMBER,
                        "paths",
                        paths,
                        "backups",
                        paths,
                        "segment_lists",
                        listOf(segmentList())));
    }

    private JsonShape segmentList() {
        JsonShape segment = object(
                Map.of(), Map.of("router", routers.nameReference(), "link", links.nameReference(), "algorithm", INDEX));
        return object(Map.of("segments", listOf(segment), "mbps", NUMBER), Map.of());
    }

    private JsonShape microLoop() {
        return object(
                Map.of(
                        "t_s",
                        NUMBER,
                        "routers",
                        listOf(routers.nameReference()),
                        "destinations",
                        listOf(routers.nameReference())),
                Map.of("duration_s", NUMBER.orNull()));
    }

    private static JsonShape sample() {
        return object(
                Map.of(
                        "t_s", NUMBER,
                        "offered_mbps", NUMBER,
                        "delivered_mbps", NUMBER,
                        "max_utilization", NUMBER,
                        "lost_mbit", NUMBER),
                Map.of());
    }

    private JsonShape frame() {
        return object(
                Map.of(
                        "offered_mbps",
                        NUMBER,
                        "delivered_mbps",
                        NUMBER,
                        "max_utilization",
                        NUMBER,
                        "load_mbps",
                        links.oneNumberEach(),
                        "links_down",
                        listOf(links.indexReference()),
                        "routers_down",
                        listOf(routers.indexReference())),
                Map.of(
                        "t_s",
                        NUMBER,
                        "label",
                        TEXT,
                        "optimum",
                        NUMBER,
                        "lost_mbit",
                        NUMBER,
                        "capacity_mbps",
                        links.oneNumberEach(),
                        "reserved_mbps",
                        links.oneNumberEach()));
    }

    private JsonShape routing() {
        JsonShape lsp = tuple(listOf(links.indexReference()), NUMBER, NUMBER);
        JsonShape segment = object(
                Map.of(),
                Map.of("router", routers.indexReference(), "link", links.indexReference(), "algorithm", INDEX));
        JsonShape figure = NUMBER.orNull();
        JsonShape change = tuple(
                List.of(demands.indexReference(), NUMBER, NUMBER, listOf(lsp)),
                List.of(figure, figure, figure, listOf(tuple(listOf(segment), NUMBER))));
        return object(Map.of("changes", listOf(change)), Map.of("t_s", NUMBER, "frame", INDEX));
    }
}
