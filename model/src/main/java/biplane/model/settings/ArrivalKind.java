package biplane.model.settings;

/** Where the connections that make up a demand come from. */
public enum ArrivalKind {
    /** Demands are steady flows, and have no connections. */
    NONE,
    /** Connections arrive as a Poisson process. */
    POISSON,
    /** Each row of the demands is one connection. */
    LISTED
}
