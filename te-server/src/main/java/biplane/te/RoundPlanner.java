package biplane.te;

import biplane.model.BandwidthConstraints;
import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.model.settings.Settings;
import biplane.routing.Method;
import biplane.routing.online.PreemptRerouteMethod;
import biplane.routing.traffic.CommodityRouting;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the routing method on a network snapshot, and turns its plan into a proposal for one optimisation round. It is a
 * pure function, so that it can run off the agent's thread.
 */
record RoundPlanner(Method method, RoundGoal goal, Settings settings) {
    /** The result of planning: a proposal, or the failure of the method. */
    sealed interface PlanningResult {}

    /**
     * The updates that a plan requires, and what the moves that are safe would achieve.
     *
     * @param peak the current maximum link utilisation (MLU)
     * @param reachablePeak the MLU after every move towards the plan that can be made safely
     * @param movingBps the traffic that those moves would put on different paths
     * @param movingFraction that traffic as a fraction of all carried traffic
     * @param changesLsps whether those moves would change any LSP, even if only its reservation
     * @param requests the number of demands whose requests for more bandwidth the method considers
     */
    record RerouteProposal(
            double peak,
            double reachablePeak,
            long movingBps,
            double movingFraction,
            boolean changesLsps,
            long requests,
            PlannedUpdates updates,
            PlanFindings.@Nullable RoutingEfficiency efficiency)
            implements PlanningResult {}

    record PlanningFailure(String cause) implements PlanningResult {}

    /**
     * Returns the planner for a scenario's settings. It has no time limit, because the wall clock must not affect the
     * outcome of a run.
     */
    static RoundPlanner of(Method method, Settings settings) {
        return new RoundPlanner(method, RoundGoal.of(method), settings);
    }

    /**
     * Returns the planner for the periodic round with this number, in which {@code transition.free_every} may lift the
     * transition policy.
     */
    RoundPlanner forPeriodicRound(long number) {
        return new RoundPlanner(
                method, goal, settings.with(settings.transition().inRound(number)));
    }

    /**
     * Returns the planner for a round that answers pending path requests (PCReq). Unless the configured method does
     * admission control itself, the requests are placed one at a time by CSPF on the server's TED.
     */
    RoundPlanner forPathRequests() {
        return goal == RoundGoal.ADMISSION
                ? this
                : new RoundPlanner(new PreemptRerouteMethod(), RoundGoal.PATH_REQUESTS, settings);
    }

    BandwidthConstraints bandwidthConstraints() {
        return settings.classTypes();
    }

    RerouteDecision decide(RerouteProposal proposal) {
        return RerouteDecision.of(goal, settings.te().minGain(), proposal);
    }

    /**
     * Solves the snapshot and returns a proposal. An exception from the method is returned as a failure, so that it
     * costs one round and does not bring down the server or its sessions.
     */
    PlanningResult plan(NetworkSnapshot snapshot) {
        try {
            Plan plan = solve(snapshot, goal::considers);
            boolean mayOverload = goal == RoundGoal.PEAK || goal == RoundGoal.OTHER;
            if (mayOverload
                    && plan.maxUtilization() > 1
                    && snapshot.demands().stream().anyMatch(goal::considers)) {
                plan = solve(snapshot, demand -> false);
            }
            Optional<RerouteProposal> noChange = proposalIfGainUnreachable(snapshot, plan);
            return noChange.isPresent() ? noChange.get() : propose(snapshot, plan);
        } catch (RuntimeException e) {
            return new PlanningFailure(e.toString());
        }
    }

    private Plan solve(NetworkSnapshot snapshot, Predicate<DelegatedDemand> withRequest) {
        ToLongFunction<DelegatedDemand> bps = demand -> withRequest.test(demand)
                ? demand.wantedBps()
                : demand.requestedBps() > 0 ? demand.carriedBps() : demand.bps();
        return method.solve(snapshot.toProblem(settings, bps));
    }

    /**
     * Returns a proposal to change nothing if even the plan's own maximum link utilisation falls short of the minimum
     * gain. Most rounds of {@code min-max} end here, which saves simulating the migration.
     */
    private Optional<RerouteProposal> proposalIfGainUnreachable(NetworkSnapshot snapshot, Plan plan) {
        if (goal != RoundGoal.PEAK || snapshot.demands().stream().anyMatch(goal::considers)) {
            return Optional.empty();
        }
        double peak = new LinkUsageTable(snapshot.capacitiesBps(), snapshot.demands()).peak();
        double best = Math.min(peak, plan.maxUtilization());
        return peak < best * settings.te().minGain()
                ? Optional.of(new RerouteProposal(peak, best, 0, 0, false, 0, PlannedUpdates.NONE, null))
                : Optional.empty();
    }

    private RerouteProposal propose(NetworkSnapshot snapshot, Plan plan) {
        // A plan that overloads a link cannot reserve all the traffic that it carries, so scale its reservations down
        // to fit.
        double reservableFraction =
                plan.maxUtilization() > 1 + CommodityRouting.ROUNDING_TOLERANCE * 100 ? 1 / plan.maxUtilization() : 1;
        var updates = PlannedUpdates.of(
                snapshot.demands(),
                i -> PlannedUpdates.bpsByRoute(plan.flows().get(i), snapshot.topology()::toSignalledRoute),
                goal,
                reservableFraction);
        Int2LongMap capacities = snapshot.capacitiesBps();
        List<DelegatedDemand> start = updates.afterReductions(snapshot.demands());
        List<DelegatedDemand> reached = List.copyOf(
                new MigrationScheduler(capacities, bandwidthConstraints(), snapshot.demands(), updates.targets())
                        .simulate(start));
        long totalBps = start.stream().mapToLong(DelegatedDemand::carriedBps).sum();
        long movingBps = IntStream.range(0, start.size())
                .filter(i -> !reached.get(i).equals(start.get(i)))
                .mapToLong(i -> start.get(i).movingBps(reached.get(i)))
                .sum();
        return new RerouteProposal(
                new LinkUsageTable(capacities, snapshot.demands()).peak(),
                new LinkUsageTable(capacities, reached).peak(),
                movingBps,
                totalBps > 0 ? (double) movingBps / totalBps : 0,
                !reached.equals(start),
                snapshot.demands().stream().filter(goal::considers).count(),
                updates,
                plan.findings().efficiency());
    }
}
