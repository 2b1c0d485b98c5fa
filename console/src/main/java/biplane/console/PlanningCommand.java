package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.output.text.Terminal;
import biplane.formats.FlagValues;
import biplane.formats.InputException;
import biplane.formats.RoutesFile;
import biplane.model.MethodTrait;
import biplane.model.Units;
import biplane.model.plugin.PluginException;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.routing.Method;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import biplane.routing.metrics.MetricsMethod;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/**
 * The base of the {@code optimize} and {@code whatif} commands: the flags that choose a routing method, and the
 * building of the problem that the method solves.
 */
abstract class PlanningCommand implements Callable<Integer> {
    /** A routing problem, with the method chosen to solve it, that method's name, and the scenario's seed. */
    record PlanningTask(Problem problem, String methodName, Method solver, long seed) {}

    private static final long DEFAULT_TIME_LIMIT_MICROS = 60 * Units.SECOND;

    @Mixin
    final ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    @ParentCommand
    private @Nullable Main main;

    @Option(
            names = "--method",
            paramLabel = "M",
            order = 11,
            description = "A method from optimize --list-methods (default: the scenario's te.method, or min-max).")
    private @Nullable String namedMethod;

    @Option(
            names = "--time-limit",
            paramLabel = "T",
            order = 13,
            description =
                    "Stops a solve after T with its best plan so far; T may be forever (default 60s, and 10s for metrics).")
    private @Nullable String timeLimit;

    @Option(
            names = "--routes",
            paramLabel = "FILE",
            order = 17,
            description = "Uses the paths of a routes file as the candidate paths.")
    private @Nullable Path routesFile;

    @Option(
            names = "--gap",
            paramLabel = "G",
            order = 12,
            description = "The relative optimality gap at which the solver stops (default 0.001).")
    void gap(String value) {
        scenarioOptions.set("--gap", "te.gap", value);
    }

    @Option(
            names = "--extra-hops",
            paramLabel = "H",
            order = 14,
            description = "Allows a path at most H hops more than the minimum-hop path.")
    void extraHops(String value) {
        scenarioOptions.set("--extra-hops", "limits.extra_hops", value);
    }

    @Option(
            names = "--ceiling",
            paramLabel = "U",
            order = 15,
            description = "The highest link utilisation to route or size links for (default 1).")
    void ceiling(String value) {
        scenarioOptions.set("--ceiling", "te.ceiling", value);
    }

    @Option(
            names = "--candidates",
            paramLabel = "N",
            order = 16,
            description = "Considers only each demand's N shortest paths by hop count.")
    void candidates(String value) {
        scenarioOptions.set("--candidates", "te.candidates", value);
    }

    @Option(
            names = "--max-segments",
            paramLabel = "N",
            order = 16,
            description = "The longest segment list, with the last segment to the egress (default 3).")
    void maxSegments(String value) {
        scenarioOptions.set("--max-segments", "sr.max_segments", value);
    }

    @Option(
            names = "--max-changes",
            paramLabel = "N",
            order = 16,
            description = "The most links whose metrics the method metrics may change.")
    void maxChanges(String value) {
        scenarioOptions.set("--max-changes", "te.max_changes", value);
    }

    @Option(
            names = "--edge-based",
            order = 18,
            description = "Uses the link-flow formulation instead of the path formulation.")
    void edgeBased(boolean value) {
        scenarioOptions.set("--edge-based", "te.edge_based", Boolean.toString(value));
    }

    /**
     * Does the subcommand's work. {@link #call} turns an unplannable problem or a failed plug-in into a message and an
     * exit status.
     */
    abstract void run();

    @Override
    public final Integer call() {
        try {
            run();
            return Main.EXIT_OK;
        } catch (UnplannableException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        } catch (PluginException e) {
            terminal().error(e.toString());
            return Main.EXIT_CHECK_FAILED;
        } finally {
            terminal().clearProgress();
        }
    }

    final Terminal terminal() {
        return requireNonNull(main).terminal;
    }

    final PlanningTask prepareTask() {
        return prepareTask(null);
    }

    final PlanningTask prepareTask(@Nullable Path forecast) {
        if (Settings.NONE.equalsIgnoreCase(namedMethod)) {
            throw new InputException(
                    "--method none: a plan needs a method; give one of " + String.join(", ", Methods.names()));
        }
        OptionalLong givenLimit = timeLimit == null
                ? OptionalLong.empty()
                : OptionalLong.of(FlagValues.parseDurationMicros("--time-limit", timeLimit));
        scenarioOptions.set("--method", "te.method", namedMethod);
        Scenario scenario = scenarioOptions.read(terminal(), forecast);
        Settings settings = scenario.settings();
        String method = settings.te().method().equals(Settings.NONE)
                ? Settings.DEFAULT.te().method()
                : settings.te().method();
        boolean changesMetrics = Methods.traitsOf(method).contains(MethodTrait.CHANGES_METRICS);
        if (settings.te().maxMetricChanges() != null && !changesMetrics) {
            throw new InputException("--max-changes does not apply to the method " + method
                    + "; leave it out, or use --method " + Methods.namesWith(MethodTrait.CHANGES_METRICS));
        }
        Problem problem = new Problem(scenario.network(), scenario.demands(), settings)
                .withTimeLimit(givenLimit.orElse(
                        changesMetrics ? MetricsMethod.DEFAULT_TIME_LIMIT_MICROS : DEFAULT_TIME_LIMIT_MICROS))
                .withRoutes(routesFile == null ? List.of() : RoutesFile.read(routesFile, scenario.network()));
        UnenforcedConstraints.warnOfPlan(problem, method, terminal());
        output.prepareFolder();
        return new PlanningTask(
                problem, method, scenarioOptions.plugins().planningMethod(scenario, method), scenario.seed());
    }

    /**
     * Checks that the file named by a flag can be written, so that the command fails before its work and not after it.
     */
    static void checkWritable(String flag, @Nullable Path file) {
        Path folder = file == null ? null : file.toAbsolutePath().getParent();
        if (file != null && (Files.isDirectory(file) || folder == null || !Files.isWritable(folder))) {
            throw new InputException(
                    flag + " " + file + ": no file can be written there; name one in a folder that exists");
        }
    }
}
