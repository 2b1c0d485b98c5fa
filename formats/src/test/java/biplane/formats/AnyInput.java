package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.formats.draft.Draft;
import biplane.formats.draft.Habits;
import biplane.formats.draft.Part;
import biplane.formats.draft.Playback;
import biplane.formats.input.Attempt;
import biplane.formats.input.Report;
import biplane.formats.input.Source;
import biplane.formats.reader.DataFiles;
import biplane.model.Network;
import biplane.model.settings.Classes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What must hold of any bytes at all: they are refused by name, or they load, and then convert without change. */
final class AnyInput {
    private AnyInput() {}

    static Stream<String> samples() {
        return Stream.of(
                "zoo.gml",
                "zoo.graphml",
                "node-link.json",
                "sndlib.txt",
                "sndlib.xml",
                "pyntm.tsv",
                "mitchell-network.xml",
                "mitchell-demands.xml",
                "repetita.graph",
                "repetita.demands",
                "links.csv",
                "matrix.csv",
                "series.csv",
                "everything.yaml");
    }

    /** Only reads the bytes, and touches no disk, so that a fuzzer can try many. */
    static void parse(byte[] bytes) {
        Report report = new Report();
        Draft draft = new Draft(report, Habits.NONE);
        try {
            Source source = Attempt.on("input", report, () -> Source.of("input", bytes, null, report));
            DataFiles.read(source, draft.sink(Part.ANYTHING), draft);
            Network network = draft.topology().isEmpty()
                    ? draft.traffic().impliedNetwork()
                    : draft.topology().build(null);
            draft.traffic().build(network, draft.topology().indexByKey(), Playback.AS_MEASURED, Classes.NONE);
        } catch (InputException e) {
            assertThat(e.getMessage()).matches("(?s)\\w+(:\\d+)?: .*");
        }
    }

    /** Tries the bytes as a file of its own, and as the demands of a network. */
    static void check(Desk desk, byte[] bytes) throws IOException {
        Path file = desk.file("input", bytes);
        check(desk, file);
        check(desk, desk.file("links.csv", Desk.LINKS), "demands=" + file);
    }

    private static void check(Desk desk, Path file, String... settings) throws IOException {
        Reading reading;
        try {
            reading = desk.inspect(file, settings);
        } catch (InputException e) {
            assertThat(e.getMessage().lines()).allMatch(line -> line.contains(": "), "says where and why");
            return;
        }
        if (!reading.scenario().network().links().isEmpty()) {
            for (OutputFormat format : List.of(OutputFormat.YAML, OutputFormat.CSV, OutputFormat.GRAPHML)) {
                assertThat(desk.convertAndRead(reading, format))
                        .as("%s", format)
                        .isEqualTo(reading.scenario());
            }
        }
    }
}
