package biplane.te;

import biplane.routing.LearntNetwork;

import biplane.model.Findings;
import biplane.model.agent.Context;
import biplane.model.linkstate.TeDatabase;
import biplane.proto.Advertisement;
import biplane.proto.Decision;
import biplane.proto.Notice;
import java.util.List;
import java.util.OptionalDouble;

/** One look at the network: gather the reports, plan, and migrate if the gain is worth it. The edges hold meanwhile. */
final class Round {
    private final Context context;
    private final String trigger;

    private final TeDatabase database;
    private final HeadEnds headEnds;
    private final Planner planner;
    private final Runnable onEnd;
    private final Reports reports;
    private boolean interrupted;
    private boolean gaveUp;

    Round(Context context, String trigger, TeDatabase database, HeadEnds headEnds, Planner planner, Runnable onEnd) {

        this.context = context;
        this.trigger = trigger;

        this.database = database;
        this.headEnds = headEnds;
        this.planner = planner;
        this.onEnd = onEnd;
        reports = new Reports(headEnds);
    }

    void begin() {
        headEnds.hold();
        // A router that has just died is still connected, but by now no live one lists it.
        List<Integer> routers = database.advertisements().stream()
                .flatMap(advertisement -> advertisement.getNeighborsList().stream())
                .distinct()
                .toList();
        reports.fetch(routers, allAnswered -> plan());
    }

    /** The topology has changed, so whatever the round has planned is void. It ends after the step in hand. */
    void interrupt() {
        interrupted = true;
    }

    String trigger() {
        return trigger;
    }

    /** Whether it ended without a decision. */
    boolean gaveUp() {
        return gaveUp;
    }

    private void plan() {
        List<TeDatabase.UsableLink> links = database.usableLinks().stream()
                .filter(link -> reports.hasHeardFrom(link.from()))
                .toList();
        if (!isComplete()) {
            giveUp(Decision.Outcome.INCOMPLETE, "not every head end has reported");
            return;
        }
        var survey = new Survey(new LearntNetwork(headEnds.routers(), links), reports.demands());
        context.compute(() -> planner.plan(survey), result -> {
            if (result instanceof Planner.Failure failure) {
                giveUp(Decision.Outcome.FAILED, "the method failed: " + failure.cause());
            } else if (interrupted) {
                giveUp(Decision.Outcome.INCOMPLETE, "the topology changed while it was planning");
            } else {
                decide(survey, (Planner.Proposal) result);
            }
        });
    }

    /**
     * The server updates nothing before the reports are complete (RFC 8231 §5.6). A silent router is alive, with traffic
     * that nobody has reported, if one that did report has it as a neighbour.
     */
    private boolean isComplete() {
        List<Advertisement> reporting = database.advertisements().stream()
                .filter(advertisement -> reports.hasHeardFrom(advertisement.getRouter()))
                .toList();
        return !reporting.isEmpty()
                && reporting.stream()
                        .flatMap(advertisement -> advertisement.getNeighborsList().stream())
                        .allMatch(reports::hasHeardFrom);
    }

    private void decide(Survey survey, Planner.Proposal proposal) {
        Hurdle hurdle = planner.judge(proposal);
        var decision = Decision.newBuilder()
                .setOutcome(hurdle.cleared() ? Decision.Outcome.REROUTE : Decision.Outcome.KEEP)
                .setReason(hurdle.reason())
                .setPeak(proposal.peak())
                .setPlannedPeak(proposal.reachablePeak())
                .setMovingBps(hurdle.cleared() ? proposal.movingBps() : 0);
        Findings.Efficiency efficiency = proposal.efficiency();
        if (efficiency != null) {
            decision.getEfficiencyBuilder()
                    .setBefore(efficiency.before())
                    .setBest(efficiency.best())
                    .setAfter(hurdle.cleared() ? efficiency.after() : efficiency.before());
        }
        announce(decision);
        Changes changes = proposal.changes();
        if (!hurdle.cleared()) {
            admit(survey, changes, proposal.peak());
            return;
        }
        var waves = new Waves(survey.capacitiesBps(), planner.classLimits(), survey.demands(), changes.targets());
        new Migration(
                        context,
                        survey,
                        waves,
                        reports,
                        () -> interrupted,
                        reached -> reached.ifPresentOrElse(
                                peak -> admit(survey, changes, peak), () -> end(OptionalDouble.empty())))
                .begin(changes.cuts());
    }

    /** Advice alone makes no new plan for the edges to keep to. */
    private void admit(Survey survey, Changes changes, double peak) {
        reports.advise(changes.admissions(), allAnswered -> {
            if (planner.goal() == RoundGoal.PATH_REQUESTS || !allAnswered) {
                end(OptionalDouble.empty());
            } else {
                end(OptionalDouble.of(
                        changes.admissions().isEmpty()
                                ? peak
                                : new Ledger(survey.capacitiesBps(), reports.demands()).peak()));
            }
        });
    }

    private void giveUp(Decision.Outcome outcome, String reason) {
        gaveUp = true;
        announce(Decision.newBuilder().setOutcome(outcome).setReason(reason));
        end(OptionalDouble.empty());
    }

    private void announce(Decision.Builder decision) {
        context.notice(Notice.newBuilder().setDecision(decision.setTrigger(trigger)));
    }

    private void end(OptionalDouble expectedPeak) {
        headEnds.release(expectedPeak);
        onEnd.run();
    }
}
