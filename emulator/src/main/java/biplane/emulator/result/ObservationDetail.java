package biplane.emulator.result;

import biplane.model.Units;
import biplane.model.scenario.Expectation;
import biplane.model.scenario.Scenario;

/**
 * How much the observer computes for a {@link RunWatcher} at each sample. The choice does not affect the run itself.
 */
public enum ObservationDetail {
    /** Link loads and totals only. */
    BRIEF,
    /** Link loads and totals, and also the optimum and the demands' paths. */
    FULL;

    private static final long AUDIT_INTERVAL_MICROS = 10 * Units.SECOND;

    private static final long IDLE_AUDIT_INTERVAL_MICROS = 60 * Units.SECOND;

    /**
     * Audits become less frequent after this long without an LSP change. By then one audit has seen the last change,
     * and another has checked that the change leaked nothing.
     */
    private static final long IDLE_AFTER_MICROS = 3 * AUDIT_INTERVAL_MICROS;

    /** Up to this many demands, walking every LSP every second costs little. */
    private static final int MAX_DEMANDS_AUDITED_EVERY_SECOND = 2_000;

    /**
     * Returns whether the readings at a time are an audit, which means that they include the routers' tables. The last
     * readings of a run are an audit whatever this method returns.
     *
     * @param quietMicros the time since an LSP was last set up or removed
     */
    public boolean isAuditDue(long micros, long quietMicros, Scenario scenario) {
        boolean idle = this == BRIEF && quietMicros > IDLE_AFTER_MICROS;
        return micros % (idle ? IDLE_AUDIT_INTERVAL_MICROS : AUDIT_INTERVAL_MICROS) == 0
                || (this == FULL && scenario.demands().size() <= MAX_DEMANDS_AUDITED_EVERY_SECOND)
                || scenario.expectations().stream().anyMatch(Expectation::readsDemands);
    }
}
