package biplane.formats.writer;

import biplane.formats.scenario.ScenarioKeys;
import biplane.formats.table.DemandFields;
import biplane.formats.table.DemandFields.DemandRowData;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.formats.value.MatrixTime;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Presents a scenario as tables whose rows would read back as the same scenario. Demand rows are streamed, because
 * there can be millions.
 */
public final class ScenarioTables {
    private final Scenario scenario;
    private final Network network;
    /**
     * The times at which any demand's rate changes in a time series, in ascending order. Empty if there is no series.
     */
    private final long[] seriesTimesMicros;

    public ScenarioTables(Scenario scenario) {
        this.scenario = scenario;
        network = scenario.network();
        seriesTimesMicros = scenario.demands().stream()
                .flatMap(demand -> demand.timing().series().stream())
                .mapToLong(Demand.RateStep::atMicros)
                .distinct()
                .sorted()
                .toArray();
    }

    Scenario scenario() {
        return scenario;
    }

    public boolean hasDemands() {
        return !scenario.demands().isEmpty();
    }

    boolean isSeries() {
        return seriesTimesMicros.length > 0;
    }

    /**
     * Returns whether the scenario has a time series, settings, events or anything else that the network and demand
     * files alone would not reproduce.
     */
    public boolean needsScenarioFile() {
        return isSeries()
                || !scenario.equals(new Scenario(
                        network,
                        scenario.demands(),
                        Scenario.DEFAULT_DURATION_MICROS,
                        Scenario.DEFAULT_SEED,
                        Settings.DEFAULT,
                        List.of(),
                        List.of()));
    }

    /** Returns these tables with any time series replaced by the one matrix that planning uses. */
    public ScenarioTables withoutSeries() {
        if (!isSeries()) {
            return this;
        }
        List<Demand> planned = scenario.demands().stream()
                .filter(demand -> demand.mbps() > 0)
                .map(demand -> withTiming(
                        demand,
                        new Demand.Timing(
                                demand.timing().startMicros(), demand.timing().stopMicros(), List.of())))
                .toList();
        return new ScenarioTables(new Scenario(
                network,
                planned,
                scenario.durationMicros(),
                scenario.seed(),
                scenario.settings(),
                scenario.events(),
                scenario.expectations()));
    }

    TableRow settingsRow() {
        TableRow keys = ScenarioKeys.TABLE.rowOf(scenario);
        LongStream.of(seriesTimesMicros)
                .filter(this::isPlanningMatrixAt)
                .findFirst()
                .ifPresent(at -> keys.set(ScenarioKeys.PLAN_AT, at));
        return keys;
    }

    public Stream<TableRow> routers() {
        return network.routers().stream().map(RouterFields.TABLE::rowOf);
    }

    /**
     * Returns whether reading the links alone would give the same routers in the same order, so that no router table is
     * needed.
     */
    public boolean linksImplyRouters() {
        List<Router> implied = network.links().stream()
                .flatMap(link -> Stream.of(link.from(), link.to()))
                .distinct()
                .map(router -> new Router(network.routerName(router)))
                .toList();
        return implied.equals(network.routers());
    }

    public Stream<TableRow> links() {
        return LinkFields.rowsOf(network).stream();
    }

    /** Returns a row for each direction of each link. */
    Stream<TableRow> directedLinks() {
        return network.links().stream().map(link -> LinkFields.rowOf(network, link, true));
    }

    public Stream<TableRow> demands() {
        Stream<DemandRowData> rowData = !isSeries()
                ? listedDemands().map(demand -> new DemandRowData(network, demand, null, demand.mbps()))
                : LongStream.of(seriesTimesMicros).boxed().flatMap(this::matrixAt);
        return rowData.map(DemandFields.TABLE::rowOf);
    }

    /**
     * Returns the rows of the traffic matrix at one time. The first matrix lists every demand, which fixes their order.
     * Later matrices leave out the constant demands and those whose rate stays at 0.
     */
    private Stream<DemandRowData> matrixAt(long micros) {
        boolean first = micros == seriesTimesMicros[0];
        return listedDemands()
                .filter(demand -> first
                        || (!isConstant(demand) && (mbpsAt(demand, micros) > 0 || mbpsAt(demand, micros - 1) > 0)))
                .map(demand -> isConstant(demand)
                        ? new DemandRowData(network, demand, MatrixTime.ALWAYS, demand.mbps())
                        : new DemandRowData(network, demand, new MatrixTime(micros, false), mbpsAt(demand, micros)));
    }

    /** Returns the demands to write as rows. The reverse direction of a two-way demand has no row of its own. */
    private Stream<Demand> listedDemands() {
        return scenario.demands().stream()
                .filter(demand -> demand.policy().endpoints().direction() != Endpoints.DemandDirection.BACK)
                .flatMap(ScenarioTables::splitIntoConnections);
    }

    /** Returns one demand for each connection that a demand lists, or the demand itself if it lists none. */
    private static Stream<Demand> splitIntoConnections(Demand demand) {
        List<Demand.ConnectionSpan> spans = demand.timing().connections();
        if (spans.isEmpty()) {
            return Stream.of(demand);
        }
        return IntStream.range(0, spans.size())
                .filter(i -> spans.get(i).startMicros() < demand.timing().stopMicros())
                .mapToObj(i -> new Demand(
                        i == 0 ? demand.id() : demand.id() + "/" + i,
                        demand.from(),
                        demand.to(),
                        demand.policy().service().granularityMbps(),
                        new Demand.Timing(
                                spans.get(i).startMicros(), spans.get(i).stopMicros(), List.of()),
                        demand.policy()));
    }

    private boolean isPlanningMatrixAt(long micros) {
        return scenario.demands().stream().allMatch(demand -> demand.mbps() == mbpsAt(demand, micros));
    }

    private static boolean isConstant(Demand demand) {
        return demand.timing().series().isEmpty();
    }

    /** Returns the rate that a demand's series gives at a time, ignoring the demand's start and stop times. */
    private static double mbpsAt(Demand demand, long micros) {
        return withTiming(
                        demand,
                        new Demand.Timing(0, Units.NEVER, demand.timing().series()))
                .mbpsAt(micros);
    }

    private static Demand withTiming(Demand demand, Demand.Timing timing) {
        return new Demand(demand.id(), demand.from(), demand.to(), demand.mbps(), timing, demand.policy());
    }
}
