package biplane.console.output;

import biplane.console.history.History;
import biplane.emulator.result.Blocking;
import biplane.emulator.result.Carriage;
import biplane.emulator.result.Delivery;
import biplane.emulator.result.Execution;
import biplane.emulator.result.Fairness;
import biplane.emulator.result.PluginLog;
import biplane.emulator.result.Recovery;
import biplane.emulator.result.Result;
import biplane.emulator.result.Sample;
import biplane.emulator.result.Totals;
import biplane.emulator.result.Verdict;
import biplane.emulator.station.MessageKind;
import biplane.model.Units;
import biplane.model.agent.Tally;
import biplane.model.settings.Classes;
import biplane.model.scenario.Scenario;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The JSON form of a run's result. */
public final class ResultJson {
    /** The version of the plan and result formats. */
    public static final int FORMAT = 1;

    private final Result result;
    private final Json json;
    private final JsonGenerator out;

    private ResultJson(Result result, Json json) {
        this.result = result;
        this.json = json;
        out = json.out;
    }

    public static void write(Result result, OutputStream stream) throws IOException {
        Json.document(stream, result.scenario().network(), json -> new ResultJson(result, json).fields());
    }

    public static void write(Result result, History history, OutputStream stream) throws IOException {
        Json.document(stream, result.scenario().network(), json -> {
            new ResultJson(result, json).fields();
            json.history(history);
        });
    }

    private void fields() throws IOException {
        out.writeNumberField("seed", result.scenario().seed());
        out.writeNumberField("duration_s", Units.seconds(result.end().sample().atMicros()));
        out.writeBooleanField("stopped_early", result.wasCutShort());
        execution();
        out.writeNumberField("max_utilization", result.end().sample().maxUtilization());
        out.writeNumberField("optimum", result.optimum());
        Classes classes = result.scenario().settings().classes();
        json.classWeights(classes);
        out.writeNumberField("fairness", Fairness.now(result.demands(), classes));
        out.writeNumberField("overall_fairness", Fairness.overall(result.demands(), classes));
        json.strings("violations", result.violations());
        json.objects("plugin_faults", result.plugins().faults(), this::pluginFault);
        json.objects("plugin_figures", result.plugins().figures(), figure -> {
            out.writeStringField("agent", figure.agent());
            out.writeStringField("key", figure.key());
            out.writeStringField("router", figure.router());
            out.writeNumberField("value", figure.value());
        });
        json.objects("expectations", result.verdicts(), this::verdict);
        json.object("totals", result.end().totals(), this::totals);
        json.objects("events", result.recoveries(), this::recovery);
        json.object("unprotected", result.unprotected(), exposed -> {
            Scenario scenario = result.scenario();
            json.strings(
                    "links",
                    exposed.links().stream()
                            .map(link -> scenario.network().link(link).id())
                            .toList());
            json.strings(
                    "routers",
                    exposed.routers().stream().map(scenario.network()::name).toList());
            json.strings(
                    "demands",
                    exposed.demands().stream()
                            .map(demand -> scenario.demands().get(demand).id())
                            .toList());
        });
        json.objects("blocking", result.blocking(), this::blocking);
        json.objects("te", result.serverLog(), json::serverNotice);
        json.objects("samples", result.samples(), this::sample);
        json.objects("links", result.end().links(), link -> {
            json.link(link);
            out.writeNumberField("reserved_mbps", link.reservedMbps());
        });
        json.objects("classes", List.copyOf(Delivery.byClass(result.demands()).entrySet()), named -> {
            out.writeStringField("name", named.getKey());
            out.writeNumberField("mbps", named.getValue().offeredMbps());
            delivery(named.getValue());
        });
        json.objects("demands", result.demands(), this::demand);
    }

    private void execution() throws IOException {
        out.writeNumberField("wall_seconds", result.execution().wallSeconds());
        if (result.execution() instanceof Execution.Virtual virtual) {
            out.writeStringField("trace_hash", virtual.traceHash());
        } else if (result.execution() instanceof Execution.Live live) {
            out.writeNumberField("max_lag_s", Units.seconds(result.lagMicros()));
            json.objects("processes", live.processes(), member -> {
                out.writeNumberField("pid", member.pid());
                out.writeStringField("host", member.host());
                json.strings("routers", member.routers());
            });
        }
    }

    private void pluginFault(PluginLog.Fault fault) throws IOException {
        out.writeStringField("role", Json.keyOf(fault.role()));
        out.writeStringField("name", fault.name());
        out.writeNumberField("count", fault.count());
        out.writeNumberField("t_s", Units.seconds(fault.atMicros()));
        out.writeStringField("router", fault.router());
        out.writeStringField("cause", fault.cause());
    }

    private void verdict(Verdict verdict) throws IOException {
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
            Verdict.Breach breach = verdict.breach().get();
            out.writeNumberField("t_s", breach.atMicros() / Units.SECOND);
            out.writeNumberField("value", breach.value());
        }
    }

    private void totals(Totals totals) throws IOException {
        out.writeNumberField("offered_mbit", totals.offeredMbit());
        out.writeNumberField("delivered_mbit", totals.deliveredMbit());
        out.writeNumberField("lost_mbit", totals.lostMbit());
        out.writeNumberField("congested_mbit", totals.congestedMbit());
        out.writeNumberField("blackholed_mbit", totals.blackholedMbit());
        out.writeNumberField("unserved_mbit", totals.unservedMbit());
        out.writeNumberField("mbit_per_message", totals.mbitPerMessage());
        if (totals.count(Tally.CONGESTION_SIGNALS) > 0) {
            out.writeNumberField(
                    "mbit_per_congestion_signal",
                    totals.deliveredMbit() / (double) totals.count(Tally.CONGESTION_SIGNALS));
        }
        for (Tally tally : Tally.values()) {
            out.writeNumberField(Json.keyOf(tally), totals.count(tally));
        }

        out.writeNumberField("grpc_frames", result.execution() instanceof Execution.Live live ? live.grpcFrames() : 0);
        json.object("messages", MessageKind.values(), kinds -> {
            for (MessageKind kind : kinds) {
                out.writeNumberField(Json.keyOf(kind), totals.count(kind));
            }
        });
    }

    private void blocking(Blocking blocking) throws IOException {
        out.writeStringField("from", result.scenario().network().name(blocking.from()));
        out.writeStringField("to", result.scenario().network().name(blocking.to()));
        out.writeStringField("class", blocking.trafficClass());
        out.writeNumberField("requests", blocking.requests());
        out.writeNumberField("refused", blocking.refused());
        out.writeNumberField("dropped", blocking.dropped());
    }

    private void recovery(Recovery recovery) throws IOException {
        json.event(recovery.event());
        json.seconds("detected_s", recovery.detectedMicros());
        json.seconds("restored_s", recovery.restoredMicros());
        json.seconds("recovered_s", recovery.recoveredMicros());
        json.seconds("settled_s", recovery.settledMicros());
        out.writeNumberField("lost_mbit", recovery.lostMbit());
        out.writeNumberField("messages", recovery.messages());
    }

    private void sample(Sample sample) throws IOException {
        out.writeNumberField("t_s", sample.atMicros() / Units.SECOND);
        out.writeNumberField("offered_mbps", sample.offeredMbps());
        out.writeNumberField("delivered_mbps", sample.deliveredMbps());
        out.writeNumberField("max_utilization", sample.maxUtilization());
        out.writeNumberField("lost_mbit", sample.lostMbit());
        out.writeNumberField("reroutes", sample.reroutes());
    }

    private void demand(Carriage carriage) throws IOException {
        json.demand(carriage.demand(), carriage.mbps(), carriage.unservedMbps());
        delivery(carriage.delivery());
        if (carriage.hashed().isPresent()) {
            Carriage.Hashed hashed = carriage.hashed().get();
            out.writeNumberField("flows", hashed.flows());
            out.writeNumberField("flows_moved", hashed.moves());
            out.writeNumberField("split_changes", hashed.splitChanges());
            out.writeNumberField("split_error", hashed.splitError());
        }
        json.objects("paths", carriage.paths(), this::path);
        if (!carriage.backups().isEmpty()) {
            json.objects("backups", carriage.backups(), this::path);
        }
    }

    private void delivery(Delivery delivery) throws IOException {
        out.writeNumberField("delivered_mbps", delivery.deliveredMbps());
        out.writeNumberField("mean_delay_ms", delivery.delayMs());
        out.writeNumberField("offered_mbit", delivery.offeredMbit());
        out.writeNumberField("delivered_mbit", delivery.deliveredMbit());
        out.writeNumberField("lost_mbit", delivery.lostMbit());
    }

    private void path(Carriage.Path path) throws IOException {
        json.path(path.route(), path.mbps());
        out.writeNumberField("reserved_mbps", Units.mbps(path.state().getReservedBps()));
        if (path.state().hasProbed()) {
            json.object("probed", path.state().getProbed(), probed -> {
                out.writeNumberField("utilization", probed.getUtilization());
                out.writeNumberField("cost", probed.getCost());
                out.writeNumberField("delay_ms", Json.milliseconds(probed.getDelayMicros()));
                out.writeNumberField("loss", probed.getLoss());
                out.writeNumberField("jitter_ms", Json.milliseconds(probed.getJitterMicros()));
                if (probed.hasFreeBps()) {
                    out.writeNumberField("free_mbps", Units.mbps(probed.getFreeBps()));
                    out.writeNumberField("interference", probed.getInterference());
                    out.writeNumberField("dropped", probed.getDropped());
                }
            });
        }
    }
}
