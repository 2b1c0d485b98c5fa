package biplane.routing.segments;

import biplane.model.Sid;
import biplane.routing.igp.ForwardingGraph;
import biplane.routing.igp.IgpTopology;
import biplane.routing.path.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the cheapest segment lists at given link prices (Jadin, Aubry, Schaus and Bonaventure 2019). The price of a node
 * segment is the mean over its equal-cost paths, and the cheapest list of n segments takes n rounds of Bellman-Ford over
 * those prices. A search from one router costs O(n · routers²).
 */
public final class SegmentPricing {
    /** A longer list, or an adjacency in place of a node segment, must be cheaper by more than rounding error. */
    private static final double TIE = 1 - 1e-9;

    private final IgpTopology topology;
    private final int maxSegments;
    /** The price of the cheapest single segment between two routers, and its SID. */
    private final double[][] prices;

    private final int[][] sids;

    public SegmentPricing(IgpTopology topology, int maxSegments) {
        this.topology = topology;
        this.maxSegments = maxSegments;
        int routers = topology.graph().routers();
        prices = new double[routers][routers];
        sids = new int[routers][routers];
    }

    public void setLinkPrices(double[] linkPrices) {
        double[] toDestination = new double[prices.length];
        for (int to = 0; to < prices.length; to++) {
            ForwardingGraph.Branch[][] nextHops = topology.nextHopsTo(to);
            Arrays.fill(toDestination, Double.POSITIVE_INFINITY);
            for (int router : topology.to(to).nearestFirst()) {
                double price = 0;
                for (ForwardingGraph.Branch hop : nextHops[router]) {
                    price += hop.share() * (linkPrices[hop.link()] + toDestination[hop.next()]);
                }
                toDestination[router] = price;
            }
            for (int from = 0; from < prices.length; from++) {
                prices[from][to] = toDestination[from];
                sids[from][to] = Sid.node(to);
            }
        }
        Graph graph = topology.graph();
        for (int link = 0; link < graph.links(); link++) {
            if (topology.metric(link) < Double.POSITIVE_INFINITY
                    && linkPrices[link] < TIE * prices[graph.tail(link)][graph.head(link)]) {
                prices[graph.tail(link)][graph.head(link)] = linkPrices[link];
                sids[graph.tail(link)][graph.head(link)] = Sid.adjacency(link);
            }
        }
    }

    /** Searches from one head end at the prices last set. Several threads may search at once. */
    public CheapestLists from(int source) {
        List<double[]> byLength = new ArrayList<>();
        byLength.add(prices[source]);
        for (boolean improved = true; improved && byLength.size() < maxSegments; ) {
            double[] last = byLength.get(byLength.size() - 1);
            double[] next = last.clone();
            for (int via = 0; via < last.length; via++) {
                boolean isNew = byLength.size() == 1 || last[via] < TIE * byLength.get(byLength.size() - 2)[via];
                if (isNew && via != source && !topology.isOverloaded(via)) {
                    relax(next, last[via], prices[via]);
                }
            }
            improved = !Arrays.equals(last, next);
            byLength.add(next);
        }
        return new CheapestLists(source, byLength);
    }

    private static void relax(double[] best, double soFar, double[] onward) {
        for (int to = 0; to < best.length; to++) {
            double price = soFar + onward[to];
            if (price < best[to]) {
                best[to] = price;
            }
        }
    }

    /** The cheapest list from one head end to every router. */
    public final class CheapestLists {
        private final int source;
        /** The least price of each router with at most one segment, two, and so on. */
        private final List<double[]> byLength;

        private CheapestLists(int source, List<double[]> byLength) {
            this.source = source;
            this.byLength = byLength;
        }

        public double priceTo(int router) {
            return byLength.get(byLength.size() - 1)[router];
        }

        /** Returns the SIDs of the cheapest list to a router whose price is finite. */
        public IntList sidsTo(int router) {
            var list = new IntArrayList();
            int end = router;
            for (int round = byLength.size() - 1; round > 0; round--) {
                double[] shorter = byLength.get(round - 1);
                if (byLength.get(round)[end] < TIE * shorter[end]) {
                    int via = cheapestWaypoint(shorter, end);
                    list.add(0, sids[via][end]);
                    end = via;
                }
            }
            list.add(0, sids[source][end]);
            return list;
        }

        private int cheapestWaypoint(double[] toWaypoint, int end) {
            int best = source;
            double least = Double.POSITIVE_INFINITY;
            for (int via = 0; via < toWaypoint.length; via++) {
                double price = toWaypoint[via] + prices[via][end];
                if (price < least && via != source && via != end && !topology.isOverloaded(via)) {
                    best = via;
                    least = price;
                }
            }
            return best;
        }
    }
}
