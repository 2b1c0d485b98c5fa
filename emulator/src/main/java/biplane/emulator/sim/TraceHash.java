package biplane.emulator.sim;

import biplane.proto.Packet;
import biplane.proto.TeLsa;
import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;

/**
 * A running hash of every packet, with its arrival time and its receiver. Two runs with equal hashes exchanged the same
 * packets.
 */
final class TraceHash {
    private static final int MAX_SEEN_LSAS = 1 << 16;

    /** CRC32C and CRC32 both have processor support, and together give a 64-bit hash. */
    private final Checksum high = new CRC32C();

    private final Checksum low = new CRC32();
    private final CodedOutputStream encoder = CodedOutputStream.newInstance(
            new CheckedOutputStream(new CheckedOutputStream(OutputStream.nullOutputStream(), low), high), 1 << 14);

    /** The LSAs whose contents have been hashed. Routers pass on the very object that they received. */
    private final Set<TeLsa> seenLsas = Collections.newSetFromMap(new IdentityHashMap<>());

    void add(long atMicros, int agent, int port, Packet packet) {
        try {
            encoder.writeFixed64NoTag(atMicros);
            encoder.writeFixed32NoTag(agent);
            encoder.writeFixed32NoTag(port);
            if (packet.getFlood().getAdvertisementsCount() > 0) {
                addFlood(packet);
            } else {
                encoder.writeMessageNoTag(packet);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An LSA crosses every link, so its content is hashed once, and after that only what identifies it. */
    private void addFlood(Packet packet) throws IOException {
        encoder.writeMessageNoTag(packet.toBuilder()
                .setFlood(packet.getFlood().toBuilder().clearAdvertisements())
                .build());
        if (seenLsas.size() > MAX_SEEN_LSAS) {
            seenLsas.clear();
        }
        for (TeLsa lsa : packet.getFlood().getAdvertisementsList()) {
            if (seenLsas.add(lsa)) {
                encoder.writeMessageNoTag(lsa);
            } else {
                encoder.writeFixed32NoTag(lsa.getRouter());
                encoder.writeFixed64NoTag(lsa.getSequence());
                encoder.writeFixed32NoTag(lsa.getBoot());
            }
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
