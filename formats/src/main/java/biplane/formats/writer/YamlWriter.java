package biplane.formats.writer;

import biplane.formats.scenario.EventFormat;
import biplane.formats.scenario.ExpectationFields;
import biplane.formats.scenario.ScenarioEntries;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.table.TrafficClassFields;
import biplane.formats.value.NameListType;
import biplane.model.scenario.Scenario;
import biplane.model.settings.TrafficClasses;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.emitter.Emitter;
import org.yaml.snakeyaml.events.DocumentEndEvent;
import org.yaml.snakeyaml.events.DocumentStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ImplicitTuple;
import org.yaml.snakeyaml.events.MappingEndEvent;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceEndEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.events.StreamEndEvent;
import org.yaml.snakeyaml.events.StreamStartEvent;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Writes a scenario as YAML, with each table row on one line. Keys that have their default value are left out. */
public final class YamlWriter {
    private static final Resolver IMPLICIT_TYPES = new Resolver();

    private final ScenarioTables tables;
    /**
     * The file name of each table that is written to a file of its own, by the table's key. All other tables are
     * written inline.
     */
    private final Map<String, String> fileByTable;

    private final Emitter emitter;
    private long valueCount;

    private YamlWriter(ScenarioTables tables, Map<String, String> fileByTable, Writer out) {
        this.tables = tables;
        this.fileByTable = fileByTable;
        DumperOptions options = new DumperOptions();
        options.setWidth(Integer.MAX_VALUE);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        emitter = new Emitter(out, options);
    }

    /**
     * Writes the scenario, and returns the number of values written, counted as the reader counts them for its limit on
     * one file.
     */
    public static long write(ScenarioTables tables, Map<String, String> fileByTable, OutputStream out)
            throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        YamlWriter writer = new YamlWriter(tables, fileByTable, text);
        try {
            writer.writeDocument();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        text.flush();
        return writer.valueCount;
    }

    private void writeDocument() {
        Scenario scenario = tables.scenario();
        emit(new StreamStartEvent(null, null));
        emit(new DocumentStartEvent(null, null, false, null, null));
        writeMapping(FlowStyle.BLOCK, () -> {
            writeSettings(tables.settingsRow());
            writeClasses(scenario.settings().classes().byName());
            writePlugins(scenario.settings().plugins().options());
            if (!scenario.events().isEmpty()) {
                writeTable(
                        ScenarioEntries.EVENTS,
                        scenario.events().stream().map(event -> EventFormat.write(event, scenario.network())));
            }
            if (!scenario.expectations().isEmpty()) {
                writeTable(
                        ScenarioEntries.EXPECT, scenario.expectations().stream().map(ExpectationFields.TABLE::rowOf));
            }
            writeNetwork();
            if (tables.hasDemands()) {
                writeTable(ScenarioEntries.DEMANDS, tables.demands());
            }
        });
        emit(new DocumentEndEvent(null, null, false));
        emit(new StreamEndEvent(null, null));
    }

    private void writeClasses(Map<String, TrafficClasses.TrafficClass> byName) {
        if (byName.isEmpty()) {
            return;
        }
        writeKey(ScenarioEntries.CLASSES);
        writeMapping(
                FlowStyle.BLOCK,
                () -> byName.forEach((name, trafficClass) -> {
                    writeScalar(name, true);
                    writeMapping(
                            FlowStyle.FLOW,
                            () -> writeEntries(
                                    TrafficClassFields.TABLE.rowOf(trafficClass), TrafficClassFields.TABLE.fields()));
                }));
    }

    private void writePlugins(Map<String, Map<String, String>> byName) {
        if (byName.isEmpty()) {
            return;
        }
        writeKey(ScenarioEntries.PLUGINS);
        writeMapping(
                FlowStyle.BLOCK,
                () -> byName.forEach((name, options) -> {
                    writeScalar(name, true);
                    writeMapping(
                            FlowStyle.FLOW,
                            () -> options.forEach((key, value) -> {
                                writeScalar(key, true);
                                writeScalar(value, true);
                            }));
                }));
    }

    private void writeNetwork() {
        writeKey(ScenarioEntries.NETWORK);
        if (fileByTable.containsKey(ScenarioEntries.NETWORK)) {
            writeScalar(fileByTable.get(ScenarioEntries.NETWORK), true);
            return;
        }
        writeMapping(FlowStyle.BLOCK, () -> {
            if (!tables.linksImplyRouters()) {
                writeTable(ScenarioEntries.ROUTERS, tables.routers());
            }
            writeTable(ScenarioEntries.LINKS, tables.links());
        });
    }

    private void writeSettings(TableRow keys) {
        Map<String, List<TableField<?>>> bySection = keys.table().fields().stream()
                .filter(field -> keys.formatUnlessDefault(field) != null)
                .collect(Collectors.groupingBy(
                        field -> ScenarioEntries.sectionOf(field.name()), LinkedHashMap::new, Collectors.toList()));
        bySection.forEach((section, fields) -> {
            if (section.isEmpty()) {
                writeEntries(keys, fields);
            } else {
                writeKey(section);
                writeMapping(FlowStyle.FLOW, () -> writeEntries(keys, fields));
            }
        });
    }

    private void writeTable(String key, Stream<TableRow> rows) {
        writeKey(ScenarioEntries.leafOf(key));
        String file = fileByTable.get(key);
        if (file != null) {
            writeScalar(file, true);
        } else {
            writeSequence(
                    FlowStyle.BLOCK,
                    () -> rows.forEach(row -> writeMapping(
                            FlowStyle.FLOW, () -> writeEntries(row, row.table().fields()))));
        }
    }

    private void writeEntries(TableRow row, List<TableField<?>> fields) {
        for (TableField<?> field : fields) {
            String text = row.formatUnlessDefault(field);
            if (text == null) {
                continue;
            }
            writeKey(ScenarioEntries.leafOf(field.name()));
            if (field.type() instanceof NameListType && row.find(field) instanceof List<?> names) {
                writeSequence(FlowStyle.FLOW, () -> names.forEach(name -> writeScalar(name.toString(), true)));
            } else {
                writeScalar(text, field.type().isText());
            }
        }
    }

    private void writeKey(String key) {
        emit(new ScalarEvent(null, null, new ImplicitTuple(true, true), key, null, null, ScalarStyle.PLAIN));
    }

    /** Writes a scalar. A name is quoted if another YAML reader would take it for a number, a boolean or null. */
    private void writeScalar(String text, boolean isName) {
        valueCount++;
        boolean plain =
                !isName || IMPLICIT_TYPES.resolve(NodeId.scalar, text, true).equals(Tag.STR);
        emit(new ScalarEvent(null, null, new ImplicitTuple(plain, true), text, null, null, ScalarStyle.PLAIN));
    }

    private void writeMapping(FlowStyle style, Runnable entries) {
        valueCount++;
        emit(new MappingStartEvent(null, null, true, null, null, style));
        entries.run();
        emit(new MappingEndEvent(null, null));
    }

    private void writeSequence(FlowStyle style, Runnable items) {
        valueCount++;
        emit(new SequenceStartEvent(null, null, true, null, null, style));
        items.run();
        emit(new SequenceEndEvent(null, null));
    }

    private void emit(Event event) {
        try {
            emitter.emit(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
