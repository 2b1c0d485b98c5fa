package biplane.routing;

import biplane.model.Units;
import biplane.model.settings.Settings;

/** The settings and the time limit of a test's problem. Each is at its default until the test sets it. */
public final class PlanningFixture {
    private Settings settings = Settings.DEFAULT;
    private long timeLimitMicros = Units.NEVER;

    /** Returns the defaults with one scenario key set. */
    public static PlanningFixture with(String key, Object value) {
        return new PlanningFixture().set(key, value);
    }

    /** Sets a scenario key to a value of its Java type. */
    public PlanningFixture set(String key, Object value) {
        settings = settings.with(key, value);
        return this;
    }

    public PlanningFixture timeLimitMicros(long micros) {
        timeLimitMicros = micros;
        return this;
    }

    public Problem applyTo(Problem problem) {
        return new Problem(problem.network(), problem.demands(), settings.with("te.gap", problem.gap()))
                .withTimeLimit(timeLimitMicros)
                .withDownLinks(problem.downLinks());
    }
}
