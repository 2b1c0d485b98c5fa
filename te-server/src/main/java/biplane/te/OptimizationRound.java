package biplane.te;

import biplane.model.PlanFindings;
import biplane.model.agent.AgentContext;
import biplane.model.linkstate.TeDatabase;
import biplane.proto.AgentNotice;
import biplane.proto.RoundDecision;
import biplane.proto.TeLsa;
import biplane.routing.TedTopology;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One optimisation round of the TE server: it gathers the state reports, computes a plan, and migrates to the plan if
 * the gain justifies that. The head ends keep their traffic splits frozen throughout, so that the reports stay
 * accurate.
 */
final class OptimizationRound {
    private final AgentContext context;
    private final String trigger;

    private final TeDatabase database;
    private final HeadEndSessions sessions;
    private final RoundPlanner planner;
    private final Runnable onEnd;
    private final ReportedDemands reported;
    private boolean interrupted;
    private boolean announced;
    private boolean endedUndecided;

    OptimizationRound(
            AgentContext context,
            String trigger,
            TeDatabase database,
            HeadEndSessions sessions,
            RoundPlanner planner,
            Runnable onEnd) {

        this.context = context;
        this.trigger = trigger;

        this.database = database;
        this.sessions = sessions;
        this.planner = planner;
        this.onEnd = onEnd;
        reported = new ReportedDemands(sessions, () -> new IgpView(database, planner.settings()));
    }

    void begin() {
        sessions.freezeSplits();
        // Ask only the routers that some TE LSA lists as a neighbour. A router that has just failed still has a
        // session, but no live router lists it any longer.
        List<Integer> routers = database.advertisements().stream()
                .flatMap(advertisement -> advertisement.getNeighborsList().stream())
                .distinct()
                .toList();
        reported.synchronize(routers, allAnswered -> plan());
    }

    /** Marks the round's plan as void because the topology has changed. The round ends after its current step. */
    void interrupt() {
        interrupted = true;
    }

    String trigger() {
        return trigger;
    }

    /**
     * Returns whether the round ended without a decision, because the reports were incomplete, the topology changed
     * during planning, or the method failed.
     */
    boolean endedUndecided() {
        return endedUndecided;
    }

    private void plan() {
        List<TeDatabase.UsableLink> links = database.usableLinks().stream()
                .filter(link -> reported.hasHeardFrom(link.from()))
                .toList();
        if (!isSynchronized()) {
            giveUp(RoundDecision.Outcome.INCOMPLETE, "not every head end has sent its state report");
            return;
        }
        var snapshot = new NetworkSnapshot(
                new TedTopology(sessions.routers(), links), database.overloadedRouters(), reported.demands());
        context.computeInBackground(() -> planner.plan(snapshot), result -> {
            if (result instanceof RoundPlanner.PlanningFailure failure) {
                giveUp(RoundDecision.Outcome.FAILED, failure.cause());
            } else if (interrupted) {
                giveUp(RoundDecision.Outcome.INCOMPLETE, "the topology changed while the server was planning");
            } else {
                decide(snapshot, (RerouteProposal) result);
            }
        });
    }

    /**
     * Returns whether state synchronisation is complete, as the server must send no update before then (RFC 8231 §5.6).
     * It is incomplete if a router that has reported lists a neighbour that has not, since that neighbour is alive and
     * may have traffic unknown to the server.
     */
    private boolean isSynchronized() {
        List<TeLsa> reporting = database.advertisements().stream()
                .filter(advertisement -> reported.hasHeardFrom(advertisement.getRouter()))
                .toList();
        return !reporting.isEmpty()
                && reporting.stream()
                        .flatMap(advertisement -> advertisement.getNeighborsList().stream())
                        .allMatch(reported::hasHeardFrom);
    }

    private void decide(NetworkSnapshot snapshot, RerouteProposal proposal) {
        assert !interrupted : "a plan for an outdated topology must not be followed";
        RerouteDecision rerouteDecision = planner.decide(proposal);
        var decision = RoundDecision.newBuilder()
                .setOutcome(
                        rerouteDecision.shouldReroute() ? RoundDecision.Outcome.REROUTE : RoundDecision.Outcome.KEEP)
                .setReason(rerouteDecision.reason())
                .setPeak(proposal.peak())
                .setPlannedPeak(proposal.reachablePeak())
                .setMovingBps(rerouteDecision.shouldReroute() ? proposal.movingBps() : 0);
        PlanFindings.RoutingEfficiency efficiency = proposal.efficiency();
        if (efficiency != null) {
            decision.getEfficiencyBuilder()
                    .setBefore(efficiency.before())
                    .setBest(efficiency.best())
                    .setAfter(rerouteDecision.shouldReroute() ? efficiency.after() : efficiency.before());
        }
        announce(decision);
        PlannedUpdates updates = proposal.updates();
        if (!rerouteDecision.shouldReroute()) {
            replyToRequests(snapshot, updates, proposal.peak());
            return;
        }
        MigrationScheduler scheduler = planner.scheduler(snapshot, updates, proposal.transientLimit());
        new Migration(
                        context,
                        snapshot,
                        scheduler,
                        reported,
                        () -> interrupted,
                        reached -> reached.ifPresentOrElse(
                                peak -> replyToRequests(snapshot, updates, peak), () -> end(OptionalDouble.empty())))
                .begin(updates.reductions());
    }

    /**
     * Replies to the requests for bandwidth and ends the round. A round that only answers path requests does not give
     * the head ends a new plan.
     */
    private void replyToRequests(NetworkSnapshot snapshot, PlannedUpdates updates, double peak) {
        reported.sendReplies(updates.replies(), allAnswered -> {
            if (planner.goal() == RoundGoal.PATH_REQUESTS || !allAnswered) {
                end(OptionalDouble.empty());
            } else {
                end(OptionalDouble.of(
                        updates.replies().isEmpty()
                                ? peak
                                : new LinkUsageTable(snapshot.limits(), reported.demands()).peak()));
            }
        });
    }

    private void giveUp(RoundDecision.Outcome outcome, String reason) {
        endedUndecided = true;
        announce(RoundDecision.newBuilder().setOutcome(outcome).setReason(reason));
        end(OptionalDouble.empty());
    }

    private void announce(RoundDecision.Builder decision) {
        assert !announced : "the round triggered by " + trigger + " must have only one outcome";
        announced = true;
        context.notifyObserver(AgentNotice.newBuilder().setDecision(decision.setTrigger(trigger)));
    }

    private void end(OptionalDouble expectedPeak) {
        assert announced : "the round triggered by " + trigger + " must announce its outcome before it ends";
        sessions.unfreezeSplits(expectedPeak);
        onEnd.run();
    }
}
