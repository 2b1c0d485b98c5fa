package biplane.formats.reader;

import static biplane.formats.table.LinkFields.CAPACITY;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the nodes and edges of a GraphML, GML or node-link file into router and link rows. An attribute that is named
 * like a column is read as that column, the Internet Topology Zoo's link speed attributes give the capacity, and all
 * other attributes are ignored.
 */
final class GraphImporter {
    private static final String ZOO_BPS_KEY = "LinkSpeedRaw";
    private static final String ZOO_SPEED_KEY = "LinkSpeed";
    private static final String ZOO_UNIT_KEY = "LinkSpeedUnits";
    private static final List<String> EDGE_LABEL_KEYS = List.of("LinkLabel", "label", "LinkType", "LinkNote");
    private static final int MAX_CACHED_HEADINGS = 1_000;

    private record MappedAttribute(ColumnHeading heading, String name, DocumentNode value) {}

    private final RowSink sink;
    private final Map<String, Optional<ColumnHeading>> nodeHeadings = new HashMap<>();
    private final Map<String, Optional<ColumnHeading>> edgeHeadings = new HashMap<>();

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
        sink.addLink(directed && !row.has(LinkFields.DIRECTED) ? row.set(LinkFields.DIRECTED, true) : row);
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
