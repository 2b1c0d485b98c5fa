package biplane.console.output;

import static biplane.console.output.Phrases.block;
import static biplane.console.output.Phrases.count;
import static biplane.console.output.Phrases.percent;
import static biplane.console.output.Phrases.time;
import static biplane.console.output.Phrases.volume;

import biplane.emulator.result.Execution;
import biplane.emulator.result.PluginLog;
import biplane.emulator.result.Recovery;
import biplane.emulator.result.Result;
import biplane.emulator.result.Snapshot;
import biplane.emulator.result.Totals;
import biplane.emulator.result.Unprotected;
import biplane.emulator.result.Verdict;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.agent.Tally;
import biplane.model.scenario.Expectation;
import biplane.model.settings.Protection;
import biplane.model.scenario.Scenario;
import biplane.proto.Decision;
import biplane.proto.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The closing summary of a run. */
public final class RunSummary {
    private static final int MOST_LINES = 12;
    private static final int MESSAGE_KINDS_PER_LINE = 4;
    /** An agent that is later than this has stopped being a fair model of a router. */
    private static final long TOLERABLE_LAG_MICROS = 250 * Units.MILLISECOND;

    private RunSummary() {}

    public static List<String> of(Result result) {
        Scenario scenario = result.scenario();
        return Stream.of(
                        block("Run", run(result)),
                        block("Peak", List.of(peak(result))),
                        block("Traffic", traffic(result.end().totals())),
                        block(
                                "Unserved",
                                Phrases.unserved(
                                        scenario.network(),
                                        scenario.demands(),
                                        demand -> result.demands().get(demand).unservedMbps())),
                        block("Service", ServiceSummary.of(result, MOST_LINES)),
                        block("Routing", List.of(routing(result.end()))),
                        block("Admission", AdmissionSummary.of(result)),
                        block("Protection", protection(result)),
                        block("TE server", server(result)),
                        block("Events", events(result)),
                        block("Agents", figures(result)),
                        block("Messages", messages(result.end().totals())),
                        block("Checks", checks(result)))
                .flatMap(List::stream)
                .toList();
    }

    /** The invariants and expectations that did not hold, and the plug-ins that failed. */
    public static List<String> failures(Result result) {
        return Stream.of(
                        result.plugins().faults().stream().map(PluginLog.Fault::sentence),
                        result.violations().stream().map(violation -> "invariant broken " + violation),
                        result.verdicts().stream().filter(Verdict::hasFailed).map(RunSummary::breach))
                .flatMap(lines -> lines)
                .toList();
    }

    private static List<String> figures(Result result) {
        return Phrases.firstOf(
                result.plugins().figures().stream()
                        .collect(Collectors.groupingBy(
                                figure -> figure.agent() + " " + figure.key(),
                                TreeMap::new,
                                Collectors.summarizingDouble(PluginLog.Figure::value)))
                        .entrySet()
                        .stream()
                        .map(key -> key.getKey() + ": from "
                                + (float) key.getValue().getMin() + " to "
                                + (float) key.getValue().getMax() + " in "
                                + count(key.getValue().getCount(), "router"))
                        .toList(),
                MOST_LINES);
    }

    private static List<String> run(Result result) {
        Scenario scenario = result.scenario();
        String emulated = time(result.end().sample().atMicros())
                + (result.wasCutShort() ? " of " + time(scenario.durationMicros()) + " (stopped early)" : "");
        List<String> lines = new ArrayList<>();
        lines.add(Phrases.size(scenario.network(), scenario.demands().size()));
        if (result.execution() instanceof Execution.Virtual virtual) {
            lines.add(emulated + " of virtual time in " + Phrases.figure(virtual.wallSeconds()) + " s; seed "
                    + scenario.seed() + ", trace " + virtual.traceHash());
        } else if (result.execution() instanceof Execution.Live live) {
            int processes = live.processes().size();
            lines.add(emulated + " live in "
                    + (processes == 1
                            ? "one process"
                            : processes + " processes, which sent " + count(live.grpcFrames(), "gRPC frame")));
        }
        if (result.lagMicros() > TOLERABLE_LAG_MICROS) {
            lines.add("the machine fell behind real time by up to " + time(result.lagMicros()));
        }
        return lines;
    }

    private static String peak(Result result) {
        double peak = result.end().sample().maxUtilization();
        String where = result.end()
                .busiestLink()
                .filter(busiest -> peak > 0)
                .map(busiest -> " on " + Phrases.link(result.scenario().network(), busiest.link()))
                .orElse("");
        return percent(peak) + where + "; the optimum is " + percent(result.optimum());
    }

    private static List<String> traffic(Totals totals) {
        String offered = volume(totals.offeredMbit()) + " offered, ";
        if (totals.lostMbit() == 0) {
            return List.of(offered + "none lost");
        }
        return List.of(
                offered + volume(totals.lostMbit()) + " lost ("
                        + Phrases.figure(100 * totals.lostMbit() / totals.offeredMbit()) + "%)",
                volume(totals.congestedMbit()) + " in full queues, " + volume(totals.blackholedMbit())
                        + " into failures, " + volume(totals.unservedMbit()) + " with no route"
                        + (totals.count(Tally.REQUESTS_REFUSED) + totals.count(Tally.REQUESTS_DROPPED) > 0
                                ? " or no room"
                                : ""));
    }

    private static String routing(Snapshot end) {
        Totals totals = end.totals();
        return count(end.lsps(), "LSP") + ", " + count(totals.count(Tally.REROUTES), "reroute") + "; the edges added "
                + count(totals.count(Tally.PATHS_ADDED), "path") + " and released "
                + Phrases.number(totals.count(Tally.PATHS_RELEASED));
    }

    /** Everything that the server did, and of the rounds in which it rightly did nothing only the last. */
    private static List<String> server(Result result) {
        List<Notice> log = result.serverLog();
        return Phrases.firstOf(
                IntStream.range(0, log.size())
                        .filter(i ->
                                i == log.size() - 1 || log.get(i).getDecision().getOutcome() != Decision.Outcome.KEEP)
                        .mapToObj(i -> at(log.get(i).getAtMicros()) + Phrases.serverNotice(log.get(i)))
                        .toList(),
                MOST_LINES);
    }

    private static List<String> events(Result result) {
        return Phrases.firstOf(
                result.recoveries().stream()
                        .map(recovery -> at(recovery.event().atMicros())
                                + Phrases.event(result.scenario().network(), recovery.event()) + ": "
                                + recovery(recovery) + effort(recovery))
                        .toList(),
                MOST_LINES);
    }

    private static String recovery(Recovery recovery) {
        OptionalLong restored = recovery.restoredMicros();
        OptionalLong recovered = recovery.recoveredMicros();
        if (recovered.equals(OptionalLong.of(0))) {
            return recovery.lostMbit() == 0 ? "no loss" : "no added loss";
        }
        String repair = restored.isPresent() && restored.getAsLong() > 0 && !restored.equals(recovered)
                ? "LSPs restored in " + time(restored.getAsLong()) + ", "
                : "";
        return repair + (recovered.isPresent() ? "recovered in " + time(recovered.getAsLong()) : "not recovered") + ", "
                + volume(recovery.lostMbit()) + " lost";
    }

    private static String effort(Recovery recovery) {
        OptionalLong detected = recovery.detectedMicros();
        OptionalLong settled = recovery.settledMicros();
        if (detected.isEmpty() && settled.orElse(0) == 0) {
            return "";
        }
        return "; " + (detected.isPresent() ? "noticed in " + time(detected.getAsLong()) + ", " : "")
                + (settled.isPresent() ? "settled in " + time(settled.getAsLong()) + ", " : "")
                + count(recovery.messages(), "message");
    }

    private static List<String> protection(Result result) {
        Scenario scenario = result.scenario();
        if (scenario.settings().protection() == Protection.NONE) {
            return List.of();
        }
        Unprotected exposed = result.unprotected();
        Network network = scenario.network();
        List<String> gaps = Stream.of(
                        exposed.links().stream()
                                .map(link -> "no bypass round the link " + Phrases.link(network, network.link(link))),
                        exposed.routers().stream().map(router -> "no bypass round the router " + network.name(router)),
                        exposed.demands().stream()
                                .map(demand -> "no standby for the demand "
                                        + scenario.demands().get(demand).id()))
                .flatMap(lines -> lines)
                .toList();
        return gaps.isEmpty() ? List.of("nothing is left unprotected") : Phrases.firstOf(gaps, MOST_LINES / 2);
    }

    private static List<String> messages(Totals totals) {
        List<String> kinds = totals.messages().entrySet().stream()
                .filter(kind -> kind.getValue() > 0)
                .map(kind -> Phrases.number(kind.getValue()) + " " + Json.keyOf(kind.getKey()))
                .toList();
        return IntStream.iterate(0, i -> i < kinds.size(), i -> i + MESSAGE_KINDS_PER_LINE)
                .mapToObj(i -> String.join(", ", kinds.subList(i, Math.min(kinds.size(), i + MESSAGE_KINDS_PER_LINE))))
                .toList();
    }

    private static List<String> checks(Result result) {
        if (!result.isClean()) {
            return Phrases.firstOf(
                    failures(result).stream()
                            .map(failure -> "FAILED: " + failure)
                            .toList(),
                    MOST_LINES);
        }
        long tested = result.verdicts().stream()
                .filter(verdict -> verdict.samples() > 0)
                .count();
        long untested = result.verdicts().size() - tested;
        return List.of("every invariant held" + (tested > 0 ? ", and " + count(tested, "expectation") : "")
                + (untested > 0 ? "; no sample tested " + count(untested, "expectation") : ""));
    }

    private static String breach(Verdict verdict) {
        Expectation expected = verdict.expectation();
        Verdict.Breach breach = verdict.breach().orElseThrow();
        double value = breach.value();
        String scope = Stream.of(expected.demand(), expected.trafficClass())
                .filter(Objects::nonNull)
                .map(name -> " of " + name)
                .collect(Collectors.joining());
        String bound = value > expected.atMost() ? "at most " + expected.atMost() : "at least " + expected.atLeast();
        return "expected " + expected.metric().key() + scope + " " + bound + ", and it was " + (float) value + " at "
                + time(breach.atMicros());
    }

    private static String at(long micros) {
        return String.format(Locale.ROOT, "%.1f s  ", Units.seconds(micros));
    }
}
