package biplane.formats.reader;

import static java.util.Objects.requireNonNullElse;

import biplane.formats.builder.MatrixConvention;
import biplane.formats.builder.RowSink;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.tree.XmlStreamParser;
import biplane.formats.value.NameListType;
import biplane.formats.value.NumberWithUnit;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Turns a TOTEM domain into rows. The file is read twice, because the links' metrics are in the {@code igp} section,
 * which follows the topology.
 */
final class TotemDomainImporter {
    private static final ValueNotation PLAIN = ValueNotation.PLAIN;
    private static final List<String> IGP_VALUES = List.of("metric", "te-metric", "mrbw", "mbw", "admingroup");

    private final InputText input;
    private final RowSink sink;
    private final TotemInfo info = new TotemInfo();
    private final Map<String, Map<String, String>> igpByLink = new HashMap<>();
    private final Set<String> downNodes = new HashSet<>();

    TotemDomainImporter(InputText input, RowSink sink) {
        this.input = input;
        this.sink = sink;
    }

    void read() throws IOException {
        sink.markThirdPartyFormat();
        sink.requireListedRouters();
        XmlStreamParser.read(
                input,
                root -> root.forEachChild(section -> {
                    switch (section.name()) {
                        case "info" -> info.read(section);
                        case "igp" ->
                            section.forEachChild("links", links -> links.forEachChild("link", this::readIgpLink));
                        case "mpls" ->
                            section.forEachChild(
                                    "lsp",
                                    lsp -> input.diagnostics()
                                            .recordAssumption(
                                                    lsp.location(),
                                                    "ignored the domain's LSPs, because Biplane sets up its own; list them as demands to include their traffic",
                                                    "LSP"));
                        default -> {}
                    }
                }));
        sink.setMatrixConvention(new MatrixConvention(List.of(), info.bandwidthUnit(), null));
        XmlStreamParser.read(
                input,
                root -> root.forEachChild(
                        "topology",
                        topology -> topology.forEachChild(list -> {
                            if (list.name().equals("nodes")) {
                                list.forEachChild("node", this::addNode);
                            } else if (list.name().equals("links")) {
                                list.forEachChild("link", this::addLink);
                            }
                        })));
    }

    private void readIgpLink(XmlStreamElement link) throws IOException {
        Map<String, String> values = new HashMap<>();
        link.forEachChild(
                "static",
                fixed -> fixed.forEachChild(value -> {
                    if (IGP_VALUES.contains(value.name())) {
                        String text = value.readText();
                        InputLimit.NAME_CHARS.check(text.length(), value.location(), input.diagnostics());
                        values.put(value.name(), text);
                    } else if (value.name().equals("diff-serv")) {
                        input.diagnostics()
                                .recordAssumption(
                                        value.location(),
                                        "ignored the links' DiffServ bandwidth constraints; give them in the scenario's classes",
                                        "link");
                    }
                }));
        igpByLink.put(link.attributes().getOrDefault("id", ""), Map.copyOf(values));
        InputLimit.LINKS.check(igpByLink.size(), link.location(), input.diagnostics());
    }

    private void addNode(XmlStreamElement node) throws IOException {
        String id = node.attributes().getOrDefault("id", "");
        TableRow row = sink.newRouterRow(node.location()).parse(RouterFields.ROUTER_NAME, id, PLAIN);
        node.forEachChild(part -> {
            if (part.name().equals("location")) {
                row.parse(RouterFields.LONGITUDE, part.attribute("longitude"), PLAIN)
                        .parse(RouterFields.LATITUDE, part.attribute("latitude"), PLAIN);
            } else if (part.name().equals("status") && part.readText().equalsIgnoreCase("down")) {
                downNodes.add(id);
            }
        });
        sink.addRouter(row);
    }

    private void addLink(XmlStreamElement link) throws IOException {
        Map<String, String> values =
                new HashMap<>(igpByLink.getOrDefault(link.attributes().getOrDefault("id", ""), Map.of()));
        List<String> riskGroups = new ArrayList<>();
        link.forEachChild(part -> {
            switch (part.name()) {
                case "from", "to" -> values.put(part.name(), part.attributes().getOrDefault("node", ""));
                case "bw", "delay", "status" -> values.put(part.name(), part.readText());
                case "srlgs" ->
                    part.forEachChild("srlg", group -> {
                        riskGroups.add(group.readText());
                        InputLimit.LISTED_NAMES.check(riskGroups.size(), group.location(), input.diagnostics());
                    });
                default -> {}
            }
        });
        TableRow row = sink.newLinkRow(link.location());
        if ("down".equalsIgnoreCase(values.get("status"))
                || downNodes.contains(values.get("from"))
                || downNodes.contains(values.get("to"))) {
            row.reportAssumption(
                    "left out links that are down, or whose node is; set the status to UP to include them");
            return;
        }
        row.parse(LinkFields.ID, link.attribute("id"), PLAIN)
                .parse(LinkFields.FROM, values.get("from"), PLAIN)
                .parse(LinkFields.TO, values.get("to"), PLAIN)
                .parse(LinkFields.DELAY, values.get("delay"), PLAIN.withUnit(info.delayUnit()))
                .parse(LinkFields.SRLG, NameListType.NAMES.format(riskGroups), PLAIN)
                .set(LinkFields.DIRECTED, true);
        if (values.containsKey("delay") && info.delayUnit().isEmpty()) {
            row.reportAssumption("assumed that delays are in ms; if not, give their unit in the info section");
        }
        parseBandwidths(row, values);
        parseMetric(row, values);
        if (!values.getOrDefault("admingroup", "0").equals("0")) {
            row.reportAssumption("ignored admingroup; convert the domain, and fill in the color column");
        }
        sink.addLink(row);
    }

    private void parseBandwidths(TableRow row, Map<String, String> values) {
        ValueNotation notation = PLAIN.withRateUnit(sink.notation().rateUnit()).withUnit(info.bandwidthUnit());
        String reservable = values.getOrDefault("mrbw", "");
        String capacity = values.getOrDefault("bw", values.getOrDefault("mbw", reservable));
        Double reservableMbps = sink.newLinkRow(row.location())
                .parse(LinkFields.CAPACITY, reservable.matches("[0.]+") ? "" : reservable, notation)
                .find(LinkFields.CAPACITY);
        Double capacityMbps = row.parse(LinkFields.CAPACITY, capacity, notation).find(LinkFields.CAPACITY);
        if (info.bandwidthUnit().isEmpty()) {
            sink.warnIfRateHasNoUnit(row, capacity);
        }
        if (capacityMbps != null && !reservable.isEmpty()) {
            row.parse(
                    LinkFields.RESERVABLE,
                    NumberWithUnit.format(requireNonNullElse(reservableMbps, 0.0) / capacityMbps, 0),
                    PLAIN);
        }
    }

    private static void parseMetric(TableRow row, Map<String, String> values) {
        row.parse(LinkFields.METRIC, values.getOrDefault("metric", values.get("te-metric")), PLAIN);
        if (!row.has(LinkFields.METRIC)) {
            row.reportAssumption("used a metric of 1 where the igp section gives none");
        } else if (values.containsKey("metric")
                && values.containsKey("te-metric")
                && !Objects.equals(values.get("metric"), values.get("te-metric"))) {
            row.reportAssumption("used the IGP metric where the TE metric differs; remove 'metric' to use 'te-metric'");
        }
    }
}
