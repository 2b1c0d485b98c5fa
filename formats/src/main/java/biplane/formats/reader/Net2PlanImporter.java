package biplane.formats.reader;

import biplane.formats.builder.RouterReferenceStyle;
import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.value.NameListType;
import biplane.formats.value.NameType;
import biplane.formats.value.NumberWithUnit;
import biplane.formats.value.TimeType;
import biplane.formats.value.ValueNotation;
import biplane.model.Units;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the nodes of a Net2Plan design, and the links and demands of one of its layers, into rows. */
final class Net2PlanImporter {
    private static final ValueNotation PLAIN = ValueNotation.PLAIN;

    /** The attribute in which Net2Plan's OSPF algorithms keep a link's weight. */
    private static final String WEIGHT_KEY = "ospf-linkWeight";

    private final Net2PlanOutline outline;
    private final Net2PlanOutline.Layer layer;
    private final RowSink sink;
    private final InputDiagnostics diagnostics;
    private final RouterReferenceStyle referenceStyle;
    private String capacityUnit = "";
    private String trafficUnit = "";

    private int layerCount;

    Net2PlanImporter(Net2PlanOutline outline, Net2PlanOutline.Layer layer, RowSink sink, InputDiagnostics diagnostics) {
        this.outline = outline;
        this.layer = layer;
        this.sink = sink;
        this.diagnostics = diagnostics;
        referenceStyle = chooseReferenceStyle();
        sink.markThirdPartyFormat();
        sink.requireListedRouters();
    }

    /** A matrix that Net2Plan generated has placeholders for names, and fits any network with as many nodes. */
    private RouterReferenceStyle chooseReferenceStyle() {
        if (layer.hasLinks && sink.wantedContent().includesNetwork()) {
            return RouterReferenceStyle.BY_NODE_ID;
        }
        Set<String> names = outline.nodeById.values().stream()
                .map(Net2PlanOutline.DesignNode::name)
                .filter(name -> !name.matches("(Node[ -]?\\d+)?"))
                .collect(Collectors.toSet());
        return !names.isEmpty() && names.size() == outline.nodeById.size()
                ? RouterReferenceStyle.BY_NAME
                : RouterReferenceStyle.BY_POSITION;
    }

    void readSection(XmlStreamElement section) throws IOException {
        switch (section.name()) {
            case "node" -> addNode(section);
            case "layer" -> {
                if (outline.layers.indexOf(layer) == layerCount++) {
                    capacityUnit = section.attributes()
                            .getOrDefault("linkCapacityUnitsName", "")
                            .strip();
                    trafficUnit = section.attributes()
                            .getOrDefault("demandTrafficUnitsName", "")
                            .strip();
                    section.forEachChild(this::readElementOfLayer);
                }
            }

            case "sameLayerCouplingDemand" ->
                diagnostics.recordAssumption(
                        section.location(),
                        "read links that are bundles of other links as links in their own right; convert the design, and delete one or the other",
                        "bundle");
            default -> {}
        }
    }

    private void readElementOfLayer(XmlStreamElement element) throws IOException {
        switch (element.name()) {
            case "link" -> addLink(element);
            case "demand" -> addDemand(element);
            case "multicastDemand" ->
                recordForDemands(
                        element, "left out multicast traffic; list a demand for each egress to include it", "demand");
            case "sourceRouting", "hopByHopRouting" ->
                element.forEachChild(route -> recordForDemands(
                        route,
                        "ignored the design's own routes and forwarding rules, because Biplane routes the demands",
                        "route"));
            default -> {}
        }
    }

    private void recordForDemands(XmlStreamElement element, String text, String noun) {
        if (sink.wantedContent().includesDemands()) {
            diagnostics.recordAssumption(element.location(), text, noun);
        }
    }

    private void addNode(XmlStreamElement node) {
        String id = Net2PlanOutline.idOf(node);
        if (layer.hasLinks) {
            TableRow row = sink.newRouterRow(node.location())
                    .parse(RouterFields.ROUTER_NAME, node.attribute("name"), PLAIN)
                    .parse(RouterFields.X, node.attribute("xCoord"), PLAIN)
                    .parse(RouterFields.Y, node.attribute("yCoord"), PLAIN);
            if (NameType.normalize(id).isEmpty()) {
                row.reportError(row.location(), "the node has no id; give it one, for its links to refer to");
            } else {
                sink.addRouter(id, row);
            }
        }
    }

    private void addLink(XmlStreamElement link) throws IOException {
        String id = link.attributes().getOrDefault("id", "");
        String from = link.attributes().getOrDefault("originNodeId", "");
        String to = link.attributes().getOrDefault("destinationNodeId", "");
        String capacity = Net2PlanOutline.capacityOf(link);
        TableRow row = sink.newLinkRow(link.location());
        if ("false".equals(link.attribute("isUp")) || isDown(from) || isDown(to)) {
            row.reportAssumption("left out links that are down, or whose node is; set isUp=\"true\" to include them");
            return;
        }
        // A design in which every capacity is 0 has not been dimensioned yet, and takes the default capacity.
        if (capacity.isEmpty() && layer.hasCapacities) {
            row.reportAssumption("left out links with a capacity of 0");
            return;
        }
        row.parse(LinkFields.ID, link.attribute("name"), PLAIN)
                .parse(LinkFields.FROM, from, PLAIN)
                .parse(LinkFields.TO, to, PLAIN)
                .parse(LinkFields.SRLG, NameListType.NAMES.format(outline.riskGroupsOf(id, from, to)), PLAIN)
                .set(LinkFields.DIRECTED, true);
        parseRate(row, LinkFields.CAPACITY, capacity, capacityUnit);
        parseDelay(row, link);
        link.forEachChild("attribute", attribute -> {
            String key = attribute.attributes().getOrDefault("key", "");
            if (key.equals(WEIGHT_KEY)) {
                row.parse(LinkFields.METRIC, attribute.attribute("value"), PLAIN);
            } else if (key.matches("(?i).{0,60}(weight|metric)")) {
                row.reportAssumption("ignored the attribute " + ErrorPhrases.quote(key)
                        + "; name it ospf-linkWeight if it is the metric");
            }
        });
        sink.addLink(row);
    }

    private boolean isDown(String nodeId) {
        Net2PlanOutline.DesignNode node = outline.nodeById.get(nodeId);
        return node != null && !node.isUp();
    }

    private static void parseDelay(TableRow row, XmlStreamElement link) {
        row.parse(LinkFields.DISTANCE, link.attribute("lengthInKm"), PLAIN);
        Double km = row.find(LinkFields.DISTANCE);
        double kmPerSecond = positiveOrZero(link.attribute("propagationSpeedInKmPerSecond"));
        if (km != null && kmPerSecond >= 1) {
            row.parse(LinkFields.DELAY, Math.round(km / kmPerSecond * Units.SECOND) + "us", PLAIN);
        }
    }

    private void addDemand(XmlStreamElement demand) throws IOException {
        sink.setRouterReferenceStyle(referenceStyle);
        TableRow row = sink.newDemandRow(demand.location())
                .parse(DemandFields.ID, demand.attribute("name"), PLAIN)
                .parse(DemandFields.FROM, reference(demand.attribute("ingressNodeId")), PLAIN)
                .parse(DemandFields.TO, reference(demand.attribute("egressNodeId")), PLAIN);
        String traffic = demand.attributes().getOrDefault("offeredTraffic", "");
        parseRate(row, DemandFields.RATE, traffic, trafficUnit);
        // Net2Plan writes -1, or the largest double, for no limit.
        double maxDelayMillis = positiveOrZero(demand.attribute("maximumAcceptableE2EWorstCaseLatencyInMs"));
        if (maxDelayMillis > 0 && maxDelayMillis * Units.MILLISECOND <= TimeType.DELAY.maxMicros()) {
            row.parse(DemandFields.CONSTRAINTS.maxDelay, NumberWithUnit.format(maxDelayMillis, 0) + "ms", PLAIN);
        }
        if (!demand.attributes().getOrDefault("qosType", "").isBlank()) {
            row.reportAssumption("ignored QoS types; convert the design, and fill in the class or priority column");
        }
        if (referenceStyle == RouterReferenceStyle.BY_POSITION
                && !sink.wantedContent().includesNetwork()) {
            row.reportAssumption(
                    "matched the matrix's nodes to the network's routers in order; give the nodes the routers' names to match by name");
        }
        demand.forEachChild(
                "serviceChainResourceTypeOfSequence",
                resource -> recordForDemands(
                        resource,
                        "ignored the resources that service chains must pass; convert the design, and fill in the via column",
                        "resource"));
        sink.addDemand(row);
    }

    private @Nullable String reference(@Nullable String nodeId) {
        Net2PlanOutline.DesignNode node = outline.nodeById.get(nodeId);
        if (node == null || referenceStyle == RouterReferenceStyle.BY_NODE_ID) {
            return nodeId;
        }
        return referenceStyle == RouterReferenceStyle.BY_NAME ? node.name() : Integer.toString(node.position());
    }

    /** The name of a unit is free text in Net2Plan, and is often empty or something like "Erlangs". */
    private void parseRate(TableRow row, TableField<Double> field, String rate, String unit) {
        if (!unit.isEmpty() && field.type().acceptsUnit(unit)) {
            row.parse(field, rate, PLAIN.withUnit(unit));
            return;
        }
        row.parse(field, rate, PLAIN.withRateUnit(sink.notation().rateUnit()));
        if (unit.isEmpty()) {
            sink.warnIfRateHasNoUnit(row, rate);
        } else if (sink.parseOptions().rateUnit() == null) {
            row.reportAssumption("read " + row.table().rowNoun() + " rates in " + ErrorPhrases.quote(unit)
                    + " as Mbit/s; if they are not, set files.rate_unit");
        }
    }

    private static double positiveOrZero(@Nullable String number) {
        try {
            double value = number == null ? 0 : Double.parseDouble(number);
            return value > 0 ? value : 0;
        } catch (NumberFormatException e) {
            return 0;
        }
    }
}
