package biplane.console.output.run;

import static biplane.console.output.text.Phrases.count;
import static biplane.console.output.text.Phrases.percent;
import static biplane.console.output.text.Phrases.section;
import static biplane.console.output.text.Phrases.time;
import static biplane.console.output.text.Phrases.volume;

import biplane.console.output.text.JsonDocumentWriter;
import biplane.console.output.text.Phrases;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ExpectationVerdict;
import biplane.emulator.result.Outage;
import biplane.emulator.result.PluginLog;
import biplane.emulator.result.ProtectionGaps;
import biplane.emulator.result.Recovery;
import biplane.emulator.result.RunSnapshot;
import biplane.emulator.result.RunTotals;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.scenario.Expectation;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Protection;
import biplane.proto.AgentNotice;
import biplane.proto.RoundDecision;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the summary that is printed at the end of a run. */
public final class RunSummary {
    private static final int MAX_LINES = 12;
    private static final int MAX_NAMED_DEMANDS = 3;
    private static final int MESSAGE_KINDS_PER_LINE = 4;
    /**
     * The lag behind real time above which the summary warns, because such a late agent no longer models a router's
     * timing well.
     */
    private static final long TOLERABLE_LAG_MICROS = 250 * Units.MILLISECOND;

    private RunSummary() {}

    public static List<String> of(EmulationResult result) {
        Scenario scenario = result.scenario();
        return Stream.of(
                        section("Run", run(result)),
                        section("Peak", List.of(peak(result))),
                        section("Traffic", traffic(result.end().totals())),
                        section(
                                "Unserved",
                                Phrases.unservedDemands(
                                        scenario.network(),
                                        scenario.demands(),
                                        demand -> result.demands().get(demand).unservedMbps())),
                        section("Service", DeliverySummary.of(result, MAX_LINES)),
                        section("Routing", List.of(routing(result.end()))),
                        section("IGP", IgpSummary.of(result)),
                        section("Admission", AdmissionSummary.of(result)),
                        section("Protection", protection(result)),
                        section("TE server", server(result)),
                        section("Events", events(result)),
                        section("Agents", pluginFigures(result)),
                        section("Messages", messages(result.end().totals())),
                        section("Checks", checks(result)))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns a line for each plug-in that failed, each broken invariant and each expectation that was not met. */
    public static List<String> failures(EmulationResult result) {
        return Stream.of(
                        result.plugins().faults().stream().map(PluginLog.PluginFaultSummary::sentence),
                        result.violations().stream().map(violation -> "invariant broken " + violation),
                        result.verdicts().stream()
                                .filter(ExpectationVerdict::hasFailed)
                                .map(RunSummary::failedExpectation))
                .flatMap(lines -> lines)
                .toList();
    }

    private static List<String> pluginFigures(EmulationResult result) {
        return Phrases.truncated(
                result.plugins().figures().stream()
                        .collect(Collectors.groupingBy(
                                figure -> figure.agent() + " " + figure.key(),
                                TreeMap::new,
                                Collectors.summarizingDouble(PluginLog.AgentFigure::value)))
                        .entrySet()
                        .stream()
                        .map(key -> key.getKey() + ": from "
                                + (float) key.getValue().getMin() + " to "
                                + (float) key.getValue().getMax() + " in "
                                + count(key.getValue().getCount(), "router"))
                        .toList(),
                MAX_LINES);
    }

    private static List<String> run(EmulationResult result) {
        Scenario scenario = result.scenario();
        String emulated = time(result.end().sample().atMicros())
                + (result.wasCutShort() ? " of " + time(scenario.durationMicros()) + " (stopped early)" : "");
        List<String> lines = new ArrayList<>();
        lines.add(Phrases.networkSize(scenario.network(), scenario.demands().size()));
        if (result.execution() instanceof Execution.VirtualExecution virtual) {
            lines.add(emulated + " of virtual time in " + Phrases.decimal(virtual.wallSeconds()) + " s; seed "
                    + scenario.seed() + ", trace " + virtual.traceHash());
        } else if (result.execution() instanceof Execution.LiveExecution live) {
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

    private static String peak(EmulationResult result) {
        double peak = result.end().sample().maxUtilization();
        String where = result.end()
                .busiestLink()
                .filter(busiest -> peak > 0)
                .map(busiest -> " on " + Phrases.link(result.scenario().network(), busiest.link()))
                .orElse("");
        return "utilisation " + percent(peak) + where + "; the optimum is " + percent(result.optimum());
    }

    private static List<String> traffic(RunTotals totals) {
        String offered = volume(totals.offeredMbit()) + " offered, ";
        if (totals.lostMbit() == 0) {
            return List.of(offered + "none lost");
        }
        return List.of(
                offered + volume(totals.lostMbit()) + " lost ("
                        + Phrases.decimal(100 * totals.lostMbit() / totals.offeredMbit()) + "%)",
                volume(totals.congestedMbit()) + " to congestion, " + volume(totals.blackholedMbit())
                        + " blackholed by failures, " + volume(totals.unservedMbit()) + " with no route"
                        + (totals.count(AgentCounter.REQUESTS_REFUSED) + totals.count(AgentCounter.REQUESTS_DROPPED) > 0
                                ? " or not admitted"
                                : ""));
    }

    private static String routing(RunSnapshot end) {
        RunTotals totals = end.totals();
        return count(end.lspCount(), "LSP") + ", " + count(totals.count(AgentCounter.REROUTES), "reroute")
                + "; the head ends added "
                + count(totals.count(AgentCounter.PATHS_ADDED), "path") + " and released "
                + Phrases.number(totals.count(AgentCounter.PATHS_RELEASED));
    }

    /**
     * Returns the TE server's log. A decision to keep the routing unchanged is left out, unless it is the last entry.
     */
    private static List<String> server(EmulationResult result) {
        List<AgentNotice> log = result.serverLog();
        return Phrases.truncated(
                IntStream.range(0, log.size())
                        .filter(i -> i == log.size() - 1
                                || log.get(i).getDecision().getOutcome() != RoundDecision.Outcome.KEEP)
                        .mapToObj(i -> timePrefix(log.get(i).getAtMicros()) + Phrases.serverNotice(log.get(i)))
                        .toList(),
                MAX_LINES);
    }

    private static List<String> events(EmulationResult result) {
        return Phrases.truncated(
                result.recoveries().stream()
                        .map(recovery -> timePrefix(recovery.event().atMicros())
                                + Phrases.event(result.scenario().network(), recovery.event()) + ": "
                                + recovery(recovery) + outage(recovery.outage(), result.scenario())
                                + convergence(recovery))
                        .toList(),
                MAX_LINES);
    }

    private static String recovery(Recovery recovery) {
        OptionalLong restored = recovery.restoredMicros();
        OptionalLong recovered = recovery.recoveredMicros();
        if (recovered.equals(OptionalLong.of(0))) {
            return recovery.lostMbit() == 0 ? "no loss" : "no added loss";
        }
        String repair = restored.isPresent() && restored.getAsLong() > 0 && !restored.equals(recovered)
                ? "paths restored in " + time(restored.getAsLong()) + ", "
                : "";
        return repair + (recovered.isPresent() ? "recovered in " + time(recovered.getAsLong()) : "not recovered") + ", "
                + volume(recovery.lostMbit()) + " lost";
    }

    private static String outage(Outage outage, Scenario scenario) {
        List<String> named = outage.demands().stream()
                .limit(MAX_NAMED_DEMANDS)
                .map(demand -> scenario.demands().get(demand).id())
                .toList();
        int unnamed = outage.demands().size() - named.size();
        String which = named.isEmpty()
                ? ""
                : " (" + String.join(", ", named) + (unnamed > 0 ? " and " + Phrases.number(unnamed) + " more" : "")
                        + ")";
        return (outage.mbps() > 0 ? ", " + Phrases.rate(outage.mbps()) + " still down" + which : "")
                + (outage.droppedConnections() > 0
                        ? ", " + count(outage.droppedConnections(), "connection") + " dropped"
                        : "");
    }

    private static String convergence(Recovery recovery) {
        OptionalLong detected = recovery.detectedMicros();
        OptionalLong settled = recovery.settledMicros();
        if (detected.isEmpty() && settled.orElse(0) == 0) {
            return "";
        }
        return "; " + (detected.isPresent() ? "detected in " + time(detected.getAsLong()) + ", " : "")
                + (settled.isPresent() ? "settled in " + time(settled.getAsLong()) + ", " : "")
                + count(recovery.messages(), "message");
    }

    private static List<String> protection(EmulationResult result) {
        Scenario scenario = result.scenario();
        if (scenario.settings().protection() == Protection.NONE) {
            return List.of();
        }
        if (scenario.settings().protection() == Protection.TI_LFA) {
            return IgpSummary.coverage(result.igp().coverage());
        }
        ProtectionGaps gaps = result.unprotected();
        Network network = scenario.network();
        List<String> unprotected = Stream.of(
                        gaps.links().stream()
                                .map(link -> "no bypass tunnel protects the link "
                                        + Phrases.link(network, network.link(link))),
                        gaps.routers().stream()
                                .map(router -> "no bypass tunnel protects the router " + network.routerName(router)),
                        gaps.demands().stream()
                                .map(demand -> "no secondary LSP protects the demand "
                                        + scenario.demands().get(demand).id()))
                .flatMap(lines -> lines)
                .toList();
        return unprotected.isEmpty()
                ? List.of("nothing is left unprotected")
                : Phrases.truncated(unprotected, MAX_LINES / 2);
    }

    private static List<String> messages(RunTotals totals) {
        List<String> kinds = totals.messages().entrySet().stream()
                .filter(kind -> kind.getValue() > 0)
                .map(kind -> Phrases.number(kind.getValue()) + " " + JsonDocumentWriter.keyOf(kind.getKey()))
                .toList();
        return IntStream.iterate(0, i -> i < kinds.size(), i -> i + MESSAGE_KINDS_PER_LINE)
                .mapToObj(i -> String.join(", ", kinds.subList(i, Math.min(kinds.size(), i + MESSAGE_KINDS_PER_LINE))))
                .toList();
    }

    private static List<String> checks(EmulationResult result) {
        if (!result.isClean()) {
            return Phrases.truncated(
                    failures(result).stream()
                            .map(failure -> "FAILED: " + failure)
                            .toList(),
                    MAX_LINES);
        }
        long tested = result.verdicts().stream()
                .filter(verdict -> verdict.samples() > 0)
                .count();
        long untested = result.verdicts().size() - tested;
        return List.of("every invariant held" + (tested > 0 ? ", and " + count(tested, "expectation") : "")
                + (untested > 0 ? "; " + count(untested, "expectation") + " had no sample to check" : ""));
    }

    private static String failedExpectation(ExpectationVerdict verdict) {
        Expectation expected = verdict.expectation();
        ExpectationVerdict.ExpectationBreach breach = verdict.breach().orElseThrow();
        double value = breach.value();
        String scope = Stream.of(expected.demand(), expected.trafficClass())
                .filter(Objects::nonNull)
                .map(name -> " of " + name)
                .collect(Collectors.joining());
        String bound = value > expected.atMost() ? "at most " + expected.atMost() : "at least " + expected.atLeast();
        return "expected " + expected.metric().key() + scope + " " + bound + ", and it was " + (float) value + " at "
                + time(breach.atMicros());
    }

    private static String timePrefix(long micros) {
        return String.format(Locale.ROOT, "%.1f s  ", Units.seconds(micros));
    }
}
