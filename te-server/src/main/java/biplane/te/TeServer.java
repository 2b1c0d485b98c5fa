package biplane.te;

import biplane.model.Units;
import biplane.model.agent.Agent;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.model.settings.TeSettings;
import biplane.proto.LinkStateUpdate;
import biplane.proto.Packet;
import biplane.proto.TeLsa;
import biplane.routing.Method;
import org.jspecify.annotations.Nullable;

/**
 * The TE server: a stateful PCE (RFC 8231) that optimises the whole network, and whose PCCs are the head ends. It is an
 * agent with one port to each router. All that it knows comes from flooded TE LSAs and the head ends' state reports, so
 * it can start at any time with no stored state.
 */
public final class TeServer implements Agent {
    /**
     * The time after start-up in which the server is still filling its TED, so that a new link does not count as a
     * topology change.
     */
    private static final long LEARNING_MICROS = 2 * Units.SECOND;

    /** How long pending path requests wait for another round after one has ended without a decision. */
    private static final long RETRY_MICROS = Units.SECOND;

    private static final String PERIODIC = "periodic";
    private static final String ARRIVALS = "arrivals";

    private final AgentContext context;
    private final TeSettings settings;
    private final RoundPlanner planner;
    private final TeDatabase database = new TeDatabase();
    private final HeadEndSessions sessions;
    private final CoalescingTimer holdDownTimer;
    private final CoalescingTimer batchTimer;
    private final long batchMicros;
    private final long startMicros;
    private long retryAtMicros;
    private @Nullable OptimizationRound round;
    private @Nullable String nextTrigger;

    public TeServer(AgentContext context, int routers, Settings allSettings, Method method) {
        this.context = context;
        settings = allSettings.te();
        planner = RoundPlanner.of(method, allSettings);
        sessions = new HeadEndSessions(context, routers);
        batchMicros = settings.batchMicros();
        batchTimer = new CoalescingTimer(context, () -> {
            if (round == null && sessions.hasPendingRequests()) {
                trigger(ARRIVALS);
            }
        });
        holdDownTimer = new CoalescingTimer(context, () -> trigger("topology change"));
        startMicros = context.nowMicros();
    }

    @Override
    public void start() {
        sessions.start();
        boolean startedLate = startMicros >= LEARNING_MICROS;
        if (startedLate) {
            context.schedule(LEARNING_MICROS, () -> trigger("server start"));
        }
        context.schedulePeriodic(settings.intervalMicros(), 0, () -> {
            if (!startedLate || !isLearning()) {
                trigger(PERIODIC);
            }
        });
    }

    @Override
    public void receive(int router, Packet packet) {
        switch (packet.getBodyCase()) {
            case FLOOD -> receiveFlood(router, packet.getFlood());
            case REPORT -> {
                sessions.receive(router, packet.getReport());
                startBatchWindow();
            }
            default ->
                throw new IllegalArgumentException(
                        "the TE server cannot handle a packet of type " + packet.getBodyCase());
        }
    }

    /** Starts a round at an operator's request. If a round is under way, the new one starts when that ends. */
    public void reoptimize() {
        trigger("request");
    }

    /**
     * Takes part in flooding as a passive neighbour (RFC 2328 §13). It installs each newer TE LSA, acknowledges newer
     * and duplicate ones, and answers an outdated one with the copy in its TED.
     */
    private void receiveFlood(int router, LinkStateUpdate flood) {
        var answer = LinkStateUpdate.newBuilder();
        for (TeLsa advertisement : flood.getAdvertisementsList()) {
            int recency = database.compareToInstalled(advertisement);
            if (recency < 0) {
                answer.addAdvertisements(
                        database.advertisementOf(advertisement.getRouter()).orElseThrow());
                continue;
            }
            if (recency > 0) {
                topologyChanged(database.install(advertisement));
            }
            answer.addAckedRouter(advertisement.getRouter())
                    .addAckedSequence(advertisement.getSequence())
                    .addAckedBoot(advertisement.getBoot());
        }
        if (flood.getAdvertisementsCount() > 0) {
            context.send(router, Packet.newBuilder().setFlood(answer).build());
        }
    }

    private void topologyChanged(TeDatabase.TopologyChange change) {
        if (change == TeDatabase.TopologyChange.SHRUNK
                || (change == TeDatabase.TopologyChange.GROWN && !isLearning())) {
            if (round != null) {
                round.interrupt();
            }
            holdDownTimer.fireWithin(settings.holdDownMicros());
        }
    }

    /**
     * Opens the batching window at the first pending path request, so that all requests that arrive within it are
     * solved in one round.
     */
    private void startBatchWindow() {
        if (round == null && sessions.hasPendingRequests()) {
            batchTimer.fireBy(Math.max(retryAtMicros, context.nowMicros() + batchMicros));
        }
    }

    private boolean isLearning() {
        return context.nowMicros() - startMicros < LEARNING_MICROS;
    }

    private void trigger(String reason) {
        if (round != null) {
            // Queue the trigger, but drop a periodic one unless the current round only answers path requests. Otherwise
            // rounds that outlast the interval would run back to back, and the head ends' splits would stay frozen.
            if (!reason.equals(PERIODIC) || round.trigger().equals(ARRIVALS)) {
                nextTrigger = reason;
            }
            return;
        }
        RoundPlanner chosen = switch (reason) {
            case PERIODIC -> planner.forPeriodicRound(context.nowMicros() / settings.intervalMicros());
            case ARRIVALS -> planner.forPathRequests();
            default -> planner;
        };
        round = new OptimizationRound(context, reason, database, sessions, chosen, this::roundEnded);
        round.begin();
    }

    private void roundEnded() {
        if (round != null && round.endedUndecided()) {
            retryAtMicros = context.nowMicros() + RETRY_MICROS;
        }
        round = null;
        String reason = nextTrigger;
        nextTrigger = null;
        if (reason != null) {
            trigger(reason);
        }
    }
}
