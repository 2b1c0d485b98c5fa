package biplane.model.settings;

/** When a backup path of a path set starts to carry traffic (Bagula 2002, §2.2.2). */
public enum PathActivation {
    /** A fixed number of paths is active from the start. */
    STATIC,
    /** When the least free bandwidth of the active paths cannot take the next increment. */
    PSB,
    /** When half of the active paths are above their thresholds. */
    PST,
    /** When every active path is above its threshold. */
    PSU
}
