package biplane.model;

import java.util.List;

/**
 * The alternative ingress and egress routers of a demand, and whether the demand is half of a two-way pair (Mitchell
 * 2004, §3.2 and §3.3).
 */
public record Endpoints(List<Gateway> otherIngresses, List<Gateway> otherEgresses, DemandDirection direction) {
    public static final Endpoints FIXED = new Endpoints(List.of(), List.of(), DemandDirection.ONE_WAY);

    /**
     * A router that a demand may use in place of its own ingress or egress.
     *
     * @param penalty discourages this choice; it acts as the metric and cost of a virtual link that adds no hop and no
     *     delay
     */
    public record Gateway(int router, double penalty) {
        public Gateway {
            if (!(penalty >= 0)) {
                throw new IllegalArgumentException("a gateway's penalty must be 0 or more");
            }
        }
    }

    /**
     * Whether a demand is one-way or half of a two-way demand. A two-way demand is stored as two demands of equal rate:
     * the {@code OUT} half, directly followed in the list by the {@code BACK} half.
     */
    public enum DemandDirection {
        ONE_WAY,
        OUT,
        BACK
    }

    public Endpoints {
        otherIngresses = List.copyOf(otherIngresses);
        otherEgresses = List.copyOf(otherEgresses);
    }

    public boolean hasAlternatives() {
        return !otherIngresses.isEmpty() || !otherEgresses.isEmpty();
    }
}
