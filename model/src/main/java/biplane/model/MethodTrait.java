package biplane.model;

/** A fact that a TE method declares about itself, so that no other code needs to know the method by name. */
public enum MethodTrait {
    /**
     * The method minimises the maximum link utilisation (MLU), so the TE server follows its plan if the MLU falls by a
     * factor of {@code te.min_gain}.
     */
    MINIMIZES_PEAK,
    /**
     * The method decides for itself whether rerouting gains {@code te.min_gain}, and reads the demands' forecasts and
     * move penalties. With no LSPs in place, it starts from a placement by CSPF.
     */
    WEIGHS_REROUTING,
    /**
     * The method decides which requests are admitted and which are preempted, so the TE server always follows its plan.
     */
    DECIDES_ADMISSION,
    /**
     * The method plans from the LSPs in place, and keeps to the transition policy and the bandwidth constraints by
     * itself.
     */
    STARTS_FROM_CURRENT_LSPS,
    /** The method places reservations as a head end does, and takes no account of traffic that differs from them. */
    PLACES_RESERVATIONS,
    /** The method's paths depend only on the metrics, whatever is sent or reserved. */
    IGNORES_LOAD,
    /** The method treats all priorities alike unless {@code te.strata} is true. */
    IGNORES_PRIORITY_BY_DEFAULT,
    /** The method chooses segment lists, and so treats a demand that names no transport as segment routed. */
    STEERS_BY_SEGMENTS,
    /** The method changes the IGP's metrics, which the TE server cannot do, and all the traffic follows them. */
    CHANGES_METRICS,
    /** The method reads {@code te.discount}. */
    READS_DISCOUNT,
    /** The method solves a linear programme that {@code te.edge_based} can state by link instead of by path. */
    SOLVES_LINEAR_PROGRAM
}
