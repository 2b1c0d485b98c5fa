package biplane.model.settings;

/** What a new plan may change about a demand's LSPs. */
public enum TransitionPolicy {
    /** Both their paths and their bandwidths. */
    FREE,
    /** Only their bandwidths. */
    BANDWIDTH
}
