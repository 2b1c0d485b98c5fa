package biplane.formats.scenario;

import biplane.formats.Catalog;
import biplane.formats.Reading;
import biplane.formats.Setting;
import biplane.formats.draft.Constrained;
import biplane.formats.draft.Draft;
import biplane.formats.draft.Part;
import biplane.formats.draft.Pieces;
import biplane.formats.draft.Playback;
import biplane.formats.draft.Series;
import biplane.formats.draft.TrafficModel;
import biplane.formats.input.Limit;
import biplane.formats.input.Place;
import biplane.formats.input.Report;
import biplane.formats.input.Words;
import biplane.formats.reader.DataFiles;
import biplane.formats.table.Field;
import biplane.formats.table.Row;
import biplane.formats.table.ServiceFields;
import biplane.formats.tree.Node;
import biplane.formats.value.TimeType;
import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.settings.Classes;
import biplane.model.event.Event;
import biplane.model.scenario.Expectation;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One reading of a scenario: its keys, then its network, its demands and what happens to them. */
public final class Loader {
    /** Busy enough that shortest paths congest, with room for traffic engineering to fix it. */
    private static final double MODEL_LOAD = 0.7;

    private final Catalog catalog;
    private final Report report;
    private final boolean inspecting;
    private final Entries entries;
    private final Inputs inputs;

    /** When inspecting, a file may hold demands alone, or no traffic. */
    public Loader(Catalog catalog, Report report, boolean inspecting) {
        this.catalog = catalog;
        this.report = report;
        this.inspecting = inspecting;
        entries = new Entries(report);
        inputs = new Inputs(entries, report, inspecting);
    }

    public Reading load(@Nullable Path file, List<Setting> settings, @Nullable Path forecast) {
        if (file != null) {
            inputs.addFirst(file, settings);
        }
        settings.forEach(setting -> entries.addSetting(setting.origin(), setting.key(), setting.value()));
        Row keys = entries.values(inputs.whole());
        Draft draft = new Draft(report, Keys.habits(keys));
        Classes classes = classes(keys, draft.traffic().constrained());
        Settings agents = agentSettings(keys, classes);

        Optional<TrafficModel> model = inputs.readTables(draft);
        Network network = network(draft, keys);
        Playback playback = Keys.playback(keys);
        List<Demand> demands = draft.traffic().build(network, draft.topology().indexByKey(), playback, classes);
        if (model.isPresent()) {
            Demand.Policy policy = classes.applyTo(Demand.Policy.DEFAULT);
            demands = model.get().demands(network, keys.get(Keys.SEED), placeOf(Entries.DEMANDS), report);
            demands.replaceAll(demand -> demand.with(policy));
        }
        if (keys.get(Keys.AGGREGATE)) {
            demands = Aggregation.of(demands);
        }
        Series series = draft.traffic().series();
        long durationMicros = durationMicros(keys, series, playback);
        List<Event> events =
                timed(Entries.EVENTS, row -> Events.read(row, network, report), Event::atMicros, durationMicros);
        List<Demand> all = demands;
        List<Expectation> expectations = timed(
                Entries.EXPECT, row -> Expectations.read(row, all, report), Expectation::afterMicros, durationMicros);
        report.throwIfFailed();

        Scaling.apply(loadFactor(keys, model.isPresent(), network, demands) * keys.get(Keys.SCALE), demands);
        demands = Trunking.of(demands, agents.arrivals());
        if (forecast != null) {
            Draft expected = new Draft(report, Keys.habits(keys));
            DataFiles.read(forecast, Part.DEMANDS, expected);
            List<Demand> rows =
                    expected.traffic().build(network, draft.topology().indexByKey(), playback, classes);
            demands = Forecasting.of(demands, rows, Place.of(forecast.toString()), report);
        }
        Scenario scenario =
                new Scenario(network, demands, durationMicros, keys.get(Keys.SEED), agents, events, expectations);
        Trunking.check(scenario, placeOf("arrivals.process"), report);
        Scaling.checkSums(scenario, placeOf(Keys.SCALE.name()), report);
        report.throwIfFailed();
        return new Reading(scenario, inputs.list(), series.matrices());
    }

    private Classes classes(Row keys, Constrained names) {
        Constraints limits = Keys.LIMITS.read(keys);
        names.add(limits, entries.placeOf(Keys.LIMITS.avoid.name(), placeOf(Keys.LIMITS.via.name())));
        return new Classes(
                limits,
                keys.get(Keys.ADMISSION).equals(ServiceFields.admission(true)),
                entries.classes.read(names));
    }

    private Settings agentSettings(Row keys, Classes classes) {
        new Controllers(catalog, report, this::placeOf).check(keys, entries.plugins);
        
        Settings settings = Keys.settings(keys, classes, entries.plugins.options());
        new SettingsChecks(settings, keys, this::placeOf, report).checkAll(catalog);
        return settings;
    }

    private Network network(Draft draft, Row keys) {
        if (draft.topology().isEmpty()) {
            if (inputs.mayLackNetwork()) {
                return draft.traffic().impliedNetwork();
            }
            throw report.fatal(
                    placeOf(Entries.LINKS),
                    "the network has no links; list some, as in '- {from: A, to: B, capacity: 10G}'");
        }
        Network network = draft.topology().build(keys.find(Keys.DEFAULT_CAPACITY));
        Place place = draft.topology().origin();
        if (network.links().isEmpty() && !inspecting) {
            report.throwIfFailed();
            throw report.fatal(
                    place, "the network has no links between different routers; check that this is the right file");
        }
        int pieces = new Pieces(network).count();
        if (pieces > 1 && !network.links().isEmpty()) {
            report.warn(place, "the network is in " + pieces + " pieces, and traffic between them has no route");
        }
        return network;
    }

    private long durationMicros(Row keys, Series series, Playback playback) {
        for (Field<?> key : List.of(Keys.SPEED, Keys.PLAN_AT)) {
            if (series.isEmpty() && keys.has(key)) {
                report.warn(placeOf(key.name()), key.name() + " has no effect, as the demands are not a series");
            }
        }
        Long given = keys.find(Keys.DURATION);
        Long length = series.lengthMicros(playback);
        if (given != null || length == null) {
            return Objects.requireNonNullElse(given, Scenario.DEFAULT_DURATION_MICROS);
        }
        if (length > Scenario.MAX_DURATION_MICROS) {
            report.warn(
                    placeOf(Entries.DEMANDS),
                    "a run plays only the first 30d of the series; raise series.speed to play it all");
        }
        long wholeSeconds = Math.max(1, (length + Units.SECOND - 1) / Units.SECOND);
        return Math.min(wholeSeconds * Units.SECOND, Scenario.MAX_DURATION_MICROS);
    }

    private <T> List<T> timed(
            String key,
            Function<Node.Mapping, Optional<T>> reading,
            Function<T, Long> startMicros,
            long durationMicros) {
        List<Node.Mapping> rows = entries.rows(key);
        Limit.EVENTS.check(rows.size(), placeOf(key), report);
        List<T> items = new ArrayList<>();
        for (Node.Mapping row : rows) {
            reading.apply(row).ifPresent(item -> {
                items.add(item);
                if (startMicros.apply(item) > durationMicros) {
                    report.warn(
                            row.place(),
                            "this entry of " + key + " starts at " + TimeType.ANY.format(startMicros.apply(item))
                                    + ", after the run ends at " + TimeType.ANY.format(durationMicros)
                                    + "; it has no effect");
                }
            });
        }
        return items;
    }

    private double loadFactor(Row keys, boolean madeUp, Network network, List<Demand> demands) {
        Double load = keys.find(Keys.LOAD);
        if (demands.isEmpty() && load == null) {
            if (!inspecting && !inputs.asksForNoDemands()) {
                report.warn(
                        placeOf(Entries.LINKS), "there is no traffic; add --demands with a file, gravity or uniform");
            }
            return 1;
        }
        if (madeUp && load == null) {
            load = MODEL_LOAD;
            report.warn(
                    placeOf(Entries.DEMANDS),
                    "sized " + Words.count(demands.size(), "made-up demand") + " for a best possible peak of "
                            + MODEL_LOAD + "; set another with --load");
        }
        return load == null
                ? 1
                : Scaling.toLoad(
                        load,
                        demands.isEmpty() ? 0 : catalog.bestPeak().applyAsDouble(network, demands),
                        placeOf(Keys.LOAD.name()),
                        report);
    }

    private Place placeOf(String key) {
        return entries.placeOf(key, inputs.whole());
    }
}
