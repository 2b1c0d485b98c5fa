package biplane.console;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.Timer;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    /** The package of each module, in build order. A module may depend only on those before it. */
    private static final List<String> MODULES = Stream.of(
                    "proto",
                    "api",
                    "model",
                    "formats",
                    "routing",
                    "core",
                    "edge",
                    "router",
                    "host",
                    "te",
                    "emulator",
                    "console")
            .map(name -> "biplane." + name + "..")
            .toList();

    private static final String[] AGENTS = {
        "biplane.model..", "biplane.core..", "biplane.edge..", "biplane.router..", "biplane.host..", "biplane.te.."
    };

    private static final String JAVADOC_WITH_TEXT = "/\\*\\*[\\s*]*[^\\s*/]";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/biplane/proto/"))
            .importPackages("biplane");

    @Test
    void modulesDependOnlyOnEarlierOnes() {
        for (int i = 1; i < MODULES.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(MODULES.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(MODULES.subList(i + 1, MODULES.size()).toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void agentsTouchNoThreadSocketFileOrFramework() {
        noClasses()
                .that()
                .resideInAnyPackage(AGENTS)
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "java.util.concurrent..",
                                "java.net..",
                                "java.nio.channels..",
                                "java.nio.file..",
                                "akka..",
                                "io.grpc..",
                                "io.netty..",
                                "io.micrometer..",
                                "biplane.formats..")
                        .or(belongToAnyOf(Thread.class, Timer.class, File.class)))
                .check(PRODUCT);
    }

    @Test
    void agentsTakeTimeAndRandomnessOnlyFromTheirContext() {
        noClasses()
                .that()
                .resideInAnyPackage(AGENTS)
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage("java.time..").or(belongToAnyOf(Date.class, Random.class, UUID.class)))
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(SplittableRandom.class)
                .check(PRODUCT);
    }

    @Test
    void onlyScriptsUseTheLibraryFacade() {
        noClasses()
                .that()
                .resideOutsideOfPackages("biplane.lab", "biplane.console.script")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("biplane.lab")
                .check(PRODUCT);
    }

    /** The plug-in API's own Link, Demand and Flow are released names, and mirror the model's on purpose. */
    @Test
    void noTwoTypesShareASimpleName() {
        Map<String, List<String>> bySimpleName = PRODUCT.stream()
                .filter(type ->
                        !type.isAnonymousClass() && !type.getSimpleName().equals("package-info"))
                .filter(type -> !type.getName().startsWith("biplane.api.TeProblem$"))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toList())));

        assertThat(bySimpleName.values()).filteredOn(types -> types.size() > 1).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"biplane.edge", "biplane.console.output"})
    void subpackagesHaveNoCycles(String parent) {
        slices().matching(parent + ".(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    /** Javadoc is not in the class files, so this test reads the sources. */
    @Test
    void everyPackageHasAPackageInfoWithJavadoc() throws IOException {
        List<Path> packageInfos = new ArrayList<>();
        for (Path root : mainSourceRoots()) {
            try (Stream<Path> files = Files.walk(root)) {
                files.filter(file -> file.toString().endsWith(".java"))
                        .map(file -> file.resolveSibling("package-info.java"))
                        .distinct()
                        .forEach(packageInfos::add);
            }
        }

        assertThat(packageInfos)
                .isNotEmpty()
                .allSatisfy(file -> assertThat(file).content().containsPattern(JAVADOC_WITH_TEXT));
    }

    @Test
    void akkaStaysInOnePackage() {
        noClasses()
                .that(not(resideInAnyPackage("biplane.emulator.live.actors")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("akka..", "scala..")
                .check(PRODUCT);
    }

    private static List<Path> mainSourceRoots() throws IOException {
        try (Stream<Path> modules = Files.list(Cli.CHECKOUT)) {
            return modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::isDirectory)
                    .toList();
        }
    }
}
