package biplane.lab;

import biplane.model.event.LinkDown;

import biplane.api.Plugin;
import biplane.console.output.PlanJson;
import biplane.console.output.PlanSummary;
import biplane.console.output.ResultJson;
import biplane.console.output.RunSummary;
import biplane.console.output.SolvedPlan;
import biplane.emulator.plugin.PluginJars;
import biplane.emulator.plugin.Plugins;
import biplane.emulator.result.Detail;
import biplane.emulator.result.Result;
import biplane.emulator.result.Watcher;
import biplane.emulator.sim.Simulation;
import biplane.formats.InputException;
import biplane.formats.ScenarioReader;
import biplane.formats.ScenarioWriter;
import biplane.formats.Setting;
import biplane.formats.input.Words;
import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.model.Units;
import biplane.model.plugin.PluginException;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario to change, optimise and emulate. It is immutable: each change gives a new one. Its files are read at its
 * first use, which throws an {@link IllegalArgumentException} with the command line's message if there is a mistake.
 * Keys are set first, and the other changes follow in their order.
 *
 * <p>The plug-ins on the class path are known to it.
 */
public final class Experiment {
    /** What a file and its settings come to. Experiments that differ only in their edits share one. */
    private record Source(Plugins plugins, Scenario scenario, List<String> warnings) {}

    private final @Nullable Path file;
    private final List<Setting> settings;
    private final List<Plugin> plugins;
    private final Supplier<Source> source;
    private final UnaryOperator<Scenario> edits;

    private Experiment(
            @Nullable Path file, List<Setting> settings, List<Plugin> plugins, UnaryOperator<Scenario> edits) {
        this(file, settings, plugins, Suppliers.memoize(() -> read(file, settings, plugins)), edits);
    }

    private Experiment(
            @Nullable Path file,
            List<Setting> settings,
            List<Plugin> plugins,
            Supplier<Source> source,
            UnaryOperator<Scenario> edits) {
        this.file = file;
        this.settings = settings;
        this.plugins = plugins;
        this.source = source;
        this.edits = edits;
    }

    /** Takes a scenario, or a network in any format. */
    public static Experiment load(Path file) {
        return new Experiment(file, List.of(), List.of(), UnaryOperator.identity());
    }

    public static Experiment load(String file) {
        return load(Path.of(file));
    }

    /** One with no file, whose {@code network} is still to be set. */
    public static Experiment blank() {
        return new Experiment(null, List.of(), List.of(), UnaryOperator.identity());
    }

    /** Sets any scenario key, as {@code --set} does. */
    public Experiment set(String key, Object value) {
        return new Experiment(file, plus(settings, new Setting("set", key, value.toString())), plugins, edits);
    }

    public Experiment plugin(Plugin plugin) {
        return new Experiment(file, settings, plus(plugins, plugin), edits);
    }

    /** Multiplies every demand as it stands. */
    public Experiment scale(double factor) {
        require(
                factor >= 0 && Double.isFinite(factor),
                "the factor " + factor + " is not a finite number of 0 or more");
        return edit(scenario -> scenario.withDemands(
                scenario.demands().stream().map(demand -> demand.scaled(factor)).toList()));
    }

    /** Gives one demand another rate. */
    public Experiment rate(String demandId, double mbps) {
        require(mbps >= 0 && Double.isFinite(mbps), "the rate " + mbps + " is not a finite number of 0 or more");
        return edit(scenario -> {
            List<String> ids = scenario.demands().stream().map(Demand::id).toList();
            require(
                    ids.contains(demandId),
                    "there is no demand " + Words.quote(demandId) + "; " + Words.suggest(demandId, ids));
            Set<String> changed = Set.of(demandId, demandId + ":r");
            return scenario.withDemands(scenario.demands().stream()
                    .map(demand -> !changed.contains(demand.id())
                            ? demand
                            : demand.mbps() > 0
                                    ? demand.scaled(mbps / demand.mbps()).at(mbps)
                                    : demand.at(mbps))
                    .toList());
        });
    }

    /** Gives every link between two routers another capacity, both ways. */
    public Experiment capacity(String router, String other, double mbps) {
        require(mbps > 0 && Double.isFinite(mbps), "the capacity " + mbps + " is not a finite number above 0");
        return edit(scenario -> {
            List<Link> links = new ArrayList<>(scenario.network().links());
            between(scenario.network(), router, other)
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

    /** Has every link between two routers down from the start. */
    public Experiment fail(String router, String other) {
        return edit(scenario -> scenario.withEvents(plus(
                scenario.events(),
                new Event(0, new LinkDown(between(scenario.network(), router, other))))));
    }

    /** What had to be assumed in reading it. */
    public List<String> warnings() {
        return source.get().warnings();
    }

    /**
     * Plans as {@code optimize} does, but with no time limit, and without the links that are down from the start.
     *
     * @throws IllegalStateException if a plug-in's method fails
     */
    public Readout optimize(String method) {
        Scenario scenario = scenario();
        List<String> known = Stream.concat(Methods.names().stream(), plugins().methodNames().stream())
                .toList();
        require(
                known.contains(method),
                "there is no method " + Words.quote(method) + "; " + Words.suggest(method, known));
        var problem = new Problem(
                        scenario.network(),
                        scenario.demands(),
                        scenario.settings())
                .withDownLinks(downAtStart(scenario))
                ;
        try {
            long began = System.nanoTime();
            Plan plan = plugins().planningMethod(scenario, method).solve(problem);
            var solved = new SolvedPlan(plan, method, (System.nanoTime() - began) / 1e9, Optional.empty());
            return new Readout(out -> PlanJson.write(solved, out), () -> PlanSummary.of(solved), List.of());
        } catch (UnplannableException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (PluginException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** Emulates in virtual time, as {@code sim} does. */
    public Readout simulate() {
        Result result = run(plugins());
        return new Readout(
                out -> ResultJson.write(result, out), () -> RunSummary.of(result), RunSummary.failures(result));
    }

    /** Writes it as one scenario file, for any command. */
    public void save(Path yaml) throws IOException {
        ScenarioWriter.write(scenario(), yaml);
    }

    Result run(Plugins with) {
        Scenario scenario = scenario();
        require(
                scenario.durationMicros() < Units.NEVER,
                "the duration is forever, which only a live run can last; set it to a time");
        return new Simulation(scenario, Detail.BRIEF, with).run(Watcher.NONE);
    }

    Scenario scenario() {
        return edits.apply(source.get().scenario());
    }

    Plugins plugins() {
        return source.get().plugins();
    }

    private Experiment edit(UnaryOperator<Scenario> next) {
        return new Experiment(file, settings, plugins, source, scenario -> next.apply(edits.apply(scenario)));
    }

    private static Source read(@Nullable Path file, List<Setting> settings, List<Plugin> given) {
        try {
            Stream<Plugin> listed = PluginJars.pluginsOf(Thread.currentThread().getContextClassLoader()).stream()
                    .filter(found -> given.stream().noneMatch(found.getClass()::isInstance));
            Plugins plugins = Plugins.of(Stream.concat(given.stream(), listed).toList());
            List<String> warnings = new ArrayList<>();
            Scenario scenario = new ScenarioReader(plugins.catalog(), warnings::add).read(file, settings);
            return new Source(plugins, scenario, List.copyOf(warnings));
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static Set<Integer> downAtStart(Scenario scenario) {
        Set<Integer> down = new HashSet<>();
        for (Event event : scenario.events()) {
            if (event.atMicros() == 0 && event.action() instanceof LinkDown change) {
                down.addAll(change.links());
                change.links().forEach(link -> scenario.network().opposite(link).ifPresent(down::add));
            }
        }
        return down;
    }

    private static List<Integer> between(Network network, String router, String other) {
        List<Integer> links = network.between(
                network.findRouter(router).orElse(-1), network.findRouter(other).orElse(-1));
        require(!links.isEmpty(), "there is no link between " + Words.quote(router) + " and " + Words.quote(other));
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
