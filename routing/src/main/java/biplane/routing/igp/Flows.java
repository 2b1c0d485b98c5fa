package biplane.routing.igp;

import biplane.model.Flow;
import java.util.ArrayList;
import java.util.List;

/** Joins flows end to end without multiplying their number. */
public final class Flows {
    private static final double NEGLIGIBLE = 1e-12;

    private Flows() {}

    /**
     * Continues some flows along the routes of others, in the proportions of the others' rates. The two sets are laid side by
     * side as intervals, and each overlap becomes one flow.
     */
    public static List<Flow> concatenate(List<Flow> first, List<Flow> onward) {
        if (onward.size() == 1) {
            return first.stream()
                    .map(flow -> new Flow(flow.route().followedBy(onward.get(0).route()), flow.mbps()))
                    .toList();
        }
        double totalMbps = totalMbps(first);
        double factor = totalMbps / totalMbps(onward);
        List<Flow> joined = new ArrayList<>();
        int next = -1;
        double roomMbps = 0;
        for (Flow flow : first) {
            for (double leftMbps = flow.mbps(); leftMbps > NEGLIGIBLE * totalMbps; ) {
                if (roomMbps <= NEGLIGIBLE * totalMbps) {
                    next++;
                    roomMbps = next == onward.size() - 1
                            ? Double.POSITIVE_INFINITY
                            : factor * onward.get(next).mbps();
                    continue;
                }
                double mbps = Math.min(leftMbps, roomMbps);
                joined.add(new Flow(flow.route().followedBy(onward.get(next).route()), mbps));
                leftMbps -= mbps;
                roomMbps -= mbps;
            }
        }
        return joined;
    }

    public static List<Flow> scaled(List<Flow> flows, double factor) {
        return flows.stream()
                .map(flow -> new Flow(flow.route(), factor * flow.mbps()))
                .toList();
    }

    public static double totalMbps(List<Flow> flows) {
        double total = 0;
        for (Flow flow : flows) {
            total += flow.mbps();
        }
        return total;
    }
}
