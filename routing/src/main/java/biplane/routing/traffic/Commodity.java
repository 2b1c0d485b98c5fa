package biplane.routing.traffic;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.LspPriority;
import biplane.model.Network;
import biplane.routing.path.PathQuery;
import biplane.routing.traffic.CommodityRouting.PathShare;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A commodity of the multicommodity flow problem: one demand, together with its reverse demand if it is two-way.
 * Commodities are compared by identity.
 */
public final class Commodity {
    /**
     * One choice of ingress and egress for a commodity, as a path query in each direction. The reverse query joins
     * the same two routers, and is null for a one-way commodity.
     */
    public record GatewayPair(PathQuery forward, @Nullable PathQuery reverse, double penalty) {}

    final int index;
    private final Demand demand;
    private final List<GatewayPair> gateways;
    /**
     * The only paths that the commodity may take, or null if none were listed in advance and any path within its
     * constraints will do.
     */
    @Nullable
    List<CandidatePath> candidates;

    Commodity(int index, Demand demand, List<GatewayPair> gateways) {
        this.index = index;
        this.demand = demand;
        this.gateways = gateways;
    }

    /** Returns the index of the commodity's demand in the problem's list of demands. */
    public int index() {
        return index;
    }

    /** Returns the demand, or the forward demand of a two-way commodity. */
    public Demand demand() {
        return demand;
    }

    public double mbps() {
        return demand.mbps();
    }

    /** Returns the bandwidth that the commodity reserves for each Mbit/s that it sends. */
    public double reservationRatio() {
        return demand.reserveMbps() / demand.mbps();
    }

    public LspPriority priority() {
        return demand.policy().lspPriority();
    }

    public int classType() {
        return demand.policy().service().classType();
    }

    public int maxPaths() {
        return Objects.requireNonNullElse(demand.policy().constraints().maxPaths(), Integer.MAX_VALUE);
    }

    public List<GatewayPair> gateways() {
        return gateways;
    }

    /**
     * Converts the commodity's forward flows, and its reverse flows if it is two-way, into path shares. For each
     * gateway pair, the flows of each direction are laid end to end as intervals of rate. The overlap of a forward and
     * a reverse interval is the rate of the path that pairs their routes.
     */
    public List<PathShare> toPathShares(Network network, List<Flow> forward, List<Flow> reverse) {
        List<PathShare> shares = new ArrayList<>();
        for (GatewayPair pair : gateways) {
            double forwardStart = 0;
            for (Flow forwardFlow : flowsBetween(network, pair.forward(), forward)) {
                if (pair.reverse() == null) {
                    shares.add(new PathShare(
                            new CandidatePath(forwardFlow.route(), null, pair.penalty()), forwardFlow.mbps()));
                    continue;
                }
                double reverseStart = 0;
                for (Flow reverseFlow : flowsBetween(network, pair.reverse(), reverse)) {
                    double overlap = Math.min(forwardStart + forwardFlow.mbps(), reverseStart + reverseFlow.mbps())
                            - Math.max(forwardStart, reverseStart);
                    shares.add(new PathShare(
                            new CandidatePath(forwardFlow.route(), reverseFlow.route(), pair.penalty()),
                            Math.max(0, overlap)));
                    reverseStart += reverseFlow.mbps();
                }
                forwardStart += forwardFlow.mbps();
            }
        }
        return shares;
    }

    private static List<Flow> flowsBetween(Network network, PathQuery query, List<Flow> flows) {
        return flows.stream()
                .filter(flow -> network.from(flow.route()) == query.from() && network.to(flow.route()) == query.to())
                .toList();
    }

    public boolean isTwoWay() {
        return gateways.get(0).reverse() != null;
    }

    /**
     * Returns whether the commodity is one-way, has a single ingress and egress, and has neither listed candidates nor
     * a cap on paths. Its paths may still have constraints.
     */
    public boolean isFreelySplittable() {
        return gateways.size() == 1 && !isTwoWay() && candidates == null && maxPaths() == Integer.MAX_VALUE;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Returns the demand's index, which is the same in every run, unlike an identity hash. */
    @Override
    public int hashCode() {
        return index;
    }
}
