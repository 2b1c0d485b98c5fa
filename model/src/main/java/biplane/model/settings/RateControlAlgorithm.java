package biplane.model.settings;

/** How an elastic source adapts its rate: by AIMD, or towards one of the α-fair allocations. */
public enum RateControlAlgorithm {
    AIMD,
    MAX_MIN,
    PROPORTIONAL,
    POTENTIAL_DELAY,
    ALPHA_FAIR
}
