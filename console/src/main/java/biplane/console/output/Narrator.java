package biplane.console.output;

import biplane.model.event.EventTimeline;

import biplane.emulator.result.Execution;
import biplane.emulator.result.Sample;
import biplane.emulator.result.Snapshot;
import biplane.emulator.result.Watcher;
import biplane.model.Units;
import biplane.model.agent.Tally;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.proto.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a live run as it happens. Every line comes from what the observer has measured. */
public final class Narrator implements Watcher {
    private static final int BAR_WIDTH = 20;
    /** The utilisation that fills the bar. */
    private static final double BAR_FULL = 1.25;

    private final Scenario scenario;
    private final Consumer<String> voice;
    private final EventTimeline coming;
    private List<Event> events;
    private @Nullable Snapshot before;

    public Narrator(Scenario scenario, int processes, Consumer<String> voice) {
        this.scenario = scenario;
        this.voice = voice;
        coming = new EventTimeline(scenario);
        events = scenario.events();
        voice.accept(Phrases.size(scenario.network(), scenario.demands().size()) + ". Starting "
                + (processes == 1 ? "one process" : processes + " processes") + "...");
    }

    @Override
    public void started(List<Execution.Member> processes) {
        processes.forEach(
                member -> voice.accept("  process " + member.pid() + " hosts " + String.join(", ", member.routers())));
        voice.accept("");
        voice.accept(row("time", "busiest link", "", "what happens"));
    }

    @Override
    public void amended(Scenario amended) {
        List<Event> added = new ArrayList<>(amended.events());
        events.forEach(added::remove);
        added.forEach(coming::add);
        events = amended.events();
    }

    @Override
    public void heard(Notice notice) {
        tellEventsBefore(notice.getAtMicros());
        tell(notice.getAtMicros(), "TE server, " + Phrases.serverNotice(notice));
    }

    @Override
    public void sampled(Snapshot now) {
        Sample sample = now.sample();
        tellEventsBefore(sample.atMicros());
        int filled = (int) Math.min(BAR_WIDTH, Math.round(sample.maxUtilization() / BAR_FULL * BAR_WIDTH));
        voice.accept(row(
                clock(sample.atMicros()),
                "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled),
                Phrases.percent(sample.maxUtilization()),
                String.join("; ", before == null ? opening(now) : changes(before, now))));
        before = now;
        // The next second's events are told as they fall due, not a second late.
        tellEventsBefore(sample.atMicros() + 1);
        if (sample.atMicros() + Units.SECOND > scenario.durationMicros()) {
            voice.accept("");
        }
    }

    private List<String> opening(Snapshot now) {
        return List.of("the routers have found each other and signalled " + Phrases.count(now.lsps(), "LSP") + " for "
                + Phrases.rate(now.sample().offeredMbps()));
    }

    private List<String> changes(Snapshot then, Snapshot now) {
        List<String> changes = new ArrayList<>();
        double blackholedMbit = now.totals().blackholedMbit() - then.totals().blackholedMbit();
        if (blackholedMbit > 0) {
            changes.add(Phrases.volume(blackholedMbit) + " lost until the head ends had new LSPs");
        }
        boolean dropping = isDropping(now);
        if (dropping) {
            changes.add(now.busiestLink()
                            .map(busiest -> Phrases.link(scenario.network(), busiest.link()))
                            .orElseThrow()
                    + " is congested, "
                    + Phrases.rate(now.sample().offeredMbps() - now.sample().deliveredMbps()) + " is being lost");
        } else if (isDropping(then)) {
            changes.add("no more loss");
        }
        long added = now.totals().count(Tally.PATHS_ADDED) - then.totals().count(Tally.PATHS_ADDED);
        if (added > 0) {
            changes.add("edges add " + Phrases.count(added, "path"));
        }
        long released = now.totals().count(Tally.PATHS_RELEASED) - then.totals().count(Tally.PATHS_RELEASED);
        if (released > 0) {
            changes.add("edges release " + Phrases.count(released, "idle path"));
        }
        return changes;
    }

    private static boolean isDropping(Snapshot snapshot) {
        Sample sample = snapshot.sample();
        return sample.maxUtilization() > 1 && sample.offeredMbps() > sample.deliveredMbps();
    }

    private void tellEventsBefore(long micros) {
        coming.advanceTo(
                micros - 1, step -> tell(step.atMicros(), "EVENT: " + Phrases.event(scenario.network(), step)));
    }

    private void tell(long atMicros, String news) {
        voice.accept(String.format(Locale.ROOT, "%6s  %s", clock(atMicros), news));
    }

    private static String clock(long micros) {
        return String.format(Locale.ROOT, "%.1fs", Units.seconds(micros));
    }

    private static String row(String time, String bar, String peak, String news) {
        return String.format(Locale.ROOT, "%6s  %-" + BAR_WIDTH + "s %6s  %s", time, bar, peak, news)
                .stripTrailing();
    }
}
