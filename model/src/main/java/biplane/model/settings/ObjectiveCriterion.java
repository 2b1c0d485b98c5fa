package biplane.model.settings;

/** A criterion that an optimiser can minimise, alone or in a weighted sum (Mitchell 2004, §11). */
public enum ObjectiveCriterion {
    /** The sum over the links of load times the link's cost. */
    COST,
    /** The sum over the links of load times delay. */
    DELAY,
    /** The sum of the link loads. */
    USAGE,
    /** The mean link utilisation. */
    AVERAGE,
    /** The maximum link utilisation. */
    PEAK,
    /** The sum over the links of a convex {@link CostCurve} of utilisation. */
    BALANCE,
    /** The number of LSPs. */
    PATHS
}
