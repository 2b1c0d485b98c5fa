package biplane.emulator.result;

import biplane.model.settings.Classes;
import biplane.model.scenario.Expectation;
import java.util.List;
import java.util.Optional;

/**
 * How one expectation has fared.
 *
 * @param samples how many samples it covered
 * @param breach the first of them that broke it
 */
public record Verdict(Expectation expectation, int samples, Optional<Breach> breach) {
    public record Breach(long atMicros, double value) {}

    public static Verdict untested(Expectation expectation) {
        return new Verdict(expectation, 0, Optional.empty());
    }

    public boolean hasFailed() {
        return breach.isPresent();
    }

    /** The verdict after one more sample. The demands may be left out unless the expectation reads them. */
    public Verdict after(Sample sample, List<Carriage> demands, Classes classes) {
        if (sample.atMicros() < expectation.afterMicros() || sample.atMicros() > expectation.beforeMicros()) {
            return this;
        }
        double value = expectation.readsDemands() ? valueOf(demands, classes) : sample.valueOf(expectation.metric());
        boolean broken = value < expectation.atLeast() || value > expectation.atMost();
        return new Verdict(
                expectation,
                samples + 1,
                breach.isEmpty() && broken ? Optional.of(new Breach(sample.atMicros(), value)) : breach);
    }

    private double valueOf(List<Carriage> demands, Classes classes) {
        List<Carriage> covered = demands.stream()
                .filter(carriage -> expectation.covers(carriage.demand()))
                .toList();
        Delivery sum = Delivery.of(covered);
        return switch (expectation.metric()) {
            case OFFERED_MBPS -> sum.offeredMbps();
            case DELIVERED_MBPS -> sum.deliveredMbps();
            case DELIVERED_MBIT -> sum.deliveredMbit();
            case LOST_MBIT -> sum.lostMbit();
            case DELAY_MS -> sum.delayMs();
            case FAIRNESS -> Fairness.now(covered, classes);
            case MAX_UTILIZATION, REROUTES ->
                throw new IllegalStateException("no demand has a " + expectation.metric());
        };
    }
}
