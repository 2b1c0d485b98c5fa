package biplane.edge.balance;

import biplane.edge.tunnel.DelegationState;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * One head end's control loop in the edge-edge plane (Bagula 2002). In each probe round it signals missing precomputed
 * paths, balances the tunnels, and sends feedback to elastic sources.
 */
public final class BalancingLoop {
    private final AgentContext context;
    private final LspProber prober;
    private final Collection<Tunnel> tunnels;
    private final @Nullable BandwidthController controller;
    private final @Nullable PrecomputedPathSets precomputedPaths;
    private final @Nullable SourceFeedback sourceFeedback;
    private final @Nullable OverloadRounds overloadRounds;
    private DelegationState delegation = DelegationState.NO_SERVER;
    private long holdEndedMicros = -Units.NEVER;

    /** Creates the loop. A component is null if the scenario turns it off. */
    public BalancingLoop(
            AgentContext context,
            LspProber prober,
            Collection<Tunnel> tunnels,
            @Nullable BandwidthController controller,
            @Nullable PrecomputedPathSets precomputedPaths,
            @Nullable SourceFeedback sourceFeedback) {
        this.context = context;
        this.prober = prober;
        this.tunnels = tunnels;
        this.controller = controller;
        this.precomputedPaths = precomputedPaths;
        this.sourceFeedback = sourceFeedback;
        overloadRounds = controller != null
                ? new OverloadRounds(context, controller.edgeSettings(), prober, controller, () -> delegation)
                : null;
    }

    public void start() {
        if (overloadRounds != null) {
            prober.setCongestionListener(overloadRounds::onCongestion);
        }
        prober.start(this::runRound);
    }

    public void setDelegation(DelegationState next) {
        if (delegation.held() && !next.held()) {
            holdEndedMicros = context.nowMicros();
        }
        if (next.held() && controller != null) {
            controller.discardPendingAnswers();
        }
        delegation = next;
    }

    private void runRound() {
        long freshSinceMicros = prober.freshSinceMicros();
        BandwidthController activeController = delegation.held() ? null : controller;
        if (activeController != null) {
            if (precomputedPaths != null) {
                precomputedPaths.signalMissingPaths(tunnels);
            }
            // Ignore probes sent before, or just after, the TE server's hold ended: they may have measured the network
            // before the server moved traffic.
            activeController.adjust(
                    overloadRounds == null ? tunnels : overloadRounds.without(tunnels),
                    delegation,
                    Math.max(freshSinceMicros, holdEndedMicros + prober.intervalMicros() / 4));
        }
        if (sourceFeedback != null) {
            sourceFeedback.send(tunnels, freshSinceMicros, activeController);
        }
    }
}
