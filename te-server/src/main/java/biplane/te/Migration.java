package biplane.te;

import biplane.model.agent.AgentContext;
import biplane.proto.AgentNotice;
import biplane.proto.MigrationEnd;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Carries out a migration to a plan by sending waves of updates (PCUpd), one wave after another. Each wave is computed
 * from the state that the head ends last reported, because an earlier update may have failed.
 */
final class Migration {
    /** Refused moves are retried until this many consecutive waves have changed nothing. */
    private static final int MAX_WAVES_WITHOUT_PROGRESS = 3;

    private final AgentContext context;
    private final NetworkSnapshot snapshot;
    private final MigrationScheduler scheduler;
    private final ReportedDemands reported;
    private final BooleanSupplier interrupted;
    private final Consumer<OptionalDouble> onEnd;
    private int wavesSent;
    private int wavesWithoutProgress;

    /**
     * Prepares a migration. {@code onEnd} receives the maximum link utilisation that was reached, or empty if the
     * migration was aborted.
     */
    Migration(
            AgentContext context,
            NetworkSnapshot snapshot,
            MigrationScheduler scheduler,
            ReportedDemands reported,
            BooleanSupplier interrupted,
            Consumer<OptionalDouble> onEnd) {
        this.context = context;
        this.snapshot = snapshot;
        this.reported = reported;
        this.interrupted = interrupted;
        this.onEnd = onEnd;
        this.scheduler = scheduler;
    }

    /** Starts the migration. The reductions are sent first, because the moves rely on the bandwidth that they free. */
    void begin(List<DelegatedDemand> reductions) {
        reported.sendReductions(reductions, allAnswered -> proceed(allAnswered, this::refreshAndSendWave));
    }

    /** Fetches new state reports from the head ends whose demands have changed, and then sends the next wave. */
    private void refreshAndSendWave() {
        List<Integer> stale = reported.staleHeadEnds();
        if (stale.isEmpty()) {
            sendWave();
        } else {
            reported.synchronize(stale, allAnswered -> proceed(allAnswered, this::sendWave));
        }
    }

    private void sendWave() {
        List<DelegatedDemand> before = reported.demands();
        List<DelegatedDemand> wave = scheduler.nextWave(before);
        if (wave.isEmpty()
                || wavesSent == MigrationScheduler.MAX_WAVES
                || wavesWithoutProgress == MAX_WAVES_WITHOUT_PROGRESS) {
            end(false);
            return;
        }
        assert wave.stream().map(DelegatedDemand::demandId).distinct().count() == wave.size()
                : "wave " + (wavesSent + 1) + " must move each demand at most once";
        wavesSent++;
        reported.sendMoves(wave, allAnswered -> {
            wavesWithoutProgress = reported.demands().equals(before) ? wavesWithoutProgress + 1 : 0;
            proceed(allAnswered, this::refreshAndSendWave);
        });
    }

    private void proceed(boolean allAnswered, Runnable next) {
        if (allAnswered && !interrupted.getAsBoolean()) {
            next.run();
        } else {
            end(true);
        }
    }

    private void end(boolean aborted) {
        List<DelegatedDemand> current = reported.demands();
        int stuck = scheduler.offTarget(current).size();
        double peak = new LinkUsageTable(snapshot.limits(), current).peak();
        context.notifyObserver(AgentNotice.newBuilder()
                .setMigration(MigrationEnd.newBuilder()
                        .setWaves(wavesSent)
                        .setMoved(Math.max(
                                0, scheduler.offTarget(snapshot.demands()).size() - stuck))
                        .setStuck(stuck)
                        .setPeak(peak)
                        .setInterrupted(aborted)));
        onEnd.accept(aborted ? OptionalDouble.empty() : OptionalDouble.of(peak));
    }
}
