package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the distribution archive that {@code mvn package} built, and runs it outside the checkout. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a POSIX script")
class ArchiveIT {
    @Test
    void theArchiveRunsItsOwnExampleThroughALinkFromAnyFolder(@TempDir Path temporary) throws IOException {
        Path folder = unpack(temporary);
        var cli = new Cli(folder)
                .with("JAVA_HOME", System.getProperty("java.home"))
                .with("JAVA_OPTS", "-XX:+UseSerialGC");
        Path link = Files.createSymbolicLink(temporary.resolve("biplane"), folder.resolve("bin/biplane"));

        Cli.CommandOutcome outcome = cli.launch(
                        folder.resolve("examples"), List.of(link.toString(), "sim", "demo.yaml"), "")
                .awaitExit();

        assertThat(outcome.succeeded().out()).contains("every invariant held");
        assertThat(folder.resolve("docs/architecture.md")).exists();

        // The second start uses the class archive that the first start wrote, and min-cost needs the native solver.
        Path loaded = folder.resolve("loaded");
        Cli.CommandOutcome plan = cli.with("JAVA_OPTS", "-Xlog:class+load:file=loaded")
                .launch(
                        folder,
                        List.of(link.toString(), "optimize", "examples/demo.yaml", "--method", "min-cost", "--json"),
                        "")
                .awaitExit();

        assertThat(plan.succeeded().json().get("method").asText()).isEqualTo("min-cost");
        // Under a path that contains a space, Java 17 archives only the JDK's own classes, so the test does not look
        // for Biplane's.
        assertThat(loaded).content().contains("source: shared objects file (top)");
    }

    @Test
    void theArchiveRunsTheDemoAndTheNativeSolverFromAReadOnlyFolder(@TempDir Path temporary) throws IOException {
        var folder = ReadOnlyFolder.protect(unpack(temporary));
        var cli = new Cli(temporary)
                .with("JAVA_HOME", System.getProperty("java.home"))
                .with("JAVA_OPTS", "-XX:TieredStopAtLevel=1");

        JsonNode demo = folder.run(
                        cli,
                        "bin/biplane",
                        "demo",
                        "--duration",
                        "1s",
                        "--set",
                        "events=[]",
                        "--set",
                        "expect=[]",
                        "--json")
                .succeeded()
                .json();
        JsonNode plan = folder.run(
                        cli, "bin/biplane", "optimize", "examples/demo.yaml", "--method", "min-cost", "--json")
                .succeeded()
                .json();

        assertThat(demo.get("processes")).hasSize(3);
        assertThat(plan.get("method").asText()).isEqualTo("min-cost");
        assertThat(folder.path().resolve("lib")).isDirectoryNotContaining("glob:**.jsa");
    }

    @Test
    void theArchiveNamesTheLicenceOfEveryLibraryInIt(@TempDir Path temporary) throws IOException {
        Path folder = unpack(temporary);
        String notices = Files.readString(folder.resolve("THIRD-PARTY-NOTICES"));

        assertThat(folder.resolve("LICENSE")).content().contains("Apache License", "Version 2.0");
        assertThat(folder.resolve("bin/biplane.cmd")).content().startsWith("@echo off\r\n");
        assertThat(folder.resolve("lib").toFile().list())
                .noneMatch(name -> name.matches("(lmdbjava|jnr|jffi|apfloat|jna-platform)-.*"))
                .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("biplane-"))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(notices).contains(":" + name.replaceFirst("-\\d.*", ")")));
    }

    private static Path unpack(Path temporary) throws IOException {
        Cli.assumeInstalled("tar");
        Path folder = Files.createDirectory(temporary.resolve("with space"));
        new Cli(folder)
                .launch(
                        folder,
                        List.of("tar", "-xzf", System.getProperty("biplane.archive"), "--strip-components=1"),
                        "")
                .awaitExit()
                .succeeded();
        return folder;
    }
}
