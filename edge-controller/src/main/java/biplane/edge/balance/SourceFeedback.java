package biplane.edge.balance;

import biplane.edge.tunnel.DelegationState;
import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.Tunnel;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.model.settings.PathActivation;
import biplane.model.settings.Settings;
import biplane.proto.EdgeFeedback;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends elastic sources two bits of congestion feedback in each probe round: increase or decrease, and fast or slow
 * (Bagula 2002, §4.4.2 and §5.2.2).
 */
public final class SourceFeedback {
    /**
     * Limits how long a decrease is withheld, so that extra paths which do not help cannot hide congestion from a
     * source for ever.
     */
    private static final int MAX_WITHHELD_ROUNDS = 3;

    private final AgentContext context;
    private final Settings settings;
    private final HeadEndRouter router;

    public SourceFeedback(AgentContext context, Settings settings, HeadEndRouter router) {
        this.context = context;
        this.settings = settings;
        this.router = router;
    }

    /**
     * Sends feedback to the source of each elastic tunnel that has fresh probe results. While the head end is finding a
     * congested tunnel another path, the source gets no feedback and so holds its rate.
     *
     * @param controller the controller that finds other paths, or null if balancing is off or held by the TE server
     */
    void send(Collection<Tunnel> tunnels, long freshSinceMicros, @Nullable BandwidthController controller) {
        var feedback = EdgeFeedback.newBuilder();
        for (Tunnel tunnel : tunnels) {
            if (!tunnel.isElastic() || !tunnel.pathSet().isProbedSince(freshSinceMicros)) {
                continue;
            }
            List<Lsp> active = tunnel.pathSet().activeLsps();
            double maxUtilization =
                    active.stream().mapToDouble(Lsp::utilization).max().orElseThrow();
            if (maxUtilization <= 1 && !isCongested(active)) {
                tunnel.balancing().recordIncreaseSent();
                feedback.addDemand(tunnel.demand)
                        .addDecrease(false)
                        .addFast(maxUtilization <= settings.users().trigger());
                continue;
            }
            if (controller != null && mayWithholdDecrease(tunnel)) {
                controller.seekRelief(tunnel, freshSinceMicros);
                if (controller.isReliefUnderWay(tunnel, freshSinceMicros)) {
                    tunnel.balancing().recordDecreaseWithheld();
                    continue;
                }
            }
            context.count(AgentCounter.CONGESTION_SIGNALS);
            feedback.addDemand(tunnel.demand)
                    .addDecrease(true)
                    .addFast(maxUtilization > settings.edge().fastAbove());
        }
        if (feedback.getDemandCount() > 0) {
            router.sendFeedback(feedback.build());
        }
    }

    private static boolean mayWithholdDecrease(Tunnel tunnel) {
        return !tunnel.isSignalling() && tunnel.balancing().decreaseWithheldRounds() < MAX_WITHHELD_ROUNDS;
    }

    /**
     * Returns whether at least half of the active paths are above their threshold (§5.2.2), or all of them under the
     * PSU activation rule.
     */
    private boolean isCongested(List<Lsp> active) {
        boolean requiresAll = settings.edge().activation() == PathActivation.PSU;
        return DelegationState.NO_SERVER
                .pathSetLoad(active, settings.edge())
                .needsAnotherPath(requiresAll ? PathActivation.PSU : PathActivation.PST, 0);
    }
}
