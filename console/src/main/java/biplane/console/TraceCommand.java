package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.output.text.Terminal;
import biplane.console.output.trace.SequenceChart;
import biplane.console.output.trace.TraceMessageText;
import biplane.emulator.RunException;
import biplane.emulator.trace.TraceMessage;
import biplane.emulator.trace.TraceReader;
import biplane.formats.AtomicFileWriter;
import biplane.formats.FlagValues;
import biplane.formats.InputException;
import biplane.model.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code trace} command, which filters and prints the control messages that {@code --trace} recorded. */
@Command(
        name = "trace",
        description = "Lists the control messages of a trace, or draws them as a sequence chart.",
        footer = "%nExample:%n  biplane sim examples/demo.yaml --trace demo.trace%n"
                + "  biplane trace demo.trace --lsp d2 --type path,resv,path_tear --chart")
final class TraceCommand implements Callable<Integer> {
    /** The default limit on the messages in a sequence chart. A longer chart is unreadable. */
    private static final int MAX_CHARTED_MESSAGES = 500;

    @ParentCommand
    private @Nullable Main main;

    @Parameters(paramLabel = "FILE", description = "A file that --trace wrote.")
    private Path file = Path.of("");

    @Option(
            names = "--lsp",
            paramLabel = "NAME",
            order = 1,
            description = "Only this LSP, such as video/2, or all the LSPs of the demand with this id.")
    private @Nullable String lsp;

    @Option(
            names = "--router",
            paramLabel = "R",
            order = 2,
            description = "Only messages to or from this router or its host. Repeatable.")
    private List<String> routers = new ArrayList<>();

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            order = 3,
            split = ",",
            description = "Only these message types, such as path,resv.")
    private List<String> types = new ArrayList<>();

    @Option(
            names = "--after",
            paramLabel = "T",
            order = 4,
            description = "Only messages sent at or after this time, such as 21s.")
    private @Nullable String after;

    @Option(names = "--before", paramLabel = "T", order = 5, description = "Only messages sent before this time.")
    private @Nullable String before;

    @Option(
            names = "--limit",
            paramLabel = "N",
            order = 6,
            description = "At most this many messages (default: all, or 500 in a chart).")
    private @Nullable Long limit;

    @Option(names = "--chart", order = 7, description = "Draws a sequence chart in the terminal.")
    private boolean chart;

    @Option(names = "--svg", paramLabel = "FILE", order = 8, description = "Draws the sequence chart as SVG in FILE.")
    private @Nullable Path svg;

    @Option(names = "--json", order = 9, description = "Prints one JSON object for each message.")
    private boolean json;

    private long matched;

    @Override
    public Integer call() {
        Terminal terminal = requireNonNull(main).terminal;
        boolean drawsChart = chart || svg != null;
        long maxMessages = limit != null ? limit : drawsChart ? MAX_CHARTED_MESSAGES : Long.MAX_VALUE;
        if (maxMessages < 1 || (json && drawsChart)) {
            throw new InputException(
                    maxMessages < 1
                            ? "--limit " + limit + ": give 1 or more"
                            : "--json cannot be combined with --chart or --svg; leave one out");
        }
        List<TraceMessage> charted = new ArrayList<>();
        Consumer<TraceMessage> show = drawsChart
                ? charted::add
                : message -> terminal.println(json ? TraceMessageText.json(message) : TraceMessageText.line(message));
        try (var reader = new TraceReader(file)) {
            Predicate<TraceMessage> wanted = filter(reader.routers());
            reader.read(message -> {
                if (wanted.test(message) && ++matched <= maxMessages) {
                    show.accept(message);
                }
                return matched <= maxMessages && !terminal.out().checkError();
            });
            if (reader.wasCutShort()) {
                terminal.warn(file + " is cut short or damaged; only the messages before that point are shown");
            }
        }
        if (matched == 0 || matched > maxMessages) {
            terminal.note(
                    matched == 0
                            ? "No message matches."
                            : "Only the first " + maxMessages + " messages are shown; add a filter, or raise --limit.");
        }
        draw(new SequenceChart(charted), terminal);
        return Main.EXIT_OK;
    }

    private Predicate<TraceMessage> filter(List<String> knownRouters) {
        routers.forEach(router -> FlagValues.requireOneOf("--router", router, knownRouters));
        types.forEach(type -> FlagValues.requireOneOf("--type", type, TraceMessage.TYPES));
        long from = after == null ? 0 : FlagValues.parseTimeMicros("--after", after);
        long to = before == null ? Units.NEVER : FlagValues.parseTimeMicros("--before", before);
        return message -> message.sentMicros() >= from
                && message.sentMicros() < to
                && (lsp == null || message.isAbout(lsp))
                && (types.isEmpty() || types.contains(message.type()))
                && (routers.isEmpty()
                        || routers.contains(message.from().router())
                        || routers.contains(message.to().router()));
    }

    private void draw(SequenceChart drawing, Terminal terminal) {
        if (chart && matched > 0) {
            drawing.lines().forEach(terminal::println);
        }
        if (svg != null) {
            try {
                AtomicFileWriter.write(svg, drawing::writeSvg);
            } catch (IOException e) {
                throw new RunException("cannot write " + svg + "; check that its folder exists and is writable", e);
            }
        }
    }
}
