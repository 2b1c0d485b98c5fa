package biplane.edge.placement;

import biplane.edge.tunnel.HeadEndRouter;
import biplane.edge.tunnel.Tunnel;
import biplane.model.LspSpec;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.settings.EdgeSettings;
import biplane.model.settings.PlacementRule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The path requests (PCReq, RFC 5440 §4.2.3) that wait for the TE server to choose their routes, and the server's
 * replies until placement has used them.
 */
public final class PathRequests {
    /** After this long with no reply, the head end computes the route itself. */
    private static final long REPLY_TIMEOUT_MICROS = 5 * Units.SECOND;

    private static final class OpenPathRequest {
        boolean waiting = true;
        List<LspSpec> suggestedLsps = List.of();
        Runnable done = () -> {};
    }

    private final AgentContext context;
    private final boolean enabled;
    private final HeadEndRouter router;
    private final Consumer<Tunnel> schedulePlacement;
    private final Map<Tunnel, OpenPathRequest> byTunnel = new LinkedHashMap<>();
    private boolean serverPresent;

    PathRequests(
            AgentContext context, EdgeSettings settings, HeadEndRouter router, Consumer<Tunnel> schedulePlacement) {
        this.context = context;
        this.router = router;
        this.schedulePlacement = schedulePlacement;
        enabled = settings.placement() == PlacementRule.SERVER;
    }

    void setServerPresent(boolean present) {
        serverPresent = present;
        if (!present) {
            byTunnel.forEach(this::endWait);
        }
    }

    /**
     * Sends a path request for the tunnel if the TE server places reservations and no request is open yet.
     */
    void requestPath(Tunnel tunnel) {
        if (enabled && serverPresent && !byTunnel.containsKey(tunnel)) {
            var request = new OpenPathRequest();
            byTunnel.put(tunnel, request);
            router.sendPathRequest();
            context.schedule(REPLY_TIMEOUT_MICROS, () -> endWait(tunnel, request));
        }
    }

    /** Returns whether the tunnel must wait for the reply to its path request. */
    boolean isWaiting(Tunnel tunnel) {
        OpenPathRequest request = byTunnel.get(tunnel);
        return request != null && request.waiting;
    }

    public boolean isAnyWaiting() {
        return byTunnel.values().stream().anyMatch(request -> request.waiting);
    }

    /**
     * Returns whether the tunnel's request is open but no longer waiting, because the server replied, timed out or went
     * away.
     */
    boolean isAnswered(Tunnel tunnel) {
        return byTunnel.containsKey(tunnel) && !isWaiting(tunnel);
    }

    /**
     * Stores the LSPs that the TE server suggests, and queues the tunnel for placement. Runs {@code done} when the
     * request has been placed or refused.
     */
    void onReply(Tunnel tunnel, List<LspSpec> suggestedLsps, Runnable done) {
        complete(tunnel);
        var request = new OpenPathRequest();
        request.suggestedLsps = suggestedLsps;
        request.done = done;
        byTunnel.put(tunnel, request);
        endWait(tunnel, request);
    }

    /**
     * Returns the suggested LSPs and forgets them. They are tried only once, because after a refusal the head end has
     * newer information than the server had.
     */
    List<LspSpec> takeSuggestedLsps(Tunnel tunnel) {
        OpenPathRequest request = byTunnel.get(tunnel);
        if (request == null) {
            return List.of();
        }
        List<LspSpec> suggestedLsps = request.suggestedLsps;
        request.suggestedLsps = List.of();
        return suggestedLsps;
    }

    void complete(Tunnel tunnel) {
        OpenPathRequest request = byTunnel.remove(tunnel);
        if (request != null) {
            request.done.run();
        }
    }

    private void endWait(Tunnel tunnel, OpenPathRequest request) {
        if (request.waiting) {
            request.waiting = false;
            schedulePlacement.accept(tunnel);
        }
    }
}
