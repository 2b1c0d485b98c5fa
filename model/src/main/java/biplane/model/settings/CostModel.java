package biplane.model.settings;

/**
 * How links and paths are priced (Bagula 2002, §3.3.2), by the incremental planners or by the link controllers.
 *
 * @param power the exponent α of equations 29 to 34
 */
public record CostModel(LinkCostFunction link, double power, PathAggregation path) {
    /** The M/M/1 queueing cost, summed along a path. */
    public static final CostModel DEFAULT = new CostModel(LinkCostFunction.QUEUE, 1, PathAggregation.SUM);
}
