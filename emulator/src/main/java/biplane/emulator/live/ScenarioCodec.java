package biplane.emulator.live;

import biplane.model.event.EventAction;

import biplane.emulator.station.Amendment;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.event.Event;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Carries a scenario, exactly as it was resolved, and its amendments to the workers of one run. Nothing stores this form. */
final class ScenarioCodec {
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    private interface Typed {}

    private abstract static class NetworkParts {
        @JsonCreator
        @SuppressWarnings("unused")
        NetworkParts(@JsonProperty("routers") List<Router> routers, @JsonProperty("links") List<Link> links) {}

        @JsonProperty
        abstract List<Router> routers();

        @JsonProperty
        abstract List<Link> links();
    }

    private static final ObjectMapper JSON = new ObjectMapper()
            .addMixIn(EventAction.class, Typed.class)
            .addMixIn(Amendment.class, Typed.class)
            .addMixIn(Network.class, NetworkParts.class);

    static {
        JSON.registerSubtypes(EventAction.class.getPermittedSubclasses());
        JSON.registerSubtypes(Amendment.class.getPermittedSubclasses());
    }

    private ScenarioCodec() {}

    static ByteString encode(Object value) {
        try {
            return ByteString.copyFrom(JSON.writeValueAsBytes(value));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static <T> T decode(ByteString bytes, Class<T> type) {
        try {
            return JSON.readValue(bytes.newInput(), type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
