package biplane.emulator.metrics;

import static java.util.Objects.requireNonNull;

import biplane.proto.AgentNotice;
import biplane.proto.MigrationEnd;
import biplane.proto.RoundDecision;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Publishes metrics of the TE server's decisions and migrations. Every series exists from the start, so that Prometheus
 * sees its first rise from 0.
 */
final class TeServerMetrics {
    private final Map<RoundDecision.Outcome, Counter> rounds = new EnumMap<>(RoundDecision.Outcome.class);
    private final Counter waves;
    private final Counter moves;
    private volatile @Nullable RoundDecision planned;
    private volatile RoundDecision.@Nullable Efficiency measured;
    private volatile @Nullable MigrationEnd migrated;

    TeServerMetrics(MeterRegistry registry) {
        EnumSet.range(RoundDecision.Outcome.REROUTE, RoundDecision.Outcome.FAILED)
                .forEach(outcome -> rounds.put(
                        outcome,
                        Counter.builder("biplane.te.rounds")
                                .description("Optimisation rounds of the TE server, by outcome")
                                .tag("outcome", NetworkMetrics.keyOf(outcome))
                                .register(registry)));
        waves = Counter.builder("biplane.te.waves")
                .description("Migration waves, each a batch of demands that the TE server moves together")
                .register(registry);
        moves = Counter.builder("biplane.te.moves")
                .description("Demands that the TE server has moved")
                .register(registry);
        new MetricRegistrar<RoundDecision>(registry, () -> planned)
                .gauge(
                        "te.planned.utilization.ratio",
                        "Maximum link utilisation of the TE server's latest plan",
                        RoundDecision::getPlannedPeak);
        var efficiency = new MetricRegistrar<RoundDecision.Efficiency>(registry, () -> measured);
        String help = "The largest factor by which all traffic could grow and still fit, at the last min-reroute round";
        efficiency.tagged("routing", "before").gauge("te.efficiency.ratio", help, RoundDecision.Efficiency::getBefore);
        efficiency.tagged("routing", "best").gauge("te.efficiency.ratio", help, RoundDecision.Efficiency::getBest);
        efficiency.tagged("routing", "after").gauge("te.efficiency.ratio", help, RoundDecision.Efficiency::getAfter);
        new MetricRegistrar<MigrationEnd>(registry, () -> migrated)
                .gauge("te.stuck.demands", "Demands that the last migration could not move", MigrationEnd::getStuck);
    }

    void add(AgentNotice notice) {
        if (notice.hasMigration()) {
            migrated = notice.getMigration();
            waves.increment(notice.getMigration().getWaves());
            moves.increment(notice.getMigration().getMoved());
            return;
        }
        RoundDecision decision = notice.getDecision();
        requireNonNull(rounds.get(decision.getOutcome())).increment();
        if (decision.hasEfficiency()) {
            measured = decision.getEfficiency();
        }
        if (decision.getPlannedPeak() > 0) {
            planned = decision;
        }
    }
}
