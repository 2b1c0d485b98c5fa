package biplane.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A directed link: one direction of a connection between two routers.
 *
 * @param id unique in its network
 * @param from the index of the router that sends on the link
 * @param to the index of the router that receives
 * @param metric the link's length in a shortest-path search, above zero
 */
public record Link(
        String id, int from, int to, double capacityMbps, long delayMicros, double metric, LinkAttributes attributes) {
    private static final String REVERSE_SUFFIX = ":r";

    /**
     * The optional TE attributes of a link.
     *
     * @param cost the cost of carrying one Mbit/s, or null to use the metric
     * @param riskGroups the shared-risk link groups (SRLGs) that the link belongs to
     * @param threshold the utilisation above which the link counts as congested, or null to use the scenario's
     *     threshold
     * @param reservable the fraction of the capacity that LSPs may reserve, which is above 1 if the link is oversubscribed
     */
    public record LinkAttributes(
            @Nullable Double cost,
            List<String> riskGroups,
            List<String> colors,
            @Nullable Double threshold,
            double reservable) {
        public static final LinkAttributes NONE = new LinkAttributes(null, List.of(), List.of(), null);

        public LinkAttributes {
            riskGroups = List.copyOf(riskGroups);
            colors = List.copyOf(colors);
        }

        public LinkAttributes(
                @Nullable Double cost, List<String> riskGroups, List<String> colors, @Nullable Double threshold) {
            this(cost, riskGroups, colors, threshold, 1);
        }

        public LinkAttributes withRiskGroups(List<String> others) {
            return new LinkAttributes(cost, others, colors, threshold, reservable);
        }

        public LinkAttributes withReservable(double fraction) {
            return new LinkAttributes(cost, riskGroups, colors, threshold, fraction);
        }
    }

    public Link {
        if (from == to || !(capacityMbps > 0) || !(metric > 0) || delayMicros < 0) {
            throw new IllegalArgumentException("link " + id
                    + " needs two different routers, a capacity and a metric above 0, and a delay of 0 or more");
        }
    }

    public Link(String id, int from, int to, double capacityMbps, long delayMicros, double metric) {
        this(id, from, to, capacityMbps, delayMicros, metric, LinkAttributes.NONE);
    }

    /** Returns the cost of carrying one Mbit/s: the configured cost, or else the metric. */
    public double cost() {
        return attributes.cost() == null ? metric : attributes.cost();
    }

    /** Returns the maximum reservable bandwidth (RFC 3630 §2.5.7). */
    public double reservableMbps() {
        return attributes.reservable() * capacityMbps;
    }

    public Link withMetric(double newMetric) {
        return new Link(id, from, to, capacityMbps, delayMicros, newMetric, attributes);
    }

    public Link with(LinkAttributes others) {
        return new Link(id, from, to, capacityMbps, delayMicros, metric, others);
    }

    public Link withCapacity(double mbps) {
        return new Link(id, from, to, mbps, delayMicros, metric, attributes);
    }

    /** Returns the reverse direction of a bidirectional link. */
    public Link reversed() {
        return new Link(reverseId(), to, from, capacityMbps, delayMicros, metric, attributes);
    }

    String reverseId() {
        return id + REVERSE_SUFFIX;
    }
}
