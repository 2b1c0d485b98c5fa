package biplane.emulator.live;

import biplane.emulator.runner.ScenarioAmendment;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import biplane.model.event.EventAction;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Serialises a fully resolved scenario, and amendments to it, for the workers of one run. The format is never stored,
 * so it may change between versions.
 */
final class ScenarioCodec {
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    private interface TypeNameMixIn {}

    private abstract static class NetworkMixIn {
        @JsonCreator
        @SuppressWarnings("unused")
        NetworkMixIn(@JsonProperty("routers") List<Router> routers, @JsonProperty("links") List<Link> links) {}

        @JsonProperty
        abstract List<Router> routers();

        @JsonProperty
        abstract List<Link> links();
    }

    private static final ObjectMapper JSON = new ObjectMapper()
            // A query such as isRepair() is not a component of its record, so it could not be read back.
            .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .addMixIn(EventAction.class, TypeNameMixIn.class)
            .addMixIn(ScenarioAmendment.class, TypeNameMixIn.class)
            .addMixIn(Network.class, NetworkMixIn.class);

    static {
        JSON.registerSubtypes(EventAction.class.getPermittedSubclasses());
        JSON.registerSubtypes(ScenarioAmendment.class.getPermittedSubclasses());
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
