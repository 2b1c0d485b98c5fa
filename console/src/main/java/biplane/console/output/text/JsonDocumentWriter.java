package biplane.console.output.text;

import biplane.console.history.HistoryJson;
import biplane.console.history.NetworkHistory;
import biplane.emulator.result.LinkLoad;
import biplane.emulator.result.MicroLoop;
import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Endpoints;
import biplane.model.FlexAlgorithm;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Route;
import biplane.model.Router;
import biplane.model.SegmentFlow;
import biplane.model.Sid;
import biplane.model.Transport;
import biplane.model.Units;
import biplane.model.event.Event;
import biplane.model.settings.TrafficClasses;
import biplane.proto.AgentNotice;
import biplane.proto.MigrationEnd;
import biplane.proto.RoundDecision;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Streams one JSON document, and writes the fields that plans, results and the live page's messages have in common,
 * such as links, demands and paths.
 */
public final class JsonDocumentWriter {
    /** The version of the JSON format of plans and results, which is written as the {@code format} field. */
    public static final int FORMAT_VERSION = 1;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** Writes the fields of one JSON object from a value. */
    public interface JsonFieldWriter<T> {
        void write(T value) throws IOException;
    }

    public final JsonGenerator out;
    private final Network network;

    private JsonDocumentWriter(JsonGenerator out, Network network) {
        this.out = out;
        this.network = network;
    }

    /** Writes a plan or a result, followed by the routers, which the page needs to draw its map. */
    public static void writeDocumentWithRouters(
            OutputStream stream, Network network, JsonFieldWriter<JsonDocumentWriter> fields) throws IOException {
        writeDocument(stream, network, json -> {
            fields.write(json);
            json.writeRouters();
        });
    }

    /** Writes one JSON object on one line, with the format version as its first field. */
    public static void writeDocument(OutputStream stream, Network network, JsonFieldWriter<JsonDocumentWriter> fields)
            throws IOException {
        try (JsonGenerator out = FACTORY.createGenerator(stream)) {
            out.writeStartObject();
            out.writeNumberField("format", FORMAT_VERSION);
            fields.write(new JsonDocumentWriter(out, network));
            out.writeEndObject();
            out.writeRaw('\n');
        }
    }

    public static String keyOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public <T> void writeObject(String name, T value, JsonFieldWriter<T> fields) throws IOException {
        out.writeObjectFieldStart(name);
        fields.write(value);
        out.writeEndObject();
    }

    public <T> void writeObjects(String name, List<T> values, JsonFieldWriter<T> fields) throws IOException {
        out.writeArrayFieldStart(name);
        for (T value : values) {
            out.writeStartObject();
            fields.write(value);
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    public void writeStrings(String name, List<String> values) throws IOException {
        out.writeArrayFieldStart(name);
        for (String value : values) {
            out.writeString(value);
        }
        out.writeEndArray();
    }

    /** Writes a time in seconds, or null if there is no time. */
    public void writeSecondsOrNull(String name, OptionalLong micros) throws IOException {
        if (micros.isPresent()) {
            out.writeNumberField(name, Units.seconds(micros.getAsLong()));
        } else {
            out.writeNullField(name);
        }
    }

    /** Writes the weight of each traffic class, which the page needs to compute the fairness index at any moment. */
    public void writeClassWeights(TrafficClasses classes) throws IOException {
        writeObject("class_weights", classes.byName(), byName -> {
            for (Map.Entry<String, TrafficClasses.TrafficClass> named : byName.entrySet()) {
                out.writeNumberField(named.getKey(), named.getValue().weight());
            }
        });
    }

    public void writeRouters() throws IOException {
        writeObjects("routers", network.routers(), this::writeRouter);
    }

    public void writeLink(LinkLoad load) throws IOException {
        Link link = load.link();
        writeIdAndEndpoints(link.id(), link.from(), link.to());
        out.writeNumberField("capacity_mbps", link.capacityMbps());
        out.writeNumberField("load_mbps", load.loadMbps());
        out.writeBooleanField("up", load.up());
        out.writeNumberField("delay_ms", milliseconds(link.delayMicros()));
        out.writeNumberField("metric", link.metric());
        OptionalInt opposite = network.reverseLink(network.findLink(link.id()).orElseThrow());
        if (opposite.isPresent()) {
            out.writeStringField("opposite", network.link(opposite.getAsInt()).id());
        }
        Link.LinkAttributes attributes = link.attributes();
        writeIfPresent("cost", attributes.cost());
        writeIfPresent("threshold", attributes.threshold());
        writeIfPresent("reservable_mbps", attributes.reservable() == 1 ? null : link.reservableMbps());
        writeIfNotEmpty("srlg", attributes.riskGroups());
        writeIfNotEmpty("color", attributes.colors());
    }

    public void writeDemand(Demand demand, double mbps, double unservedMbps) throws IOException {
        writeIdAndEndpoints(demand.id(), demand.from(), demand.to());
        out.writeNumberField("mbps", mbps);
        out.writeNumberField("unserved_mbps", unservedMbps);
        writePolicy(demand.policy());
    }

    public void writePath(Route route, double mbps) throws IOException {
        out.writeArrayFieldStart("links");
        for (int hop = 0; hop < route.hopCount(); hop++) {
            out.writeString(network.link(route.link(hop)).id());
        }
        out.writeEndArray();
        out.writeNumberField("mbps", mbps);
    }

    /** Writes the segment lists of a demand that uses segment routing. */
    public void writeSegmentLists(Demand demand, List<SegmentFlow> flows) throws IOException {
        if (demand.forwarding().transport() == Transport.SR) {
            writeObjects("segment_lists", flows, flow -> {
                writeSegments(flow.segments().sids());
                out.writeNumberField("mbps", flow.mbps());
            });
        }
    }

    public void writeSegments(List<Integer> sids) throws IOException {
        writeObjects("segments", sids, sid -> {
            if (Sid.isAdjacency(sid)) {
                out.writeStringField("link", network.link(Sid.linkOf(sid)).id());
            } else {
                out.writeStringField("router", network.routerName(Sid.routerOf(sid)));
                writeIfPresent(
                        "algorithm", Sid.algorithmOf(sid) == 0 ? null : FlexAlgorithm.numberOf(Sid.algorithmOf(sid)));
            }
        });
    }

    public void writeMicroLoop(MicroLoop loop) throws IOException {
        out.writeNumberField("t_s", Units.seconds(loop.startMicros()));
        writeSecondsOrNull(
                "duration_s",
                loop.endMicros().stream().map(end -> end - loop.startMicros()).findAny());
        writeStrings("routers", loop.routers().stream().map(network::routerName).toList());
        writeStrings(
                "destinations",
                loop.destinations().stream().map(network::routerName).toList());
    }

    public void writeHistory(NetworkHistory history) throws IOException {
        HistoryJson.write(history, out);
    }

    public void writeEvent(Event event) throws IOException {
        out.writeNumberField("t_s", Units.seconds(event.atMicros()));
        out.writeStringField("event", Phrases.event(network, event));
    }

    /** Writes the fields of a TE server notice, which is either a decision or the end of a migration. */
    public void writeServerNotice(AgentNotice notice) throws IOException {
        out.writeNumberField("t_s", Units.seconds(notice.getAtMicros()));
        out.writeStringField("text", Phrases.serverNotice(notice));
        if (notice.hasMigration()) {
            MigrationEnd end = notice.getMigration();
            out.writeStringField("outcome", end.getInterrupted() ? "interrupted" : "migrated");
            out.writeNumberField("waves", end.getWaves());
            out.writeNumberField("moved", end.getMoved());
            out.writeNumberField("stuck", end.getStuck());
            out.writeNumberField("peak", end.getPeak());
            return;
        }
        RoundDecision decision = notice.getDecision();
        out.writeStringField("outcome", keyOf(decision.getOutcome()));
        out.writeStringField("trigger", decision.getTrigger());
        out.writeStringField("reason", decision.getReason());
        if (decision.getOutcome() == RoundDecision.Outcome.REROUTE
                || decision.getOutcome() == RoundDecision.Outcome.KEEP) {
            out.writeNumberField("peak", decision.getPeak());
            out.writeNumberField("planned_peak", decision.getPlannedPeak());
            out.writeNumberField("moving_mbps", Units.mbps(decision.getMovingBps()));
        }
        if (decision.hasEfficiency()) {
            writeObject(
                    "efficiency",
                    decision.getEfficiency(),
                    of -> writeEfficiency(of.getBefore(), of.getBest(), of.getAfter()));
        }
    }

    public void writeEfficiency(double before, double best, double after) throws IOException {
        out.writeNumberField("before", before);
        out.writeNumberField("best", best);
        out.writeNumberField("after", after);
    }

    public static double milliseconds(long micros) {
        return (double) micros / Units.MILLISECOND;
    }

    private void writeRouter(Router router) throws IOException {
        out.writeStringField("name", router.name());
        Router.Position position = router.position();
        if (position != null) {
            out.writeNumberField("x", position.x());
            out.writeNumberField("y", position.y());
        }
    }

    /**
     * Writes only those fields of a demand's policy that differ from the default. Most demands of a large matrix have
     * none, which keeps the file small.
     */
    private void writePolicy(Demand.DemandPolicy policy) throws IOException {
        if (policy.trafficClass() != null) {
            out.writeStringField("class", policy.trafficClass());
        }
        if (policy.priority() != Demand.DemandPolicy.DEFAULT.priority()) {
            out.writeNumberField("priority", policy.priority());
        }
        Transport transport = policy.service().forwarding().transport();
        if (transport != null) {
            out.writeStringField("transport", transport.key());
        }
        writeIfPresent("reserve_mbps", policy.service().reserveMbps());
        writeConstraints(policy.constraints());
        writeGateways("also_from", policy.endpoints().otherIngresses());
        writeGateways("also_to", policy.endpoints().otherEgresses());
        if (policy.endpoints().direction() != Endpoints.DemandDirection.ONE_WAY) {
            out.writeBooleanField("two_way", true);
        }
        if (Integer.valueOf(1).equals(policy.constraints().maxPaths())) {
            out.writeBooleanField("split", false);
        }
        if (policy.elastic()) {
            out.writeBooleanField("elastic", true);
        }
        if (policy.source().weight() != 1) {
            out.writeNumberField("weight", policy.source().weight());
        }
    }

    private void writeConstraints(Constraints constraints) throws IOException {
        Long maxDelayMicros = constraints.maxDelayMicros();
        writeIfPresent("max_delay_ms", maxDelayMicros == null ? null : milliseconds(maxDelayMicros));
        writeIfPresent("max_hops", constraints.maxHops());
        writeIfPresent("extra_hops", constraints.extraHops());
        writeIfPresent("max_cost", constraints.maxCost());
        writeIfPresent("max_paths", constraints.maxPaths());
        writeIfNotEmpty("avoid", constraints.avoid());
        writeIfNotEmpty("via", constraints.via());
    }

    private void writeGateways(String name, List<Endpoints.Gateway> gateways) throws IOException {
        if (gateways.isEmpty()) {
            return;
        }
        writeStrings(
                name,
                gateways.stream()
                        .map(gateway -> network.routerName(gateway.router()))
                        .toList());
    }

    public void writeIfPresent(String name, @Nullable Number value) throws IOException {
        if (value != null) {
            out.writeObjectField(name, value);
        }
    }

    private void writeIfNotEmpty(String name, List<String> values) throws IOException {
        if (!values.isEmpty()) {
            writeStrings(name, values);
        }
    }

    public void writeIdAndEndpoints(String id, int from, int to) throws IOException {
        out.writeStringField("id", id);
        out.writeStringField("from", network.routerName(from));
        out.writeStringField("to", network.routerName(to));
    }
}
