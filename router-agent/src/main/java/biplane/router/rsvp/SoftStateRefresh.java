package biplane.router.rsvp;

import biplane.model.agent.AgentContext;
import biplane.model.settings.RouterSettings;
import biplane.proto.PathError;
import biplane.proto.PathTear;
import biplane.proto.RsvpMessage;
import biplane.proto.SummaryRefresh;
import biplane.router.link.RouterPort;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * RSVP soft state: an LSP is kept only while its previous and next hops refresh it (RFC 2205 §3.7), which they do by
 * summary refresh (RFC 2961 §5). State that PathErr and PathTear messages fail to remove therefore times out.
 */
final class SoftStateRefresh {

    private final AgentContext context;
    private final long refreshMicros;
    private final long lifetimeMicros;

    private final RsvpSignalling signalling;

    SoftStateRefresh(AgentContext context, RouterSettings settings, RsvpSignalling signalling) {
        this.context = context;
        refreshMicros = settings.refreshIntervalMicros();
        lifetimeMicros = settings.stateLifetimeMicros();

        this.signalling = signalling;
    }

    void start() {
        context.scheduleJittered(refreshMicros / 2, refreshMicros * 3 / 2, () -> {
            expireStaleState();
            sendRefreshes();
        });
    }

    void receive(int port, SummaryRefresh refresh) {
        long now = context.nowMicros();
        for (int i = 0; i < refresh.getPathsCount(); i++) {
            RsvpState lsp = signalling.findState(refresh.getPaths(i));
            if (lsp != null && lsp.inPort() == port) {
                lsp.refreshPath(now);
            }
        }
        for (int i = 0; i < refresh.getReservationsCount(); i++) {
            RsvpState lsp = signalling.findState(refresh.getReservations(i));
            if (lsp != null && lsp.outPort() == port) {
                lsp.refreshResv(now);
            }
        }
    }

    /**
     * Removes the state that has timed out, and tells both neighbours. The one whose refreshes were missed may still hold the
     * LSP, for instance if this router's clock runs fast, and would keep it until its own state timed out.
     */
    private void expireStaleState() {
        long oldestMicros = context.nowMicros() - lifetimeMicros;
        for (RsvpState lsp : List.copyOf(signalling.states())) {
            if (lsp.inPort() != RouterPort.HOST && lsp.pathRefreshedMicros() < oldestMicros) {
                // The previous hop answers this cause by naming its own outgoing link to the head end.
                signalling.sendErrorToHeadEnd(
                        lsp,
                        PathError.newBuilder()
                                .setCause(PathError.Cause.MERGE_LOST)
                                .build());
                signalling.removeBrokenLsp(lsp, PathError.Cause.STATE_LOST, false);
            } else if (lsp.outPort() != RouterPort.HOST
                    && lsp.activeBypass() == null
                    && lsp.resvRefreshedMicros() < oldestMicros) {
                signalling.sendDownstream(lsp, RsvpMessage.newBuilder().setPathTear(PathTear.getDefaultInstance()));
                signalling.removeBrokenLsp(lsp, PathError.Cause.STATE_LOST, true);
            }
        }
    }

    private void sendRefreshes() {
        NavigableMap<Integer, SummaryRefresh.Builder> byPort = new TreeMap<>();
        for (RsvpState lsp : signalling.states()) {
            if (lsp.activeBypass() == null) {
                byPort.computeIfAbsent(lsp.outPort(), port -> SummaryRefresh.newBuilder())
                        .addPaths(lsp.lspId());
            } else {
                // Refresh through the bypass. The merge point answers only if it no longer has the LSP.
                signalling.sendDownstream(
                        lsp, RsvpMessage.newBuilder().setRefresh(SummaryRefresh.getDefaultInstance()));
            }
            if (!lsp.isPreviousHopLost()) {
                byPort.computeIfAbsent(lsp.inPort(), port -> SummaryRefresh.newBuilder())
                        .addReservations(lsp.lspId());
            }
        }
        byPort.forEach((port, refresh) ->
                signalling.send(port, RsvpMessage.newBuilder().setRefresh(refresh)));
    }
}
