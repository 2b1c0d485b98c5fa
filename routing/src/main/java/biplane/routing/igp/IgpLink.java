package biplane.routing.igp;

import biplane.model.FlexAlgorithm;
import biplane.model.Link;
import biplane.model.Network;
import biplane.proto.AdvertisedLink;
import java.util.Collections;
import java.util.List;

/**
 * A link that is up, as the IGP knows it.
 *
 * @param bidirectionalLink a number that the link shares with its reverse direction
 */
public record IgpLink(
        int index,
        int from,
        int to,
        double metric,
        long delayMicros,
        int bidirectionalLink,
        List<String> riskGroups,
        List<String> colors) {
    static IgpLink of(Network network, int index) {
        Link link = network.link(index);
        return new IgpLink(
                index,
                link.from(),
                link.to(),
                link.metric(),
                link.delayMicros(),
                network.bidirectionalLink(index),
                link.attributes().riskGroups(),
                link.attributes().colors());
    }

    static IgpLink of(int from, AdvertisedLink link) {
        return new IgpLink(
                link.getLink(),
                from,
                link.getTo(),
                link.getMetric(),
                link.getDelayMicros(),
                link.getCable(),
                link.getRiskGroupsList(),
                link.getColorsList());
    }

    /** Returns the link's length under an algorithm, which is infinite if the algorithm leaves the link out. */
    double metricUnder(FlexAlgorithm algorithm) {
        if (!algorithm.excludedColors().isEmpty() && !Collections.disjoint(colors, algorithm.excludedColors())) {
            return Double.POSITIVE_INFINITY;
        }
        return algorithm.byDelay() ? (double) Math.max(1, delayMicros) : metric;
    }
}
