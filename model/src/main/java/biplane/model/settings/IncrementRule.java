package biplane.model.settings;

/** How much of a demand an incremental planner places in one round (Bagula 2002, §2.2.3). */
public enum IncrementRule {
    /** A fixed share of the demand. */
    FIXED,
    /** The demand, halved until it fits in the least free bandwidth of its paths. */
    HALVING,
    /** The least free bandwidth of the demand's paths. */
    SLACK
}
