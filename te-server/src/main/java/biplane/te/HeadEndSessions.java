package biplane.te;

import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.proto.Packet;
import biplane.proto.PccReport;
import biplane.proto.PceMessage;
import biplane.proto.PceRequest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The TE server's sessions with the head ends, modelled on those of a stateful PCE with its PCCs (RFC 8231). It sends
 * keepalives, detects dead sessions, and retransmits each request until it is answered. Only an answer that has arrived
 * complete is used.
 */
final class HeadEndSessions {
    private static final long KEEPALIVE_MICROS = Units.SECOND;
    private static final long DEAD_TIMER_MICROS = 4 * Units.SECOND;
    private static final long RETRANSMIT_MICROS = 250 * Units.MILLISECOND;
    private static final long TIMEOUT_MICROS = 10 * Units.SECOND;

    /** A batch of requests that were sent together, at most one to each head end, and the answers received so far. */
    private record RequestExchange(
            long id,
            NavigableMap<Integer, PceRequest> unanswered,
            NavigableMap<Integer, PccReport> answers,
            Consumer<NavigableMap<Integer, PccReport>> onComplete) {}

    private final AgentContext context;
    private final long[] lastHeardMicros;
    private final long[] revisions;
    private final BitSet withPendingRequests = new BitSet();
    private final PceMessage.Builder messageTemplate;
    private long lastRequestId;
    private @Nullable RequestExchange exchange;

    HeadEndSessions(AgentContext context, int routers) {
        this.context = context;
        lastHeardMicros = new long[routers];
        revisions = new long[routers];
        Arrays.fill(lastHeardMicros, -Units.NEVER);
        messageTemplate = PceMessage.newBuilder().setSession(context.nowMicros() + 1);
    }

    void start() {
        sendKeepalives();
        context.schedulePeriodic(KEEPALIVE_MICROS, 0, this::sendKeepalives);
    }

    int routers() {
        return lastHeardMicros.length;
    }

    boolean isConnected(int router) {
        return context.nowMicros() - lastHeardMicros[router] < DEAD_TIMER_MICROS;
    }

    /** Returns the latest revision number that a head end has reported for its demands. */
    long revision(int router) {
        return revisions[router];
    }

    /** Returns whether any connected head end last reported path requests (PCReq) that await the server's reply. */
    boolean hasPendingRequests() {
        return !withPendingRequests.isEmpty() && withPendingRequests.stream().anyMatch(this::isConnected);
    }

    /** Tells each head end, in the next message to it, to stop rebalancing its traffic splits. */
    void freezeSplits() {
        assert !messageTemplate.getHold() : "one round must end before the next begins";
        messageTemplate.setHold(true);
    }

    /**
     * Lets the head ends rebalance their splits again. If an expected maximum link utilisation is given, they also
     * adopt the current routing as a new plan with that expected value.
     */
    void unfreezeSplits(OptionalDouble expectedPeak) {
        assert messageTemplate.getHold() && exchange == null
                : "a round must end only once, with no request outstanding";
        messageTemplate.setHold(false);
        expectedPeak.ifPresent(
                peak -> messageTemplate.setPlan(messageTemplate.getPlan() + 1).setExpectedPeak(peak));
        sendKeepalives();
    }

    /**
     * Sends each head end its request, and calls back with the answers once every head end has answered, disconnected
     * or timed out.
     */
    void sendRequests(
            NavigableMap<Integer, PceRequest.Builder> byRouter, Consumer<NavigableMap<Integer, PccReport>> onComplete) {
        assert exchange == null : "request " + lastRequestId + " must be complete before another is sent";
        assert messageTemplate.getHold() : "the splits must be frozen while the server sends requests";
        var pending = new RequestExchange(++lastRequestId, new TreeMap<>(), new TreeMap<>(), onComplete);
        byRouter.forEach((router, request) ->
                pending.unanswered().put(router, request.setId(pending.id()).build()));
        exchange = pending;
        transmitUnanswered(pending, context.nowMicros() + TIMEOUT_MICROS);
    }

    void receive(int router, PccReport report) {
        if (report.getSession() != messageTemplate.getSession()) {
            return;
        }
        assert report.getRequest() <= lastRequestId
                : "router " + router + " answered request " + report.getRequest() + ", but the last one sent is "
                        + lastRequestId;
        lastHeardMicros[router] = context.nowMicros();
        revisions[router] = report.getRevision();
        withPendingRequests.set(router, report.getAsking());
        RequestExchange open = exchange;
        if (open != null
                && report.getRequest() == open.id()
                && open.unanswered().remove(router) != null) {
            open.answers().put(router, report);
            if (open.unanswered().isEmpty()) {
                complete(open);
            }
        }
    }

    private void transmitUnanswered(RequestExchange pending, long deadlineMicros) {
        if (exchange == null || exchange.id() != pending.id()) {
            return;
        }
        pending.unanswered().keySet().removeIf(router -> !isConnected(router));
        if (pending.unanswered().isEmpty() || context.nowMicros() >= deadlineMicros) {
            complete(pending);
            return;
        }
        messageTemplate.setSequence(messageTemplate.getSequence() + 1);
        pending.unanswered()
                .forEach((router, request) ->
                        send(router, messageTemplate.clone().setRequest(request)));
        context.schedule(RETRANSMIT_MICROS, () -> transmitUnanswered(pending, deadlineMicros));
    }

    private void complete(RequestExchange pending) {
        exchange = null;
        pending.onComplete().accept(pending.answers());
    }

    private void sendKeepalives() {
        messageTemplate.setSequence(messageTemplate.getSequence() + 1);
        for (int router = 0; router < lastHeardMicros.length; router++) {
            send(router, messageTemplate);
        }
    }

    private void send(int router, PceMessage.Builder message) {
        context.send(router, Packet.newBuilder().setDirective(message).build());
    }
}
