package biplane.edge.balance;

import biplane.edge.tunnel.DelegationState;
import biplane.edge.tunnel.Lsp;
import biplane.edge.tunnel.MakeBeforeBreak;
import biplane.edge.tunnel.Tunnel;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.settings.EdgeSettings;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Extra rounds of probing and balancing while traffic is being lost. Head ends that react together must take cautious
 * steps, so they take many: five in each probe interval. The rounds begin with the first reply that shows a link over
 * capacity, and cover each of the head end's congested tunnels until it is below the threshold. An overload that remains
 * after three intervals is left to the regular rounds, until it grows.
 */
final class OverloadRounds {
    private static final int ROUNDS_PER_INTERVAL = 5;
    private static final int MAX_ROUNDS = 3 * ROUNDS_PER_INTERVAL;

    /** The time that the links' load meters need to show a move. */
    private static final long MIN_PAUSE_MICROS = 100 * Units.MILLISECOND;

    /** The rise in utilisation that makes a lasting overload a new one. */
    private static final double NEW_OVERLOAD = 0.05;

    private final AgentContext context;
    private final EdgeSettings settings;
    private final LspProber prober;
    private final BandwidthController controller;
    private final Supplier<DelegationState> delegation;
    private final Set<Tunnel> tunnels = new LinkedHashSet<>();
    private int roundsLeft;

    OverloadRounds(
            AgentContext context,
            EdgeSettings settings,
            LspProber prober,
            BandwidthController controller,
            Supplier<DelegationState> delegation) {
        this.context = context;
        this.settings = settings;
        this.prober = prober;
        this.controller = controller;
        this.delegation = delegation;
    }

    /** Returns the given tunnels, less those that these rounds balance at present. */
    Collection<Tunnel> without(Collection<Tunnel> all) {
        return tunnels.isEmpty()
                ? all
                : all.stream().filter(tunnel -> !tunnels.contains(tunnel)).toList();
    }

    /** Handles a probe that has shown congestion: a new overload starts the rounds, and any congested tunnel joins them. */
    void onCongestion(Lsp lsp) {
        Tunnel tunnel = lsp.tunnel;
        boolean newOverload = lsp.utilization() > Math.max(1, tunnel.balancing().relievedUtilization() + NEW_OVERLOAD);
        if ((!newOverload && roundsLeft == 0)
                || !lsp.isActive()
                || tunnel.isElastic()
                || !tunnel.isBalancingAllowed()
                || delegation.get().held()
                || delegation.get().excessUtilization(lsp, settings) <= 0
                || 2 * pauseMicros() >= prober.intervalMicros()) {
            return;
        }
        tunnels.add(tunnel);
        if (roundsLeft == 0) {
            roundsLeft = MAX_ROUNDS;
            // Every head end acts at the same instants, so that no probe measures a move that is half made.
            long pauseMicros = pauseMicros();
            long probedMicros = context.nowMicros() - prober.intervalMicros() / 2;
            context.schedule(pauseMicros - context.nowMicros() % pauseMicros, () -> adjust(probedMicros));
        }
    }

    private void adjust(long probedMicros) {
        tunnels.removeIf(tunnel -> delegation.get().held() || !isCongested(tunnel));
        controller.adjust(tunnels, delegation.get(), probedMicros);
        if (--roundsLeft > 0 && !tunnels.isEmpty()) {
            context.schedule(pauseMicros(), this::probe);
            return;
        }
        for (Tunnel tunnel : tunnels) {
            tunnel.balancing()
                    .recordRelievedUtilization(probedLsps(tunnel)
                            .mapToDouble(Lsp::utilization)
                            .max()
                            .orElse(0));
        }
        tunnels.clear();
        roundsLeft = 0;
    }

    private void probe() {
        long probedMicros = context.nowMicros();
        long waitMicros = pauseMicros();
        for (Tunnel tunnel : tunnels) {
            prober.probe(tunnel);
            waitMicros = Math.max(waitMicros, MakeBeforeBreak.drainMicros(tunnel.lsps()));
        }
        context.schedule(Math.min(waitMicros, prober.intervalMicros() / 2), () -> adjust(probedMicros));
    }

    private boolean isCongested(Tunnel tunnel) {
        return probedLsps(tunnel).anyMatch(lsp -> delegation.get().excessUtilization(lsp, settings) > 0);
    }

    private static Stream<Lsp> probedLsps(Tunnel tunnel) {
        return tunnel.lsps().stream().filter(lsp -> lsp.isActive() && lsp.statistics.isProbedSince(0));
    }

    private long pauseMicros() {
        return Math.max(MIN_PAUSE_MICROS, prober.intervalMicros() / (2 * ROUNDS_PER_INTERVAL));
    }
}
