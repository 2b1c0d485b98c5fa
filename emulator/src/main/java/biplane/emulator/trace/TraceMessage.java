package biplane.emulator.trace;

import biplane.emulator.runner.MessageKind;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * One protocol message of a trace, with names in place of indices. A packet may hold many messages.
 *
 * @param arrivalMicros the time of arrival; empty if the message was lost
 * @param lsp the LSP's name, such as {@code video/2} for the second LSP of the demand {@code video}; the demand's id
 *     alone if the message concerns the whole demand; otherwise empty
 */
public record TraceMessage(
        long sentMicros,
        OptionalLong arrivalMicros,
        TracedAgent from,
        TracedAgent to,
        String type,
        String lsp,
        String detail) {
    /** The message types by which a trace can be filtered. */
    public static final List<String> TYPES = Stream.concat(
                    Stream.of(MessageKind.values()).map(MessageKind::key),
                    Stream.of("layout", "traffic", "offer", "accept", "solicit", "host_mark", "host_echo"))
            .toList();

    /**
     * The sender or receiver of a message.
     *
     * @param router the name of the router itself, or of a host's router; empty for the TE server
     */
    public record TracedAgent(int address, String name, String router) {}

    /** Returns whether this message concerns the named LSP, or the named demand or any of its LSPs. */
    public boolean isAbout(String name) {
        return lsp.equals(name)
                || (lsp.startsWith(name + "/")
                        && lsp.substring(name.length() + 1).matches("\\d+"));
    }
}
