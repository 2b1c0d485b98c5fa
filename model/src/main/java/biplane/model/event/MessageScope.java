package biplane.model.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Selects control messages. Each part that is given narrows the selection.
 *
 * @param links selects the messages that cross one of these links, in either direction
 * @param router selects the messages that this router sends or receives
 */
public record MessageScope(
        @Nullable ControlProtocol protocol,
        List<Integer> links,
        @Nullable Integer router) {
    public static final MessageScope ALL = new MessageScope(null, List.of(), null);

    public MessageScope {
        links = List.copyOf(links);
    }
}
