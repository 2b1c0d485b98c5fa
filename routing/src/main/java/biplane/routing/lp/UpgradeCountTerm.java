package biplane.routing.lp;

import biplane.model.Network;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The objective term for the number of bidirectional links that are over the utilisation ceiling in either direction.
 * Only an integer programme can express this term.
 */
record UpgradeCountTerm(double ceiling) implements ObjectiveTerm {
    /** A link that exceeds the ceiling by no more than this fraction needs no upgrade. */
    static final double TOLERANCE = 1e-6;

    /**
     * Returns the lower of the indices of a link and its reverse direction, which identifies the bidirectional link.
     */
    static int bidirectionalLinkId(Network network, int link) {
        return Math.min(link, network.reverseLink(link).orElse(link));
    }

    boolean isOverCeiling(CommodityRouting routing, int link) {
        return routing.utilization(link) > ceiling * (1 + TOLERANCE);
    }

    Set<Integer> linksToUpgrade(CommodityRouting routing) {
        return IntStream.range(0, routing.linkCount())
                .filter(link -> isOverCeiling(routing, link))
                .mapToObj(link -> bidirectionalLinkId(routing.traffic().network(), link))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public double valueOf(CommodityRouting routing) {
        return linksToUpgrade(routing).size();
    }

    @Override
    public LinearExpression addTo(ResourceModel model) {
        CommodityRouting routing = model.routing;
        double maxLoadMbps = 2
                * routing.traffic().commodities().stream()
                        .mapToDouble(Commodity::mbps)
                        .sum();
        Map<Integer, Integer> upgraded = new HashMap<>();
        for (int link = 0; link < routing.linkCount(); link++) {
            int chosen = upgraded.computeIfAbsent(
                    bidirectionalLinkId(routing.traffic().network(), link), key -> model.programme.addBinaryVariable());
            model.programme.addRow(
                    -MathProgramme.UNBOUNDED,
                    new LinearExpression()
                            .add(1, model.utilizationVariable(link))
                            .add(-maxLoadMbps / routing.capacityMbps(link), chosen),
                    ceiling);
        }
        var count = new LinearExpression();
        upgraded.values().forEach(chosen -> count.add(1, chosen));
        return count;
    }
}
