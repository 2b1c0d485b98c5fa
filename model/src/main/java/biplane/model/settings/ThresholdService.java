package biplane.model.settings;

/** How a link serves paths that have different thresholds (Bagula 2002, §3.4). */
public enum ThresholdService {
    /** The link takes the lowest threshold of its paths. */
    DIFFERENTIATED,
    /** The link is shared out among the paths, each with its own threshold. */
    MULTIPLEXED
}
