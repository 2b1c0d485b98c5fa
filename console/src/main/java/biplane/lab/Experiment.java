package biplane.lab;

import biplane.api.Plugin;
import biplane.console.output.plan.PlanJson;
import biplane.console.output.plan.PlanSummary;
import biplane.console.output.plan.SolvedPlan;
import biplane.console.output.run.ResultJson;
import biplane.console.output.run.RunSummary;
import biplane.emulator.plugin.PluginJars;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.ObservationDetail;
import biplane.emulator.result.RunWatcher;
import biplane.emulator.sim.Simulation;
import biplane.formats.InputException;
import biplane.formats.ScenarioOverride;
import biplane.formats.ScenarioReader;
import biplane.formats.ScenarioWriter;
import biplane.formats.input.ErrorPhrases;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.event.EventTimeline;
import biplane.model.event.FaultState;
import biplane.model.event.LinkDown;
import biplane.model.plugin.PluginException;
import biplane.model.scenario.Scenario;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario that a program can modify, optimise and emulate. An experiment is immutable: each modification returns a
 * new experiment.
 *
 * <p>Its files are read when it is first used. If they contain a mistake, that use throws an
 * {@link IllegalArgumentException} with the message that the command line would print. Keys given to {@link #set} are
 * applied first, and the other modifications follow in the order in which they were made.
 *
 * <p>An experiment can use any plug-in on the class path.
 */
public final class Experiment {
    /**
     * The result of reading a scenario file with its settings. Experiments that differ only in their later edits share
     * one instance, so the file is read once.
     */
    private record LoadedScenario(Plugins plugins, Scenario scenario, List<String> warnings) {}

    private final @Nullable Path file;
    private final List<ScenarioOverride> overrides;
    private final List<Plugin> plugins;
    private final Supplier<LoadedScenario> loaded;
    private final UnaryOperator<Scenario> edits;

    private Experiment(
            @Nullable Path file,
            List<ScenarioOverride> overrides,
            List<Plugin> plugins,
            UnaryOperator<Scenario> edits) {
        this(file, overrides, plugins, Suppliers.memoize(() -> read(file, overrides, plugins)), edits);
    }

    private Experiment(
            @Nullable Path file,
            List<ScenarioOverride> overrides,
            List<Plugin> plugins,
            Supplier<LoadedScenario> loaded,
            UnaryOperator<Scenario> edits) {
        this.file = file;
        this.overrides = overrides;
        this.plugins = plugins;
        this.loaded = loaded;
        this.edits = edits;
    }

    /** Returns an experiment based on a scenario file, or on a network file in any supported format. */
    public static Experiment load(Path file) {
        return new Experiment(file, List.of(), List.of(), UnaryOperator.identity());
    }

    public static Experiment load(String file) {
        return load(Path.of(file));
    }

    /** Returns an experiment with no file. Its {@code network} key must be set before it is used. */
    public static Experiment blank() {
        return new Experiment(null, List.of(), List.of(), UnaryOperator.identity());
    }

    /** Returns a copy with a scenario key set, as the {@code --set} flag does. */
    public Experiment set(String key, Object value) {
        return new Experiment(
                file, plus(overrides, new ScenarioOverride("set", key, value.toString())), plugins, edits);
    }

    public Experiment plugin(Plugin plugin) {
        return new Experiment(file, overrides, plus(plugins, plugin), edits);
    }

    /** Returns a copy in which the current rate of every demand is multiplied by a factor. */
    public Experiment scale(double factor) {
        require(
                factor >= 0 && Double.isFinite(factor),
                "the factor " + factor + " is not a finite number of 0 or more");
        return edit(scenario -> scenario.withDemands(
                scenario.demands().stream().map(demand -> demand.scaled(factor)).toList()));
    }

    /** Returns a copy in which one demand has the given rate. Both directions of a two-way demand are changed. */
    public Experiment rate(String demandId, double mbps) {
        require(mbps >= 0 && Double.isFinite(mbps), "the rate " + mbps + " is not a finite number of 0 or more");
        return edit(scenario -> {
            List<String> ids = scenario.demands().stream().map(Demand::id).toList();
            require(
                    ids.contains(demandId),
                    "there is no demand " + ErrorPhrases.quote(demandId) + "; " + ErrorPhrases.suggest(demandId, ids));
            Set<String> changed = Set.of(demandId, demandId + ":r");
            return scenario.withDemands(scenario.demands().stream()
                    .map(demand -> !changed.contains(demand.id())
                            ? demand
                            : demand.mbps() > 0
                                    ? demand.scaled(mbps / demand.mbps()).withMbps(mbps)
                                    : demand.withMbps(mbps))
                    .toList());
        });
    }

    /** Returns a copy in which every link between two routers has the given capacity, in both directions. */
    public Experiment capacity(String router, String other, double mbps) {
        require(mbps > 0 && Double.isFinite(mbps), "the capacity " + mbps + " is not a finite number above 0");
        return edit(scenario -> {
            List<Link> links = new ArrayList<>(scenario.network().links());
            linksBetween(scenario.network(), router, other)
                    .forEach(link -> links.set(link, links.get(link).withCapacity(mbps)));
            return new Scenario(
                    new Network(scenario.network().routers(), links),
                    scenario.demands(),
                    scenario.durationMicros(),
                    scenario.seed(),
                    scenario.settings(),
                    scenario.events(),
                    scenario.expectations());
        });
    }

    /** Returns a copy in which every link between two routers is down from the start. */
    public Experiment fail(String router, String other) {
        return edit(scenario -> scenario.withEvents(plus(
                scenario.events(), new Event(0, new LinkDown(linksBetween(scenario.network(), router, other))))));
    }

    /** Returns the warnings from reading the scenario, which say what had to be assumed. */
    public List<String> warnings() {
        return loaded.get().warnings();
    }

    /**
     * Computes a plan with the named method, as the {@code optimize} command does, but with no time limit, and without
     * the links that are down from the start.
     *
     * @throws IllegalStateException if a plug-in's method fails
     */
    public Readout optimize(String method) {
        Scenario scenario = scenario();
        List<String> known = Stream.concat(Methods.names().stream(), plugins().methodNames().stream())
                .toList();
        require(
                known.contains(method),
                "there is no method " + ErrorPhrases.quote(method) + "; " + ErrorPhrases.suggest(method, known));
        var problem = new Problem(scenario.network(), scenario.demands(), scenario.settings())
                .withDownLinks(linksDownAtStart(scenario));
        try {
            long startNanos = System.nanoTime();
            Plan plan = plugins().planningMethod(scenario, method).solve(problem);
            var solved = new SolvedPlan(plan, method, (System.nanoTime() - startNanos) / 1e9, Optional.empty());
            return new Readout(out -> PlanJson.write(solved, out), () -> PlanSummary.of(solved), List.of());
        } catch (UnplannableException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (PluginException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** Emulates the scenario in virtual time, as the {@code sim} command does, and returns the result. */
    public Readout simulate() {
        EmulationResult result = run(plugins());
        return new Readout(
                out -> ResultJson.write(result, out), () -> RunSummary.of(result), RunSummary.failures(result));
    }

    /** Writes the experiment as one scenario file, which any command can read. */
    public void save(Path yaml) throws IOException {
        ScenarioWriter.write(scenario(), yaml);
    }

    EmulationResult run(Plugins with) {
        Scenario scenario = scenario();
        require(
                scenario.durationMicros() < Units.NEVER,
                "only a live run can have the duration forever; set 'duration' to a time, such as 5m");
        return new Simulation(scenario, ObservationDetail.BRIEF, with).run(RunWatcher.NONE);
    }

    Scenario scenario() {
        return edits.apply(loaded.get().scenario());
    }

    Plugins plugins() {
        return loaded.get().plugins();
    }

    private Experiment edit(UnaryOperator<Scenario> next) {
        return new Experiment(file, overrides, plugins, loaded, scenario -> next.apply(edits.apply(scenario)));
    }

    private static LoadedScenario read(@Nullable Path file, List<ScenarioOverride> overrides, List<Plugin> given) {
        try {
            Stream<Plugin> listed = PluginJars.loadPluginsFrom(
                            Thread.currentThread().getContextClassLoader())
                    .stream()
                    .filter(found -> given.stream().noneMatch(found.getClass()::isInstance));
            Plugins plugins = Plugins.of(Stream.concat(given.stream(), listed).toList());
            List<String> warnings = new ArrayList<>();
            Scenario scenario = new ScenarioReader(plugins.catalog(), warnings::add).read(file, overrides);
            return new LoadedScenario(plugins, scenario, List.copyOf(warnings));
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Returns the links that the events at time 0 leave without a carrier, whichever kind of fault is the cause. */
    private static Set<Integer> linksDownAtStart(Scenario scenario) {
        var timeline = new EventTimeline(scenario);
        timeline.advanceTo(0);
        FaultState faults = timeline.faults();
        Network network = scenario.network();
        return IntStream.range(0, network.links().size())
                .filter(link -> faults.isLinkDown(link)
                        || faults.isRouterDown(network.link(link).from())
                        || faults.isRouterDown(network.link(link).to()))
                .boxed()
                .collect(Collectors.toSet());
    }

    private static List<Integer> linksBetween(Network network, String router, String other) {
        List<Integer> links = network.linksBetween(
                network.findRouter(router).orElse(-1), network.findRouter(other).orElse(-1));
        require(
                !links.isEmpty(),
                "there is no link between " + ErrorPhrases.quote(router) + " and " + ErrorPhrases.quote(other));
        return links;
    }

    private static <T> List<T> plus(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    private static void require(boolean holds, String mistake) {
        if (!holds) {
            throw new IllegalArgumentException(mistake);
        }
    }
}
