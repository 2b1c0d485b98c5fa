package biplane.formats.writer;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.reader.RepetitaReader;
import biplane.formats.reader.RepetitaReader.RepetitaSection;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.TableField;
import biplane.formats.value.NumberWithUnit;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Writes Repetita's {@code .graph} and {@code .demands} files, whose units are kbit/s and microseconds. */
public final class RepetitaWriter {
    private static final int MBPS_TO_KBPS_EXPONENT = 3;
    private static final Router.Position ORIGIN = new Router.Position(0, 0);
    private static final Set<TableField<?>> LINK_COLUMNS = Set.of(
            LinkFields.ID,
            LinkFields.FROM,
            LinkFields.TO,
            LinkFields.CAPACITY,
            LinkFields.DELAY,
            LinkFields.METRIC,
            LinkFields.DIRECTED);
    private static final Set<TableField<?>> DEMAND_COLUMNS =
            Set.of(DemandFields.ID, DemandFields.FROM, DemandFields.TO, DemandFields.RATE);

    private RepetitaWriter() {}

    /** Returns a warning for each kind of data in the tables that Repetita's format cannot hold. */
    public static List<String> omissionWarnings(ScenarioTables tables) {
        List<String> warnings = new ArrayList<>();
        if (tables.isSeries()) {
            warnings.add(
                    "Repetita holds only one matrix, so wrote the one that planning uses; series.plan_at picks another");
        }
        addOmissionWarnings(tables::links, LINK_COLUMNS, "link", warnings);
        addOmissionWarnings(tables.withoutSeries()::demands, DEMAND_COLUMNS, "demand", warnings);
        return warnings;
    }

    private static void addOmissionWarnings(
            RowSupplier rows, Set<TableField<?>> supported, String noun, List<String> warnings) {
        rows.nonDefaultCounts().forEach((field, count) -> {
            if (!supported.contains(field)) {
                warnings.add("left out '" + field.name() + "', which Repetita cannot hold ("
                        + ErrorPhrases.count(count, noun) + ")");
            }
        });
    }

    public static void writeNetwork(ScenarioTables tables, OutputStream out) throws IOException {
        Network network = tables.scenario().network();
        writeSection(RepetitaSection.NODES, network.routers(), RepetitaWriter::formatLine, out);
        out.write('\n');
        writeSection(RepetitaSection.EDGES, network.links(), RepetitaWriter::formatLine, out);
    }

    public static void writeDemands(ScenarioTables tables, OutputStream out) throws IOException {
        writeSection(RepetitaSection.DEMANDS, tables.scenario().demands(), RepetitaWriter::formatLine, out);
    }

    private static <T> void writeSection(
            RepetitaSection section, List<T> items, Function<T, String> line, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        text.write(section + " " + items.size() + "\n" + section.header() + "\n");
        for (T item : items) {
            text.write(line.apply(item) + "\n");
        }
        text.flush();
    }

    private static String formatLine(Router router) {
        Router.Position position = Objects.requireNonNullElse(router.position(), ORIGIN);
        return RepetitaReader.escapeLabel(router.name()) + " " + NumberWithUnit.format(position.x(), 0) + " "
                + NumberWithUnit.format(position.y(), 0);
    }

    private static String formatLine(Link link) {
        return RepetitaReader.escapeLabel(link.id()) + " " + link.from() + " " + link.to() + " "
                + NumberWithUnit.format(link.metric(), 0) + " "
                + NumberWithUnit.format(link.capacityMbps(), MBPS_TO_KBPS_EXPONENT) + " " + link.delayMicros();
    }

    private static String formatLine(Demand demand) {
        return RepetitaReader.escapeLabel(demand.id()) + " " + demand.from() + " " + demand.to() + " "
                + NumberWithUnit.format(demand.mbps(), MBPS_TO_KBPS_EXPONENT);
    }
}
