package biplane.console;

import biplane.console.output.plan.MethodList;
import biplane.console.output.plan.PlanJson;
import biplane.console.output.plan.PlanSummary;
import biplane.console.output.plan.SolvedPlan;
import biplane.formats.InputException;
import biplane.formats.PlanFileReader;
import biplane.formats.RoutesFile;
import biplane.model.Demand;
import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.routing.ExplicitRoutes;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.te.ChangeSet;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code optimize} command, which solves one routing problem offline and prints the plan. */
@Command(
        name = "optimize",
        description = "Computes a routing plan offline, with no emulation.",
        footer = "%nExamples:%n  biplane optimize examples/planning.yaml --method min-cost"
                + "%n  biplane optimize examples/planning.yaml --scale 2 --method min-upgrades --ceiling 0.8"
                + "%n  biplane optimize examples/planning.yaml --method min-reroute --current plan.json --gain 1.1")
final class OptimizeCommand extends PlanningCommand {
    @Option(names = "--list-methods", order = 19, description = "Lists the routing methods and exits.")
    private boolean listMethods;

    @Option(
            names = "--export-routes",
            paramLabel = "FILE",
            order = 32,
            description = "Also writes the paths as a routes file, in XML.")
    private @Nullable Path exportRoutesFile;

    @Option(
            names = "--loose",
            order = 33,
            description = "Exports loose routes: only the hops that shortest paths would miss.")
    private boolean loose;

    @Option(
            names = "--current",
            paramLabel = "PLAN",
            order = 19,
            description = "The routing in place, as JSON from optimize or sim. The changes from it are listed in"
                    + " make-before-break waves.")
    private @Nullable Path currentPlanFile;

    @Option(
            names = "--forecast",
            paramLabel = "DEMANDS",
            order = 19,
            description = "The future traffic for which min-reroute leaves capacity (default: the demands).")
    private @Nullable Path forecastFile;

    @Option(
            names = "--gain",
            paramLabel = "A",
            order = 19,
            description = "The factor by which min-reroute aims to raise the routing efficiency (default 1.02).")
    void gain(String value) {
        gainGiven = true;
        scenarioOptions.set("--gain", "te.min_gain", value);
    }

    private boolean gainGiven;

    @Override
    void run() {
        if (listMethods && output.isJson()) {
            terminal().print(methods()::writeJson);
        } else if (listMethods) {
            methods().lines().forEach(terminal()::println);
        } else if (loose && exportRoutesFile == null) {
            throw new InputException("--loose applies only to exported routes; add --export-routes FILE");
        } else {
            optimize(prepareTask(forecastFile));
        }
    }

    private MethodList methods() {
        return new MethodList(scenarioOptions.plugins().methodNames());
    }

    private Problem withCurrentPlan(Problem problem) {
        return currentPlanFile == null
                ? problem
                : problem.withCurrentFlows(
                        PlanFileReader.read(currentPlanFile, problem.network(), problem.demands(), terminal()::warn));
    }

    private static boolean plansOnlyLsps(PlanningTask task) {
        Set<MethodTrait> traits = task.solver().traits();
        return !traits.contains(MethodTrait.CHANGES_METRICS)
                && !traits.contains(MethodTrait.STEERS_BY_SEGMENTS)
                && task.problem().demands().stream().noneMatch(Demand::isRouted);
    }

    private void optimize(PlanningTask task) {
        checkWritable("--export-routes", exportRoutesFile);
        if ((gainGiven || forecastFile != null) && !task.solver().traits().contains(MethodTrait.WEIGHS_REROUTING)) {
            throw new InputException(
                    (gainGiven ? "--gain" : "--forecast") + " does not apply to the method " + task.methodName()
                            + "; leave it out, or use --method " + Methods.namesWith(MethodTrait.WEIGHS_REROUTING));
        }
        if (currentPlanFile != null && !plansOnlyLsps(task)) {
            throw new InputException(
                    "--current lists changes to LSPs, and this plan has traffic that follows the IGP or segments; leave the flag out, or let sim make the changes");
        }
        Problem problem = withCurrentPlan(task.problem());
        UnenforcedConstraints.warnOfChanges(problem, task.methodName(), terminal());
        long startNanos = System.nanoTime();
        Plan plan = task.solver().solve(problem);
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        var solved = new SolvedPlan(
                plan,
                task.methodName(),
                seconds,
                Optional.ofNullable(currentPlanFile).map(file -> ChangeSet.of(problem, plan)));
        if (output.isJson()) {
            plan.findings().notes().forEach(terminal()::warn);
        }
        try {
            output.writeResult(terminal(), out -> PlanJson.write(solved, out), () -> PlanSummary.of(solved));
        } finally {
            if (exportRoutesFile != null) {
                OutputOptions.write(
                        exportRoutesFile, out -> RoutesFile.write(ExplicitRoutes.of(plan, loose), plan.network(), out));
            }
        }
    }
}
