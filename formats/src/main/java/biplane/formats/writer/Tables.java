package biplane.formats.writer;

import biplane.formats.scenario.Keys;
import biplane.formats.table.DemandFields;
import biplane.formats.table.DemandFields.Offer;
import biplane.formats.table.LinkFields;
import biplane.formats.table.RouterFields;
import biplane.formats.table.Row;
import biplane.formats.value.Moment;
import biplane.model.Demand;
import biplane.model.Ends;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A scenario as the rows that would be read into it. Demands are streamed, as there can be millions of rows. */
public final class Tables {
    private final Scenario scenario;
    private final Network network;
    /** The times at which some rate of a series changes. */
    private final long[] momentsMicros;

    public Tables(Scenario scenario) {
        this.scenario = scenario;
        network = scenario.network();
        momentsMicros = scenario.demands().stream()
                .flatMap(demand -> demand.timing().series().stream())
                .mapToLong(Demand.Step::atMicros)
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
        return momentsMicros.length > 0;
    }

    /** Whether reading the network and the demands alone would give another scenario. */
    public boolean hasMoreThanData() {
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

    /** The same, with the matrix that a plan is for in the place of a series. */
    public Tables withoutSeries() {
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
        return new Tables(new Scenario(
                network,
                planned,
                scenario.durationMicros(),
                scenario.seed(),
                scenario.settings(),
                scenario.events(),
                scenario.expectations()));
    }

    Row keys() {
        Row keys = Keys.TABLE.rowOf(scenario);
        LongStream.of(momentsMicros).filter(this::isPlannedFor).findFirst().ifPresent(at -> keys.set(Keys.PLAN_AT, at));
        return keys;
    }

    public Stream<Row> routers() {
        return network.routers().stream().map(RouterFields.TABLE::rowOf);
    }

    /** Whether the links alone would give the same routers, in the same order. */
    public boolean linksImplyRouters() {
        List<Router> implied = network.links().stream()
                .flatMap(link -> Stream.of(link.from(), link.to()))
                .distinct()
                .map(router -> new Router(network.name(router)))
                .toList();
        return implied.equals(network.routers());
    }

    public Stream<Row> links() {
        return LinkFields.rows(network).stream();
    }

    /** A row for each direction of each link. */
    Stream<Row> directedLinks() {
        return network.links().stream().map(link -> LinkFields.TABLE.rowOf(new LinkFields.Cable(network, link, true)));
    }

    public Stream<Row> demands() {
        Stream<Offer> offers = !isSeries()
                ? listedDemands().map(demand -> new Offer(network, demand, null, demand.mbps()))
                : LongStream.of(momentsMicros).boxed().flatMap(this::matrixAt);
        return offers.map(DemandFields.TABLE::rowOf);
    }

    /** The first matrix lists every demand, which fixes their order. Later ones leave out those that stay silent. */
    private Stream<Offer> matrixAt(long micros) {
        boolean first = micros == momentsMicros[0];
        return listedDemands()
                .filter(demand -> first
                        || (!isConstant(demand) && (mbpsAt(demand, micros) > 0 || mbpsAt(demand, micros - 1) > 0)))
                .map(demand -> isConstant(demand)
                        ? new Offer(network, demand, Moment.ALWAYS, demand.mbps())
                        : new Offer(network, demand, new Moment(micros, false), mbpsAt(demand, micros)));
    }

    /** The return of a two-way demand has no row of its own. */
    private Stream<Demand> listedDemands() {
        return scenario.demands().stream()
                .filter(demand -> demand.policy().ends().direction() != Ends.Direction.BACK)
                .flatMap(Tables::rowsOf);
    }

    /** A trunk of listed connections has a row for each. */
    private static Stream<Demand> rowsOf(Demand demand) {
        List<Demand.Span> spans = demand.timing().connections();
        if (spans.isEmpty()) {
            return Stream.of(demand);
        }
        return IntStream.range(0, spans.size())
                .filter(i -> spans.get(i).startMicros() < demand.timing().stopMicros())
                .mapToObj(i -> new Demand(
                        i == 0 ? demand.id() : demand.id() + "/" + i,
                        demand.from(),
                        demand.to(),
                        demand.policy().service().granuleMbps(),
                        new Demand.Timing(
                                spans.get(i).startMicros(), spans.get(i).stopMicros(), List.of()),
                        demand.policy()));
    }

    private boolean isPlannedFor(long micros) {
        return scenario.demands().stream().allMatch(demand -> demand.mbps() == mbpsAt(demand, micros));
    }

    private static boolean isConstant(Demand demand) {
        return demand.timing().series().isEmpty();
    }

    /** The rate that a demand's series gives, whether or not the demand has started. */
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
