package biplane.emulator.observer;

import biplane.emulator.result.Recovery;
import biplane.emulator.station.MessageKind;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.proto.LossChange;
import biplane.proto.Notice;
import biplane.proto.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Times the recovery from each event, from the exact moments at which the routers' loss and adjacencies changed. */
final class Recoveries {
    /** The queues' loss wavers by about this share in a steady overload. */
    private static final double WAVER = 1e-3;

    /** Longer than the TE server's hold-down and a solve, so that its answer to a fault counts as part of the same work. */
    private static final long PAUSE_MICROS = 3 * Units.SECOND;

    /** The time from some events, which came together, to the next. */
    private static final class Window {
        final List<Event> events;
        final long fromMicros;
        final long congestedBeforeBps;
        final long messagesBefore;
        OptionalLong detectedMicros = OptionalLong.empty();
        OptionalLong restoredMicros = OptionalLong.of(0);
        OptionalLong recoveredMicros = OptionalLong.of(0);
        double lostMbit;
        long busyMicros;
        long messages;
        boolean settled;

        Window(List<Event> events, long congestedBeforeBps, long messagesBefore) {
            this.events = events;
            this.congestedBeforeBps = congestedBeforeBps;
            this.messagesBefore = messagesBefore;
            fromMicros = events.get(0).atMicros();
            busyMicros = fromMicros;
        }

        void observe(long nowMicros, long congestedBps, long blackholedBps) {
            boolean restored = blackholedBps == 0;
            restoredMicros = since(restoredMicros, restored, nowMicros);
            recoveredMicros =
                    since(recoveredMicros, restored && congestedBps <= congestedBeforeBps * (1 + WAVER), nowMicros);
        }

        /** A silent failure is quiet until it is noticed, so the first detection starts the wait for a pause anew. */
        void detect(long nowMicros) {
            if (detectedMicros.isEmpty()) {
                detectedMicros = OptionalLong.of(nowMicros - fromMicros);
                settled = false;
            }
            busyMicros = settled ? busyMicros : Math.max(busyMicros, nowMicros);
        }

        void sample(long nowMicros, long lastSignalMicros, long messagesSoFar) {
            if (!settled) {
                busyMicros = Math.max(busyMicros, lastSignalMicros);
                messages = nowMicros - busyMicros <= Units.SECOND ? messagesSoFar - messagesBefore : messages;
                settled = nowMicros - busyMicros >= PAUSE_MICROS;
            }
        }

        Recovery recoveryFrom(Event event) {
            OptionalLong settledMicros = settled ? OptionalLong.of(busyMicros - fromMicros) : OptionalLong.empty();
            return new Recovery(
                    event, detectedMicros, restoredMicros, recoveredMicros, settledMicros, lostMbit, messages);
        }

        /** Since when a condition has held without a break. */
        private OptionalLong since(OptionalLong before, boolean holds, long nowMicros) {
            return holds ? OptionalLong.of(before.orElse(nowMicros - fromMicros)) : OptionalLong.empty();
        }
    }

    private final NavigableMap<Long, List<Event>> coming = new TreeMap<>();
    private final List<Notice> unread = new ArrayList<>();
    private final List<Window> windows = new ArrayList<>();
    private final LossChange[] byRouter;
    private long congestedBps;
    private long blackholedBps;
    private long messages;
    private long nowMicros;

    Recoveries(int routers) {
        byRouter = new LossChange[routers];
        Arrays.fill(byRouter, LossChange.getDefaultInstance());
    }

    void expect(Event event) {
        coming.computeIfAbsent(event.atMicros(), at -> new ArrayList<>()).add(event);
    }

    /** Takes a change of loss or of an adjacency. */
    void add(Notice notice) {
        unread.add(notice);
    }

    /** Reads the notices from before a survey, by which all of them must have been added. */
    void advanceTo(Survey survey) {
        long micros = survey.atMicros();
        unread.sort(Comparator.comparingLong(Notice::getAtMicros));
        int read = 0;
        for (; read < unread.size() && unread.get(read).getAtMicros() < micros; read++) {
            take(unread.get(read));
        }
        unread.subList(0, read).clear();
        openWindowsBefore(micros);
        elapse(micros);
        messages = survey.sent(MessageKind.ANSWERS_TO_CHANGE);
        long lastSignalMicros = survey.readings().stream()
                .mapToLong(Reading::getBusyMicros)
                .max()
                .orElse(0);
        current().ifPresent(window -> window.sample(micros, lastSignalMicros, messages));
    }

    List<Recovery> conclude() {
        return windows.stream()
                .flatMap(window -> window.events.stream().map(window::recoveryFrom))
                .toList();
    }

    private void take(Notice notice) {
        openWindowsBefore(notice.getAtMicros() + 1);
        elapse(notice.getAtMicros());
        if (notice.hasAdjacency()) {
            current().ifPresent(window -> window.detect(nowMicros));
            return;
        }
        LossChange before = byRouter[notice.getAgent()];
        byRouter[notice.getAgent()] = notice.getLoss();
        congestedBps += notice.getLoss().getCongestedBps() - before.getCongestedBps();
        blackholedBps += notice.getLoss().getBlackholedBps() - before.getBlackholedBps();
        current().ifPresent(window -> window.observe(nowMicros, congestedBps, blackholedBps));
    }

    private void openWindowsBefore(long micros) {
        while (!coming.isEmpty() && coming.firstKey() < micros) {
            var window = new Window(coming.pollFirstEntry().getValue(), congestedBps, messages);
            elapse(window.fromMicros);
            window.observe(window.fromMicros, congestedBps, blackholedBps);
            windows.add(window);
        }
    }

    private void elapse(long untilMicros) {
        if (untilMicros > nowMicros) {
            double mbit = Units.mbps(congestedBps + blackholedBps) * Units.seconds(untilMicros - nowMicros);
            current().ifPresent(window -> window.lostMbit += mbit);
            nowMicros = untilMicros;
        }
    }

    private Optional<Window> current() {
        return windows.isEmpty() ? Optional.empty() : Optional.of(windows.get(windows.size() - 1));
    }
}
