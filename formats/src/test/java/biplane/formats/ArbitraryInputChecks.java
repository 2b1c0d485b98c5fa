package biplane.formats;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.formats.builder.NetworkAndDemandsBuilder;
import biplane.formats.builder.ParseOptions;
import biplane.formats.builder.SeriesPlayback;
import biplane.formats.builder.WantedContent;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import biplane.formats.reader.DataFileReader;
import biplane.model.Network;
import biplane.model.settings.TrafficClasses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks the property that must hold for arbitrary input bytes: either they are rejected with a message that names the
 * input, or they load and then convert to other formats without change.
 */
final class ArbitraryInputChecks {
    private ArbitraryInputChecks() {}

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
                "net2plan.n2p",
                "yates.dot",
                "yates-matrices.txt",
                "teavar-topology.txt",
                "rocketfuel-weights.intra",
                "totem-domain.xml",
                "totem-matrix.xml",
                "containerlab.yml",
                "netlab.yml",
                "everything.yaml");
    }

    /**
     * Checks that the bytes either parse or are rejected with a location. It does not use the disk, so that a fuzzer
     * can try many inputs quickly.
     */
    static void checkParsesOrIsRejected(byte[] bytes) {
        InputDiagnostics diagnostics = new InputDiagnostics();
        NetworkAndDemandsBuilder builder = new NetworkAndDemandsBuilder(diagnostics, ParseOptions.DEFAULTS);
        try {
            InputText input = ReadOperation.reportingIoErrors(
                    "input", diagnostics, () -> InputText.of("input", bytes, null, diagnostics));
            DataFileReader.read(input, builder.newSink(WantedContent.ANYTHING), builder);
            if (builder.topology().isEmpty()) {
                builder.demandList().matchRoutersByName();
            }
            Network network = builder.topology().isEmpty()
                    ? builder.demandList().impliedNetwork()
                    : builder.topology().build(null);
            builder.demandList()
                    .build(network, builder.topology().indexByKey(), SeriesPlayback.AS_MEASURED, TrafficClasses.NONE);
        } catch (InputException e) {
            assertThat(e.getMessage()).matches("(?s)\\w+(\\[.*])?(:\\d+)?: .*");
        }
    }

    /**
     * Checks that the bytes are rejected or convert without change, both as a file on their own and as the demand file
     * of a network.
     */
    static void checkRoundTripsOrIsRejected(ReaderFixture fixture, byte[] bytes) throws IOException {
        Path file = fixture.writeFile("input", bytes);
        checkRoundTripsOrIsRejected(fixture, file);
        checkRoundTripsOrIsRejected(fixture, fixture.writeFile("links.csv", ReaderFixture.LINKS), "demands=" + file);
    }

    private static void checkRoundTripsOrIsRejected(ReaderFixture fixture, Path file, String... settings)
            throws IOException {
        ScenarioReadResult readResult;
        try {
            readResult = fixture.inspect(file, settings);
        } catch (InputException e) {
            assertThat(e.getMessage().lines()).allMatch(line -> line.contains(": "), "says where and why");
            return;
        }
        if (!readResult.scenario().network().links().isEmpty()) {
            for (OutputFormat format : List.of(OutputFormat.YAML, OutputFormat.CSV, OutputFormat.GRAPHML)) {
                assertThat(fixture.convertAndRead(readResult, format))
                        .as("%s", format)
                        .isEqualTo(readResult.scenario());
            }
        }
    }
}
