package biplane.routing.segments;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import java.util.Arrays;
import java.util.List;

/**
 * The links' loads, under a smooth stand-in for the maximum link utilisation (MLU): the sum over the links of
 * exp(a · (utilisation / peak − 1)). A link's price is the slope of that sum, plus a small charge for its length, which
 * keeps traffic off long lists that gain nothing.
 */
final class SmoothedLoads {
    /** Keeps the exponential finite on a link far above the peak. */
    private static final double MAX_EXPONENT = 200;

    final double[] capacityMbps;
    final double[] loadMbps;
    final double[] prices;

    private final double[] metrics;
    /** The exponential part of each link's price. */
    private final double[] congestion;
    /** The change in each link's share between two lists, which is 0 outside {@link #stepMbps}. */
    private final double[] shift;

    private double steepness = 1;
    private double referencePeak = 1;
    private double pricePerMetric;

    SmoothedLoads(Network network, double[] backgroundMbps) {
        capacityMbps = network.links().stream().mapToDouble(Link::capacityMbps).toArray();
        metrics = network.links().stream().mapToDouble(Link::metric).toArray();
        loadMbps = backgroundMbps.clone();
        prices = new double[loadMbps.length];
        congestion = new double[loadMbps.length];
        shift = new double[loadMbps.length];
    }

    double peak() {
        double peak = 0;
        for (int link = 0; link < loadMbps.length; link++) {
            peak = Math.max(peak, loadMbps[link] / capacityMbps[link]);
        }
        return peak;
    }

    /** Sets the steepness a, and prices every link against the present peak. */
    void reprice(double newSteepness) {
        steepness = newSteepness;
        referencePeak = peak();
        pricePerMetric = 0;
        double congestionValue = 0;
        double lengthValue = 0;
        for (int link = 0; link < loadMbps.length; link++) {
            updatePrice(link);
            congestionValue += congestion[link] * capacityMbps[link];
            lengthValue += metrics[link] * capacityMbps[link];
        }
        pricePerMetric = congestionValue / lengthValue / steepness;
        Arrays.setAll(prices, link -> congestion[link] + pricePerMetric * metrics[link]);
    }

    /** Adds traffic on a list, or takes it off if the rate is negative, and updates the prices of its links. */
    void add(SegmentList list, double mbps) {
        for (int i = 0; i < list.linkCount(); i++) {
            loadMbps[list.link(i)] += mbps * list.share(i);
            updatePrice(list.link(i));
        }
    }

    /** Gives a demand other flows. The prices are out of date until the next {@link #reprice}. */
    void assign(SteeredDemand demand, List<SegmentFlow> flows) {
        addUnpriced(demand.flows, -1);
        addUnpriced(flows, 1);
        demand.flows = flows;
    }

    void addUnpriced(List<SegmentFlow> flows, int sign) {
        for (SegmentFlow flow : flows) {
            SegmentList list = flow.segments();
            for (int i = 0; i < list.linkCount(); i++) {
                loadMbps[list.link(i)] += sign * flow.mbps() * list.share(i);
            }
        }
    }

    /** Gives a demand other flows if none of their links would pass a utilisation, and returns whether it did. */
    boolean assignIfWithin(SteeredDemand demand, List<SegmentFlow> flows, double ceiling) {
        List<SegmentFlow> before = demand.flows;
        assign(demand, flows);
        for (SegmentFlow flow : flows) {
            for (int i = 0; i < flow.segments().linkCount(); i++) {
                int link = flow.segments().link(i);
                if (loadMbps[link] > ceiling * capacityMbps[link]) {
                    assign(demand, before);
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the rate to move from one list to another: a Newton step, cut short where it would raise a link far past the peak. */
    double stepMbps(SegmentList from, SegmentList to) {
        from.forEachLink((link, share) -> shift[link] -= share);
        to.forEachLink((link, share) -> shift[link] += share);
        double slope = 0;
        double curvature = 0;
        double maxMbps = Double.POSITIVE_INFINITY;
        for (SegmentList list : List.of(from, to)) {
            for (int i = 0; i < list.linkCount(); i++) {
                int link = list.link(i);
                double rise = shift[link] * steepness / (referencePeak * capacityMbps[link]);
                slope += shift[link] * prices[link];
                curvature += shift[link] * rise * congestion[link];
                if (rise > 0) {
                    maxMbps = Math.min(maxMbps, Math.max(1, -exponent(link, 0) - 1) / rise);
                }
                shift[link] = 0;
            }
        }
        return slope < 0 ? Math.min(maxMbps, -slope / curvature) : 0;
    }

    /** Returns by how much the smooth sum, with its charge for length, would rise if a rate were added to a link. */
    double costOfAdding(int link, double mbps) {
        return (StrictMath.exp(exponent(link, mbps)) - congestion[link] * capacityMbps[link])
                        * referencePeak
                        / steepness
                + mbps * pricePerMetric * metrics[link];
    }

    private void updatePrice(int link) {
        congestion[link] = StrictMath.exp(exponent(link, 0)) / capacityMbps[link];
        prices[link] = congestion[link] + pricePerMetric * metrics[link];
    }

    private double exponent(int link, double moreMbps) {
        return Math.min(
                MAX_EXPONENT, steepness * ((loadMbps[link] + moreMbps) / capacityMbps[link] / referencePeak - 1));
    }
}
