package biplane.edge.policy;

import biplane.edge.tunnel.AdaptiveGain;
import biplane.model.HashSpace;
import biplane.model.Sid;
import biplane.model.TrafficClassBits;
import biplane.proto.ConnectionCall;
import biplane.proto.DemandTerms;
import biplane.proto.TunnelDescription;
import biplane.routing.DemandTermsCodec;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One demand's SR Policy (RFC 9256) at its head end: weighted segment lists. A demand that follows the IGP is a policy
 * whose only list is the route to its egress. It is compared by identity.
 */
final class SrPolicy {
    final int demand;
    final int egress;
    final DemandTerms terms;
    final int trafficClassBits;
    /** Whether constraints decide the path, so that the head end computes it (a dynamic candidate path, RFC 9256 §5.2). */
    final boolean isConstrained;

    long bps;
    /** Immutable, and empty while the demand has no route. */
    List<PolicyPath> paths = List.of();

    int congestedRounds;
    /** The probe round before which no further list is looked for. */
    int nextSearchRound;
    /** A request for connections that has not been granted yet. */
    @Nullable
    ConnectionCall call;

    private @Nullable AdaptiveGain gain;

    SrPolicy(int demand, int egress, DemandTerms terms, int trafficClassBits) {
        this.demand = demand;
        this.egress = egress;
        this.terms = terms;
        this.trafficClassBits = trafficClassBits;
        isConstrained = isSegmentRouted() && terms.getAlgorithm() == 0 && !DemandTermsCodec.hasFreeSegments(terms);
    }

    boolean isSegmentRouted() {
        return terms.getTransport() == DemandTerms.Transport.TRANSPORT_SR;
    }

    /** Returns whether the balancer and the TE server may choose the policy's lists. */
    boolean isSteerable() {
        return isSegmentRouted() && terms.getAlgorithm() == 0 && !isConstrained;
    }

    boolean isElastic() {
        return TrafficClassBits.isElastic(trafficClassBits);
    }

    IntList igpRoute() {
        return IntList.of(Sid.node(egress, terms.getAlgorithm()));
    }

    AdaptiveGain gain() {
        if (gain == null) {
            gain = new AdaptiveGain();
        }
        return gain;
    }

    int[] slots() {
        return HashSpace.apportion(
                paths.stream().mapToDouble(path -> path.share).toArray());
    }

    TunnelDescription describe() {
        var description = TunnelDescription.newBuilder()
                .setDemand(demand)
                .setEgress(egress)
                .setBps(bps)
                .setTerms(terms);
        int[] slots = paths.isEmpty() ? new int[0] : slots();
        for (int i = 0; i < slots.length; i++) {
            description.addLspsBuilder().addAllSegments(paths.get(i).sids).setSlots(slots[i]);
        }
        return description.build();
    }
}
