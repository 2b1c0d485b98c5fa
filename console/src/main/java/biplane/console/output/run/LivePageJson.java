package biplane.console.output.run;

import biplane.console.history.NetworkHistory;
import biplane.console.output.text.JsonDocumentWriter;
import biplane.emulator.result.LinkLoad;
import biplane.emulator.result.MicroLoop;
import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.proto.AgentNotice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Builds the JSON messages that a live run sends to its web page. Each message uses the fields of a stored result, so
 * that the same page can show both a live run and a report.
 */
public final class LivePageJson {
    private LivePageJson() {}

    /** Returns the first message for a browser that connects: the scenario, and everything that has happened so far. */
    public static byte[] initialState(
            String id,
            Scenario scenario,
            boolean pushesRoutings,
            List<AgentNotice> notices,
            List<MicroLoop> microLoops,
            NetworkHistory history) {
        return message(scenario.network(), json -> {
            json.writeObject("live", json.out, out -> {
                out.writeStringField("id", id);
                out.writeBooleanField("pushes_routings", pushesRoutings);
                if (scenario.durationMicros() < Units.NEVER) {
                    out.writeNumberField("duration_s", Units.seconds(scenario.durationMicros()));
                }
            });
            json.out.writeNumberField("seed", scenario.seed());
            json.writeClassWeights(scenario.settings().classes());
            json.writeRouters();
            json.writeObjects(
                    "links", scenario.network().links(), link -> json.writeLink(new LinkLoad(link, true, 0, 0)));
            writeEventsAndDemands(json, scenario, 0);
            json.writeObjects("te", notices, json::writeServerNotice);
            json.writeObjects("micro_loops", microLoops, json::writeMicroLoop);
            json.writeHistory(history);
        });
    }

    /**
     * Returns the message for a scenario that was changed during the run: all its events, and the demands that the page
     * does not know yet.
     */
    public static byte[] scenarioUpdate(Scenario scenario, int knownDemands) {
        return message(scenario.network(), json -> writeEventsAndDemands(json, scenario, knownDemands));
    }

    /**
     * Returns the message for one more second of the run: what it adds to the history, and the most by which the run
     * has lagged behind real time.
     */
    public static byte[] sampleUpdate(Network network, NetworkHistory added, long lagMicros) {
        return message(network, json -> {
            json.out.writeNumberField("max_lag_s", Units.seconds(lagMicros));
            json.writeHistory(added);
        });
    }

    public static byte[] history(Network network, NetworkHistory history) {
        return message(network, json -> json.writeHistory(history));
    }

    public static byte[] notice(Network network, AgentNotice notice) {
        return message(network, json -> json.writeObjects("te", List.of(notice), json::writeServerNotice));
    }

    public static byte[] microLoop(Network network, MicroLoop loop) {
        return message(network, json -> json.writeObjects("micro_loops", List.of(loop), json::writeMicroLoop));
    }

    public static byte[] event(Network network, Event event) {
        return message(network, json -> json.writeEvent(event));
    }

    private static void writeEventsAndDemands(JsonDocumentWriter json, Scenario scenario, int firstDemand)
            throws IOException {
        List<Demand> demands = scenario.demands();
        json.writeObjects("events", scenario.events(), json::writeEvent);
        json.writeObjects(
                "demands",
                demands.subList(firstDemand, demands.size()),
                demand -> json.writeDemand(demand, demand.mbps(), 0));
    }

    private static byte[] message(Network network, JsonDocumentWriter.JsonFieldWriter<JsonDocumentWriter> fields) {
        var bytes = new ByteArrayOutputStream();
        try {
            JsonDocumentWriter.writeDocument(bytes, network, fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
