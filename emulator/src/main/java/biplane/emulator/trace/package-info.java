/**
 * Writes every packet of a run to a trace file, and decodes the file into readable messages. The text for a new kind of
 * message belongs in {@code PacketDecoder}.
 */
@NullMarked
package biplane.emulator.trace;

import org.jspecify.annotations.NullMarked;
