package biplane.te;

import biplane.model.ClassLimits;
import biplane.model.Findings;
import biplane.model.Plan;
import biplane.model.Units;
import biplane.model.settings.Settings;
import biplane.routing.Method;
import biplane.routing.online.PreemptReroute;
import biplane.routing.traffic.Routing;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a survey into a proposal. It is a pure function, and runs away from the agent. */
record Planner(Method method, RoundGoal goal, Settings settings) {
    /** What came of planning. */
    sealed interface Result {}

    /**
     * @param peak the peak utilisation as things are
     * @param reachablePeak the peak after every move to the targets that can be made safely
     * @param movingBps the traffic that those moves would put on other paths
     * @param moving the same as a share of all traffic
     * @param reorders whether any LSP would change, if only in its reservation
     * @param requests how many demands ask for more, of those that the method was shown
     */
    record Proposal(
            double peak,
            double reachablePeak,
            long movingBps,
            double moving,
            boolean reorders,
            long requests,
            Changes changes,
            Findings.@Nullable Efficiency efficiency)
            implements Result {}

    record Failure(String cause) implements Result {}

    /** No time limit applies, because the wall clock must not decide what a run does. */
    static Planner of(Method method, Settings settings) {
        return new Planner(method, RoundGoal.of(method), settings);
    }

    /** For the periodic round of some number, in which the transition policy may be lifted. */
    Planner inRound(long number) {
        return new Planner(method, goal, settings.with(settings.transition().inRound(number)));
    }

    /** For requests that wait. A method that does not decide admission leaves them to CSPF on the server's database. */
    Planner forRequests() {
        return goal == RoundGoal.ADMISSION ? this : new Planner(new PreemptReroute(), RoundGoal.PATH_REQUESTS, settings);
    }

    ClassLimits classLimits() {
        return settings.classTypes();
    }

    Hurdle judge(Proposal proposal) {
        return Hurdle.of(goal, settings.te().minGain(), proposal);
    }

    /** A method that throws costs one round, and never the server or its sessions. */
    Result plan(Survey survey) {
        try {
            Plan plan = solve(survey, goal::considers);
            boolean carriesAnything = goal == RoundGoal.PEAK || goal == RoundGoal.OTHER;
            if (carriesAnything
                    && plan.maxUtilization() > 1
                    && survey.demands().stream().anyMatch(goal::considers)) {
                plan = solve(survey, demand -> false);
            }
            Optional<Proposal> idle = outOfReach(survey, plan);
            return idle.isPresent() ? idle.get() : propose(survey, plan);
        } catch (RuntimeException e) {
            return new Failure(e.toString());
        }
    }

    private Plan solve(Survey survey, Predicate<Delegated> withRequest) {
        ToLongFunction<Delegated> bps = demand -> withRequest.test(demand)
                ? demand.wantedBps()
                : demand.askedBps() > 0 ? demand.carriedBps() : demand.bps();
        return method.solve(survey.toProblem(settings, bps));
    }

    /** Most rounds of {@code min-max} end here: if not even the plan's own peak would pay, nothing need be rehearsed. */
    private Optional<Proposal> outOfReach(Survey survey, Plan plan) {
        if (goal != RoundGoal.PEAK || survey.demands().stream().anyMatch(goal::considers)) {
            return Optional.empty();
        }
        double peak = new Ledger(survey.capacitiesBps(), survey.demands()).peak();
        double best = Math.min(peak, plan.maxUtilization());
        return peak < best * settings.te().minGain()
                ? Optional.of(new Proposal(peak, best, 0, 0, false, 0, Changes.NONE, null))
                : Optional.empty();
    }

    private Proposal propose(Survey survey, Plan plan) {
        // A plan that overloads the network cannot reserve all that it carries.
        double reservable = plan.maxUtilization() > 1 + Routing.CRUMB * 100 ? 1 / plan.maxUtilization() : 1;
        var changes = Changes.of(
                survey.demands(), i -> Changes.byRoute(plan.flows().get(i), survey.topology()::toSignalled), goal, reservable);
        Int2LongMap capacities = survey.capacitiesBps();
        List<Delegated> start = changes.afterCuts(survey.demands());
        List<Delegated> reached =
                List.copyOf(new Waves(capacities, classLimits(), survey.demands(), changes.targets()).rehearse(start));
        long allBps = start.stream().mapToLong(Delegated::carriedBps).sum();
        long movingBps = IntStream.range(0, start.size())
                .filter(i -> !reached.get(i).equals(start.get(i)))
                .mapToLong(i -> start.get(i).movingBps(reached.get(i)))
                .sum();
        return new Proposal(
                new Ledger(capacities, survey.demands()).peak(),
                new Ledger(capacities, reached).peak(),
                movingBps,
                allBps > 0 ? (double) movingBps / allBps : 0,
                !reached.equals(start),
                survey.demands().stream().filter(goal::considers).count(),
                changes,
                plan.findings().efficiency());
    }
}
