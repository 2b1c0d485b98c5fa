package biplane.console.output.run;

import biplane.console.output.text.Phrases;
import biplane.emulator.result.Execution;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunWatcher;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.event.Event;
import biplane.model.event.EventTimeline;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Prints the running commentary of {@code biplane demo}: a line for each second, event and TE server notice. The
 * commentary reports what the observer measured, and is not scripted.
 */
public final class DemoNarrator implements RunWatcher {
    private static final int BAR_WIDTH = 20;
    /** The link utilisation at which the bar is drawn full. */
    private static final double FULL_BAR_UTILIZATION = 1.25;

    private final Scenario scenario;
    private final Consumer<String> printer;
    private final EventTimeline upcomingEvents;
    private List<Event> events;
    private @Nullable RunSnapshot previous;

    public DemoNarrator(Scenario scenario, Consumer<String> printer) {
        this.scenario = scenario;
        this.printer = printer;
        upcomingEvents = new EventTimeline(scenario);
        events = scenario.events();
    }

    /** Prints the opening line. Call it before the run starts, because its processes take some seconds to launch. */
    public void printIntroduction(int processes) {
        printer.accept(
                Phrases.networkSize(scenario.network(), scenario.demands().size()) + ". Starting "
                        + (processes == 1 ? "one process" : processes + " processes") + "...");
    }

    @Override
    public void onStart(List<Execution.WorkerProcess> processes) {
        processes.forEach(process ->
                printer.accept("  process " + process.pid() + " hosts " + String.join(", ", process.routers())));
        printer.accept("");
        printer.accept(row("time", "busiest link", "", "what happens"));
    }

    @Override
    public void onAmendment(Scenario amended) {
        List<Event> added = new ArrayList<>(amended.events());
        events.forEach(added::remove);
        added.forEach(upcomingEvents::add);
        events = amended.events();
    }

    @Override
    public void onServerNotice(AgentNotice notice) {
        printEventsBefore(notice.getAtMicros());
        printAt(notice.getAtMicros(), "TE server, " + Phrases.serverNotice(notice));
    }

    @Override
    public void onSample(RunSnapshot now) {
        NetworkSample sample = now.sample();
        printEventsBefore(sample.atMicros());
        int filled = (int) Math.min(BAR_WIDTH, Math.round(sample.maxUtilization() / FULL_BAR_UTILIZATION * BAR_WIDTH));
        printer.accept(row(
                clock(sample.atMicros()),
                "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled),
                Phrases.percent(sample.maxUtilization()),
                String.join("; ", previous == null ? opening(now) : changes(previous, now))));
        previous = now;
        // Print the events that are due at this very instant now, not a second late with the next sample.
        printEventsBefore(sample.atMicros() + 1);
        if (sample.atMicros() + Units.SECOND > scenario.durationMicros()) {
            printer.accept("");
        }
    }

    private List<String> opening(RunSnapshot now) {
        return List.of("the routers have formed adjacencies and signalled " + Phrases.count(now.lspCount(), "LSP")
                + " for " + Phrases.rate(now.sample().offeredMbps()));
    }

    private List<String> changes(RunSnapshot earlier, RunSnapshot now) {
        List<String> changes = new ArrayList<>();
        double blackholedMbit = now.totals().blackholedMbit() - earlier.totals().blackholedMbit();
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
        } else if (isDropping(earlier)) {
            changes.add("no more loss");
        }
        long added =
                now.totals().count(AgentCounter.PATHS_ADDED) - earlier.totals().count(AgentCounter.PATHS_ADDED);
        if (added > 0) {
            changes.add("head ends add " + Phrases.count(added, "path"));
        }
        long released = now.totals().count(AgentCounter.PATHS_RELEASED)
                - earlier.totals().count(AgentCounter.PATHS_RELEASED);
        if (released > 0) {
            changes.add("head ends release " + Phrases.count(released, "idle path"));
        }
        return changes;
    }

    private static boolean isDropping(RunSnapshot snapshot) {
        NetworkSample sample = snapshot.sample();
        return sample.maxUtilization() > 1 && sample.offeredMbps() > sample.deliveredMbps();
    }

    private void printEventsBefore(long micros) {
        upcomingEvents.advanceTo(
                micros - 1, step -> printAt(step.atMicros(), "EVENT: " + Phrases.event(scenario.network(), step)));
    }

    private void printAt(long atMicros, String text) {
        printer.accept(String.format(Locale.ROOT, "%6s  %s", clock(atMicros), text));
    }

    private static String clock(long micros) {
        return String.format(Locale.ROOT, "%.1fs", Units.seconds(micros));
    }

    private static String row(String time, String bar, String peak, String text) {
        return String.format(Locale.ROOT, "%6s  %-" + BAR_WIDTH + "s %6s  %s", time, bar, peak, text)
                .stripTrailing();
    }
}
