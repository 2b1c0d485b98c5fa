package biplane.edge.placement;

import biplane.edge.tunnel.MakeBeforeBreak;
import biplane.edge.tunnel.Tunnel;
import biplane.model.LspSpec;
import biplane.model.agent.AgentContext;
import biplane.model.agent.AgentCounter;
import biplane.proto.PathError;
import biplane.proto.TunnelDescription;
import java.util.List;

/**
 * Applies the TE server's updates (PCUpd, RFC 8231) to tunnels: a move, the reply to a path request, or a cut in
 * bandwidth. Each update calls back once when it has ended, whether or not it succeeded.
 */
public final class ServerUpdates {
    private final AgentContext context;
    private final MakeBeforeBreak makeBeforeBreak;
    private final TunnelPlacement placement;

    public ServerUpdates(AgentContext context, MakeBeforeBreak makeBeforeBreak, TunnelPlacement placement) {
        this.context = context;
        this.makeBeforeBreak = makeBeforeBreak;
        this.placement = placement;
    }

    /**
     * Starts an update, and returns an action that cancels it if it is a move still in progress. A tunnel that is being
     * signalled, or has never been placed, ignores moves and cuts.
     */
    public Runnable apply(Tunnel tunnel, TunnelDescription update, Runnable done) {
        TunnelDescription.Order order = update.getOrder();
        boolean placed = !tunnel.isSignalling() && tunnel.wasEverPlaced();
        if (order == TunnelDescription.Order.ORDER_MOVE
                && placed
                && !(tunnel.isStrict() && tunnel.lsps().isEmpty())) {
            return move(tunnel, LspSpec.fromLayout(update), done);
        }
        if (order == TunnelDescription.Order.ORDER_ADMIT && placement.pendingRequestBps(tunnel) > 0) {
            placement.pathRequests().onReply(tunnel, LspSpec.fromLayout(update), done);
        } else if (order == TunnelDescription.Order.ORDER_CUT
                && placed
                && tunnel.isStrict()
                && update.getBps() < tunnel.trafficBps()) {
            reduceBandwidth(tunnel, update.getBps(), done);
        } else {
            done.run();
        }
        return () -> {};
    }

    /**
     * Moves the tunnel to the given LSPs by make-before-break. Under strict admission the reservations are fitted to
     * the tunnel's current rate, which may have changed since the server planned.
     */
    private Runnable move(Tunnel tunnel, List<LspSpec> specs, Runnable done) {
        List<LspSpec> fitted = tunnel.isStrict()
                ? LspSpec.withTotalReservation(specs, tunnel.requestedBps(), tunnel.terms.getConnectionBps())
                : specs;
        makeBeforeBreak.begin(tunnel, fitted, AgentCounter.REROUTES, new MakeBeforeBreak.RerouteListener() {
            @Override
            public void onSwitched(long clearedInMicros) {
                placement.onMovedByServer(tunnel);
                context.schedule(clearedInMicros, done);
            }

            @Override
            public void onAbandoned(PathError error) {
                placement.schedulePlacement(tunnel);
                done.run();
            }
        });
        int generation = tunnel.generation();
        return () -> {
            if (tunnel.generation() == generation) {
                makeBeforeBreak.abandon(tunnel, PathError.getDefaultInstance());
            }
        };
    }

    /**
     * Reduces a strictly admitted tunnel: a tunnel of connections shrinks to the given rate, and any other is refused
     * whole. The callback waits until the PathTear messages have freed the links.
     */
    private void reduceBandwidth(Tunnel tunnel, long bps, Runnable done) {
        long clearedInMicros = 2 * MakeBeforeBreak.drainMicros(tunnel.lsps());
        if (!tunnel.carriesConnections()) {
            placement.refuse(tunnel);
            context.schedule(clearedInMicros, done);
        } else {
            tunnel.limitConnections(bps);
            placement.pathRequests().onReply(tunnel, List.of(), () -> context.schedule(clearedInMicros, done));
        }
    }
}
