package biplane.formats.reader;

import biplane.formats.input.ContentLineReader;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputText;
import biplane.formats.tree.XmlStreamElement;
import biplane.formats.tree.XmlStreamParser;
import biplane.formats.value.NameType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What must be known of a Net2Plan design before its links are read: its nodes, its layers, and its shared-risk groups,
 * which come last in the file.
 */
final class Net2PlanOutline {
    record DesignNode(String name, int position, boolean isUp) {}

    static final class Layer {
        final String id;
        final String name;
        final boolean isDefault;
        boolean hasLinks;
        boolean hasCapacities;

        Layer(String id, String name, boolean isDefault) {
            this.id = id;
            this.name = NameType.normalize(name).isEmpty() ? id : NameType.normalize(name);
            this.isDefault = isDefault;
        }
    }

    final Map<String, DesignNode> nodeById = new LinkedHashMap<>();
    final List<Layer> layers = new ArrayList<>();
    private final Map<String, List<String>> groupsByLink = new HashMap<>();
    private final Map<String, List<String>> groupsByNode = new HashMap<>();
    private final Set<String> groupNames = new HashSet<>();
    private final InputDiagnostics diagnostics;
    private long membershipCount;
    private long linkCount;
    private long demandCount;

    Net2PlanOutline(InputText input) throws IOException {
        diagnostics = input.diagnostics();
        XmlStreamParser.read(input, root -> root.forEachChild(this::readSection));
    }

    static String idOf(XmlStreamElement element) {
        return element.attributes().getOrDefault("id", "");
    }

    /** Returns a link's capacity as it is written, or an empty string if it is 0. */
    static String capacityOf(XmlStreamElement link) {
        String capacity = link.attributes().getOrDefault("capacity", "");
        return capacity.matches("0*\\.?0*") ? "" : capacity;
    }

    /** Returns the groups that take a link down: its own, and those of the nodes at its ends. */
    List<String> riskGroupsOf(String linkId, String from, String to) {
        return Stream.of(groupsByLink.get(linkId), groupsByNode.get(from), groupsByNode.get(to))
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private void readSection(XmlStreamElement section) throws IOException {
        switch (section.name()) {
            case "node" -> addNode(section);
            case "layer" -> readLayer(section);
            case "physicalTopology", "demandSet" ->
                throw diagnostics.fatal(
                        section.location(),
                        "this design is older than version 3 of Net2Plan's format; open it in Net2Plan, and save it");
            case "srg" -> readRiskGroup(section);
            default -> {}
        }
    }

    private void addNode(XmlStreamElement node) {
        String name = NameType.normalize(node.attributes().getOrDefault("name", ""));
        InputLimit.NAME_CHARS.check(name.length(), node.location(), diagnostics);
        nodeById.put(idOf(node), new DesignNode(name, nodeById.size(), !"false".equals(node.attribute("isUp"))));
        InputLimit.ROUTERS.check(nodeById.size(), node.location(), diagnostics);
    }

    private void readLayer(XmlStreamElement element) throws IOException {
        Layer layer = new Layer(
                element.attributes().getOrDefault("id", "0"),
                element.attributes().getOrDefault("name", ""),
                "true".equals(element.attribute("isDefaultLayer")));
        layers.add(layer);
        InputLimit.PARTS.check(layers.size(), element.location(), diagnostics);
        element.forEachChild(child -> {
            if (child.name().equals("link")) {
                layer.hasLinks = true;
                layer.hasCapacities |= !capacityOf(child).isEmpty();
                InputLimit.LINKS.check(++linkCount, child.location(), diagnostics);
            } else if (child.name().equals("demand")) {
                InputLimit.DEMANDS.check(++demandCount, child.location(), diagnostics);
            }
        });
    }

    private void readRiskGroup(XmlStreamElement group) {
        String given = NameType.normalize(group.attributes().getOrDefault("name", ""));
        String name = given.isEmpty() || groupNames.contains(given) ? "srg" + idOf(group) : given;
        InputLimit.NAME_CHARS.check(name.length(), group.location(), diagnostics);
        groupNames.add(name);
        InputLimit.LINKS.check(groupNames.size(), group.location(), diagnostics);
        if (group.attribute("links") == null && group.attribute("nodes") == null) {
            diagnostics.recordAssumption(
                    group.location(),
                    "ignored shared-risk groups that are dynamic or in an old version of the format; convert the design, and fill in the srlg column",
                    "group");
        }
        addMembers(group, "links", name, groupsByLink);
        addMembers(group, "nodes", name, groupsByNode);
    }

    private void addMembers(XmlStreamElement group, String attribute, String name, Map<String, List<String>> groups) {
        for (String id : ContentLineReader.splitWords(group.attributes().getOrDefault(attribute, ""))) {
            List<String> ofMember = groups.computeIfAbsent(id, unused -> new ArrayList<>(1));
            ofMember.add(name);
            InputLimit.LISTED_NAMES.check(ofMember.size(), group.location(), diagnostics);
            InputLimit.VALUES.check(++membershipCount, group.location(), diagnostics);
        }
    }
}
