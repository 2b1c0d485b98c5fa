package biplane.emulator.trace;

import biplane.formats.InputException;
import biplane.proto.TraceHeader;
import biplane.proto.TraceRecord;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Reads a trace file as a stream of messages. Only the names of LSPs are kept in memory, so the file may be very large.
 */
public final class TraceReader implements AutoCloseable {
    private final Path file;
    private final InputStream stream;
    private final CodedInputStream in;
    private final TraceHeader header;
    private boolean endedCleanly;

    /**
     * Opens a trace and reads its header. Throws {@link InputException} if the file is not a trace that this version
     * can read.
     */
    public TraceReader(Path file) {
        this.file = file;
        try {
            stream = Files.newInputStream(file);
        } catch (IOException e) {
            throw new InputException(file + ": it cannot be opened; name a file that --trace wrote");
        }
        in = CodedInputStream.newInstance(stream, 1 << 16);
        header = readHeader();
    }

    public List<String> routers() {
        return header.getRoutersList();
    }

    /**
     * Passes each message to the callback, until the callback returns false, the trace ends, or the file is found to be
     * truncated or damaged.
     */
    public void read(Predicate<TraceMessage> callback) {
        var decoder = new PacketDecoder(header);
        try {
            while (!endedCleanly && !in.isAtEnd()) {
                in.resetSizeCounter();
                TraceRecord record = TraceRecord.parseFrom(in.readBytes());
                endedCleanly = record.getEnd();
                if (!decoder.decode(record).stream().allMatch(callback)) {
                    endedCleanly = true;
                }
            }
        } catch (InvalidProtocolBufferException | IndexOutOfBoundsException | IllegalArgumentException e) {
            endedCleanly = false;
        } catch (IOException e) {
            throw new InputException(file + ": it cannot be read: " + e.getMessage());
        }
    }

    /** Returns whether reading stopped because the file was truncated or damaged. */
    public boolean wasCutShort() {
        return !endedCleanly;
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private TraceHeader readHeader() {
        String problem = "it is not a trace, or ends within its header; name a file that --trace wrote";
        try {
            if (Arrays.equals(in.readRawBytes(TraceWriter.MAGIC.length), TraceWriter.MAGIC)) {
                TraceHeader read = TraceHeader.parseFrom(in.readBytes());
                if (read.getFormat() == TraceWriter.FORMAT) {
                    return read;
                }
                problem = "it has trace format " + read.getFormat() + ", but this version reads format "
                        + TraceWriter.FORMAT + "; use a later version of Biplane";
            }
        } catch (IOException e) {
            // The default message already covers an unreadable header.
        }
        close();
        throw new InputException(file + ": " + problem);
    }
}
