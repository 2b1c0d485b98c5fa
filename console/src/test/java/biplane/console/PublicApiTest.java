package biplane.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Checks the public Java API against {@code docs/api.txt}. The API must stay compatible, so a line may be added to that
 * list but never changed or removed.
 */
class PublicApiTest {
    private static final Path LIST = Cli.CHECKOUT.resolve("docs/api.txt");
    private static final List<? extends Class<?>> TYPES = new ClassFileImporter()
                    .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                    .importPackages("biplane.api", "biplane.lab")
                    .stream()
                    .map(JavaClass::reflect)
                    .filter(type -> Modifier.isPublic(type.getModifiers()))
                    .toList();

    @Test
    void itIsWhatTheListSays() throws IOException {
        if (Boolean.getBoolean("api.update")) {
            Files.write(
                    LIST,
                    Stream.concat(Files.readAllLines(LIST).stream(), signatures())
                            .distinct()
                            .sorted()
                            .toList());
        }
        assertThat(signatures())
                .as("add to docs/api.txt with -Dapi.update=true")
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(LIST));
    }

    @Test
    void itShowsNoInternalOrThirdPartyType() {
        assertThat(signatures()).isNotEmpty().noneMatch(line -> line.matches(".*\\b[a-z]\\w*\\.[a-z]\\w*\\..*"));
    }

    /**
     * Returns the signature of every public constructor and method, with the package names of API and JDK types left
     * out.
     */
    private static Stream<String> signatures() {
        return TYPES.stream()
                .flatMap(type -> Stream.<Executable>concat(
                                Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                        .filter(member -> Modifier.isPublic(member.getModifiers())
                                && !member.getName().matches("equals|hashCode|toString"))
                        .map(member -> type.getName() + ": "
                                + member.toGenericString()
                                        .replace(type.getName() + ".", "")
                                        .replace("public ", "")))
                .map(line -> line.replaceAll("\\b(biplane\\.(api|lab)|java(\\.[a-z]+)+)\\.", "")
                        .replace('$', '.')
                        .replace(",", ", ")
                        .replace(",  ", ", "));
    }
}
