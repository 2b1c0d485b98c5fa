package biplane.emulator.result;

import biplane.model.scenario.Expectation;

/**
 * The network-wide figures at one second of a run.
 *
 * @param lostMbit the traffic lost since the start of the run
 * @param reroutes the number of reroutes since the start of the run
 */
public record NetworkSample(
        long atMicros,
        double offeredMbps,
        double deliveredMbps,
        double maxUtilization,
        double lostMbit,
        long reroutes) {
    public double valueOf(Expectation.ExpectationMetric metric) {
        return switch (metric) {
            case MAX_UTILIZATION -> maxUtilization;
            case OFFERED_MBPS -> offeredMbps;
            case DELIVERED_MBPS -> deliveredMbps;
            case LOST_MBIT -> lostMbit;
            case REROUTES -> (double) reroutes;
            case DELIVERED_MBIT, DELAY_MS, FAIRNESS -> throw new IllegalArgumentException("a sample has no " + metric);
        };
    }
}
