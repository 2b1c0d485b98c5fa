package biplane.model.settings;

/** Which way flow deviation moves traffic (Bagula 2002, §2.2.3). */
public enum FlowDeviationMove {
    /** To the cheapest path, from all the others. */
    INCREASE,
    /** From the most expensive path, to all the others. */
    DECREASE
}
