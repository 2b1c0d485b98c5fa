package biplane.console.output;

import biplane.console.history.History;
import biplane.emulator.result.LinkLoad;
import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.scenario.Scenario;
import biplane.proto.Notice;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** What a live run tells its page. Each message is a part of a result, so that one page can read both. */
public final class LiveJson {
    private LiveJson() {}

    /** All that has happened so far. */
    public static byte[] run(
            String id, Scenario scenario, boolean pushesRoutings, List<Notice> notices, History history) {
        return message(scenario.network(), json -> {
            json.object("live", json.out, out -> {
                out.writeStringField("id", id);
                out.writeBooleanField("pushes_routings", pushesRoutings);
                if (scenario.durationMicros() < Units.NEVER) {
                    out.writeNumberField("duration_s", Units.seconds(scenario.durationMicros()));
                }
            });
            json.out.writeNumberField("seed", scenario.seed());
            json.classWeights(scenario.settings().classes());
            json.routers();
            json.objects("links", scenario.network().links(), link -> json.link(new LinkLoad(link, true, 0, 0)));
            eventsAndDemands(json, scenario, 0);
            json.objects("te", notices, json::serverNotice);
            json.history(history);
        });
    }

    /** All the events, and the demands that come after those known. */
    public static byte[] amendment(Scenario scenario, int knownDemands) {
        return message(scenario.network(), json -> eventsAndDemands(json, scenario, knownDemands));
    }

    /** What one more second adds to the history, and the most by which the run has lagged. */
    public static byte[] second(Network network, History added, long lagMicros) {
        return message(network, json -> {
            json.out.writeNumberField("max_lag_s", Units.seconds(lagMicros));
            json.history(added);
        });
    }

    public static byte[] history(Network network, History history) {
        return message(network, json -> json.history(history));
    }

    public static byte[] notice(Network network, Notice notice) {
        return message(network, json -> json.objects("te", List.of(notice), json::serverNotice));
    }

    public static byte[] event(Network network, Event event) {
        return message(network, json -> json.event(event));
    }

    private static void eventsAndDemands(Json json, Scenario scenario, int firstDemand) throws IOException {
        List<Demand> demands = scenario.demands();
        json.objects("events", scenario.events(), json::event);
        json.objects(
                "demands",
                demands.subList(firstDemand, demands.size()),
                demand -> json.demand(demand, demand.mbps(), 0));
    }

    private static byte[] message(Network network, Json.Fields<Json> fields) {
        var bytes = new ByteArrayOutputStream();
        try {
            Json.message(bytes, network, fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
