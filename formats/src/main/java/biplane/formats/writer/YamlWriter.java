package biplane.formats.writer;

import biplane.formats.scenario.Entries;
import biplane.formats.scenario.Events;
import biplane.formats.scenario.Expectations;
import biplane.formats.table.ClassFields;
import biplane.formats.table.Field;
import biplane.formats.table.Row;
import biplane.formats.value.NamesType;
import biplane.model.settings.Classes;
import biplane.model.scenario.Scenario;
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

/** Writes a scenario with a line for each row, and with no key that is at its default. */
public final class YamlWriter {
    private static final Resolver TYPES = new Resolver();

    private final Tables tables;
    /** The tables that are in files of their own, by key. The others are inline. */
    private final Map<String, String> fileByTable;

    private final Emitter emitter;
    private long values;

    private YamlWriter(Tables tables, Map<String, String> fileByTable, Writer out) {
        this.tables = tables;
        this.fileByTable = fileByTable;
        DumperOptions options = new DumperOptions();
        options.setWidth(Integer.MAX_VALUE);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        emitter = new Emitter(out, options);
    }

    /** Returns how many values it wrote, as the limit on a file counts them. */
    public static long write(Tables tables, Map<String, String> fileByTable, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        YamlWriter writer = new YamlWriter(tables, fileByTable, text);
        try {
            writer.document();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        text.flush();
        return writer.values;
    }

    private void document() {
        Scenario scenario = tables.scenario();
        emit(new StreamStartEvent(null, null));
        emit(new DocumentStartEvent(null, null, false, null, null));
        mapping(FlowStyle.BLOCK, () -> {
            keys(tables.keys());
            classes(scenario.settings().classes().byName());
            plugins(scenario.settings().plugins().options());
            if (!scenario.events().isEmpty()) {
                table(Entries.EVENTS, scenario.events().stream().map(event -> Events.write(event, scenario.network())));
            }
            if (!scenario.expectations().isEmpty()) {
                table(Entries.EXPECT, scenario.expectations().stream().map(Expectations.TABLE::rowOf));
            }
            network();
            if (tables.hasDemands()) {
                table(Entries.DEMANDS, tables.demands());
            }
        });
        emit(new DocumentEndEvent(null, null, false));
        emit(new StreamEndEvent(null, null));
    }

    private void classes(Map<String, Classes.TrafficClass> byName) {
        if (byName.isEmpty()) {
            return;
        }
        key(Entries.CLASSES);
        mapping(
                FlowStyle.BLOCK,
                () -> byName.forEach((name, common) -> {
                    scalar(name, true);
                    mapping(FlowStyle.FLOW, () -> entries(ClassFields.TABLE.rowOf(common), ClassFields.TABLE.fields()));
                }));
    }

    private void plugins(Map<String, Map<String, String>> byName) {
        if (byName.isEmpty()) {
            return;
        }
        key(Entries.PLUGINS);
        mapping(
                FlowStyle.BLOCK,
                () -> byName.forEach((name, options) -> {
                    scalar(name, true);
                    mapping(
                            FlowStyle.FLOW,
                            () -> options.forEach((key, value) -> {
                                scalar(key, true);
                                scalar(value, true);
                            }));
                }));
    }

    private void network() {
        key(Entries.NETWORK);
        if (fileByTable.containsKey(Entries.NETWORK)) {
            scalar(fileByTable.get(Entries.NETWORK), true);
            return;
        }
        mapping(FlowStyle.BLOCK, () -> {
            if (!tables.linksImplyRouters()) {
                table(Entries.ROUTERS, tables.routers());
            }
            table(Entries.LINKS, tables.links());
        });
    }

    private void keys(Row keys) {
        Map<String, List<Field<?>>> bySection = keys.table().fields().stream()
                .filter(field -> keys.format(field) != null)
                .collect(Collectors.groupingBy(
                        field -> Entries.sectionOf(field.name()), LinkedHashMap::new, Collectors.toList()));
        bySection.forEach((section, fields) -> {
            if (section.isEmpty()) {
                entries(keys, fields);
            } else {
                key(section);
                mapping(FlowStyle.FLOW, () -> entries(keys, fields));
            }
        });
    }

    private void table(String key, Stream<Row> rows) {
        key(Entries.leafOf(key));
        String file = fileByTable.get(key);
        if (file != null) {
            scalar(file, true);
        } else {
            sequence(
                    FlowStyle.BLOCK,
                    () -> rows.forEach(row -> mapping(
                            FlowStyle.FLOW, () -> entries(row, row.table().fields()))));
        }
    }

    private void entries(Row row, List<Field<?>> fields) {
        for (Field<?> field : fields) {
            String text = row.format(field);
            if (text == null) {
                continue;
            }
            key(Entries.leafOf(field.name()));
            if (field.type() instanceof NamesType && row.find(field) instanceof List<?> names) {
                sequence(FlowStyle.FLOW, () -> names.forEach(name -> scalar(name.toString(), true)));
            } else {
                scalar(text, field.type().isText());
            }
        }
    }

    private void key(String key) {
        emit(new ScalarEvent(null, null, new ImplicitTuple(true, true), key, null, null, ScalarStyle.PLAIN));
    }

    /** A name that another YAML reader would take for a number, a flag or null gets quotes. */
    private void scalar(String text, boolean isName) {
        values++;
        boolean plain = !isName || TYPES.resolve(NodeId.scalar, text, true).equals(Tag.STR);
        emit(new ScalarEvent(null, null, new ImplicitTuple(plain, true), text, null, null, ScalarStyle.PLAIN));
    }

    private void mapping(FlowStyle style, Runnable entries) {
        values++;
        emit(new MappingStartEvent(null, null, true, null, null, style));
        entries.run();
        emit(new MappingEndEvent(null, null));
    }

    private void sequence(FlowStyle style, Runnable items) {
        values++;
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
