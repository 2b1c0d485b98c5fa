package biplane.te;

import biplane.model.settings.TeSettings;

import biplane.model.Units;
import biplane.model.agent.Agent;
import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.Advertisement;
import biplane.proto.Flood;
import biplane.proto.Packet;
import biplane.routing.Method;
import org.jspecify.annotations.Nullable;

/**
 * The central optimiser, as an agent with one port to each router. It knows only what routers have flooded and head
 * ends have reported to it, and so it can start at any time with nothing.
 */
public final class TeServer implements Agent {
    /** While the server first learns the network, a link that appears is not news. */
    private static final long LEARNING_MICROS = 2 * Units.SECOND;

    /** After a round that could decide nothing, requests wait this long for the next. */
    private static final long RETRY_MICROS = Units.SECOND;

    private static final String PERIODIC = "periodic";
    private static final String ARRIVALS = "arrivals";

    private final Context context;
    private final TeSettings settings;
    private final Planner planner;
    private final TeDatabase database = new TeDatabase();
    private final HeadEnds headEnds;
    private final Alarm holdDown;
    private final Alarm batch;
    private final long batchMicros;
    private final long startMicros;
    private long retryMicros;
    private @Nullable Round round;
    private @Nullable String nextTrigger;

    public TeServer(Context context, int routers, Settings all, Method method) {
        this.context = context;
        settings = all.te();
        planner = Planner.of(method, all);
        headEnds = new HeadEnds(context, routers);
        batchMicros = settings.batchMicros();
        batch = new Alarm(context, () -> {
            if (round == null && headEnds.areAsking()) {
                trigger(ARRIVALS);
            }
        });
        holdDown = new Alarm(context, () -> trigger("topology change"));
        startMicros = context.nowMicros();
    }

    @Override
    public void start() {
        headEnds.start();
        boolean late = startMicros >= LEARNING_MICROS;
        if (late) {
            context.after(LEARNING_MICROS, () -> trigger("server start"));
        }
        context.every(settings.intervalMicros(), 0, () -> {
            if (!late || !isLearning()) {
                trigger(PERIODIC);
            }
        });
    }

    @Override
    public void receive(int router, Packet packet) {
        switch (packet.getBodyCase()) {
            case FLOOD -> listen(router, packet.getFlood());
            case REPORT -> {
                headEnds.receive(router, packet.getReport());
                gatherRequests();
            }
            default -> throw new IllegalArgumentException("the TE server takes no " + packet.getBodyCase());
        }
    }

    /** An operator asks for a round. One that is under way ends first. */
    public void reoptimize() {
        trigger("request");
    }

    /** The passive half of flooding (RFC 2328 §13): acknowledge what is new, and answer what is old with the newer. */
    private void listen(int router, Flood flood) {
        var answer = Flood.newBuilder();
        for (Advertisement advertisement : flood.getAdvertisementsList()) {
            int recency = database.recency(advertisement);
            if (recency < 0) {
                answer.addAdvertisements(database.of(advertisement.getRouter()).orElseThrow());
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

    private void topologyChanged(TeDatabase.Change change) {
        if (change == TeDatabase.Change.SHRUNK || (change == TeDatabase.Change.GROWN && !isLearning())) {
            if (round != null) {
                round.interrupt();
            }
            holdDown.ringWithin(settings.holdDownMicros());
        }
    }

    /** The first request opens a window, and all that come within it are solved together. */
    private void gatherRequests() {
        if (round == null && headEnds.areAsking()) {
            batch.ringBy(Math.max(retryMicros, context.nowMicros() + batchMicros));
        }
    }

    private boolean isLearning() {
        return context.nowMicros() - startMicros < LEARNING_MICROS;
    }

    private void trigger(String why) {
        if (round != null) {
            // A round that outlasts the interval is not followed by another at once, or the edges would never be free.
            if (!why.equals(PERIODIC) || round.trigger().equals(ARRIVALS)) {
                nextTrigger = why;
            }
            return;
        }
        Planner chosen = switch (why) {
            case PERIODIC -> planner.inRound(context.nowMicros() / settings.intervalMicros());
            case ARRIVALS -> planner.forRequests();
            default -> planner;
        };
        round = new Round(context, why, database, headEnds, chosen, this::roundEnded);
        round.begin();
    }

    private void roundEnded() {
        if (round != null && round.gaveUp()) {
            retryMicros = context.nowMicros() + RETRY_MICROS;
        }
        round = null;
        String why = nextTrigger;
        nextTrigger = null;
        if (why != null) {
            trigger(why);
        }
    }
}
