package biplane.routing.path;

import biplane.model.Route;

/** How link weights combine into the weight of a path: by their sum, or by their maximum. */
public enum WeightAggregation {
    SUM,
    /**
     * A path weighs as much as its heaviest link. Among paths of equal weight, the one with fewer hops is preferred.
     */
    MAX;

    public double combine(double a, double b) {
        return this == SUM ? a + b : Math.max(a, b);
    }

    public double weightOf(Route route, double[] weights) {
        double weight = 0;
        for (int hop = 0; hop < route.hopCount(); hop++) {
            weight = combine(weight, weights[route.link(hop)]);
        }
        return weight;
    }
}
