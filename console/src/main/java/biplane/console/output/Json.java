package biplane.console.output;

import biplane.console.history.History;
import biplane.console.history.HistoryJson;
import biplane.emulator.result.LinkLoad;
import biplane.model.Constraints;
import biplane.model.Demand;
import biplane.model.Ends;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Route;
import biplane.model.Router;
import biplane.model.Units;
import biplane.model.settings.Classes;
import biplane.model.event.Event;
import biplane.proto.Decision;
import biplane.proto.MigrationEnd;
import biplane.proto.Notice;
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

/** Streams one JSON document, with the parts that plans and results share. */
final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** Writes the fields of one object. */
    interface Fields<T> {
        void write(T value) throws IOException;
    }

    final JsonGenerator out;
    private final Network network;

    private Json(JsonGenerator out, Network network) {
        this.out = out;
        this.network = network;
    }

    /** A plan or a result, with the routers that a map of it needs. */
    static void document(OutputStream stream, Network network, Fields<Json> fields) throws IOException {
        message(stream, network, json -> {
            fields.write(json);
            json.routers();
        });
    }

    /** One object on one line. */
    static void message(OutputStream stream, Network network, Fields<Json> fields) throws IOException {
        try (JsonGenerator out = FACTORY.createGenerator(stream)) {
            out.writeStartObject();
            out.writeNumberField("format", ResultJson.FORMAT);
            fields.write(new Json(out, network));
            out.writeEndObject();
            out.writeRaw('\n');
        }
    }

    static String keyOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    <T> void object(String name, T value, Fields<T> fields) throws IOException {
        out.writeObjectFieldStart(name);
        fields.write(value);
        out.writeEndObject();
    }

    <T> void objects(String name, List<T> values, Fields<T> fields) throws IOException {
        out.writeArrayFieldStart(name);
        for (T value : values) {
            out.writeStartObject();
            fields.write(value);
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    void strings(String name, List<String> values) throws IOException {
        out.writeArrayFieldStart(name);
        for (String value : values) {
            out.writeString(value);
        }
        out.writeEndArray();
    }

    /** A time in seconds, or null. */
    void seconds(String name, OptionalLong micros) throws IOException {
        if (micros.isPresent()) {
            out.writeNumberField(name, Units.seconds(micros.getAsLong()));
        } else {
            out.writeNullField(name);
        }
    }

    /** The weights of the classes, which the page needs for the fairness of any moment. */
    void classWeights(Classes classes) throws IOException {
        object("class_weights", classes.byName(), byName -> {
            for (Map.Entry<String, Classes.TrafficClass> named : byName.entrySet()) {
                out.writeNumberField(named.getKey(), named.getValue().weight());
            }
        });
    }

    void routers() throws IOException {
        objects("routers", network.routers(), this::router);
    }

    void link(LinkLoad load) throws IOException {
        Link link = load.link();
        ends(link.id(), link.from(), link.to());
        out.writeNumberField("capacity_mbps", link.capacityMbps());
        out.writeNumberField("load_mbps", load.loadMbps());
        out.writeBooleanField("up", load.up());
        out.writeNumberField("delay_ms", milliseconds(link.delayMicros()));
        out.writeNumberField("metric", link.metric());
        OptionalInt opposite = network.opposite(network.findLink(link.id()).orElseThrow());
        if (opposite.isPresent()) {
            out.writeStringField("opposite", network.link(opposite.getAsInt()).id());
        }
        Link.Attributes attributes = link.attributes();
        optional("cost", attributes.cost());
        optional("threshold", attributes.threshold());
        names("srlg", attributes.riskGroups());
        names("color", attributes.colors());
    }

    void demand(Demand demand, double mbps, double unservedMbps) throws IOException {
        ends(demand.id(), demand.from(), demand.to());
        out.writeNumberField("mbps", mbps);
        out.writeNumberField("unserved_mbps", unservedMbps);
        policy(demand.policy());
    }

    void path(Route route, double mbps) throws IOException {
        out.writeArrayFieldStart("links");
        for (int hop = 0; hop < route.hops(); hop++) {
            out.writeString(network.link(route.link(hop)).id());
        }
        out.writeEndArray();
        out.writeNumberField("mbps", mbps);
    }

    void history(History history) throws IOException {
        HistoryJson.write(history, out);
    }

    void event(Event event) throws IOException {
        out.writeNumberField("t_s", Units.seconds(event.atMicros()));
        out.writeStringField("event", Phrases.event(network, event));
    }

    /** A decision of the TE server, or the end of a migration. */
    void serverNotice(Notice notice) throws IOException {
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
        Decision decision = notice.getDecision();
        out.writeStringField("outcome", keyOf(decision.getOutcome()));
        out.writeStringField("trigger", decision.getTrigger());
        out.writeStringField("reason", decision.getReason());
        if (decision.getOutcome() == Decision.Outcome.REROUTE || decision.getOutcome() == Decision.Outcome.KEEP) {
            out.writeNumberField("peak", decision.getPeak());
            out.writeNumberField("planned_peak", decision.getPlannedPeak());
            out.writeNumberField("moving_mbps", Units.mbps(decision.getMovingBps()));
        }
        if (decision.hasEfficiency()) {
            object(
                    "efficiency",
                    decision.getEfficiency(),
                    of -> efficiency(of.getBefore(), of.getBest(), of.getAfter()));
        }
    }

    void efficiency(double before, double best, double after) throws IOException {
        out.writeNumberField("before", before);
        out.writeNumberField("best", best);
        out.writeNumberField("after", after);
    }

    static double milliseconds(long micros) {
        return (double) micros / Units.MILLISECOND;
    }

    private void router(Router router) throws IOException {
        out.writeStringField("name", router.name());
        Router.Position position = router.position();
        if (position != null) {
            out.writeNumberField("x", position.x());
            out.writeNumberField("y", position.y());
        }
    }

    /** Only what departs from the default, which most of a large matrix does not. */
    private void policy(Demand.Policy policy) throws IOException {
        if (policy.trafficClass() != null) {
            out.writeStringField("class", policy.trafficClass());
        }
        if (policy.priority() != Demand.Policy.DEFAULT.priority()) {
            out.writeNumberField("priority", policy.priority());
        }
        constraints(policy.constraints());
        gateways("also_from", policy.ends().otherIngresses());
        gateways("also_to", policy.ends().otherEgresses());
        if (policy.ends().direction() != Ends.Direction.ONE_WAY) {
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

    private void constraints(Constraints constraints) throws IOException {
        Long maxDelayMicros = constraints.maxDelayMicros();
        optional("max_delay_ms", maxDelayMicros == null ? null : milliseconds(maxDelayMicros));
        optional("max_hops", constraints.maxHops());
        optional("extra_hops", constraints.extraHops());
        optional("max_cost", constraints.maxCost());
        optional("max_paths", constraints.maxPaths());
        names("avoid", constraints.avoid());
        names("via", constraints.via());
    }

    private void gateways(String name, List<Ends.Gateway> gateways) throws IOException {
        if (gateways.isEmpty()) {
            return;
        }
        strings(
                name,
                gateways.stream().map(gateway -> network.name(gateway.router())).toList());
    }

    void optional(String name, @Nullable Number value) throws IOException {
        if (value != null) {
            out.writeObjectField(name, value);
        }
    }

    private void names(String name, List<String> values) throws IOException {
        if (!values.isEmpty()) {
            strings(name, values);
        }
    }

    void ends(String id, int from, int to) throws IOException {
        out.writeStringField("id", id);
        out.writeStringField("from", network.name(from));
        out.writeStringField("to", network.name(to));
    }
}
