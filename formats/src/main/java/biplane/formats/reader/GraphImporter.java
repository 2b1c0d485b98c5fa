package biplane.formats.reader;

import static biplane.formats.table.LinkFields.CAPACITY;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputLimit;
import biplane.formats.table.ColumnHeading;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.table.TableSchema;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.LineRates;
import biplane.formats.value.NameType;
import biplane.formats.value.ValueNotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the nodes and edges of a GraphML, GML or node-link file into router and link rows. An attribute that is named
 * like a column is read as that column, the Internet Topology Zoo's link speed attributes give the capacity, and all
 * other attributes are ignored. A reader calls {@link #finish} last.
 */
final class GraphImporter {
    private static final String ZOO_BPS_KEY = "LinkSpeedRaw";
    private static final String ZOO_SPEED_KEY = "LinkSpeed";
    private static final String ZOO_UNIT_KEY = "LinkSpeedUnits";
    private static final List<String> EDGE_LABEL_KEYS = List.of("LinkLabel", "label", "LinkType", "LinkNote");
    private static final int MAX_CACHED_HEADINGS = 1_000;
    private static final int MAX_IGNORED_NAMES = 10;

    /** The attributes of an edge that are read in another way, or that only describe or draw it. */
    private static final Pattern EXPECTED_ATTRIBUTE = Pattern.compile(
            "(?i)key|label(graphics)?|graphics|edgeanchor|description|url|link(speed\\w*|label|type|note)|(ecmp|util)_\\w+");

    private record MappedAttribute(ColumnHeading heading, String name, DocumentNode value) {}

    private final RowSink sink;
    private final Map<String, Optional<ColumnHeading>> nodeHeadings = new HashMap<>();
    private final Map<String, Optional<ColumnHeading>> edgeHeadings = new HashMap<>();

    private final Map<String, DocumentNode.MappingNode> groups = new LinkedHashMap<>();
    private final Set<String> edgeEnds = new HashSet<>();
    private final Set<String> ignoredNames = new HashSet<>();
    private final List<TableRow> oneWayLinks = new ArrayList<>();

    GraphImporter(RowSink sink) {
        this.sink = sink;
        sink.markThirdPartyFormat();
        sink.requireListedRouters();
    }

    void addNode(String id, DocumentNode.MappingNode attributes) {
        TableRow row = sink.newRouterRow(attributes.location());
        if (NameType.normalize(id).isEmpty()) {
            row.reportError(row.location(), "the node has no id; give it one, for its edges to refer to");
            return;
        }
        row.parse(RouterFields.ROUTER_NAME, attributes.text("label"), ValueNotation.PLAIN);
        for (MappedAttribute attribute : mappedAttributes(attributes, RouterFields.TABLE, nodeHeadings)) {
            TableField<?> field = attribute.heading().field();
            if (!row.has(field) && field.equals(RouterFields.ROUTER_NAME)) {
                row.parse(field, attribute.value().text(), ValueNotation.PLAIN);
            } else if (!row.has(field)) {
                setCoordinate(row, field, attribute.value());
            }
        }
        if (attributes.get("pos") instanceof DocumentNode.SequenceNode pos
                && pos.items().size() == 2) {
            setCoordinate(row, RouterFields.LONGITUDE, pos.items().get(0));
            setCoordinate(row, RouterFields.LATITUDE, pos.items().get(1));
        } else if (attributes.get("graphics") instanceof DocumentNode.MappingNode graphics) {
            setCoordinate(row, RouterFields.X, graphics.get("x"));
            setCoordinate(row, RouterFields.Y, graphics.get("y"));
        }
        sink.addRouter(id, row);
    }

    /** Adds a node that encloses others, such as a site in a drawing. It is a router only if an edge ends at it. */
    void addGroup(String id, DocumentNode.MappingNode attributes) {
        groups.put(NameType.normalize(id), attributes);
        sink.checkLimit(InputLimit.ROUTERS, groups.size(), attributes.location());
    }

    /** Adds an edge of a drawing, which runs one way only if it has an arrowhead at just one end. */
    void addDrawnEdge(
            @Nullable String source,
            @Nullable String target,
            Arrowheads arrowheads,
            DocumentNode.MappingNode attributes) {
        boolean pointsBack = arrowheads.pointOneWay() && arrowheads.atSource();
        addEdge(pointsBack ? target : source, pointsBack ? source : target, arrowheads.pointOneWay(), attributes);
        if (!arrowheads.pointOneWay() && sink.parseOptions().conventions().directed() == null) {
            sink.newLinkRow(attributes.location())
                    .reportAssumption(
                            "read an edge with no arrowhead, or with two, as a link in both directions; for one way only, set files.directed=true");
        }
    }

    /** Settles what depends on the whole graph: which groups are routers, and which links have no way back. */
    void finish() {
        groups.forEach((id, attributes) -> {
            boolean isRouter = edgeEnds.contains(id);
            sink.newRouterRow(attributes.location())
                    .reportAssumption(
                            isRouter
                                    ? "kept a group of nodes as a router of its own, as an edge ends at it; attach the edge to a node inside instead"
                                    : "read a group of nodes as part of the drawing, and not as a router");
            if (isRouter) {
                addNode(id, attributes);
            }
        });
        Set<List<String>> ends = oneWayLinks.stream()
                .map(link -> List.of(link.get(LinkFields.FROM), link.get(LinkFields.TO)))
                .collect(Collectors.toSet());
        oneWayLinks.stream()
                .filter(link -> !ends.contains(List.of(link.get(LinkFields.TO), link.get(LinkFields.FROM))))
                .forEach(
                        link -> link.reportAssumption(
                                "read a directed edge with no edge back as a one-way link; if every edge runs both ways, set files.directed=false"));
    }

    void addEdge(
            @Nullable String source, @Nullable String target, boolean directed, DocumentNode.MappingNode attributes) {
        TableRow row = sink.newLinkRow(attributes.location())
                .parse(LinkFields.FROM, source, ValueNotation.PLAIN)
                .parse(LinkFields.TO, target, ValueNotation.PLAIN);
        for (MappedAttribute attribute : mappedAttributes(attributes, LinkFields.TABLE, edgeHeadings)) {
            TableField<?> field = attribute.heading().field();
            boolean isZooSpeed = attribute.name().equals(ZOO_SPEED_KEY)
                    && (attributes.get(ZOO_UNIT_KEY) != null || attributes.get(ZOO_BPS_KEY) != null);
            if (!row.has(field) && !isZooSpeed && !field.equals(LinkFields.FROM) && !field.equals(LinkFields.TO)) {
                parseLinkAttribute(row, attribute);
            }
        }
        if (!row.has(CAPACITY)) {
            row.set(CAPACITY, zooSpeedMbps(attributes));
        }
        if (!row.has(CAPACITY)) {
            trySetCapacityFromLabels(row, EDGE_LABEL_KEYS.stream().map(attributes::text));
        }
        warnOfIgnoredAttributes(row, attributes);
        List<String> ends = Stream.of(LinkFields.FROM, LinkFields.TO)
                .map(row::find)
                .filter(Objects::nonNull)
                .toList();
        if (directed
                && !row.has(LinkFields.DIRECTED)
                && sink.parseOptions().conventions().directed() == null) {
            row.set(LinkFields.DIRECTED, true);
            if (ends.size() == 2 && sink.wantedContent().includesNetwork()) {
                oneWayLinks.add(row);
            }
        }
        if (sink.wantedContent().includesNetwork()) {
            edgeEnds.addAll(ends);
        }
        sink.addLink(row);
    }

    private void warnOfIgnoredAttributes(TableRow row, DocumentNode.MappingNode attributes) {
        for (DocumentNode.MappingEntry entry : attributes.entries()) {
            String name = entry.key();
            boolean isIgnored = Objects.equals(edgeHeadings.get(name), Optional.empty())
                    && !entry.value().text().isBlank()
                    && !EXPECTED_ATTRIBUTE.matcher(name).matches();
            if (isIgnored && (ignoredNames.size() < MAX_IGNORED_NAMES || ignoredNames.contains(name))) {
                ignoredNames.add(name);
                row.reportAssumption("ignored the attribute " + ErrorPhrases.quote(name)
                        + "; to use it, name it as a column such as metric, delay or distance");
            }
        }
    }

    private void parseLinkAttribute(TableRow row, MappedAttribute attribute) {
        TableField<?> field = attribute.heading().field();
        String unit = attribute.heading().unit();
        String text = attribute.value().text();
        ValueNotation notation = sink.notation().withUnit(unit);
        if (field.equals(CAPACITY)) {
            if (parseOrNull(CAPACITY, text, notation) == null && trySetCapacityFromLabels(row, Stream.of(text))) {
                return;
            }
            if (unit.isEmpty()) {
                sink.warnIfRateHasNoUnit(row, text);
            }
        } else if (attribute.heading().synonymRank() > 0 && parseOrNull(field, text, notation) == null) {
            // Matching an attribute by a synonym is only a guess, and a value that does not parse shows the guess to be
            // wrong.
            row.reportAssumption(
                    "ignored a value of " + ErrorPhrases.quote(attribute.name()) + " that cannot be a " + field.name());
            return;
        } else if (field.equals(LinkFields.METRIC) && attribute.heading().synonymRank() > 0) {
            row.reportAssumption("used " + ErrorPhrases.quote(attribute.name()) + " as the metric");
        }
        if (field.equals(LinkFields.COST) && attribute.heading().synonymRank() > 0) {
            sink.markCostAsPrice();
        }
        row.parse(field, attribute.value(), notation);
    }

    private static boolean trySetCapacityFromLabels(TableRow row, Stream<String> labels) {
        Optional<OptionalDouble> speed = labels.map(LineRates::findMbpsIn)
                .filter(OptionalDouble::isPresent)
                .findFirst();
        speed.ifPresent(mbps -> row.set(CAPACITY, mbps.getAsDouble())
                .reportAssumption(
                        "read the capacity from the speed that the label mentions, or the lower end of its range"));
        return speed.isPresent();
    }

    private static @Nullable Double zooSpeedMbps(DocumentNode.MappingNode attributes) {
        Double exact = parseOrNull(CAPACITY, attributes.text(ZOO_BPS_KEY), ValueNotation.PLAIN.withUnit("bps"));
        return exact != null
                ? exact
                : parseOrNull(
                        CAPACITY,
                        attributes.text(ZOO_SPEED_KEY),
                        ValueNotation.PLAIN.withUnit(attributes.text(ZOO_UNIT_KEY)));
    }

    /** Sets a coordinate. A value that is not a number causes only a warning, since a router needs no position. */
    private static <T> void setCoordinate(TableRow row, TableField<T> field, @Nullable DocumentNode value) {
        if (value != null && !row.has(field)) {
            row.set(field, parseOrNull(field, value.text(), ValueNotation.PLAIN));
            if (!row.has(field)) {
                row.reportAssumption("ignored a " + field.name() + " that is not a number");
            }
        }
    }

    private static <T> @Nullable T parseOrNull(TableField<T> field, String written, ValueNotation notation) {
        String text = NameType.normalize(written);
        try {
            return text.isEmpty() ? null : field.type().parse(text, notation);
        } catch (InvalidValueException e) {
            return null;
        }
    }

    /**
     * Returns the attributes that name a column and have a value. Exact names come first, then synonyms from the
     * likeliest down.
     */
    private static List<MappedAttribute> mappedAttributes(
            DocumentNode.MappingNode attributes,
            TableSchema<?> table,
            Map<String, Optional<ColumnHeading>> headingCache) {
        if (headingCache.size() > MAX_CACHED_HEADINGS) {
            headingCache.clear();
        }
        List<MappedAttribute> mapped = new ArrayList<>();
        for (DocumentNode.MappingEntry entry : attributes.entries()) {
            headingCache
                    .computeIfAbsent(entry.key(), name -> Optional.ofNullable(ColumnHeading.parse(name, table)))
                    .filter(heading -> hasValue(entry.value(), heading.field()))
                    .ifPresent(heading -> mapped.add(new MappedAttribute(heading, entry.key(), entry.value())));
        }
        mapped.sort(Comparator.comparingInt(attribute -> attribute.heading().synonymRank()));
        return mapped;
    }

    private static boolean hasValue(DocumentNode value, TableField<?> field) {
        String text = value.text().strip();
        return !value.isNull()
                && !text.isEmpty()
                && (field.type().isText() || !(TableRow.isNoValueMarker(text) || text.equalsIgnoreCase("nan")));
    }
}
