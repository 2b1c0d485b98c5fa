package biplane.console.management;

import biplane.model.Units;
import biplane.model.scenario.Scenario;

/**
 * Gives the scenario of a live run a finite duration, so that {@code sim} can replay the run with the events that were
 * injected into it.
 */
public final class ReplayScenario {
    /**
     * How long a replay continues past the present, so that an event that was just injected has time to show its
     * effect.
     */
    private static final long SETTLING_TIME_MICROS = 10 * Units.SECOND;

    private ReplayScenario() {}

    /**
     * Returns the scenario that replays a run still in progress. A scenario with a finite duration is returned
     * unchanged, and an endless one is ended shortly after the present.
     */
    static Scenario ofOngoingRun(Scenario scenario, long nowMicros) {
        return scenario.durationMicros() < Units.NEVER
                ? scenario
                : endingAt(scenario, nowMicros + SETTLING_TIME_MICROS);
    }

    /**
     * Returns the scenario cut off at the given time, rounded up to a whole second, without the events and expectations
     * that would come later.
     */
    public static Scenario endingAt(Scenario scenario, long micros) {
        long end = Math.min(
                scenario.durationMicros(), Math.max(1, (micros + Units.SECOND - 1) / Units.SECOND) * Units.SECOND);
        return new Scenario(
                scenario.network(),
                scenario.demands(),
                end,
                scenario.seed(),
                scenario.settings(),
                scenario.events().stream()
                        .filter(event -> event.atMicros() < end)
                        .toList(),
                scenario.expectations().stream()
                        .filter(expected -> expected.afterMicros() <= end)
                        .toList());
    }
}
