package biplane.edge.tunnel;

import biplane.model.LspSpec;
import biplane.model.TePath;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.proto.PathError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Replaces all of a tunnel's LSPs with a new generation, by make-before-break (RFC 3209 §2.5). Traffic moves only when
 * every new LSP is up, and the old LSPs are torn down only when they have drained. If a new LSP fails first, the old
 * ones keep the traffic.
 */
public final class MakeBeforeBreak {
    private static final long DRAIN_MARGIN_MICROS = 10 * Units.MILLISECOND;

    /** Receives the outcome of one make-before-break reroute. */
    public interface RerouteListener {
        /**
         * Called when the traffic has moved to the new LSPs. The old LSPs and their reservations will be gone after the
         * given delay.
         */
        void onSwitched(long clearedInMicros);

        /** Called when the reroute has failed or been cancelled. The tunnel keeps its old LSPs. */
        void onAbandoned(PathError error);
    }

    private final AgentContext context;
    private final LspTable lspTable;

    public MakeBeforeBreak(AgentContext context, LspTable lspTable) {
        this.context = context;
        this.lspTable = lspTable;
    }

    /**
     * Signals a new generation of LSPs for the tunnel.
     *
     * @param counter {@code RESIZES} if the aim is a new reservation, which the switchover then counts as well as any reroute. A tunnel's first placement counts as neither.
     */
    public void begin(Tunnel tunnel, List<LspSpec> specs, AgentCounter counter, RerouteListener listener) {
        int generation = tunnel.generation() + 1;
        List<Lsp> lsps = new ArrayList<>(specs.size());
        for (LspSpec spec : specs) {
            lsps.add(lspTable.signal(tunnel, generation, spec.route(), spec.reservedBps()));
        }
        tunnel.beginSignalling(new PendingReroute(specs, lsps, counter, listener));
    }

    /** Moves the traffic to the tunnel's pending generation, if it has one and all of its LSPs are up. */
    public void switchIfReady(Tunnel tunnel) {
        PendingReroute reroute = tunnel.pendingReroute();
        if (reroute == null || !reroute.isUp()) {
            return;
        }
        assert reroute.lsps().stream().allMatch(lspTable::contains)
                : tunnel + " must not switch to an LSP that is gone: " + reroute.lsps();
        assert tunnel.lsps().stream().allMatch(lspTable::contains)
                : tunnel + " must keep its old LSPs until it has switched: " + tunnel.lsps();
        if (tunnel.wasEverPlaced() && reroute.counter() == AgentCounter.RESIZES) {
            context.count(AgentCounter.RESIZES);
        }
        if (tunnel.wasEverPlaced() && movesTraffic(tunnel, reroute)) {
            context.count(AgentCounter.REROUTES);
        }
        List<Lsp> old = tunnel.lsps();
        tunnel.switchOver();
        lspTable.installSplit(tunnel);
        reroute.listener().onSwitched(tearDownAfterDrain(old));
    }

    /** Returns whether the new LSPs differ from the current ones in their routes or shares. Connections that come and go change the shares without moving, so their resize is a move only if it exchanges a route for another. */
    private static boolean movesTraffic(Tunnel tunnel, PendingReroute reroute) {
        Map<TePath, Integer> before = LspSpec.slotsByRoute(tunnel.pathSet().lspSpecs());
        Map<TePath, Integer> after = LspSpec.slotsByRoute(reroute.specs());
        if (tunnel.carriesConnections() && reroute.counter() == AgentCounter.RESIZES) {
            return !before.keySet().containsAll(after.keySet())
                    && !after.keySet().containsAll(before.keySet());
        }
        return !before.equals(after);
    }

    /** Tears down the tunnel's pending generation, if it has one, and tells the listener. */
    public void abandon(Tunnel tunnel, PathError error) {
        PendingReroute reroute = tunnel.pendingReroute();
        if (reroute != null) {
            tunnel.abandonSignalling();
            reroute.lsps().forEach(lspTable::tearDown);
            reroute.listener().onAbandoned(error);
        }
    }

    /** Tears down the tunnel's current LSPs at once, with no replacement. */
    public void tearDownAll(Tunnel tunnel) {
        tunnel.lsps().forEach(lspTable::tearDown);
        tunnel.tearDown();
    }

    /**
     * Schedules the teardown of LSPs for when they have drained, and returns the time until the PathTear messages have
     * freed their links.
     */
    private long tearDownAfterDrain(List<Lsp> old) {
        if (old.isEmpty()) {
            return 0;
        }
        long drainMicros = drainMicros(old);
        context.schedule(drainMicros, () -> {
            assert old.stream().noneMatch(lsp -> lsp.tunnel.lsps().contains(lsp))
                    : "the replaced LSPs must be out of the path set when they are torn down: " + old;
            old.forEach(lspTable::tearDown);
        });
        return 2 * drainMicros;
    }

    /** Returns a time long enough for traffic or a signalling message to cross any of the given LSPs. */
    public static long drainMicros(List<Lsp> lsps) {
        return DRAIN_MARGIN_MICROS
                + lsps.stream()
                        .mapToLong(lsp -> lsp.statistics.roundTripMicros())
                        .max()
                        .orElse(0);
    }
}
