package biplane.formats.reader;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLocation;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.NumberWithUnit;
import biplane.formats.value.ValueNotation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the nodes and links of a netlab topology, in each of the forms at netlab.tools/links. */
final class NetlabReader {
    static final String NAME = "netlab";

    private static final List<String> OWN_KEYS = List.of("defaults", "provider", "module", "groups", "addressing");
    private static final List<String> KEYS_THAT_ADD_LINKS = List.of("components", "plugin", "fabric", "vlans", "vrfs");

    /** A node's attachment to a link. Its attributes are listed from the most specific: its own, its link's, its group's. */
    private record Interface(InputLocation location, String node, List<DocumentNode> attributes) {
        String value(String... keys) {
            return attributes.stream()
                    .flatMap(level -> Stream.of(keys).map(key -> lookUp(level, key)))
                    .filter(found -> found != null && !found.isNull())
                    .map(DocumentNode::text)
                    .findFirst()
                    .orElse("");
        }

        /** Returns the rate in kbit/s. A limit that netem enforces comes before the nominal bandwidth. */
        String rate() {
            return value("tc.rate").isEmpty() ? value("bandwidth") : value("tc.rate");
        }

        String delay() {
            return value("tc.delay");
        }

        String metric() {
            return value("ospf.cost", "isis.metric", "isis.cost");
        }
    }

    private final RowSink sink;
    private final InputDiagnostics diagnostics;
    private final Set<String> nodes = new LinkedHashSet<>();
    private int lanCount;

    private NetlabReader(RowSink sink, InputDiagnostics diagnostics) {
        this.sink = sink;
        this.diagnostics = diagnostics;
    }

    /** Node-link JSON also has nodes and links, but each of its links has a source. */
    static boolean recognizes(DocumentNode root) {
        if (!(root instanceof DocumentNode.MappingNode top) || top.get("network") != null || top.get("links") == null) {
            return false;
        }
        if (top.get("links") instanceof DocumentNode.SequenceNode links
                && !links.items().isEmpty()
                && links.items().get(0) instanceof DocumentNode.MappingNode first
                && (first.get("source") != null || first.get("from") != null)) {
            return false;
        }
        return top.get("nodes") instanceof DocumentNode.MappingNode
                || (top.get("nodes") instanceof DocumentNode.SequenceNode list
                        && !list.items().isEmpty()
                        && list.items().get(0) instanceof DocumentNode.ScalarNode)
                || top.entries().stream()
                        .anyMatch(entry -> OWN_KEYS.contains(entry.key().split("\\.", -1)[0]));
    }

    static void read(DocumentNode.MappingNode top, RowSink sink, InputDiagnostics diagnostics) {
        sink.markThirdPartyFormat();
        sink.requireListedRouters();
        NetlabReader reader = new NetlabReader(sink, diagnostics);
        reader.addNodes(top.get("nodes"));
        reader.addNodesOfGroups(top);
        reader.readLinks(top.get("links"), List.of());
        InputLocation file = InputLocation.of(top.location().origin());
        KEYS_THAT_ADD_LINKS.stream()
                .filter(key -> top.get(key) != null)
                .forEach(key -> diagnostics.warn(
                        file,
                        "ignored " + ErrorPhrases.quote(key)
                                + "; list any nodes and links that it adds under 'nodes' and 'links'"));
    }

    /** Finds a value whose dotted key may be written whole, or as nested mappings. */
    private static @Nullable DocumentNode lookUp(@Nullable DocumentNode node, String key) {
        if (!(node instanceof DocumentNode.MappingNode mapping)) {
            return null;
        }
        int dot = key.indexOf('.');
        return mapping.get(key) != null || dot < 0
                ? mapping.get(key)
                : lookUp(mapping.get(key.substring(0, dot)), key.substring(dot + 1));
    }

    private void addNodes(@Nullable DocumentNode listed) {
        if (listed instanceof DocumentNode.MappingNode byName) {
            byName.entries().forEach(node -> addNode(node.key().split("\\.", -1)[0], node.location()));
        } else if (listed instanceof DocumentNode.SequenceNode list) {
            list.items()
                    .forEach(node -> addNode(
                            node instanceof DocumentNode.MappingNode named ? named.text("name") : node.text(),
                            node.location()));
        }
    }

    private void addNode(String name, InputLocation location) {
        if (nodes.add(name)) {
            sink.addRouter(sink.newRouterRow(location).parse(RouterFields.ROUTER_NAME, name, ValueNotation.PLAIN));
        }
    }

    /** With {@code _auto_create}, a group's members are nodes even if they are listed nowhere else. */
    private void addNodesOfGroups(DocumentNode.MappingNode top) {
        if (!(top.get("groups") instanceof DocumentNode.MappingNode groups)) {
            return;
        }
        boolean createsAll = isTrue(groups.get("_auto_create"))
                || isTrue(top.get("groups._auto_create"))
                || isTrue(lookUp(top, "defaults.groups._auto_create"));
        Set<String> groupNames =
                groups.entries().stream().map(DocumentNode.MappingEntry::key).collect(Collectors.toSet());
        for (DocumentNode.MappingEntry group : groups.entries()) {
            DocumentNode members =
                    group.value() instanceof DocumentNode.MappingNode named ? named.get("members") : group.value();
            if ((createsAll || isTrue(lookUp(group.value(), "_auto_create")))
                    && members instanceof DocumentNode.SequenceNode list) {
                list.items().stream()
                        .filter(member -> !groupNames.contains(member.text()))
                        .forEach(member -> addNode(member.text(), member.location()));
            }
        }
    }

    private static boolean isTrue(@Nullable DocumentNode value) {
        return value != null && value.text().matches("(?i)true|yes|on");
    }

    /** Reads a list of links, or a mapping whose values are such lists. */
    private void readLinks(@Nullable DocumentNode links, List<DocumentNode> inherited) {
        if (links instanceof DocumentNode.SequenceNode list) {
            list.items().forEach(link -> readLink(link, inherited));
        } else if (links instanceof DocumentNode.MappingNode sections) {
            sections.entries().forEach(section -> readLinks(section.value(), inherited));
        } else if (links != null && !links.isNull()) {
            readLink(links, inherited);
        }
    }

    private void readLink(DocumentNode link, List<DocumentNode> inherited) {
        List<DocumentNode> attributes = prepend(link, inherited);
        if (isTrue(lookUp(link, "disable"))) {
            diagnostics.recordAssumption(link.location(), "left out links that have 'disable' set", "link");
        } else if (lookUp(link, "members") != null) {
            readLinks(lookUp(link, "members"), attributes);
        } else if (lookUp(link, "lag.members") != null) {
            diagnostics.recordAssumption(
                    link.location(), "read the members of a link aggregation group as parallel links", "group");
            readLinks(lookUp(link, "lag.members"), attributes);
        } else {
            List<Interface> interfaces = interfacesOf(link, attributes);
            if (interfaces.size() < 2
                    || new Interface(link.location(), "", attributes)
                            .value("type")
                            .matches("tunnel|loopback")) {
                diagnostics.recordAssumption(link.location(), "left out stub links, loopbacks and tunnels", "link");
            } else if (interfaces.size() == 2) {
                addPointToPoint(interfaces.get(0), interfaces.get(1));
            } else {
                addLan(interfaces);
            }
        }
    }

    private List<Interface> interfacesOf(DocumentNode link, List<DocumentNode> attributes) {
        if (!(link instanceof DocumentNode.MappingNode mapping)) {
            Stream<String> names = link instanceof DocumentNode.SequenceNode list
                    ? list.items().stream().map(DocumentNode::text)
                    : nodes.contains(link.text())
                            ? Stream.of(link.text())
                            : Stream.of(link.text().split("-", -1));
            return names.map(name -> new Interface(link.location(), name.strip(), attributes))
                    .toList();
        }
        if (mapping.get("interfaces") instanceof DocumentNode.SequenceNode list) {
            return list.items().stream()
                    .map(item -> new Interface(
                            link.location(),
                            item instanceof DocumentNode.MappingNode named ? named.text("node") : item.text(),
                            prepend(item, attributes)))
                    .toList();
        }
        // Any other key is an attribute of the link, unless it has no value: then it is a misspelt node.
        Map<String, List<DocumentNode.MappingEntry>> entriesByNode = new LinkedHashMap<>();
        for (DocumentNode.MappingEntry entry : mapping.entries()) {
            String[] path = entry.key().split("\\.", 2);
            if (nodes.contains(path[0]) || (entry.value().isNull() && path.length == 1)) {
                List<DocumentNode.MappingEntry> own =
                        entriesByNode.computeIfAbsent(path[0], unused -> new ArrayList<>());
                if (path.length == 2) {
                    own.add(new DocumentNode.MappingEntry(entry.location(), path[1], entry.value()));
                } else if (entry.value() instanceof DocumentNode.MappingNode values) {
                    own.addAll(values.entries());
                }
            }
        }
        return entriesByNode.entrySet().stream()
                .map(node -> new Interface(
                        link.location(),
                        node.getKey(),
                        prepend(new DocumentNode.MappingNode(link.location(), node.getValue()), attributes)))
                .toList();
    }

    private static List<DocumentNode> prepend(DocumentNode first, List<DocumentNode> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    private void addPointToPoint(Interface a, Interface b) {
        boolean symmetric = a.rate().equals(b.rate())
                && a.delay().equals(b.delay())
                && a.metric().equals(b.metric());
        sink.addLink(rowFrom(a, b.node()).set(LinkFields.DIRECTED, !symmetric));
        if (!symmetric) {
            sink.addLink(rowFrom(b, a.node()).set(LinkFields.DIRECTED, true));
        }
    }

    /** Adds a router for a LAN. Each attachment has half of its metric and delay, so that crossing the LAN costs one hop's. */
    private void addLan(List<Interface> interfaces) {
        String lan;
        do {
            lan = "lan" + ++lanCount;
        } while (nodes.contains(lan));
        InputLocation location = interfaces.get(0).location();
        sink.addRouter(sink.newRouterRow(location).set(RouterFields.ROUTER_NAME, lan));
        diagnostics.recordAssumption(
                location,
                "made each LAN a router, named lan1 and so on, whose links have half the metric and delay",
                "LAN");
        for (Interface attached : interfaces) {
            TableRow row = rowFrom(attached, lan).set(LinkFields.DIRECTED, false);
            Long delayMicros = row.find(LinkFields.DELAY);
            sink.addLink(row.parse(
                            LinkFields.METRIC,
                            NumberWithUnit.format(row.get(LinkFields.METRIC) / 2, 0),
                            ValueNotation.PLAIN)
                    .set(LinkFields.DELAY, delayMicros == null ? null : delayMicros / 2));
        }
    }

    private TableRow rowFrom(Interface from, String to) {
        TableRow row = sink.newLinkRow(from.location())
                .parse(LinkFields.FROM, from.node(), ValueNotation.PLAIN)
                .parse(LinkFields.TO, to, ValueNotation.PLAIN)
                .parse(LinkFields.CAPACITY, from.rate(), ValueNotation.PLAIN.withUnit("k"))
                .parse(LinkFields.DELAY, from.delay(), ValueNotation.PLAIN)
                .parse(LinkFields.METRIC, from.metric(), ValueNotation.PLAIN);
        if (from.metric().isEmpty()) {
            row.reportAssumption(
                    "used a metric of 1 where a device would use its own default; set ospf.cost or isis.metric");
        }
        if (!from.value("tc.loss", "tc.jitter").isEmpty()) {
            row.reportAssumption("ignored tc.loss and tc.jitter");
        }
        return row;
    }
}
