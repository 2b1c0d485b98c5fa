package biplane.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import biplane.api.Plugin;
import biplane.console.output.text.Terminal;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/**
 * Runs the {@code biplane} command for tests as a user would, in this JVM or in a separate process. All its state is
 * kept in one folder.
 */
public final class Cli {
    public static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

    /**
     * A scenario of three routers in a triangle. The direct link from A to C is the shortest path for its one demand.
     */
    public static final String TRIANGLE = """
            network:
              links:
                - {id: ab, from: A, to: B, capacity: 100}
                - {id: bc, from: B, to: C, capacity: 100}
                - {id: ac, from: A, to: C, capacity: 100}
            demands:
              - {id: video, from: A, to: C, rate: 60}
            """;

    private static final Duration TIMEOUT = Duration.ofSeconds(Long.getLong("patience", 180));

    /** The exit status and the output of a finished command. */
    public record CommandOutcome(int status, String out, String err) {
        /** Parses standard output, which must be exactly one JSON document. */
        public JsonNode json() {
            try {
                return new ObjectMapper()
                        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                        .readTree(out);
            } catch (IOException e) {
                throw new AssertionError(this.toString(), e);
            }
        }

        public CommandOutcome succeeded() {
            assertThat(status).as(err + out).isZero();
            return this;
        }

        public void failed(int expectedStatus, String... words) {
            assertThat(status).as(err + out).isEqualTo(expectedStatus);
            assertThat(err).contains(words).doesNotContain("\tat ", "a bug in Biplane");
        }
    }

    /** A command that has been started. Closing it kills its process, if it runs in a separate process. */
    public static final class RunningCommand implements AutoCloseable {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();
        private final ByteArrayOutputStream err = new ByteArrayOutputStream();
        private CompletableFuture<Integer> status;
        private Process process;

        /** Waits until standard error matches a regular expression, and returns the first capturing group. */
        public String awaitStderr(String regex) {
            var pattern = Pattern.compile(regex);
            eventually()
                    .until(() -> status.isDone()
                            || pattern.matcher(err.toString(UTF_8)).find());
            Matcher match = pattern.matcher(err.toString(UTF_8));
            assertThat(match.find()).as("%s in %s", regex, err).isTrue();
            return match.group(1);
        }

        public String stderr() {
            return err.toString(UTF_8);
        }

        public Process process() {
            return process;
        }

        public CommandOutcome awaitExit() {
            eventually().until(status::isDone);
            return new CommandOutcome(status.join(), out.toString(UTF_8), err.toString(UTF_8));
        }

        @Override
        public void close() {
            if (process != null) {
                process.destroyForcibly().onExit().join();
            }
        }
    }

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();

    public Cli(Path folder) {
        this.folder = folder;
        environment.put("XDG_STATE_HOME", folder.resolve("state").toString());
    }

    public static ConditionFactory eventually() {
        return await().atMost(TIMEOUT).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(250));
    }

    /**
     * Skips the test if a program is not installed. In CI the test is not skipped, so a missing program makes it fail.
     */
    public static void assumeInstalled(String program) {
        boolean installed = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(entry -> Files.isExecutable(Path.of(entry, program)));
        assumeTrue(installed || "true".equals(System.getenv("CI")), program + " is not installed");
    }

    public Cli with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    public Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Writes a jar that only lists a plug-in as a service. The class is on every process's class path, but only a
     * process that loads this jar discovers it.
     */
    public Path writePluginJar(Class<? extends Plugin> plugin) {
        Path jar = folder.resolve(plugin.getSimpleName() + ".jar");
        try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            out.write(plugin.getName().getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return jar;
    }

    /**
     * Runs a command in this JVM and waits for it to end. A string is split into arguments at spaces, and any other
     * object, such as a path, is one argument.
     */
    public CommandOutcome run(Object... words) {
        return start(words).awaitExit();
    }

    public RunningCommand start(Object... words) {
        var running = new RunningCommand();
        var main = new Main(new Terminal(running.out, running.err, false), new Environment(Map.copyOf(environment)));
        running.status = inBackground(() -> main.execute(split(words).toArray(String[]::new)));
        return running;
    }

    /** Starts {@code biplane} in a separate JVM, with the checkout as its working directory. */
    public RunningCommand spawn(List<String> javaOptions, Object... words) {
        return launch(CHECKOUT, java(javaOptions, words), "");
    }

    /** Starts {@code biplane} in a separate JVM inside a Linux network namespace. */
    public RunningCommand spawnInNamespace(String namespace, Object... words) {
        return launch(
                CHECKOUT,
                Stream.concat(Stream.of("ip", "netns", "exec", namespace), java(List.of(), words).stream())
                        .toList(),
                "");
    }

    private static List<String> java(List<String> javaOptions, Object... words) {
        List<String> java = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        java.addAll(javaOptions);
        java.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        java.addAll(split(words));
        return java;
    }

    /** Starts any program, with the given text as its standard input. */
    public RunningCommand launch(Path directory, List<String> command, String input) {
        var running = new RunningCommand();
        var builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.environment().putAll(environment);
        try {
            running.process = builder.start();
            try (OutputStream in = running.process.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        var errors = inBackground(() -> running.process.getErrorStream().transferTo(running.err));
        running.status = inBackground(() -> {
            running.process.getInputStream().transferTo(running.out);
            errors.join();
            return running.process.waitFor();
        });
        return running;
    }

    public static String httpGet(String url) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(url)).timeout(TIMEOUT).build();
        return SharedHttpClient.CLIENT
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private static final class SharedHttpClient {
        static final HttpClient CLIENT = HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .version(HttpClient.Version.HTTP_1_1)
                .build();
    }

    private static List<String> split(Object... words) {
        return Stream.of(words)
                .flatMap(word -> word instanceof String text ? Stream.of(text.split(" ")) : Stream.of(word.toString()))
                .toList();
    }

    private static <T> CompletableFuture<T> inBackground(Callable<T> work) {
        var result = new CompletableFuture<T>();
        var thread = new Thread(() -> {
            try {
                result.complete(work.call());
            } catch (Exception | AssertionError e) {
                result.completeExceptionally(e);
            }
        });
        thread.setDaemon(true);
        thread.start();
        return result;
    }
}
