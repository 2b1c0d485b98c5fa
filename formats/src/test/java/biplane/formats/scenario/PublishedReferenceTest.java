package biplane.formats.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.formats.input.InputLimit;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableSchema;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the JSON Schema and the manual's reference tables agree with the readers. */
class PublishedReferenceTest {
    private static final Path DOCS = Path.of("../docs");
    private static final Path SCHEMA = DOCS.resolve("scenario.schema.json");

    @Test
    void theSchemaIsTheOneThatTheTablesGive() throws IOException {
        ObjectMapper json = new ObjectMapper().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
        String derived = json.writerWithDefaultPrettyPrinter().writeValueAsString(ScenarioSchema.ofScenario()) + "\n";
        if (Boolean.getBoolean("schema.update")) {
            Files.writeString(SCHEMA, derived);
        }

        assertThat(json.readTree(SCHEMA.toFile()))
                .withFailMessage("%s is stale; run the tests with -Dschema.update=true", SCHEMA)
                .isEqualTo(json.readTree(derived));
    }

    static Stream<Path> scenarios() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
            List<Path> examples = files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
            return Stream.concat(examples.stream(), Stream.of(Path.of("src/test/resources/samples/everything.yaml")));
        }
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void theSchemaAcceptsEachExample(Path scenario) throws IOException {
        assertThat(schemaViolations(Files.readString(scenario))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "durration: 10s",
                "duration: 10",
                "te: {intervall: 5s}",
                "edge: {threshold: 2}",
                "network: {links: [{from: A, capacity: 1}]}",
                "demands: [{from: A, to: B, rate: 1, priority: 8}]",
                "events: [{at: 1s, do: link-down}]",
                "expect: [{metric: speed, at_most: 1}]"
            })
    void theSchemaRefusesAMistake(String scenario) throws IOException {
        assertThat(schemaViolations(scenario)).isNotEmpty();
    }

    @Test
    void theReferenceNamesEveryKeyEventAndColumn() throws IOException {
        Stream<TableSchema<?>> tables = Stream.concat(
                Stream.of(
                        ScenarioKeys.TABLE,
                        LinkFields.TABLE,
                        RouterFields.TABLE,
                        DemandFields.TABLE,
                        ExpectationFields.TABLE),
                EventFormat.SYNTAXES.stream().map(EventSyntax::table));
        Stream<String> names = Stream.concat(
                tables.flatMap(table -> table.names().stream()),
                EventFormat.SYNTAXES.stream().map(EventSyntax::name));
        String page = Files.readString(DOCS.resolve("scenarios.md"));

        assertThat(names.filter(name -> !page.contains("`" + name + "`")))
                .as("missing from docs/scenarios.md")
                .isEmpty();
    }

    @Test
    void thePageOnFormatsStatesEveryLimit() throws IOException {
        String page = Files.readString(DOCS.resolve("formats.md")).replace(" | ", " ");

        assertThat(Stream.of(InputLimit.values()).filter(limit -> !page.contains(limit.toString())))
                .as("missing from docs/formats.md")
                .isEmpty();
    }

    private static List<?> schemaViolations(String yaml) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(Files.readString(SCHEMA), InputFormat.JSON)
                .validate(yaml, InputFormat.YAML);
    }
}
