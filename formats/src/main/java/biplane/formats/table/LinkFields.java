package biplane.formats.table;

import static biplane.formats.value.NameListType.NAMES;
import static biplane.formats.value.NameType.NAME;

import biplane.formats.value.BooleanType;
import biplane.formats.value.DistanceType;
import biplane.formats.value.NumberType;
import biplane.formats.value.RateType;
import biplane.formats.value.TimeType;
import biplane.model.Link;
import biplane.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The columns of a table of links. */
public final class LinkFields {
    /**
     * The values from which one link row is written: a one-way link, or the first direction of a bidirectional link.
     */
    public record LinkRowData(Network network, Link link, boolean directed) {}

    public static final double MIN_METRIC = 1e-6;

    /** The name for a cost that is never a metric. */
    public static final String PRICE = "price";

    static final String FROM_SYNONYMS =
            "source src origin ingress head headend fromnode fromrouter sourcenode sourcerouter srcnode"
                    + " nodea routera sitea aend enda node1 router1 a u";
    static final String TO_SYNONYMS =
            "target dst dest destination egress tail tailend sink tonode torouter targetnode targetrouter"
                    + " destinationnode destinationrouter destnode dstnode nodeb nodez routerb routerz siteb sitez bend zend endb node2 router2 b z v";

    public static final TableSchema<LinkRowData> TABLE = new TableSchema<>("link");

    public static final TableField<String> ID = TABLE.field(
                    "id", NAME, "The link's name: e0, e1 and so on by default. Its way back adds ':r'.")
            .withSynonyms("linkid name linkname link circuitid circuit edgeid")
            .writtenFrom(data -> data.link().id());
    public static final TableField<String> FROM = TABLE.field("from", NAME, "The router at one end.")
            .required()
            .withSynonyms(FROM_SYNONYMS)
            .writtenFrom(data -> data.network().routerName(data.link().from()));
    public static final TableField<String> TO = TABLE.field("to", NAME, "The router at the other end.")
            .required()
            .withSynonyms(TO_SYNONYMS)
            .writtenFrom(data -> data.network().routerName(data.link().to()));
    public static final TableField<Double> CAPACITY = TABLE.field(
                    "capacity",
                    RateType.CAPACITY,
                    "In Mbit/s or with a unit, each way. Required unless default_capacity is set.")
            .required()
            .withSynonyms("cap linkcapacity bandwidth bw linkbandwidth speed linkspeed linerate maxbandwidth")
            .writtenFrom(data -> data.link().capacityMbps());
    public static final TableField<Long> DELAY = TABLE.field("delay", TimeType.DELAY, "One way, in ms or with a unit.")
            .withSynonyms("latency propagationdelay linkdelay onewaydelay")
            .writtenFrom(data -> data.link().delayMicros());
    public static final TableField<Double> DISTANCE = TABLE.field(
                    "distance", new DistanceType(), "In km. It gives the delay where there is none.")
            .withSynonyms("dist km")
            .inputOnly();
    public static final TableField<Double> METRIC = TABLE.field(
                    "metric", new NumberType(MIN_METRIC, 1e12), "Its length to a shortest-path search.")
            .withDefault(1.0)
            .withSynonyms("igpmetric temetric igpcost ospfcost igpweight weight igp")
            .writtenFrom(data -> data.link().metric());
    public static final TableField<Double> COST = TABLE.field(
                    "cost", new NumberType(0, 1e12), "The price of carrying one Mbit/s.")
            .withSynonyms(PRICE)
            .writtenFrom(data -> data.link().attributes().cost());
    public static final TableField<List<String>> SRLG = TABLE.field(
                    "srlg", NAMES, "The shared-risk link groups that it belongs to.")
            .withDefault(List.of())
            .withSynonyms("srlgs riskgroup riskgroups")
            .writtenFrom(data -> data.link().attributes().riskGroups());
    private static final TableField<List<String>> COLOR = TABLE.field("color", NAMES, "Its administrative colours.")
            .withDefault(List.of())
            .withSynonyms("colors colour colours affinity admingroup")
            .writtenFrom(data -> data.link().attributes().colors());
    private static final TableField<Double> THRESHOLD = TABLE.field(
                    "threshold",
                    new NumberType(0.01, 1),
                    "The utilisation above which it is congested, in place of edge.threshold.")
            .writtenFrom(data -> data.link().attributes().threshold());
    public static final TableField<Double> RESERVABLE = TABLE.field(
                    "reservable",
                    new NumberType(0, 10),
                    "The share of its capacity that LSPs may reserve, such as 80% or 1.5.")
            .withDefault(1.0)
            .withSynonyms("subscription")
            .writtenFrom(data -> data.link().attributes().reservable());
    public static final TableField<Boolean> DIRECTED = TABLE.field(
                    "directed", BooleanType.BOOLEAN, "Whether it runs one way only.")
            .withDefault(false)
            .withSynonyms("oneway unidirectional")
            .writtenFrom(LinkRowData::directed);

    private LinkFields() {}

    /**
     * Returns the link that a validated row describes. The caller supplies the router indices and the values that a row
     * may omit.
     */
    public static Link toLink(TableRow row, String id, int from, int to, double capacityMbps, long delayMicros) {
        Link.LinkAttributes attributes = new Link.LinkAttributes(
                row.find(COST), row.get(SRLG), row.get(COLOR), row.find(THRESHOLD), row.get(RESERVABLE));
        return new Link(id, from, to, capacityMbps, delayMicros, row.get(METRIC), attributes);
    }

    public static String reverseId(String id) {
        return new Link(id, 0, 1, 1, 0, 1).reversed().id();
    }

    /** Returns the row of a link. A metric of 1 is written beside a cost, which would otherwise be read as the metric. */
    public static TableRow rowOf(Network network, Link link, boolean directed) {
        TableRow row = TABLE.rowOf(new LinkRowData(network, link, directed));
        return row.has(COST) ? row.writeEvenIfDefault(METRIC) : row;
    }

    /** Returns a row for each link. Parallel links that mirror each other state that each is bidirectional. */
    public static List<TableRow> rowsOf(Network network) {
        List<TableRow> rows = new ArrayList<>();
        List<Link> links = network.links();
        int next = 0;
        while (next < links.size()) {
            Link link = links.get(next);
            boolean twoWay = next + 1 < links.size() && links.get(next + 1).equals(link.reversed());
            rows.add(rowOf(network, link, !twoWay));
            next += twoWay ? 2 : 1;
        }
        Set<List<String>> ends =
                rows.stream().map(row -> List.of(row.get(FROM), row.get(TO))).collect(Collectors.toSet());
        rows.stream()
                .filter(row -> ends.contains(List.of(row.get(TO), row.get(FROM))))
                .forEach(row -> row.writeEvenIfDefault(DIRECTED));
        return rows;
    }
}
