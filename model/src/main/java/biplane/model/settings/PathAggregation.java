package biplane.model.settings;

/** How the costs or congestion marks of a path's links combine into one value. */
public enum PathAggregation {
    SUM,
    MAX
}
