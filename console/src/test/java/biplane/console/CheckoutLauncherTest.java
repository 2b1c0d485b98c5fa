package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tests when and where the checkout's launcher builds, with a script in Maven's place. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a POSIX script")
class CheckoutLauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            set -e
            test -f pom.xml -a -f .mvn/jvm.config
            mkdir -p console/target/dist/dist/bin
            printf '#!/bin/sh\\necho "$0 $1"' >console/target/dist/dist/bin/biplane
            chmod +x console/target/dist/dist/bin/biplane
            """;

    @TempDir
    Path folder;

    private Path checkout;
    private Cli cli;

    @BeforeEach
    void makeACheckout() throws IOException {
        checkout = folder.resolve("with space");
        for (String name : List.of(
                "biplane",
                "pom.xml",
                ".mvn/jvm.config",
                "console/pom.xml",
                "console/src/dist/biplane",
                "examples/demo.yaml")) {
            Files.createDirectories(checkout.resolve(name).getParent());
            Files.copy(Cli.CHECKOUT.resolve(name), checkout.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
        Files.createDirectories(checkout.resolve("console/src/main"));
        cli = new Cli(folder)
                .with("PATH", folder + File.pathSeparator + System.getenv("PATH"))
                .with("XDG_CACHE_HOME", folder.resolve("cache").toString());
        assertThat(cli.write("mvn", MAVEN).toFile().setExecutable(true)).isTrue();
    }

    @Test
    void aReadOnlyCheckoutIsBuiltInTheCacheAndAgainOnlyAfterAChange() throws IOException {
        var readOnly = ReadOnlyFolder.protect(checkout);

        Cli.CommandOutcome first = readOnly.run(cli, "./biplane", "two words").succeeded();

        assertThat(first.out()).contains("/cache/biplane/checkout-", "two words");
        assertThat(first.err()).contains("Building");
        assertThat(readOnly.run(cli, "./biplane").succeeded().err()).isEmpty();

        Files.setLastModifiedTime(
                checkout.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(60)));

        assertThat(readOnly.run(cli, "./biplane").succeeded().err()).contains("Building");
    }

    @Test
    void aCheckoutThatWasBuiltBeforeItBecameReadOnlyUsesItsOwnBuild() throws IOException {
        cli.launch(checkout, List.of("./biplane"), "").awaitExit().succeeded();

        Cli.CommandOutcome outcome =
                ReadOnlyFolder.protect(checkout).run(cli, "./biplane").succeeded();

        assertThat(outcome.out()).contains("with space/console/target");
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void gitForWindowsChecksOutEachLauncherWithTheLineEndsThatItNeeds() throws IOException {
        Cli.assumeInstalled("git");
        Files.copy(Cli.CHECKOUT.resolve(".gitattributes"), checkout.resolve(".gitattributes"));
        Files.copy(Cli.CHECKOUT.resolve("biplane.cmd"), checkout.resolve("biplane.cmd"));

        cli.launch(
                        checkout,
                        List.of(
                                "sh",
                                "-c",
                                "git init -q && git add . && git -c core.autocrlf=true checkout-index -a --prefix=../windows/"),
                        "")
                .awaitExit()
                .succeeded();

        assertThat(folder.resolve("windows/biplane")).content().doesNotContain("\r");
        assertThat(folder.resolve("windows/console/src/dist/biplane")).content().doesNotContain("\r");
        assertThat(folder.resolve("windows/biplane.cmd")).content().startsWith("@echo off\r\n");
    }
}
