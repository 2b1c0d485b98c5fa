package biplane.model.settings;

/** The function that gives a link's cost at a load (Bagula 2002, §3.3.2). docs/methods.md has the formulas. */
public enum LinkCostFunction {
    QUEUE,
    UTILIZATION,
    SLACK,
    INTERFERENCE,
    DELAY_SLACK,
    MIXED,
    STEPS
}
