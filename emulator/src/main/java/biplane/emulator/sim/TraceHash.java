package biplane.emulator.sim;

import biplane.proto.Packet;
import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;

/**
 * A running hash of every packet, with its arrival time and its receiver. Two runs with equal hashes exchanged the same
 * packets.
 */
final class TraceHash {
    /** CRC32C and CRC32 both have processor support, and together give a 64-bit hash. */
    private final Checksum high = new CRC32C();

    private final Checksum low = new CRC32();
    private final CodedOutputStream encoder = CodedOutputStream.newInstance(
            new CheckedOutputStream(new CheckedOutputStream(OutputStream.nullOutputStream(), low), high), 1 << 14);

    void add(long atMicros, int agent, int port, Packet packet) {
        try {
            encoder.writeFixed64NoTag(atMicros);
            encoder.writeFixed32NoTag(agent);
            encoder.writeFixed32NoTag(port);
            encoder.writeMessageNoTag(packet);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String hex() {
        try {
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return HexFormat.of().toHexDigits(high.getValue() << Integer.SIZE | low.getValue());
    }
}
