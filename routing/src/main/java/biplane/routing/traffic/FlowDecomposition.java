package biplane.routing.traffic;

import biplane.model.Route;
import biplane.routing.path.Graph;
import biplane.routing.path.ShortestPaths;
import biplane.routing.traffic.CommodityRouting.PathShare;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Decomposes the link flows of one ingress into a small number of path flows (Mitchell 2004, §7). */
public final class FlowDecomposition {
    private final ShortestPaths search;
    private final double[] mbps;
    /**
     * The search weight of each link: the reciprocal of its remaining flow, so that paths with the most traffic tend to
     * be found first.
     */
    private final double[] inverseFlow;

    public FlowDecomposition(Graph graph) {
        search = new ShortestPaths(graph);
        mbps = new double[graph.links()];
        inverseFlow = new double[graph.links()];
        clear();
    }

    public void clear() {
        Arrays.fill(mbps, 0);
        Arrays.fill(inverseFlow, Double.POSITIVE_INFINITY);
    }

    public void add(int link, double moreMbps) {
        mbps[link] += moreMbps;
        inverseFlow[link] = mbps[link] > 0 ? 1 / mbps[link] : Double.POSITIVE_INFINITY;
    }

    /**
     * Removes up to {@code wantedMbps} of flow to one egress, and returns it as loop-free paths. Every path but the
     * last uses up the flow on at least one link.
     */
    public List<PathShare> extractPaths(int ingress, int egress, double wantedMbps) {
        List<PathShare> shares = new ArrayList<>();
        double remainingMbps = wantedMbps;
        while (remainingMbps > CommodityRouting.ROUNDING_TOLERANCE * wantedMbps) {
            search.search(ingress, egress, inverseFlow);
            if (!search.reaches(egress)) {
                break;
            }
            Route route = search.routeTo(egress);
            double taken = Math.min(
                    remainingMbps,
                    route.links().mapToDouble(link -> mbps[link]).min().orElseThrow());
            route.links().forEach(link -> add(link, -taken));
            shares.add(new PathShare(new CandidatePath(route, null, 0), taken));
            remainingMbps -= taken;
        }
        return shares;
    }
}
