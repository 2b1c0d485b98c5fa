package biplane.console.output.run;

import biplane.console.history.NetworkHistory;
import biplane.console.output.text.JsonDocumentWriter;
import biplane.emulator.result.BlockingStats;
import biplane.emulator.result.DeliveryStats;
import biplane.emulator.result.DemandPaths;
import biplane.emulator.result.EmulationResult;
import biplane.emulator.result.Execution;
import biplane.emulator.result.ExpectationVerdict;
import biplane.emulator.result.JainFairness;
import biplane.emulator.result.NetworkSample;
import biplane.emulator.result.Outage;
import biplane.emulator.result.PluginLog;
import biplane.emulator.result.Recovery;
import biplane.emulator.result.RepairCoverage;
import biplane.emulator.result.RunTotals;
import biplane.emulator.runner.MessageKind;
import biplane.model.Units;
import biplane.model.agent.AgentCounter;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Protection;
import biplane.model.settings.TrafficClasses;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes the result of a run as JSON, as {@code sim --json} and {@code run --json} print it. */
public final class ResultJson {

    private final EmulationResult result;
    private final JsonDocumentWriter json;
    private final JsonGenerator out;

    private ResultJson(EmulationResult result, JsonDocumentWriter json) {
        this.result = result;
        this.json = json;
        out = json.out;
    }

    public static void write(EmulationResult result, OutputStream stream) throws IOException {
        JsonDocumentWriter.writeDocumentWithRouters(
                stream, result.scenario().network(), json -> new ResultJson(result, json).writeFields());
    }

    public static void write(EmulationResult result, NetworkHistory history, OutputStream stream) throws IOException {
        JsonDocumentWriter.writeDocumentWithRouters(stream, result.scenario().network(), json -> {
            new ResultJson(result, json).writeFields();
            json.writeHistory(history);
        });
    }

    private void writeFields() throws IOException {
        out.writeNumberField("seed", result.scenario().seed());
        out.writeNumberField("duration_s", Units.seconds(result.end().sample().atMicros()));
        out.writeBooleanField("stopped_early", result.wasCutShort());
        writeExecution();
        out.writeNumberField("max_utilization", result.end().sample().maxUtilization());
        out.writeNumberField("optimum", result.optimum());
        TrafficClasses classes = result.scenario().settings().classes();
        json.writeClassWeights(classes);
        out.writeNumberField("fairness", JainFairness.ofRates(result.demands(), classes));
        out.writeNumberField("overall_fairness", JainFairness.ofVolumes(result.demands(), classes));
        json.writeStrings("violations", result.violations());
        json.writeObjects("plugin_faults", result.plugins().faults(), this::writePluginFault);
        json.writeObjects("plugin_figures", result.plugins().figures(), figure -> {
            out.writeStringField("agent", figure.agent());
            out.writeStringField("key", figure.key());
            out.writeStringField("router", figure.router());
            out.writeNumberField("value", figure.value());
        });
        json.writeObjects("expectations", result.verdicts(), this::writeVerdict);
        json.writeObject("totals", result.end().totals(), this::writeTotals);
        json.writeObjects("events", result.recoveries(), this::writeRecovery);
        json.writeObject("unprotected", result.unprotected(), gaps -> {
            Scenario scenario = result.scenario();
            json.writeStrings(
                    "links",
                    gaps.links().stream()
                            .map(link -> scenario.network().link(link).id())
                            .toList());
            json.writeStrings(
                    "routers",
                    gaps.routers().stream().map(scenario.network()::routerName).toList());
            json.writeStrings(
                    "demands",
                    gaps.demands().stream()
                            .map(demand -> scenario.demands().get(demand).id())
                            .toList());
        });
        json.writeObject("state", result.end().control().forwarding(), state -> {
            out.writeNumberField("lsp_labels", state.lspLabels());
            out.writeNumberField("routes", state.routes());
            out.writeNumberField("segment_lists", state.segmentLists());
        });
        if (result.scenario().settings().protection() == Protection.TI_LFA) {
            json.writeObject("ti_lfa", result.igp().coverage(), this::writeCoverage);
        }
        json.writeObjects("micro_loops", result.igp().microLoops(), json::writeMicroLoop);
        json.writeObjects("blocking", result.blocking(), this::writeBlocking);
        json.writeObjects("te", result.serverLog(), json::writeServerNotice);
        json.writeObjects("samples", result.samples(), this::writeSample);
        json.writeObjects("links", result.end().links(), link -> {
            json.writeLink(link);
            out.writeNumberField("reserved_mbps", link.reservedMbps());
        });
        json.writeObjects(
                "classes", List.copyOf(DeliveryStats.byClass(result.demands()).entrySet()), named -> {
                    out.writeStringField("name", named.getKey());
                    out.writeNumberField("mbps", named.getValue().offeredMbps());
                    writeDelivery(named.getValue());
                });
        json.writeObjects("demands", result.demands(), this::writeDemand);
    }

    private void writeExecution() throws IOException {
        out.writeNumberField("wall_seconds", result.execution().wallSeconds());
        if (result.execution() instanceof Execution.VirtualExecution virtual) {
            out.writeStringField("trace_hash", virtual.traceHash());
        } else if (result.execution() instanceof Execution.LiveExecution live) {
            out.writeNumberField("max_lag_s", Units.seconds(result.lagMicros()));
            json.writeObjects("processes", live.processes(), process -> {
                out.writeNumberField("pid", process.pid());
                out.writeStringField("host", process.host());
                json.writeStrings("routers", process.routers());
            });
        }
    }

    private void writePluginFault(PluginLog.PluginFaultSummary fault) throws IOException {
        out.writeStringField("role", JsonDocumentWriter.keyOf(fault.role()));
        out.writeStringField("name", fault.name());
        out.writeNumberField("count", fault.count());
        out.writeNumberField("t_s", Units.seconds(fault.atMicros()));
        out.writeStringField("router", fault.router());
        out.writeStringField("cause", fault.cause());
    }

    private void writeVerdict(ExpectationVerdict verdict) throws IOException {
        out.writeStringField("metric", verdict.expectation().metric().key());
        if (verdict.expectation().demand() != null) {
            out.writeStringField("demand", verdict.expectation().demand());
        }
        if (verdict.expectation().trafficClass() != null) {
            out.writeStringField("class", verdict.expectation().trafficClass());
        }
        out.writeBooleanField("failed", verdict.hasFailed());
        out.writeNumberField("samples", verdict.samples());
        if (verdict.breach().isPresent()) {
            ExpectationVerdict.ExpectationBreach breach = verdict.breach().get();
            out.writeNumberField("t_s", breach.atMicros() / Units.SECOND);
            out.writeNumberField("value", breach.value());
        }
    }

    private void writeTotals(RunTotals totals) throws IOException {
        out.writeNumberField("offered_mbit", totals.offeredMbit());
        out.writeNumberField("delivered_mbit", totals.deliveredMbit());
        out.writeNumberField("lost_mbit", totals.lostMbit());
        out.writeNumberField("congested_mbit", totals.congestedMbit());
        out.writeNumberField("blackholed_mbit", totals.blackholedMbit());
        out.writeNumberField("unserved_mbit", totals.unservedMbit());
        out.writeNumberField("loop_lost_mbit", totals.loopLostMbit());
        out.writeNumberField("micro_loops", totals.microLoops());
        out.writeNumberField("mbit_per_message", totals.mbitPerMessage());
        if (totals.count(AgentCounter.CONGESTION_SIGNALS) > 0) {
            out.writeNumberField(
                    "mbit_per_congestion_signal",
                    totals.deliveredMbit() / (double) totals.count(AgentCounter.CONGESTION_SIGNALS));
        }
        for (AgentCounter counter : AgentCounter.values()) {
            out.writeNumberField(JsonDocumentWriter.keyOf(counter), totals.count(counter));
        }

        out.writeNumberField(
                "grpc_frames", result.execution() instanceof Execution.LiveExecution live ? live.grpcFrames() : 0);
        json.writeObject("messages", MessageKind.values(), kinds -> {
            for (MessageKind kind : kinds) {
                out.writeNumberField(JsonDocumentWriter.keyOf(kind), totals.count(kind));
            }
        });
    }

    private void writeCoverage(RepairCoverage coverage) throws IOException {
        out.writeNumberField("next_hops", coverage.nextHops());
        out.writeNumberField("repaired", coverage.repaired());
        out.writeNumberField("avoiding_router", coverage.avoidingRouter());
        out.writeNumberField("avoiding_srlg", coverage.avoidingSrlg());
        out.writeNumberField("max_segments", coverage.maxSegments());
    }

    private void writeBlocking(BlockingStats blocking) throws IOException {
        out.writeStringField("from", result.scenario().network().routerName(blocking.from()));
        out.writeStringField("to", result.scenario().network().routerName(blocking.to()));
        out.writeStringField("class", blocking.trafficClass());
        out.writeNumberField("requests", blocking.requests());
        out.writeNumberField("refused", blocking.refused());
        out.writeNumberField("dropped", blocking.dropped());
    }

    private void writeRecovery(Recovery recovery) throws IOException {
        json.writeEvent(recovery.event());
        json.writeSecondsOrNull("detected_s", recovery.detectedMicros());
        json.writeSecondsOrNull("restored_s", recovery.restoredMicros());
        json.writeSecondsOrNull("recovered_s", recovery.recoveredMicros());
        json.writeSecondsOrNull("settled_s", recovery.settledMicros());
        out.writeNumberField("lost_mbit", recovery.lostMbit());
        out.writeNumberField("messages", recovery.messages());
        Outage outage = recovery.outage();
        out.writeNumberField("down_mbps", outage.mbps());
        json.writeStrings(
                "down_demands",
                outage.demands().stream()
                        .map(demand -> result.scenario().demands().get(demand).id())
                        .toList());
        out.writeNumberField("dropped_connections", outage.droppedConnections());
    }

    private void writeSample(NetworkSample sample) throws IOException {
        out.writeNumberField("t_s", sample.atMicros() / Units.SECOND);
        out.writeNumberField("offered_mbps", sample.offeredMbps());
        out.writeNumberField("delivered_mbps", sample.deliveredMbps());
        out.writeNumberField("max_utilization", sample.maxUtilization());
        out.writeNumberField("lost_mbit", sample.lostMbit());
        out.writeNumberField("reroutes", sample.reroutes());
    }

    private void writeDemand(DemandPaths demandPaths) throws IOException {
        json.writeDemand(demandPaths.demand(), demandPaths.mbps(), demandPaths.unservedMbps());
        writeDelivery(demandPaths.delivery());
        if (demandPaths.hashingStats().isPresent()) {
            DemandPaths.HashingStats hashingStats = demandPaths.hashingStats().get();
            out.writeNumberField("flows", hashingStats.flows());
            out.writeNumberField("flows_moved", hashingStats.moves());
            out.writeNumberField("split_changes", hashingStats.splitChanges());
            out.writeNumberField("split_error", hashingStats.splitError());
        }
        json.writeObjects("paths", demandPaths.paths(), this::writePath);
        json.writeSegmentLists(demandPaths.demand(), demandPaths.segmentLists());
        if (!demandPaths.backups().isEmpty()) {
            json.writeObjects("backups", demandPaths.backups(), this::writePath);
        }
    }

    private void writeDelivery(DeliveryStats delivery) throws IOException {
        out.writeNumberField("delivered_mbps", delivery.deliveredMbps());
        out.writeNumberField("mean_delay_ms", delivery.delayMs());
        out.writeNumberField("offered_mbit", delivery.offeredMbit());
        out.writeNumberField("delivered_mbit", delivery.deliveredMbit());
        out.writeNumberField("lost_mbit", delivery.lostMbit());
    }

    private void writePath(DemandPaths.AuditedLsp path) throws IOException {
        json.writePath(path.route(), path.mbps());
        out.writeNumberField("reserved_mbps", Units.mbps(path.state().getReservedBps()));
        if (path.state().hasProbed()) {
            json.writeObject("probed", path.state().getProbed(), probed -> {
                out.writeNumberField("utilization", probed.getUtilization());
                out.writeNumberField("cost", probed.getCost());
                out.writeNumberField("delay_ms", JsonDocumentWriter.milliseconds(probed.getDelayMicros()));
                out.writeNumberField("loss", probed.getLoss());
                out.writeNumberField("jitter_ms", JsonDocumentWriter.milliseconds(probed.getJitterMicros()));
                if (probed.hasFreeBps()) {
                    out.writeNumberField("free_mbps", Units.mbps(probed.getFreeBps()));
                    out.writeNumberField("interference", probed.getInterference());
                    out.writeNumberField("dropped", probed.getDropped());
                }
            });
        }
    }
}
