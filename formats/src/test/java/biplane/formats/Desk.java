package biplane.formats;

import java.util.Map;
import biplane.model.MethodTrait;

import biplane.model.Demand;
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
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** A folder of a user's files, and the reader that is pointed at them. */
final class Desk {
    /** Its best peak is all the traffic over the first link's capacity, which is true of a network of one link. */
    static final Catalog CATALOG = new Catalog(
            Map.of("min-max", Set.of(), "shortest", Set.of(), "ds-te", Set.of(MethodTrait.READS_DISCOUNT)),
            Set.of("fld-increase", "wtd"),
            (network, demands) -> demands.stream().mapToDouble(Demand::mbps).sum()
                    / network.link(0).capacityMbps());

    static final String LINKS = "from,to,capacity\nA,B,1500.5\nB,C,3000\n";

    final Path folder;
    final List<String> warnings = new ArrayList<>();

    Desk(Path folder) {
        this.folder = folder;
    }

    static String sample(String name) {
        try (InputStream in = Desk.class.getResourceAsStream("/samples/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path file(String name, String text) {
        return file(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Path file(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a file with settings written as {@code key=value}. */
    Scenario read(Path file, String... settings) {
        return reader().read(file, parse(settings));
    }

    Reading inspect(Path file, String... settings) {
        return reader().inspect(file, parse(settings));
    }

    /** Converts into a folder, and reads what was written. */
    Scenario convertAndRead(Reading reading, OutputFormat format) throws IOException {
        Path out = folder.resolve("as-" + format);
        List<Path> files = Conversion.write(reading, Destination.of(out, format), warnings::add);
        Path last = files.get(files.size() - 1);
        return last.toString().endsWith(".yaml")
                ? read(last)
                : read(files.get(0), "demands=" + (files.size() > 1 ? last : "none"));
    }

    private ScenarioReader reader() {
        warnings.clear();
        return new ScenarioReader(CATALOG, warning -> warnings.add(local(warning)));
    }

    private static List<Setting> parse(String... settings) {
        return Stream.of(settings)
                .map(setting -> setting.split("=", 2))
                .map(parts -> new Setting("--set", parts[0], parts[1]))
                .toList();
    }

    Scenario scenario(String yaml, String... settings) {
        file("links.csv", LINKS);
        return read(file("s.yaml", yaml), settings);
    }

    /** The file has no extension, so only its content can tell its format. */
    Scenario network(String text, String... settings) {
        return read(file("net", text), settings);
    }

    /** Reads demands for the routers A, B and C. */
    Scenario demands(String text, String... settings) {
        file("demands", text);
        return scenario("network: links.csv\ndemands: demands\n", settings);
    }

    /** The message with which a reading is refused. */
    String refusal(Runnable reading) {
        try {
            reading.run();
        } catch (InputException e) {
            return local(e.getMessage());
        }
        throw new AssertionError("the input was accepted");
    }

    static List<String> routers(Scenario scenario) {
        return scenario.network().routers().stream().map(Router::name).toList();
    }

    /** Each directed link as {@code A>B 100.0}. */
    static List<String> links(Scenario scenario) {
        Network network = scenario.network();
        return network.links().stream()
                .map(link -> network.name(link.from()) + ">" + network.name(link.to()) + " " + link.capacityMbps())
                .toList();
    }

    /** Each demand as {@code id A>B 100.0}. */
    static List<String> rates(Scenario scenario) {
        Network network = scenario.network();
        return scenario.demands().stream()
                .map(demand -> demand.id() + " " + network.name(demand.from()) + ">" + network.name(demand.to()) + " "
                        + demand.mbps())
                .toList();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private String local(String message) {
        return message.replace(folder + folder.getFileSystem().getSeparator(), "");
    }
}
