package biplane.formats;

import biplane.model.Demand;
import biplane.model.MethodTrait;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.scenario.Scenario;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * A test fixture that writes input files into a temporary folder, reads them with a {@link ScenarioReader}, and
 * collects the warnings.
 */
final class ReaderFixture {
    /**
     * A stub catalogue. Its optimal maximum link utilisation is the total traffic divided by the first link's capacity,
     * which is exact for a network of one link.
     */
    static final AlgorithmCatalog CATALOG = new AlgorithmCatalog(
            Map.of("min-max", Set.of(), "shortest", Set.of(), "ds-te", Set.of(MethodTrait.READS_DISCOUNT)),
            Set.of("fld-increase", "wtd"),
            (network, demands) -> demands.stream().mapToDouble(Demand::mbps).sum()
                    / network.link(0).capacityMbps());

    static final String LINKS = "from,to,capacity\nA,B,1500.5\nB,C,3000\n";

    final Path folder;
    final List<String> warnings = new ArrayList<>();

    ReaderFixture(Path folder) {
        this.folder = folder;
    }

    static String sample(String name) {
        try (InputStream in = ReaderFixture.class.getResourceAsStream("/samples/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path writeFile(String name, String text) {
        return writeFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Path writeFile(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a file, with overrides written as {@code key=value}. */
    Scenario read(Path file, String... settings) {
        return reader().read(file, parseOverrides(settings));
    }

    ScenarioReadResult inspect(Path file, String... settings) {
        return reader().inspect(file, parseOverrides(settings));
    }

    /** Converts the scenario into a subfolder in the given format, and reads the result back. */
    Scenario convertAndRead(ScenarioReadResult readResult, OutputFormat format) throws IOException {
        Path out = folder.resolve("as-" + format);
        List<Path> files = FormatConverter.write(readResult, ConversionDestination.of(out, format), warnings::add);
        Path last = files.get(files.size() - 1);
        return last.toString().endsWith(".yaml") || format == OutputFormat.XLSX
                ? read(last)
                : read(files.get(0), "demands=" + (files.size() > 1 ? last : "none"));
    }

    private ScenarioReader reader() {
        warnings.clear();
        return new ScenarioReader(CATALOG, warning -> warnings.add(withoutFolder(warning)));
    }

    private static List<ScenarioOverride> parseOverrides(String... settings) {
        return Stream.of(settings)
                .map(setting -> setting.split("=", 2))
                .map(parts -> new ScenarioOverride("--set", parts[0], parts[1]))
                .toList();
    }

    Scenario readScenario(String yaml, String... settings) {
        writeFile("links.csv", LINKS);
        return read(writeFile("s.yaml", yaml), settings);
    }

    /** Reads a network from a file with no extension, so that the format must be detected from the content. */
    Scenario readNetwork(String text, String... settings) {
        return read(writeFile("net", text), settings);
    }

    /** Reads demands for the network in {@link #LINKS}, whose routers are A, B and C. */
    Scenario readDemands(String text, String... settings) {
        writeFile("demands", text);
        return readScenario("network: links.csv\ndemands: demands\n", settings);
    }

    /** Runs a read that must fail, and returns its error message without the temporary folder's path. */
    String errorMessageOf(Runnable reading) {
        try {
            reading.run();
        } catch (InputException e) {
            return withoutFolder(e.getMessage());
        }
        throw new AssertionError("the input was accepted");
    }

    static List<String> routerNames(Scenario scenario) {
        return scenario.network().routers().stream().map(Router::name).toList();
    }

    /** Returns each directed link and its capacity as text, such as {@code A>B 100.0}. */
    static List<String> describeLinks(Scenario scenario) {
        Network network = scenario.network();
        return network.links().stream()
                .map(link -> network.routerName(link.from()) + ">" + network.routerName(link.to()) + " "
                        + link.capacityMbps())
                .toList();
    }

    /** Returns each demand and its rate as text, such as {@code id A>B 100.0}. */
    static List<String> describeDemands(Scenario scenario) {
        Network network = scenario.network();
        return scenario.demands().stream()
                .map(demand -> demand.id() + " " + network.routerName(demand.from()) + ">"
                        + network.routerName(demand.to()) + " " + demand.mbps())
                .toList();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private String withoutFolder(String message) {
        return message.replace(folder + folder.getFileSystem().getSeparator(), "");
    }
}
