package biplane.model.settings;

/** What a link does to an LSP whose bandwidth an LSP of higher priority needs. */
public enum PreemptionMode {
    /** Tears the LSP down at once (RFC 3209 §4.7). */
    HARD,
    /** Takes its reservation, and lets it forward while its head end reroutes it (RFC 5712). */
    SOFT,
    /** Never preempts. */
    NONE
}
