package biplane.emulator.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.emulator.RunException;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Protection;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests that the chaos search finds real bugs. Each bug is one edit to a source file of the product, which is compiled
 * and loaded in place of the real class.
 */
class PlantedBugsTest {
    private static final int MAX_RUNS = 200;

    /**
     * One edit to a source file, which replaces the text {@code right} with {@code wrong}. A space in {@code right}
     * matches any white space, or none.
     */
    record PlantedBug(String name, String source, String right, String wrong, Protection protection, String symptom) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<PlantedBug> bugs() {
        return List.of(
                new PlantedBug(
                        "signalling never retransmits",
                        "router-agent/router/rsvp/ReliableChannel",
                        "unacknowledged.forEach(bundle -> out.accept(Packet.newBuilder().setBundle(bundle)));",
                        "",
                        Protection.NONE,
                        "demand|queues|optimum|blackholed|leaked"),
                new PlantedBug(
                        "a new neighbour is not offered the database",
                        "router-agent/router/linkstate/LsaFlooding",
                        "database.advertisements().forEach(advertisement -> neighbor.enqueue(advertisement.getRouter()));",
                        "",
                        Protection.NONE,
                        "database|demand|queues|optimum"),
                new PlantedBug(
                        "a lost adjacency keeps the LSPs that came in by it",
                        "router-agent/router/rsvp/RsvpSignalling",
                        "else if (lsp.arrivesBy(port)) {",
                        "else if (false) {",
                        Protection.NONE,
                        "leaked"),
                new PlantedBug(
                        "an abandoned reroute is not torn down",
                        "edge-controller/edge/tunnel/MakeBeforeBreak",
                        "reroute.lsps().forEach(lspTable::tearDown);",
                        "reroute.lsps().forEach(lspTable::forget);",
                        Protection.NONE,
                        "leaked"),
                new PlantedBug(
                        "a shrunken link keeps its reservations",
                        "router-agent/router/ControlPlane",
                        "signalling.shedExcessReservations(port);",
                        "",
                        Protection.NONE,
                        "from 0 to its reservable bandwidth"),
                new PlantedBug(
                        "an unserved demand is never tried again",
                        "edge-controller/edge/placement/TunnelPlacement",
                        "unserved.forEach(this::schedulePlacement);",
                        "",
                        Protection.NONE,
                        "not delivered"),
                new PlantedBug(
                        "an unserved demand is tried again too late, but before the network must have converged",
                        "edge-controller/edge/EdgeController",
                        "placement.retryUnserved();",
                        "if (context.nowMicros() > 42 * Units.SECOND) { placement.retryUnserved(); }",
                        Protection.NONE,
                        "at [234]0.0 s: demand .* not delivered"),
                new PlantedBug(
                        "a head end reports only half of its tunnels",
                        "edge-controller/edge/EdgeController",
                        ".map(this::describe),",
                        ".filter(tunnel -> tunnel.demand % 2 == 0).map(this::describe),",
                        Protection.NONE,
                        "has not reached its optimum"),
                new PlantedBug(
                        "a merge point waits for ever",
                        "router-agent/router/frr/LocalRepair",
                        "context.schedule( mergeWaitMicros,",
                        "context.schedule(1000 * mergeWaitMicros,",
                        Protection.FACILITY,
                        "leaked"));
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void theSearchFindsTheBugAndShrinksItsScheduleToAFewFaults(PlantedBug bug, @TempDir Path folder) throws Exception {
        compile(bug, folder);

        try (var planted = new PlantedLoader(folder)) {
            List<?> found = (List<?>) planted.loadClass(PlantedBugSearch.class.getName())
                    .getMethod("firstFailure", String.class)
                    .invoke(null, bug.protection().name());

            assertThat(found).as("a failure within %d runs", MAX_RUNS).isNotEmpty();
            assertThat((String) found.get(0)).containsPattern(bug.symptom());
            assertThat((Integer) found.get(1)).as("events left").isBetween(1, 6);
            assertThat((Integer) found.get(2))
                    .as("demands left")
                    .isLessThan(
                            ChaosSearchTest.small(bug.protection()).demands().size());
        }
    }

    @Test
    void aFailedAssertionIsReportedInOneLineWithItsMessageClassAndLine(@TempDir Path folder) throws Exception {
        var bug = new PlantedBug(
                "a packet arrives before it is sent",
                "emulator/emulator/runner/AgentRunner",
                "nowMicros() + farEnd.delayMicros()",
                "nowMicros() - farEnd.delayMicros()",
                Protection.NONE,
                "an assertion failed in \\S+VirtualDriver.transmit\\(VirtualNetwork.java:\\d+\\): a packet must not arrive before it is sent.*");
        compile(bug, folder);

        try (var planted = new PlantedLoader(folder)) {
            Class<?> search = planted.loadClass(PlantedBugSearch.class.getName());
            List<?> chaosFailure = (List<?>) search.getMethod("firstFailure", String.class)
                    .invoke(null, bug.protection().name());
            Object simulationError = search.getMethod("simulationError").invoke(null);

            assertThat((String) chaosFailure.get(0)).matches(bug.symptom());
            assertThat((String) simulationError).matches(bug.symptom());
        }
    }

    /**
     * Runs the search inside the class loader that has the planted bug. The caller has different copies of Biplane's
     * classes, so the answer uses only JDK types: the violation, and the numbers of events and demands left after
     * shrinking.
     */
    public static final class PlantedBugSearch {
        private PlantedBugSearch() {}

        /** Returns the message with which {@code biplane sim} would end, or an empty string if the run succeeds. */
        public static String simulationError() {
            try {
                new Simulation(ChaosSearchTest.small(Protection.NONE)).run(RunWatcher.NONE);
                return "";
            } catch (RunException e) {
                return e.getMessage();
            }
        }

        public static List<Object> firstFailure(String protection) {
            Scenario base = ChaosSearchTest.small(Protection.valueOf(protection));
            return LongStream.range(0, MAX_RUNS)
                    .mapToObj(seed -> new ChaosSearch(base.withSeed(seed)).search(1, done -> {}))
                    .flatMap(outcome -> outcome.failures().stream())
                    .findFirst()
                    .map(failure -> List.<Object>of(
                            failure.violation(),
                            failure.scenario().events().size(),
                            failure.scenario().demands().size()))
                    .orElse(List.of());
        }
    }

    private static void compile(PlantedBug bug, Path folder) throws IOException {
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

    /**
     * Loads Biplane's classes afresh, preferring the classes in the folder. Protobuf messages and libraries are shared
     * with the parent loader.
     */
    private static final class PlantedLoader extends URLClassLoader {
        PlantedLoader(Path folder) throws IOException {
            super(new URL[] {folder.toUri().toURL()}, PlantedBugsTest.class.getClassLoader());
            setDefaultAssertionStatus(true);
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
