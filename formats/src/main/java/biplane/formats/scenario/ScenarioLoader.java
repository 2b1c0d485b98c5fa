package biplane.formats.scenario;

import biplane.formats.AlgorithmCatalog;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReadResult;
import biplane.formats.builder.ConnectedComponents;
import biplane.formats.builder.ConstraintReferences;
import biplane.formats.builder.DemandSeriesBuilder;
import biplane.formats.builder.NetworkAndDemandsBuilder;
import biplane.formats.builder.SeriesPlayback;
import biplane.formats.builder.SyntheticTrafficModel;
import biplane.formats.builder.WantedContent;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.reader.DataFileReader;
import biplane.formats.table.ServicePolicyFields;
import biplane.formats.table.TableField;
import biplane.formats.table.TableRow;
import biplane.formats.tree.DocumentNode;
import biplane.formats.value.TimeType;
import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.scenario.Expectation;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.model.settings.TrafficClasses;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one scenario: first its keys, then its network, demands, events and expectations. */
public final class ScenarioLoader {
    /**
     * The default load of generated traffic: high enough that shortest paths congest, and low enough that TE can
     * relieve them.
     */
    private static final double SYNTHETIC_TRAFFIC_LOAD = 0.7;

    private final AlgorithmCatalog catalog;
    private final InputDiagnostics diagnostics;
    private final boolean inspecting;
    private final ScenarioEntries entries;
    private final ScenarioFiles files;

    /** Creates a loader. If {@code inspecting} is true, the input may lack a network or demands. */
    public ScenarioLoader(AlgorithmCatalog catalog, InputDiagnostics diagnostics, boolean inspecting) {
        this.catalog = catalog;
        this.diagnostics = diagnostics;
        this.inspecting = inspecting;
        entries = new ScenarioEntries(diagnostics);
        files = new ScenarioFiles(entries, diagnostics, inspecting);
    }

    public ScenarioReadResult load(@Nullable Path file, List<ScenarioOverride> overrides, @Nullable Path forecast) {
        if (file != null) {
            files.openFirstFile(file, overrides);
        }
        overrides.forEach(override -> entries.addOverride(override.origin(), override.key(), override.value()));
        TableRow keys = entries.parseValues(files.scenarioLocation());
        NetworkAndDemandsBuilder builder = new NetworkAndDemandsBuilder(diagnostics, files.parseOptions(keys));
        TrafficClasses classes = readClasses(keys, builder.demandList().constraintReferences());
        Settings scenarioSettings = readSettings(keys, classes);

        Optional<SyntheticTrafficModel> model = files.readTables(builder);
        Network network = buildNetwork(builder, keys);
        SeriesPlayback playback = ScenarioKeys.seriesPlayback(keys);
        List<Demand> demands =
                builder.demandList().build(network, builder.topology().indexByKey(), playback, classes);
        if (model.isPresent()) {
            Demand.DemandPolicy policy = classes.applyTo(Demand.DemandPolicy.DEFAULT);
            demands = model.get()
                    .generateDemands(
                            network, keys.get(ScenarioKeys.SEED), locationOf(ScenarioEntries.DEMANDS), diagnostics);
            demands.replaceAll(demand -> demand.with(policy));
        }
        if (keys.get(ScenarioKeys.AGGREGATE)) {
            demands = DemandAggregation.merge(demands);
        }
        DemandSeriesBuilder series = builder.demandList().series();
        long durationMicros = chooseDurationMicros(keys, series, playback);
        List<Event> events = readTimedEntries(
                ScenarioEntries.EVENTS,
                row -> EventFormat.read(row, network, diagnostics),
                Event::atMicros,
                durationMicros);
        List<Demand> all = demands;
        List<Expectation> expectations = readTimedEntries(
                ScenarioEntries.EXPECT,
                row -> ExpectationFields.read(row, all, diagnostics),
                Expectation::afterMicros,
                durationMicros);
        diagnostics.throwIfFailed();

        DemandScaling.apply(
                chooseLoadFactor(keys, model.isPresent(), network, demands) * keys.get(ScenarioKeys.SCALE), demands);
        demands = ConnectionGrouping.group(demands, scenarioSettings.arrivals());
        if (forecast != null) {
            NetworkAndDemandsBuilder forecastBuilder =
                    new NetworkAndDemandsBuilder(diagnostics, files.parseOptions(keys));
            DataFileReader.read(forecast, WantedContent.DEMANDS, forecastBuilder);
            List<Demand> rows = forecastBuilder
                    .demandList()
                    .build(network, builder.topology().indexByKey(), playback, classes);
            demands = DemandForecasts.apply(demands, rows, InputLocation.of(forecast.toString()), diagnostics);
        }
        Scenario scenario = new Scenario(
                network, demands, durationMicros, keys.get(ScenarioKeys.SEED), scenarioSettings, events, expectations);
        new TransportChecks(scenario, this::locationOf, diagnostics).checkAll();
        ConnectionGrouping.check(scenario, locationOf("arrivals.process"), diagnostics);
        DemandScaling.checkSums(scenario, locationOf(ScenarioKeys.SCALE.name()), diagnostics);
        diagnostics.throwIfFailed();
        return new ScenarioReadResult(scenario, files.filesRead(), series.matrixCount());
    }

    private TrafficClasses readClasses(TableRow keys, ConstraintReferences names) {
        Constraints limits = ScenarioKeys.LIMITS.read(keys);
        names.add(
                limits,
                entries.locationOf(ScenarioKeys.LIMITS.avoid.name(), locationOf(ScenarioKeys.LIMITS.via.name())));
        return new TrafficClasses(
                limits,
                keys.get(ScenarioKeys.ADMISSION).equals(ServicePolicyFields.admissionKeyword(true)),
                ServicePolicyFields.transportOf(keys.get(ScenarioKeys.TRANSPORT)),
                entries.classes.read(names));
    }

    private Settings readSettings(TableRow keys, TrafficClasses classes) {
        new ControllerNameCheck(catalog, diagnostics, this::locationOf).check(keys, entries.plugins);

        Settings settings = ScenarioKeys.settings(keys, classes, entries.plugins.options());
        new SettingsChecks(settings, keys, this::locationOf, diagnostics).checkAll(catalog);
        return settings;
    }

    private Network buildNetwork(NetworkAndDemandsBuilder builder, TableRow keys) {
        if (builder.topology().isEmpty()) {
            if (files.mayLackNetwork()) {
                builder.demandList().matchRoutersByName();
                return builder.demandList().impliedNetwork();
            }
            throw diagnostics.fatal(
                    locationOf(ScenarioEntries.LINKS),
                    "the network has no links; list some, as in '- {from: A, to: B, capacity: 10G}'");
        }
        Network network = builder.topology().build(keys.find(ScenarioKeys.DEFAULT_CAPACITY));
        InputLocation location = builder.topology().origin();
        if (network.links().isEmpty()
                && (!files.mayLackNetwork() || builder.topology().hasLinks())) {
            diagnostics.throwIfFailed();
            throw diagnostics.fatal(
                    location, "the network has no links between different routers; check that this is the right file");
        }
        int components = new ConnectedComponents(network).count();
        if (components > 1 && !network.links().isEmpty()) {
            diagnostics.warn(
                    location,
                    "the network has " + components + " connected components, and traffic between them has no route");
        }
        return network;
    }

    private long chooseDurationMicros(TableRow keys, DemandSeriesBuilder series, SeriesPlayback playback) {
        for (TableField<?> key : List.of(ScenarioKeys.SPEED, ScenarioKeys.PLAN_AT)) {
            if (series.isEmpty() && keys.has(key)) {
                diagnostics.warn(
                        locationOf(key.name()), key.name() + " has no effect, as the demands are not a series");
            }
        }
        Long given = keys.find(ScenarioKeys.DURATION);
        Long length = series.lengthMicros(playback);
        if (given != null || length == null) {
            return Objects.requireNonNullElse(given, Scenario.DEFAULT_DURATION_MICROS);
        }
        if (length > Scenario.MAX_DURATION_MICROS) {
            diagnostics.warn(
                    locationOf(ScenarioEntries.DEMANDS),
                    "a run plays only the first 30d of the series; raise series.speed to play it all");
        }
        long wholeSeconds = Math.max(1, (length + Units.SECOND - 1) / Units.SECOND);
        return Math.min(wholeSeconds * Units.SECOND, Scenario.MAX_DURATION_MICROS);
    }

    private <T> List<T> readTimedEntries(
            String key,
            Function<DocumentNode.MappingNode, Optional<T>> reading,
            Function<T, Long> startMicros,
            long durationMicros) {
        List<DocumentNode.MappingNode> rows = entries.readRows(key);
        InputLimit.EVENTS.check(rows.size(), locationOf(key), diagnostics);
        List<T> items = new ArrayList<>();
        for (DocumentNode.MappingNode row : rows) {
            reading.apply(row).ifPresent(item -> {
                items.add(item);
                if (startMicros.apply(item) > durationMicros) {
                    diagnostics.warn(
                            row.location(),
                            "this entry of " + key + " starts at " + TimeType.ANY.format(startMicros.apply(item))
                                    + ", after the run ends at " + TimeType.ANY.format(durationMicros)
                                    + "; it has no effect");
                }
            });
        }
        return items;
    }

    private double chooseLoadFactor(TableRow keys, boolean generated, Network network, List<Demand> demands) {
        Double load = keys.find(ScenarioKeys.LOAD);
        if (demands.isEmpty() && load == null) {
            if (!inspecting && !files.asksForNoDemands()) {
                diagnostics.warn(
                        locationOf(ScenarioEntries.LINKS),
                        "there is no traffic; add --demands with a file, gravity or uniform");
            }
            return 1;
        }
        if (generated && load == null) {
            load = SYNTHETIC_TRAFFIC_LOAD;
            diagnostics.warn(
                    locationOf(ScenarioEntries.DEMANDS),
                    "scaled " + ErrorPhrases.count(demands.size(), "synthetic demand")
                            + " to an optimal maximum link utilisation of " + SYNTHETIC_TRAFFIC_LOAD
                            + "; set another with --load");
        }
        return load == null
                ? 1
                : DemandScaling.factorForLoad(
                        load,
                        demands.isEmpty() ? 0 : catalog.optimalPeakUtilization().applyAsDouble(network, demands),
                        locationOf(ScenarioKeys.LOAD.name()),
                        diagnostics);
    }

    private InputLocation locationOf(String key) {
        return entries.locationOf(key, files.scenarioLocation());
    }
}
