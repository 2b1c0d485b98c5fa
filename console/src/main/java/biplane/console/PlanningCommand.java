package biplane.console;

import static java.util.Objects.requireNonNull;

import biplane.console.output.Terminal;
import biplane.formats.InputException;
import biplane.formats.Quantities;
import biplane.formats.RoutesFile;
import biplane.model.plugin.PluginException;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.routing.Method;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What {@code optimize} and {@code whatif} share: the choice of a method, and the problem to give it. */
abstract class PlanningCommand implements Callable<Integer> {
    /** A problem, and the method for it by name and in itself. */
    record Task(Problem problem, String method, Method algorithm, long seed) {}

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
            description = "See optimize --list-methods (default: the scenario's te.method, or min-max).")
    private @Nullable String namedMethod;

    @Option(
            names = "--time-limit",
            paramLabel = "T",
            order = 13,
            description = "When a solve stops and gives its best so far, or forever (default 60s).")
    private String timeLimit = "60s";

    @Option(
            names = "--routes",
            paramLabel = "FILE",
            order = 17,
            description = "Takes the paths of a routes file as the candidates.")
    private @Nullable Path routes;

    @Option(
            names = "--gap",
            paramLabel = "G",
            order = 12,
            description = "How near its proven bound an objective must come (default 0.001).")
    void gap(String value) {
        scenarioOptions.set("--gap", "te.gap", value);
    }

    @Option(
            names = "--extra-hops",
            paramLabel = "H",
            order = 14,
            description = "Keeps every path within H hops of the fewest.")
    void extraHops(String value) {
        scenarioOptions.set("--extra-hops", "limits.extra_hops", value);
    }

    @Option(
            names = "--ceiling",
            paramLabel = "U",
            order = 15,
            description = "The utilisation to which links may be filled, or must be sized (default 1).")
    void ceiling(String value) {
        scenarioOptions.set("--ceiling", "te.ceiling", value);
    }

    @Option(
            names = "--candidates",
            paramLabel = "N",
            order = 16,
            description = "Chooses only among each demand's N paths of fewest hops.")
    void candidates(String value) {
        scenarioOptions.set("--candidates", "te.candidates", value);
    }

    @Option(names = "--edge-based", order = 18, description = "Solves for the flow on each link, and not on each path.")
    void edgeBased(boolean value) {
        scenarioOptions.set("--edge-based", "te.edge_based", Boolean.toString(value));
    }

    /** Does the command's work. */
    abstract void run();

    @Override
    public final Integer call() {
        try {
            run();
            return Main.DONE;
        } catch (UnplannableException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        } catch (PluginException e) {
            terminal().error(e.toString());
            return Main.CHECK_FAILED;
        } finally {
            terminal().clearProgress();
        }
    }

    final Terminal terminal() {
        return requireNonNull(main).terminal;
    }

    final Task prepare() {
        return prepare(null);
    }

    final Task prepare(@Nullable Path forecast) {
        if (Settings.NONE.equalsIgnoreCase(namedMethod)) {
            throw new InputException(
                    "--method none: a plan needs a method; give one of " + String.join(", ", Methods.names()));
        }
        long timeLimitMicros = Quantities.duration("--time-limit", timeLimit);
        scenarioOptions.set("--method", "te.method", namedMethod);
        Scenario scenario = scenarioOptions.read(terminal(), forecast);
        Settings settings = scenario.settings();
        String method = settings.te().method().equals(Settings.NONE)
                ? Settings.DEFAULT.te().method()
                : settings.te().method();
        Problem problem = new Problem(
                        scenario.network(),
                        scenario.demands(),
                        settings).withTimeLimit(timeLimitMicros)
                .withRoutes(routes == null ? List.of() : RoutesFile.read(routes, scenario.network()))
                ;
        Unenforced.warnOfPlan(problem, method, terminal());
        output.prepare();
        return new Task(problem, method, scenarioOptions.plugins().planningMethod(scenario, method), scenario.seed());
    }

    /** Fails before the work begins if a file that a flag names could not be written at its end. */
    static void checkWritable(String flag, @Nullable Path file) {
        Path folder = file == null ? null : file.toAbsolutePath().getParent();
        if (file != null && (Files.isDirectory(file) || folder == null || !Files.isWritable(folder))) {
            throw new InputException(
                    flag + " " + file + ": no file can be written there; name one in a folder that exists");
        }
    }
}
