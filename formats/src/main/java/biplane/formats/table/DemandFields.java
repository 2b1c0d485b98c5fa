package biplane.formats.table;

import static biplane.formats.value.BooleanType.BOOLEAN;
import static biplane.formats.value.NameType.NAME;

import biplane.formats.value.GatewayType;
import biplane.formats.value.IntegerType;
import biplane.formats.value.MatrixTime;
import biplane.formats.value.RateType;
import biplane.formats.value.TimeType;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Network;
import biplane.model.Units;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The columns of a table of demands. */
public final class DemandFields {
    /**
     * The values from which one demand row is written: the demand, its rate and, in a time series, the time of that
     * rate.
     */
    public record DemandRowData(
            Network network, Demand demand, @Nullable MatrixTime matrixTime, double mbps) {
        Demand.DemandPolicy policy() {
            return demand.policy();
        }

        List<GatewayType.NamedGateway> withRouterNames(List<Endpoints.Gateway> gateways) {
            return gateways.stream()
                    .map(gateway ->
                            new GatewayType.NamedGateway(network.routerName(gateway.router()), gateway.penalty()))
                    .toList();
        }
    }

    private static final Demand.DemandPolicy DEFAULT_POLICY = Demand.DemandPolicy.DEFAULT;

    public static final TableSchema<DemandRowData> TABLE = new TableSchema<>("demand");

    public static final TableField<MatrixTime> TIME = TABLE.field(
                    "time", MatrixTime.TYPE, "Makes the table a series: the rows of one time are one matrix.")
            .withSynonyms("timestamp datetime date t")
            .writtenFrom(DemandRowData::matrixTime);
    public static final TableField<String> ID = TABLE.field(
                    "id", NAME, "The demand's name: d0, d1 and so on by default.")
            .withSynonyms("demandid name demandname label lsp lspname flowid")
            .writtenFrom(data -> data.demand().id());
    public static final TableField<String> FROM = TABLE.field("from", NAME, "The ingress router.")
            .required()
            .withSynonyms(LinkFields.FROM_SYNONYMS)
            .writtenFrom(data -> data.network().routerName(data.demand().from()));
    public static final TableField<String> TO = TABLE.field("to", NAME, "The egress router.")
            .required()
            .withSynonyms(LinkFields.TO_SYNONYMS)
            .writtenFrom(data -> data.network().routerName(data.demand().to()));
    public static final TableField<Double> RATE = TABLE.field("rate", RateType.TRAFFIC, "In Mbit/s or with a unit.")
            .required()
            .withSynonyms(
                    "traffic trafficrate demandvalue bitrate throughput volume bandwidth bw load demand value amount")
            .writtenFrom(DemandRowData::mbps);
    public static final TableField<String> CLASS = TABLE.field("class", NAME, "Its traffic class.")
            .withSynonyms("trafficclass cos tc")
            .writtenFrom(data -> data.policy().trafficClass());
    public static final TableField<Long> PRIORITY = TABLE.field(
                    "priority", new IntegerType(0, 7), "From 0, the strongest, to 7.")
            .withDefault((long) DEFAULT_POLICY.priority())
            .withSynonyms("prio setuppriority")
            .writtenFrom(data -> (long) data.policy().priority());
    public static final ConstraintFields CONSTRAINTS =
            new ConstraintFields(TABLE, "", data -> data.policy().constraints());
    private static final TableField<List<GatewayType.NamedGateway>> ALSO_FROM = TABLE.field(
                    "also_from", GatewayType.GATEWAYS, "Other ingresses, each as a router or as router:penalty.")
            .withDefault(List.of())
            .withSynonyms("otheringresses")
            .writtenFrom(data -> data.withRouterNames(data.policy().endpoints().otherIngresses()));
    private static final TableField<List<GatewayType.NamedGateway>> ALSO_TO = TABLE.field(
                    "also_to", GatewayType.GATEWAYS, "Other egresses, each as a router or as router:penalty.")
            .withDefault(List.of())
            .withSynonyms("otheregresses")
            .writtenFrom(data -> data.withRouterNames(data.policy().endpoints().otherEgresses()));
    public static final TableField<Boolean> TWO_WAY = TABLE.field(
                    "two_way", BOOLEAN, "Whether the same rate comes back, between the same two routers.")
            .withDefault(false)
            .withSynonyms("bidirectional")
            .writtenFrom(data -> data.policy().endpoints().direction() == Endpoints.DemandDirection.OUT);
    public static final TableField<Boolean> ELASTIC = TABLE.field(
                    "elastic", BOOLEAN, "Whether it reserves nothing and adapts, up to its rate.")
            .withDefault(DEFAULT_POLICY.elastic())
            .writtenFrom(data -> data.policy().elastic());
    private static final TableField<Long> START = TABLE.field("start", TimeType.ANY, "When it starts to send.")
            .withDefault(0L)
            .withSynonyms("starttime begin")
            .writtenFrom(data -> data.demand().timing().startMicros());
    public static final TableField<Long> STOP = TABLE.field("stop", TimeType.ANY, "When it stops.")
            .withSynonyms("stoptime endtime end")
            .writtenFrom(data -> data.demand().timing().stopMicros() == Units.NEVER
                    ? null
                    : data.demand().timing().stopMicros());

    private static final TrafficSourceFields SOURCE = new TrafficSourceFields(TABLE);
    public static final ServicePolicyFields SERVICE =
            new ServicePolicyFields(TABLE, data -> data.policy().service());
    private static final TableField<Double> FORECAST = TABLE.field(
                    "forecast", RateType.TRAFFIC, "The rate that min-reroute expects it to reach.")
            .writtenFrom(data -> data.policy().service().forecastMbps());
    public static final TableField<Double> RESERVE = TABLE.field(
                    "reserve", RateType.TRAFFIC, "What its LSPs reserve together, if that is not its rate.")
            .withSynonyms("reservation setupbandwidth setupbw signalledbandwidth")
            .writtenFrom(data -> data.policy().service().reserveMbps());

    private static final List<TableField<?>> POLICY_FIELDS = TABLE.fields().stream()
            .filter(field -> !List.of(TIME, ID, FROM, TO, RATE, START, STOP).contains(field))
            .toList();

    private DemandFields() {}

    /**
     * Returns the demand policy that a row describes.
     *
     * @param routerIndex maps a router's name to its index
     */
    public static Demand.DemandPolicy readPolicy(TableRow row, ToIntFunction<String> routerIndex) {
        if (!hasPolicyField(row)) {
            return DEFAULT_POLICY;
        }
        var endpoints = new Endpoints(
                resolveGateways(row.get(ALSO_FROM), routerIndex),
                resolveGateways(row.get(ALSO_TO), routerIndex),
                row.get(TWO_WAY) ? Endpoints.DemandDirection.OUT : Endpoints.DemandDirection.ONE_WAY);
        var policy = new Demand.DemandPolicy(
                row.find(CLASS),
                row.get(PRIORITY).intValue(),
                row.get(ELASTIC),
                CONSTRAINTS.read(row),
                endpoints,
                SOURCE.read(row),
                SERVICE.read(row, row.get(PRIORITY), row.find(FORECAST)).withReserveMbps(row.find(RESERVE)));
        if (row.has(RESERVE) && (policy.elastic() || policy.service().granularityMbps() > 0)) {
            row.reportError(
                    row.location(),
                    policy.elastic()
                            ? "an elastic demand reserves nothing; leave out 'reserve' or 'elastic'"
                            : "a demand of connections reserves what they need; leave out 'reserve' or 'connection_rate'");
        }
        return policy.equals(DEFAULT_POLICY) ? DEFAULT_POLICY : policy;
    }

    public static Demand.Timing readTiming(TableRow row) {
        return row.has(START) || row.has(STOP)
                ? new Demand.Timing(row.get(START), Objects.requireNonNullElse(row.find(STOP), Units.NEVER), List.of())
                : Demand.Timing.ALWAYS;
    }

    /**
     * Returns whether the row sets any policy field. Most rows of a large matrix set none, and can share the default
     * policy.
     */
    private static boolean hasPolicyField(TableRow row) {
        for (TableField<?> field : POLICY_FIELDS) {
            if (row.has(field)) {
                return true;
            }
        }
        return false;
    }

    private static List<Endpoints.Gateway> resolveGateways(
            List<GatewayType.NamedGateway> named, ToIntFunction<String> routerIndex) {
        return named.isEmpty()
                ? List.of()
                : named.stream()
                        .map(gateway ->
                                new Endpoints.Gateway(routerIndex.applyAsInt(gateway.router()), gateway.penalty()))
                        .toList();
    }
}
