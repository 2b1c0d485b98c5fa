package biplane.formats.reader;

import static biplane.formats.table.DemandFields.CONSTRAINTS;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.input.QuickScan;
import biplane.formats.table.ConstraintFields;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.tree.XmlStreamParser;
import biplane.formats.value.NameType;
import biplane.formats.value.ValueNotation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the XML network and demand files of the TOAD optimiser (Mitchell 2004, §3.4), whose units are Mbit/s and ms.
 */
final class MitchellXmlReader implements FormatReader {
    @Override
    public String name() {
        return "Mitchell XML";
    }

    @Override
    public boolean recognizes(InputText input) {
        String root = XmlStreamParser.rootName(input);
        if (!root.equals("network") && !root.equals("demands")) {
            return false;
        }
        Set<String> children = XmlStreamParser.childNames(input);
        if (root.equals("demands")) {
            return children.contains("demand")
                    ? input.head().contains("<ingress")
                    : Set.of("class", "node", "edge").containsAll(children);
        }
        // The start of a large network shows only nodes. Net2Plan's nodes differ in having an xCoord.
        return children.contains("edge")
                || (children.equals(Set.of("node")) && !input.head().contains("xCoord"));
    }

    @Override
    public void read(InputText input, RowSink sink) throws IOException {
        sink.markThirdPartyFormat();
        if (XmlStreamParser.rootName(input).equals("network")) {
            sink.requireListedRouters();
            sink.markCostAsPrice();
            QuickScan.checkElements(input, InputLimit.LINKS, "edge");
            XmlStreamParser.read(input, root -> root.forEachChild(child -> readNetworkElement(child, sink)));
        } else {
            QuickScan.checkElements(input, InputLimit.DEMANDS, "demand");
            sink.markDemandTablePresent();
            MitchellDemandParser parser = new MitchellDemandParser(sink, input.diagnostics());
            // The file is read twice, because classes and virtual nodes may be declared after the demands that use
            // them.
            XmlStreamParser.read(input, root -> root.forEachChild(parser::readDeclaration));
            XmlStreamParser.read(input, root -> root.forEachChild(parser::readDemandOrEdge));
        }
    }

    private static void readNetworkElement(XmlStreamElement element, RowSink sink) throws IOException {
        if (element.name().equals("node")) {
            TableRow router = sink.newRouterRow(element.location())
                    .parse(RouterFields.ROUTER_NAME, element.attribute("name"), ValueNotation.PLAIN)
                    .parse(RouterFields.X, element.attribute("x"), ValueNotation.PLAIN)
                    .parse(RouterFields.Y, element.attribute("y"), ValueNotation.PLAIN);
            sink.addRouter(attributeOrAlternative(element, "id", "name"), router);
        } else if (element.name().equals("edge")) {
            TableRow link = parseLink(element, sink);
            List<String> ends = new ArrayList<>();
            element.forEachChild("node", end -> {
                if (ends.size() <= 2) {
                    ends.add(attributeOrAlternative(end, "id", "name"));
                }
            });
            if (ends.size() == 2) {
                link.parse(LinkFields.FROM, ends.get(0), ValueNotation.PLAIN)
                        .parse(LinkFields.TO, ends.get(1), ValueNotation.PLAIN);
            } else if (!link.has(LinkFields.FROM)) {
                link.reportError(
                        element.location(),
                        "the edge does not join two nodes; give it two elements such as <node id='0'/>");
                return;
            }
            sink.addLink(link);
        }
    }

    private static TableRow parseLink(XmlStreamElement edge, RowSink sink) {
        return sink.newLinkRow(edge.location())
                .parse(LinkFields.ID, edge.attribute("id"), ValueNotation.PLAIN)
                .parse(LinkFields.FROM, edge.attribute("from"), ValueNotation.PLAIN)
                .parse(LinkFields.TO, edge.attribute("to"), ValueNotation.PLAIN)
                .parse(LinkFields.CAPACITY, edge.attribute("bw"), sink.notation())
                .parse(LinkFields.DELAY, edge.attribute("delay"), sink.notation())
                .parse(LinkFields.COST, edge.attribute("cost"), sink.notation())
                .parse(LinkFields.METRIC, edge.attribute("metric"), sink.notation());
    }

    private static String attributeOrAlternative(XmlStreamElement element, String preferred, String alternative) {
        return NameType.normalize(Stream.of(element.attribute(preferred), element.attribute(alternative))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(""));
    }

    /**
     * Parses a demand file, which holds traffic classes, demands, and virtual nodes that stand for a choice of ingress
     * or egress routers (Mitchell 2004, §3.2).
     */
    private static final class MitchellDemandParser {
        private static final List<TableField<?>> FIELDS_INHERITED_FROM_CLASS = List.of(
                DemandFields.CLASS,
                DemandFields.PRIORITY,
                CONSTRAINTS.maxDelay,
                CONSTRAINTS.maxHops,
                CONSTRAINTS.maxCost);

        private final RowSink sink;
        private final InputDiagnostics diagnostics;
        private final Map<String, TableRow> classes = new LinkedHashMap<>();
        private final Set<String> virtualNodes = new LinkedHashSet<>();
        private final Map<List<String>, List<String>> avoidedNodesByVirtualEnds = new HashMap<>();

        MitchellDemandParser(RowSink sink, InputDiagnostics diagnostics) {
            this.sink = sink;
            this.diagnostics = diagnostics;
        }

        void readDeclaration(XmlStreamElement element) {
            if (element.name().equals("class")) {
                declareClass(element);
            } else if (element.name().equals("node")) {
                virtualNodes.add(attributeOrAlternative(element, "name", "id"));
                InputLimit.VIRTUAL_NODES.check(virtualNodes.size(), element.location(), diagnostics);
            }
        }

        private void declareClass(XmlStreamElement element) {
            String hops = element.attribute("hops");
            TableRow classRow = sink.newDemandRow(element.location())
                    .parse(DemandFields.CLASS, attributeOrAlternative(element, "name", "id"), ValueNotation.PLAIN)
                    .parse(DemandFields.PRIORITY, element.attribute("priority"), ValueNotation.PLAIN)
                    .parse(CONSTRAINTS.maxDelay, element.attribute("delay"), sink.notation())
                    .parse(CONSTRAINTS.maxCost, element.attribute("cost"), sink.notation())
                    // A hop limit of 0 means no limit, as in the paper's best-effort class (§11).
                    .parse(CONSTRAINTS.maxHops, "0".equals(hops) ? null : hops, ValueNotation.PLAIN);
            if (classRow.has(DemandFields.PRIORITY)) {
                diagnostics.recordAssumption(element.location(), "assumed that priority 0 is the highest", "class");
            }
            String id = attributeOrAlternative(element, "id", "name");
            if (classes.put(id, classRow) != null) {
                diagnostics.error(
                        element.location(), "the class " + ErrorPhrases.quote(id) + " is defined twice; keep one");
            }
            InputLimit.ATTRIBUTES.check(classes.size(), element.location(), diagnostics);
        }

        void readDemandOrEdge(XmlStreamElement element) throws IOException {
            if (element.name().equals("edge")) {
                addVirtualEdge(parseLink(element, sink).set(LinkFields.DIRECTED, true));
            } else if (element.name().equals("demand")) {
                addDemand(element);
            }
        }

        private void addVirtualEdge(TableRow link) {
            List<String> virtualEnds = virtualEnds(link, LinkFields.FROM, LinkFields.TO);
            if (virtualEnds.size() == 1) {
                sink.addAccessLink(link, virtualEnds.get(0));
            } else {
                diagnostics.error(
                        link.location(),
                        "an edge in a file of demands must join one of that file's virtual nodes to a router; check from and to");
            }
        }

        private void addDemand(XmlStreamElement element) throws IOException {
            TableRow demand = sink.newDemandRow(element.location())
                    .parse(DemandFields.ID, attributeOrAlternative(element, "name", "id"), ValueNotation.PLAIN)
                    .parse(DemandFields.RATE, element.attribute("bw"), sink.notation());
            element.forEachChild(end -> {
                if (end.name().equals("ingress") || end.name().equals("egress")) {
                    TableField<String> field = end.name().equals("ingress") ? DemandFields.FROM : DemandFields.TO;
                    if (demand.has(field)) {
                        demand.reportError(
                                end.location(),
                                "the demand has a second " + end.name() + "; join them by a virtual node");
                    }
                    demand.parse(field, attributeOrAlternative(end, "name", "id"), ValueNotation.PLAIN);
                }
            });
            String trafficClass = element.attribute("tc");
            if (trafficClass != null) {
                applyClass(NameType.normalize(trafficClass), demand);
            }
            if (!virtualNodes.isEmpty()) {
                adjustConstraintsForVirtualNodes(demand);
            }
            sink.addDemand(demand);
        }

        private void applyClass(String id, TableRow demand) {
            TableRow classRow = classes.get(id);
            if (classRow == null) {
                demand.reportError(
                        demand.location(),
                        "unknown class " + ErrorPhrases.quote(id) + "; " + ErrorPhrases.choices(classes.keySet()));
            } else {
                FIELDS_INHERITED_FROM_CLASS.forEach(field -> demand.copyFrom(field, classRow));
            }
        }

        /**
         * Raises the demand's hop limit by one for each virtual endpoint, since a virtual edge is not a real hop. Also
         * makes the demand avoid all other virtual nodes, which would be short cuts between the routers that they stand
         * for.
         */
        private void adjustConstraintsForVirtualNodes(TableRow demand) {
            List<String> ends = virtualEnds(demand, DemandFields.FROM, DemandFields.TO);
            Long maxHops = demand.find(CONSTRAINTS.maxHops);
            demand.set(
                    CONSTRAINTS.maxHops,
                    maxHops == null ? null : Math.min(ConstraintFields.MAX_HOPS, maxHops + ends.size()));
            demand.set(
                    CONSTRAINTS.avoid,
                    avoidedNodesByVirtualEnds.computeIfAbsent(
                            ends,
                            own -> List.copyOf(virtualNodes.stream()
                                    .filter(node -> !own.contains(node))
                                    .toList())));
        }

        private List<String> virtualEnds(TableRow row, TableField<String> from, TableField<String> to) {
            return Stream.of(from, to)
                    .map(row::find)
                    .filter(virtualNodes::contains)
                    .toList();
        }
    }
}
