package biplane.emulator.result;

import biplane.model.scenario.Expectation;
import biplane.model.settings.TrafficClasses;
import java.util.List;
import java.util.Optional;

/**
 * Says whether one of the scenario's expectations has held so far.
 *
 * @param samples the number of samples that the expectation has been checked against
 * @param breach the first sample that broke the expectation, if any did
 */
public record ExpectationVerdict(Expectation expectation, int samples, Optional<ExpectationBreach> breach) {
    public record ExpectationBreach(long atMicros, double value) {}

    public static ExpectationVerdict untested(Expectation expectation) {
        return new ExpectationVerdict(expectation, 0, Optional.empty());
    }

    public boolean hasFailed() {
        return breach.isPresent();
    }

    /**
     * Returns the verdict after checking one more sample. The list of demands may be empty unless the expectation reads
     * demands.
     */
    public ExpectationVerdict withSample(NetworkSample sample, List<DemandPaths> demands, TrafficClasses classes) {
        if (sample.atMicros() < expectation.afterMicros() || sample.atMicros() > expectation.beforeMicros()) {
            return this;
        }
        double value = expectation.readsDemands() ? valueOf(demands, classes) : sample.valueOf(expectation.metric());
        boolean broken = value < expectation.atLeast() || value > expectation.atMost();
        return new ExpectationVerdict(
                expectation,
                samples + 1,
                breach.isEmpty() && broken ? Optional.of(new ExpectationBreach(sample.atMicros(), value)) : breach);
    }

    private double valueOf(List<DemandPaths> demands, TrafficClasses classes) {
        List<DemandPaths> covered = demands.stream()
                .filter(demandPaths -> expectation.covers(demandPaths.demand()))
                .toList();
        DeliveryStats sum = DeliveryStats.of(covered);
        return switch (expectation.metric()) {
            case OFFERED_MBPS -> sum.offeredMbps();
            case DELIVERED_MBPS -> sum.deliveredMbps();
            case DELIVERED_MBIT -> sum.deliveredMbit();
            case LOST_MBIT -> sum.lostMbit();
            case DELAY_MS -> sum.delayMs();
            case FAIRNESS -> JainFairness.ofRates(covered, classes);
            case MAX_UTILIZATION, REROUTES ->
                throw new IllegalStateException("no demand has a " + expectation.metric());
        };
    }
}
