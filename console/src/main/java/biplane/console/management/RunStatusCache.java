package biplane.console.management;

import biplane.console.output.text.Phrases;
import biplane.emulator.RunException;
import biplane.emulator.result.Execution;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.model.Units;
import biplane.proto.AgentNotice;
import biplane.proto.RoundDecision;
import biplane.proto.management.LastDecision;
import biplane.proto.management.RunStatus;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the observer's latest snapshot, the run's processes and the TE server's last decision, so that management calls
 * on other threads can read them.
 */
final class RunStatusCache implements RunWatcher {
    private List<Execution.WorkerProcess> processes = List.of();
    private @Nullable RunSnapshot latest;
    private @Nullable LastDecision decision;

    @Override
    public synchronized void onStart(List<Execution.WorkerProcess> current) {
        processes = current;
    }

    @Override
    public void onProcessesChanged(List<Execution.WorkerProcess> current) {
        onStart(current);
    }

    @Override
    public synchronized void onSample(RunSnapshot snapshot) {
        latest = snapshot;
    }

    @Override
    public synchronized void onServerNotice(AgentNotice notice) {
        if (notice.hasDecision()) {
            decision = describe(notice);
        } else if (decision != null) {
            decision = decision.toBuilder()
                    .setMigration(Phrases.serverNotice(notice))
                    .build();
        }
    }

    synchronized Optional<LastDecision> lastDecision() {
        return Optional.ofNullable(decision);
    }

    synchronized RunStatus status() {
        if (latest == null) {
            throw new RunException("the run has not taken its first sample yet; try again in a moment");
        }
        NetworkSample sample = latest.sample();
        var status = RunStatus.newBuilder()
                .setTS(Units.seconds(sample.atMicros()))
                .setMaxUtilization(sample.maxUtilization())
                .setOptimum(latest.optimum().orElseThrow())
                .setOfferedMbps(sample.offeredMbps())
                .setDeliveredMbps(sample.deliveredMbps())
                .setLostMbit(sample.lostMbit())
                .setLinksDown(
                        (int) latest.links().stream().filter(link -> !link.up()).count())
                .setLsps(latest.lspCount())
                .setViolations(latest.violationCount());
        processes.forEach(process -> status.addProcessesBuilder()
                .setHost(process.host())
                .setPid((int) process.pid())
                .addAllRouters(process.routers()));
        return status.build();
    }

    private static LastDecision describe(AgentNotice notice) {
        RoundDecision made = notice.getDecision();
        var described = LastDecision.newBuilder()
                .setTS(Units.seconds(notice.getAtMicros()))
                .setTrigger(made.getTrigger())
                .setOutcome(made.getOutcome().name().toLowerCase(Locale.ROOT))
                .setReason(made.getReason());
        if (made.getOutcome() == RoundDecision.Outcome.REROUTE || made.getOutcome() == RoundDecision.Outcome.KEEP) {
            described.setPeak(made.getPeak()).setPlannedPeak(made.getPlannedPeak());
        }
        return described.build();
    }
}
