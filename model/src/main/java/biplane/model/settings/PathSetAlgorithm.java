package biplane.model.settings;

/** How the paths of a demand's path set are identified (Bagula 2002, §2.2.1). */
public enum PathSetAlgorithm {
    /** Adds the cheapest path at the present link costs, as it is needed. */
    GENERATED,
    /** Paths that are as disjoint as they can be, each with at least one new link. */
    DISJOINT,
    /** K successive link-disjoint shortest paths. */
    KSP,
    /** KSP, with the neighbours of the ingress taken in ascending order of name. */
    KSP_ASCENDING,
    /** KSP, with the neighbours in descending order. */
    KSP_DESCENDING,
    /** KSP, with the neighbours in random order. */
    KSP_RANDOM,
    /** The cheapest path through each neighbour of the ingress. */
    TSP,
    /** The link-disjoint paths of least total length, by Suurballe's algorithm. */
    SUURBALLE
}
