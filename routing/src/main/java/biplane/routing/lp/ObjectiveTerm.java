package biplane.routing.lp;

import biplane.routing.traffic.CommodityRouting;

/**
 * A non-negative quantity of a routing that a programme can minimise or hold to a limit. A new optimisation objective
 * is a new implementation of this interface.
 */
interface ObjectiveTerm {
    /** The total rate that is not served. A two-way demand counts once. */
    ObjectiveTerm UNSERVED = new ObjectiveTerm() {
        @Override
        public double valueOf(CommodityRouting routing) {
            return routing.sumOverShares(share -> share.path().isServed() ? 0 : share.mbps());
        }

        @Override
        public LinearExpression addTo(ResourceModel model) {
            return model.unservedMbps();
        }

        /** Returns the smaller of the unserved and the served traffic, so that the gap holds for both. */
        @Override
        public double gapScale(CommodityRouting routing) {
            return Math.min(
                    valueOf(routing), routing.sumOverShares(CommodityRouting.PathShare::mbps) - valueOf(routing));
        }
    };

    ObjectiveTerm LSP_COUNT = new ObjectiveTerm() {
        @Override
        public double valueOf(CommodityRouting routing) {
            return routing.sumOverShares(share -> share.path().lspCount());
        }

        @Override
        public LinearExpression addTo(ResourceModel model) {
            return model.lspCount;
        }

        @Override
        public boolean countsLsps() {
            return true;
        }
    };

    double valueOf(CommodityRouting routing);

    /**
     * Returns the term as a linear expression in the model, after adding any variables and rows that the term needs.
     */
    LinearExpression addTo(ResourceModel model);

    /**
     * Constrains the term to at most {@code max}, or to its value in the model's routing if rounding error has left
     * that slightly higher.
     */
    default void addLimit(ResourceModel model, double max) {
        model.programme.addRow(-MathProgramme.UNBOUNDED, addTo(model), Math.max(max, valueOf(model.routing)));
    }

    /** Returns the amount by which the relative gap is multiplied to give an absolute tolerance. */
    default double gapScale(CommodityRouting routing) {
        return valueOf(routing);
    }

    /** Returns how much one Mbit/s adds to the term on a link that has spare capacity. */
    default double uncongestedPrice(CommodityRouting routing, int link) {
        return 0;
    }

    /** Returns whether the term depends on the number of LSPs, which only an integer programme can minimise. */
    default boolean countsLsps() {
        return false;
    }
}
