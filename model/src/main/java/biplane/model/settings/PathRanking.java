package biplane.model.settings;

/** The order of preference within a path set (Bagula 2002, §2.2.2). */
public enum PathRanking {
    /** Fewer hops first. */
    G1,
    /** Higher bottleneck capacity per hop first. */
    G2,
    /** Paths whose links are shared with the fewest other paths first. */
    INTERFERENCE
}
