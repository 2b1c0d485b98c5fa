package biplane.emulator.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.settings.Protection;
import biplane.model.scenario.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Proves that the search can fail. Each bug is one edit to the product's source, compiled and run in its place. */
class PlantedBugsTest {
    private static final int MOST_RUNS = 200;

    /** Spaces in the text to be replaced stand for any white space, or none. */
    record Bug(String name, String source, String right, String wrong, Protection protection, String symptom) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Bug> bugs() {
        return List.of(
                new Bug(
                        "signalling never retransmits",
                        "router-agent/router/signalling/Channel",
                        "unacknowledged.forEach(bundle -> out.accept(Packet.newBuilder().setBundle(bundle)));",
                        "",
                        Protection.NONE,
                        "demand|queues|failures|leaked"),
                new Bug(
                        "a new neighbour is not offered the database",
                        "router-agent/router/linkstate/Flooding",
                        "database.advertisements().forEach(advertisement -> neighbor.offer(advertisement.getRouter()));",
                        "",
                        Protection.NONE,
                        "database|demand|queues"),
                new Bug(
                        "a lost adjacency keeps the LSPs that came in by it",
                        "router-agent/router/signalling/Signalling",
                        "else if (hop.isFedBy(port)) {",
                        "else if (false) {",
                        Protection.NONE,
                        "leaked"),
                new Bug(
                        "an abandoned reroute is not torn down",
                        "edge-controller/edge/MakeBeforeBreak",
                        "reroute.lsps().forEach(table::tear);",
                        "reroute.lsps().forEach(table::forget);",
                        Protection.NONE,
                        "leaked"),
                new Bug(
                        "a shrunken link keeps its reservations",
                        "router-agent/router/ControlPlane",
                        "signalling.shed(port);",
                        "",
                        Protection.NONE,
                        "outside its capacity"),
                new Bug(
                        "an unserved demand is never tried again",
                        "edge-controller/edge/Placement",
                        "unserved.forEach(this::review);",
                        "",
                        Protection.NONE,
                        "not delivered"),
                new Bug(
                        "a merge point waits for ever",
                        "router-agent/router/signalling/LocalRepair",
                        "context.after( graceMicros,",
                        "context.after(1000 * graceMicros,",
                        Protection.FACILITY,
                        "leaked"));
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void theSearchCatchesItAndShrinksItToAFewFaults(Bug bug, @TempDir Path folder) throws Exception {
        compile(bug, folder);

        try (var planted = new PlantedLoader(folder)) {
            List<?> found = (List<?>) planted.loadClass(Search.class.getName())
                    .getMethod("firstFailure", String.class)
                    .invoke(null, bug.protection().name());

            assertThat(found).as("a failure within %d runs", MOST_RUNS).isNotEmpty();
            assertThat((String) found.get(0)).containsPattern(bug.symptom());
            assertThat((Integer) found.get(1)).as("events left").isBetween(1, 6);
            assertThat((Integer) found.get(2))
                    .as("demands left")
                    .isLessThan(ChaosTest.small(bug.protection()).demands().size());
        }
    }

    /** Runs among the planted classes, and so answers in the JDK's types: the violation, and how many events and demands are left. */
    public static final class Search {
        private Search() {}

        public static List<Object> firstFailure(String protection) {
            Scenario base = ChaosTest.small(Protection.valueOf(protection));
            return LongStream.range(0, MOST_RUNS)
                    .mapToObj(seed -> new Chaos(base.withSeed(seed)).search(1, done -> {}))
                    .flatMap(outcome -> outcome.failures().stream())
                    .findFirst()
                    .map(failure -> List.<Object>of(
                            failure.violation(),
                            failure.scenario().events().size(),
                            failure.scenario().demands().size()))
                    .orElse(List.of());
        }
    }

    private static void compile(Bug bug, Path folder) throws IOException {
        Path source = Path.of("..", bug.source().replaceFirst("/", "/src/main/java/biplane/") + ".java");
        Matcher place = Pattern.compile(
                        Stream.of(bug.right().split(" ")).map(Pattern::quote).collect(Collectors.joining("\\s*")))
                .matcher(Files.readString(source));
        assertThat(place.results().count())
                .as("places for the bug in %s", source)
                .isOne();
        Path edited = Files.writeString(
                folder.resolve(source.getFileName()), place.replaceFirst(Matcher.quoteReplacement(bug.wrong())));

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-d",
                                folder.toString(),
                                edited.toString()))
                .isZero();
    }

    /** Loads the product afresh, with the folder's classes in front. The wire messages and the libraries are shared. */
    private static final class PlantedLoader extends URLClassLoader {
        PlantedLoader(Path folder) throws IOException {
            super(new URL[] {folder.toUri().toURL()}, PlantedBugsTest.class.getClassLoader());
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null || !name.startsWith("biplane.") || name.startsWith("biplane.proto.")) {
                return loaded != null ? loaded : super.loadClass(name, resolve);
            }
            String file = name.replace('.', '/') + ".class";
            try (InputStream in = findResource(file) != null
                    ? findResource(file).openStream()
                    : getParent().getResourceAsStream(file)) {
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }
}
