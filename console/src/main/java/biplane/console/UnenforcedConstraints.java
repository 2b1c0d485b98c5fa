package biplane.console;

import biplane.console.output.text.Phrases;
import biplane.console.output.text.Terminal;
import biplane.formats.InputException;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.MethodTrait;
import biplane.model.ServicePolicy;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.model.settings.TransitionSettings;
import biplane.routing.Methods;
import biplane.routing.Problem;
import java.util.List;
import java.util.function.Predicate;

/** Warns of each thing that a scenario asks for and a command will not act on, so that nothing is silently ignored. */
final class UnenforcedConstraints {
    private UnenforcedConstraints() {}

    static void warnOfRun(Scenario scenario, Terminal terminal) {
        Settings settings = scenario.settings();
        if (Methods.traitsOf(settings.te().method()).contains(MethodTrait.CHANGES_METRICS)) {
            throw new InputException(
                    "te.method " + settings.te().method()
                            + " is for optimize and whatif, because the TE server cannot change metrics; put the plan's metrics in the network, and set transport to igp");
        }
        if (settings.te().method().equals(Settings.NONE)
                && settings.transition().hasRestrictions()) {
            terminal.warn("'transition' has no effect, because te.method is none");
        }
        warnOfRerouting(scenario.demands(), settings.te().method(), terminal);
        List<Demand> demands = scenario.demands();

        warn(
                demands,
                policy -> policy.endpoints().direction() != Endpoints.DemandDirection.BACK
                        && !policy.endpoints().otherIngresses().isEmpty(),
                "also_from",
                "a run ignores it, because each source is attached only to its 'from' router",
                terminal);
        warn(
                demands,
                policy -> policy.endpoints().direction() == Endpoints.DemandDirection.OUT
                        && !policy.endpoints().otherEgresses().isEmpty(),
                "also_to",
                "a run ignores it for a two-way demand, whose return traffic enters at 'to'",
                terminal);
    }

    static void warnOfPlan(Problem problem, String method, Terminal terminal) {
        long constrained =
                problem.demands().stream().filter(Demand::hasPathConstraints).count();
        if (constrained > 0 && Methods.traitsOf(method).contains(MethodTrait.CHANGES_METRICS)) {
            terminal.warn(method
                    + " routes all traffic by the IGP, which ignores the path constraints and the other ingresses or egresses of "
                    + Phrases.count(constrained, "demand"));
        }
        warn(
                problem.demands(),
                Demand.DemandPolicy::elastic,
                "elastic",
                "a plan ignores it and routes the full rate",
                terminal);
        if (Methods.traitsOf(method).contains(MethodTrait.IGNORES_PRIORITY_BY_DEFAULT)
                && problem.settings().te().byPriorityLevel() == null) {
            warn(
                    problem.demands(),
                    UnenforcedConstraints::hasPriority,
                    "priority",
                    method + " treats all priorities alike; set te.strata=true to route higher priorities first",
                    terminal);
        }
    }

    static void warnOfChanges(Problem problem, String method, Terminal terminal) {
        TransitionSettings transition = problem.settings().transition();
        if (problem.currentFlows().isEmpty()) {
            if (Methods.traitsOf(method).contains(MethodTrait.WEIGHS_REROUTING)) {
                terminal.warn("without --current, " + method + " starts from the routing that CSPF gives");
            } else if (transition.hasRestrictions()) {
                terminal.warn("'transition' has no effect without a current routing; add --current PLAN");
            }
        } else if (transition.freeEvery() != null) {
            terminal.warn("transition.free_every applies only in a run; this plan obeys the 'transition' policy");
        }
        warnOfRerouting(problem.demands(), method, terminal);
    }

    private static void warnOfRerouting(List<Demand> demands, String method, Terminal terminal) {
        if (!Methods.traitsOf(method).contains(MethodTrait.WEIGHS_REROUTING)) {
            String outcome = "only " + Methods.namesWith(MethodTrait.WEIGHS_REROUTING) + " uses it";
            warn(demands, policy -> policy.service().forecastMbps() != null, "forecast", outcome, terminal);
            warn(
                    demands,
                    policy -> policy.service().reroutePenalty() != ServicePolicy.DEFAULT.reroutePenalty(),
                    "move_penalty",
                    outcome,
                    terminal);
        }
    }

    private static boolean hasPriority(Demand.DemandPolicy policy) {
        return policy.priority() != Demand.DemandPolicy.DEFAULT.priority();
    }

    private static void warn(
            List<Demand> demands,
            Predicate<Demand.DemandPolicy> isSet,
            String column,
            String outcome,
            Terminal terminal) {
        warn(demands.stream().map(Demand::policy).filter(isSet).count(), "demand", column, outcome, terminal);
    }

    private static void warn(long count, String noun, String column, String outcome, Terminal terminal) {
        if (count > 0) {
            terminal.warn("'" + column + "' is set on " + Phrases.count(count, noun) + ", but " + outcome);
        }
    }
}
