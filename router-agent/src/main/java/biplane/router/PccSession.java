package biplane.router;

import biplane.edge.EdgeController;
import biplane.edge.tunnel.DelegationState;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.proto.Packet;
import biplane.proto.PccReport;
import biplane.proto.PceMessage;
import biplane.proto.PceRequest;
import biplane.router.link.RouterPort;
import biplane.router.linkstate.LsaFlooding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A head end's side of its session with the TE server, modelled on a PCC's session with a stateful PCE (RFC 8231). A
 * {@link PceMessage} plays the part of PCUpd and of the keepalive, and a {@link PccReport} plays the part of PCRpt.
 * Every demand is delegated for as long as the server is heard. Messages may be lost or reordered.
 */
final class PccSession {
    /**
     * How long the server's plan, and its hold on local changes, stay in force after its last message (RFC 8231 §5.7).
     */
    private static final long DEAD_INTERVAL_MICROS = 4 * Units.SECOND;

    private static final long RETRANSMIT_MICROS = 200 * Units.MILLISECOND;

    /**
     * An update that has not finished after this long is cancelled. The server waits longer, so an update cannot take
     * effect after the server has given up on it.
     */
    private static final long UPDATE_TIMEOUT_MICROS = 8 * Units.SECOND;

    private final AgentContext context;
    private final EdgeController edge;
    private final LsaFlooding flooding;
    private final CoalescingTimer deadTimer;
    private final CoalescingTimer pathRequestTimer;

    private boolean up;
    private boolean held;
    private long session;
    private long sequence;
    private long lastHeardMicros;
    private long requestId;
    private @Nullable PccReport lastAnswer;

    PccSession(AgentContext context, EdgeController edge, LsaFlooding flooding) {
        this.context = context;
        this.edge = edge;
        this.flooding = flooding;
        deadTimer = new CoalescingTimer(context, this::expireIfSilent);
        pathRequestTimer = new CoalescingTimer(context, () -> send(newReport(0).build()));
    }

    void receive(PceMessage message) {
        if (message.getSession() < session) {
            return;
        }
        if (message.getSession() > session) {
            close();
            session = message.getSession();
            sequence = 0;
            requestId = 0;
        }
        if (message.getSequence() > sequence) {
            applySessionState(message);
        }
        if (!up) {
            // The message was overtaken by a later one, and the session has expired since.
            return;
        }
        if (!message.hasRequest()) {
            send(newReport(0).build());
        } else if (message.getRequest().getId() > requestId) {
            executeRequest(message.getRequest());
        } else if (message.getRequest().getId() == requestId && lastAnswer != null) {
            send(lastAnswer);
        }
    }

    /**
     * Sends a report at once if the server has put this head end on hold. A server in the middle of a migration must
     * not wait for the next keepalive to learn that its view is stale.
     */
    void demandsChanged() {
        assert up || !held : "a closed session must not hold the head end";
        if (held) {
            send(newReport(0).build());
        }
    }

    /**
     * Tells the server that path requests are waiting. If this message is lost, the reply to the next keepalive carries
     * the same flag.
     */
    void requestPaths() {
        pathRequestTimer.fireOnNextTick();
    }

    private void applySessionState(PceMessage message) {
        if (!up) {
            up = true;
            flooding.addPassiveListener(
                    RouterPort.SERVER, RETRANSMIT_MICROS, packet -> context.send(RouterPort.SERVER, packet.build()));
        }
        sequence = message.getSequence();
        held = message.getHold();
        lastHeardMicros = context.nowMicros();
        deadTimer.fireWithin(DEAD_INTERVAL_MICROS);
        edge.setDelegation(new DelegationState(true, held, message.getPlan(), message.getExpectedPeak()));
    }

    private void executeRequest(PceRequest next) {
        requestId = next.getId();
        lastAnswer = null;
        if (next.getUpdatesCount() == 0) {
            sendAnswer(newReport(requestId).addAllDemands(edge.layouts()));
            return;
        }
        var pending = new PendingUpdateRequest(next);
        List<Runnable> cancellations = next.getUpdatesList().stream()
                .map(update -> edge.applyUpdate(update, pending::updateFinished))
                .toList();
        context.schedule(UPDATE_TIMEOUT_MICROS, () -> cancellations.forEach(Runnable::run));
    }

    /** A request from the server to update several demands. It is answered when the last update has finished. */
    private final class PendingUpdateRequest {
        private final long requestSession = session;
        private final PceRequest updateRequest;
        private int remainingUpdates;

        PendingUpdateRequest(PceRequest updateRequest) {
            this.updateRequest = updateRequest;
            remainingUpdates = updateRequest.getUpdatesCount();
        }

        void updateFinished() {
            assert remainingUpdates > 0 : "each update of request " + updateRequest.getId() + " must finish only once";
            if (--remainingUpdates == 0 && requestSession == session && updateRequest.getId() == requestId) {
                PccReport.Builder report = newReport(requestId);
                updateRequest
                        .getUpdatesList()
                        .forEach(update -> edge.layout(update.getDemand()).ifPresent(report::addDemands));
                sendAnswer(report);
            }
        }
    }

    private void sendAnswer(PccReport.Builder report) {
        assert lastAnswer == null : "request " + requestId + " must be answered only once";
        lastAnswer = report.build();
        send(lastAnswer);
    }

    private PccReport.Builder newReport(long answeredRequestId) {
        return PccReport.newBuilder()
                .setSession(session)
                .setRequest(answeredRequestId)
                .setRevision(edge.revision())
                .setAsking(edge.hasPendingPathRequest());
    }

    private void send(PccReport report) {
        context.send(RouterPort.SERVER, Packet.newBuilder().setReport(report).build());
    }

    private void expireIfSilent() {
        if (context.nowMicros() - lastHeardMicros >= DEAD_INTERVAL_MICROS) {
            close();
        } else {
            deadTimer.fireBy(lastHeardMicros + DEAD_INTERVAL_MICROS);
        }
    }

    private void close() {
        up = false;
        held = false;
        flooding.removeNeighbor(RouterPort.SERVER);
        edge.setDelegation(DelegationState.NO_SERVER);
    }
}
