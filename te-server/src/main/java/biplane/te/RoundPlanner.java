package biplane.te;

import biplane.model.MethodTrait;
import biplane.model.Plan;
import biplane.model.settings.Settings;
import biplane.routing.Method;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.transport.TransportPlanner;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Runs the routing method on a network snapshot, and turns its plan into a proposal for one optimisation round. It shares no
 * state with the agent, so that it can run off the agent's thread.
 */
record RoundPlanner(Method method, RoundGoal goal, Settings settings, IdleRoundCache idleRounds) {
    /** Splits are whole hash slots, so the loads of an overloaded plan may pass its own peak by this fraction. */
    private static final double SPLIT_TOLERANCE = 1e-3;

    /** How far past the plan's peak a link may rise while demands trade places on full links, as a fraction. */
    private static final double SWAP_HEADROOM = 0.05;

    /** The result of planning: a proposal, or the failure of the method. */
    sealed interface PlanningResult permits RerouteProposal, PlanningFailure {}

    record PlanningFailure(String cause) implements PlanningResult {}

    /**
     * Returns the planner for a scenario's settings. It has no time limit, because the wall clock must not affect the
     * outcome of a run.
     */
    static RoundPlanner of(Method method, Settings settings) {
        // The server cannot change a demand's transport, and min-max steers by segments wherever a demand has them.
        Method used = method.traits().contains(MethodTrait.STEERS_BY_SEGMENTS)
                ? Methods.named("min-max").inSeries()
                : method;
        return new RoundPlanner(used, RoundGoal.of(used), settings, new IdleRoundCache());
    }

    /**
     * Returns the planner for the periodic round with this number, in which {@code transition.free_every} may lift the
     * transition policy.
     */
    RoundPlanner forPeriodicRound(long number) {
        return new RoundPlanner(
                method, goal, settings.with(settings.transition().inRound(number)), idleRounds);
    }

    /**
     * Returns the planner for a round that answers pending path requests (PCReq). Unless the configured method does
     * admission control itself, the requests are placed one at a time by CSPF on the server's TED.
     */
    RoundPlanner forPathRequests() {
        return goal == RoundGoal.ADMISSION
                ? this
                : new RoundPlanner(Methods.named("preempt-reroute"), RoundGoal.PATH_REQUESTS, settings, idleRounds);
    }

    MigrationScheduler scheduler(NetworkSnapshot snapshot, PlannedUpdates updates, double transientLimit) {
        return new MigrationScheduler(
                snapshot.limits(), settings.classTypes(), snapshot.demands(), updates.targets(), transientLimit);
    }

    RerouteDecision decide(RerouteProposal proposal) {
        return RerouteDecision.of(goal, settings.te().minGain(), proposal);
    }

    /**
     * Solves the snapshot and returns a proposal. An exception from the method is returned as a failure, so that it
     * costs one round and does not bring down the server or its sessions.
     */
    PlanningResult plan(NetworkSnapshot snapshot) {
        if (method.traits().contains(MethodTrait.CHANGES_METRICS)) {
            return new PlanningFailure("the method has no plan: the TE server cannot change the IGP's metrics");
        }
        try {
            return switch (goal) {
                case PEAK -> planLowerPeak(snapshot);
                case OTHER ->
                    proposeAdmission(snapshot)
                            .orElseGet(
                                    () -> propose(snapshot, method.solve(problem(snapshot, demand -> false)), false));
                default -> propose(snapshot, method.solve(problem(snapshot, goal::considers)), false);
            };
        } catch (UnplannableException e) {
            return new PlanningFailure("the method has no plan: " + e.getMessage());
        } catch (RuntimeException e) {
            return new PlanningFailure("the method failed: " + e);
        }
    }

    /** Proposes to lower the maximum link utilisation or, if that would gain too little, to shorten paths. */
    private RerouteProposal planLowerPeak(NetworkSnapshot snapshot) {
        Optional<RerouteProposal> admission = proposeAdmission(snapshot);
        if (admission.isPresent()) {
            return admission.get();
        }
        Problem carried = problem(snapshot, demand -> false);

        boolean hasRequests = snapshot.demands().stream().anyMatch(goal::considers);
        Optional<RerouteProposal> known = hasRequests ? Optional.empty() : idleRounds.find(carried);
        if (known.isPresent()) {
            return known.get();
        }
        Plan plan = method.solve(carried);
        double peak = new LinkUsageTable(snapshot.limits(), snapshot.demands()).peak();
        // If even the plan's own peak falls short of the minimum gain, the migration need not be simulated.
        RerouteProposal proposal = !hasRequests
                        && peak
                                < Math.min(peak, plan.maxUtilization())
                                        * settings.te().minGain()
                ? RerouteProposal.noChange(peak, plan.maxUtilization())
                : propose(snapshot, plan, false);
        if (decide(proposal).shouldReroute() || !proposal.updates().replies().isEmpty()) {
            return proposal;
        }
        Optional<Plan> shorter = TransportPlanner.shorten(carried, plan.maxUtilization());
        if (shorter.isEmpty() && !hasRequests && proposal.updates().equals(PlannedUpdates.NONE)) {
            idleRounds.remember(carried, proposal);
        }
        return shorter.map(found -> propose(snapshot, found, true))
                .filter(found -> found.shortening() > 0)
                .orElse(proposal);
    }

    /** Returns a proposal that admits waiting or refused demands without overloading a link, if there is one. */
    private Optional<RerouteProposal> proposeAdmission(NetworkSnapshot snapshot) {
        if (snapshot.demands().stream().noneMatch(goal::considers)) {
            return Optional.empty();
        }
        return Optional.of(method.solve(problem(snapshot, goal::considers)))
                .filter(plan -> plan.maxReservedFraction() <= 1)
                .map(plan -> propose(snapshot, plan, false))
                .filter(proposal -> proposal.updates().admitsAny());
    }

    private Problem problem(NetworkSnapshot snapshot, Predicate<DelegatedDemand> withRequest) {
        return snapshot.toProblem(
                settings,
                demand -> withRequest.test(demand)
                        ? demand.wantedBps()
                        : demand.requestedBps() > 0 ? demand.carriedBps() : demand.bps());
    }

    /**
     * Simulates the migration to a plan. No link may rise above its capacity, unless the network is overloaded and the plan
     * relieves it. Then a link may rise to the plan's own peak. If that leaves demands no spare capacity in which to trade
     * places, the overload would last for good. A link may then rise a little above the plan's peak or, as a last resort,
     * a little above the present one.
     */
    private RerouteProposal propose(NetworkSnapshot snapshot, Plan plan, boolean aimsAtShorterPaths) {
        double peak = new LinkUsageTable(snapshot.limits(), snapshot.demands()).peak();
        double planned = plan.maxUtilization() * (1 + SPLIT_TOLERANCE);
        boolean relievesOverload = peak > 1 && planned < peak;
        double limit = relievesOverload && plan.maxUtilization() > 1 ? planned : 1;
        RerouteProposal proposal = propose(snapshot, plan, aimsAtShorterPaths, limit);
        for (double widerLimit : new double[] {limit * (1 + SWAP_HEADROOM), peak * (1 + SWAP_HEADROOM)}) {
            if (relievesOverload && proposal.reachablePeak() > planned * (1 + SPLIT_TOLERANCE)) {
                RerouteProposal wider = propose(snapshot, plan, aimsAtShorterPaths, widerLimit);
                proposal = wider.reachablePeak() < proposal.reachablePeak() ? wider : proposal;
            }
        }
        return proposal;
    }

    private RerouteProposal propose(
            NetworkSnapshot snapshot, Plan plan, boolean aimsAtShorterPaths, double transientLimit) {
        // A plan that asks too much of a link cannot have all of its reservations, so scale them down to fit.
        double reserved = plan.maxReservedFraction();
        double overload = reserved > 1 + CommodityRouting.ROUNDING_TOLERANCE * 100 ? reserved : 1;
        var updates = PlannedUpdates.of(snapshot.demands(), i -> snapshot.plannedBps(plan, i), goal, overload);
        LinkLimits limits = snapshot.limits();
        List<DelegatedDemand> start = updates.afterReductions(snapshot.demands());
        List<DelegatedDemand> reached =
                List.copyOf(scheduler(snapshot, updates, transientLimit).simulate(start));
        long totalBps = start.stream().mapToLong(DelegatedDemand::carriedBps).sum();
        long movingBps = IntStream.range(0, start.size())
                .filter(i -> !reached.get(i).equals(start.get(i)))
                .mapToLong(i -> start.get(i).movingBps(reached.get(i)))
                .sum();
        var before = new LinkUsageTable(limits, snapshot.demands());
        var after = new LinkUsageTable(limits, reached);

        return new RerouteProposal(
                before.peak(),
                after.peak(),
                movingBps,
                totalBps > 0 ? (double) movingBps / totalBps : 0,
                aimsAtShorterPaths && movingBps > 0 && isNoWorse(start, reached, before, after)
                        ? snapshot.shortening(before, after)
                        : 0,
                !reached.equals(start),
                snapshot.demands().stream().filter(goal::considers).count(),
                goal == RoundGoal.PEAK || goal == RoundGoal.OTHER
                        ? updates.withUsableGrants(
                                new LinkUsageTable(limits, settings.classTypes(), reached),
                                new LinkUsageTable(limits, settings.classTypes(), start))
                        : updates.withoutNeedlessReductions(
                                snapshot.demands(), new LinkUsageTable(limits, settings.classTypes(), reached)),
                transientLimit,
                plan.findings().efficiency());
    }

    /**
     * Returns whether a migration keeps the peak and the reservations. A plan for shorter paths keeps both, but may not if only some of
     * its moves are safe, and then the next round or auto-bandwidth would undo it.
     */
    private boolean isNoWorse(
            List<DelegatedDemand> start, List<DelegatedDemand> reached, LinkUsageTable before, LinkUsageTable after) {
        return after.peak() <= before.peak() * (1 + settings.te().gap() + SPLIT_TOLERANCE)
                && IntStream.range(0, start.size())
                        .allMatch(i -> reached.get(i).reservedBps()
                                >= (1 - SPLIT_TOLERANCE) * start.get(i).neededReservedBps());
    }
}
