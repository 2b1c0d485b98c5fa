package biplane.emulator.observer;

import biplane.emulator.result.Outage;
import biplane.emulator.result.Recovery;
import biplane.emulator.runner.MessageKind;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.proto.AgentNotice;
import biplane.proto.AgentReading;
import biplane.proto.LossChange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures the recovery from each event, using the exact times at which the routers' loss rates and adjacencies
 * changed.
 */
final class RecoveryTracker {
    /** The queues' loss rate varies by about this fraction during a steady overload. */
    private static final double LOSS_TOLERANCE = 1e-3;

    /**
     * The network has settled once signalling has been quiet for this long. The period exceeds the TE server's
     * hold-down time plus a solve, so that the server's response to a fault counts as part of the recovery.
     */
    private static final long QUIET_PERIOD_MICROS = 3 * Units.SECOND;

    /** The measurements for one group of simultaneous events, from their time until the next event. */
    private static final class RecoveryWindow {
        final List<Event> events;
        final long fromMicros;
        final long congestedBeforeBps;
        final long messagesBefore;
        OptionalLong detectedMicros = OptionalLong.empty();
        OptionalLong restoredMicros = OptionalLong.of(0);
        OptionalLong recoveredMicros = OptionalLong.of(0);
        double lostMbit;
        long lastActivityMicros;
        long messages;
        boolean settled;

        RecoveryWindow(List<Event> events, long congestedBeforeBps, long messagesBefore) {
            this.events = events;
            this.congestedBeforeBps = congestedBeforeBps;
            this.messagesBefore = messagesBefore;
            fromMicros = events.get(0).atMicros();
            lastActivityMicros = fromMicros;
        }

        void observe(long nowMicros, long congestedBps, boolean restored) {
            restoredMicros = heldSince(restoredMicros, restored, nowMicros);
            recoveredMicros = heldSince(
                    recoveredMicros, restored && congestedBps <= congestedBeforeBps * (1 + LOSS_TOLERANCE), nowMicros);
        }

        /**
         * Records an adjacency change. A silent failure causes no signalling until it is detected, so the first
         * detection restarts the quiet period.
         */
        void detect(long nowMicros) {
            if (detectedMicros.isEmpty()) {
                detectedMicros = OptionalLong.of(nowMicros - fromMicros);
                settled = false;
            }
            lastActivityMicros = settled ? lastActivityMicros : Math.max(lastActivityMicros, nowMicros);
        }

        void sample(long nowMicros, long lastSignalMicros, long messagesSoFar) {
            if (!settled) {
                lastActivityMicros = Math.max(lastActivityMicros, lastSignalMicros);
                messages = nowMicros - lastActivityMicros <= Units.SECOND ? messagesSoFar - messagesBefore : messages;
                settled = nowMicros - lastActivityMicros >= QUIET_PERIOD_MICROS;
            }
        }

        Stream<Recovery> recoveries(Outage outage) {
            OptionalLong settledMicros =
                    settled ? OptionalLong.of(lastActivityMicros - fromMicros) : OptionalLong.empty();
            return events.stream()
                    .map(event -> new Recovery(
                            event,
                            detectedMicros,
                            restoredMicros,
                            recoveredMicros,
                            settledMicros,
                            lostMbit,
                            messages,
                            outage));
        }

        /**
         * Returns the time, counted from the window's start, since which a condition has held continuously. Returns
         * empty if the condition does not hold now.
         */
        private OptionalLong heldSince(OptionalLong before, boolean holds, long nowMicros) {
            return holds ? OptionalLong.of(before.orElse(nowMicros - fromMicros)) : OptionalLong.empty();
        }
    }

    private final NavigableMap<Long, List<Event>> upcomingEvents = new TreeMap<>();
    private final List<AgentNotice> pendingNotices = new ArrayList<>();
    private final List<Recovery> finished = new ArrayList<>();
    private final InterruptedDemands interruptedDemands;
    private final LossChange[] lossByRouter;
    private @Nullable RecoveryWindow latestWindow;
    private long congestedBps;
    private long blackholedBps;
    private long messages;
    private long nowMicros;

    RecoveryTracker(int routers, IntPredicate consistsOfConnections) {
        interruptedDemands = new InterruptedDemands(consistsOfConnections);
        lossByRouter = new LossChange[routers];
        Arrays.fill(lossByRouter, LossChange.getDefaultInstance());
    }

    void addEvent(Event event) {
        upcomingEvents
                .computeIfAbsent(event.atMicros(), at -> new ArrayList<>())
                .add(event);
    }

    /** Queues a notice of a change in a router's loss or in an adjacency, or of a host's admissions. */
    void add(AgentNotice notice) {
        pendingNotices.add(notice);
    }

    /** Records that a router's process has been lost or replaced, which ends whatever the router was losing. */
    void resetRouter(int router, long atMicros) {
        add(AgentNotice.newBuilder().setAgent(router).setAtMicros(atMicros).build());
    }

    /**
     * Processes the notices from before the time of a network reading. All of those notices must have been added
     * already.
     */
    void advanceTo(NetworkReading networkReading) {
        long micros = networkReading.atMicros();
        pendingNotices.sort(Comparator.comparingLong(AgentNotice::getAtMicros));
        int read = 0;
        for (; read < pendingNotices.size() && pendingNotices.get(read).getAtMicros() < micros; read++) {
            applyNotice(pendingNotices.get(read));
        }
        pendingNotices.subList(0, read).clear();
        openWindowsBefore(micros);
        integrateLossUntil(micros);
        messages = networkReading.messagesSent(MessageKind.TRIGGERED_BY_CHANGE);
        long lastSignalMicros = networkReading.readings().stream()
                .mapToLong(AgentReading::getBusyMicros)
                .max()
                .orElse(0);
        current().ifPresent(window -> window.sample(micros, lastSignalMicros, messages));
    }

    List<Recovery> recoveries() {
        return Stream.concat(finished.stream(), currentRecoveries()).toList();
    }

    private Stream<Recovery> currentRecoveries() {
        return current().stream().flatMap(window -> window.recoveries(interruptedDemands.outage(blackholedBps)));
    }

    private void applyNotice(AgentNotice notice) {
        openWindowsBefore(notice.getAtMicros() + 1);
        integrateLossUntil(notice.getAtMicros());
        if (notice.hasAdjacency()) {
            current().ifPresent(window -> window.detect(nowMicros));
            return;
        }
        if (notice.hasAdmissions()) {
            interruptedDemands.countDrops(notice.getAdmissions());
        } else {
            applyLoss(notice);
        }
        observeLoss();
    }

    /** Applies a router's new losses. A notice with no content is a {@linkplain #resetRouter reset}. */
    private void applyLoss(AgentNotice notice) {
        if (!notice.hasLoss()) {
            interruptedDemands.stopSourcesAt(notice.getAgent());
        }
        notice.getLoss().getDemandsList().forEach(service -> interruptedDemands.update(notice.getAgent(), service));
        LossChange before = lossByRouter[notice.getAgent()];
        lossByRouter[notice.getAgent()] = notice.getLoss();
        congestedBps += notice.getLoss().getCongestedBps() - before.getCongestedBps();
        blackholedBps += notice.getLoss().getBlackholedBps() - before.getBlackholedBps();
    }

    private void observeLoss() {
        current()
                .ifPresent(window -> window.observe(
                        nowMicros, congestedBps, blackholedBps == 0 && interruptedDemands.areRestored()));
    }

    private void openWindowsBefore(long micros) {
        while (!upcomingEvents.isEmpty() && upcomingEvents.firstKey() < micros) {
            var window = new RecoveryWindow(upcomingEvents.pollFirstEntry().getValue(), congestedBps, messages);
            integrateLossUntil(window.fromMicros);
            currentRecoveries().forEach(finished::add);
            latestWindow = window;
            interruptedDemands.startWindow(
                    window.events.stream().anyMatch(event -> event.action().isRepair()));
            observeLoss();
        }
    }

    private void integrateLossUntil(long untilMicros) {
        if (untilMicros > nowMicros) {
            double mbit = Units.mbps(congestedBps + blackholedBps + interruptedDemands.unservedBps())
                    * Units.seconds(untilMicros - nowMicros);
            current().ifPresent(window -> window.lostMbit += mbit);
            nowMicros = untilMicros;
        }
    }

    private Optional<RecoveryWindow> current() {
        return Optional.ofNullable(latestWindow);
    }
}
