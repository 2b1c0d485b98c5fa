package biplane.model.settings;

/** A criterion that an optimiser can minimise, alone or in a weighted sum (Mitchell 2004, §11). */
public enum ObjectiveCriterion {
    COST,
    DELAY,
    USAGE,
    AVERAGE,
    PEAK,
    BALANCE,
    PATHS
}
