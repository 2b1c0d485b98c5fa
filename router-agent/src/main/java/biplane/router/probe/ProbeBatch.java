package biplane.router.probe;

import biplane.edge.tunnel.ProbeResult;
import biplane.proto.ProbeDetail;
import biplane.proto.Probes;
import com.google.protobuf.ByteString;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The probes of one {@link Probes} message, as fixed-size records in a reusable buffer. Probes are most of what a
 * network sends, and building a list for each of their fields would take half of a run's time.
 */
public final class ProbeBatch {
    static final int DISCARDED = -1;

    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle FLOAT = MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);

    private static final int LABEL = 0;
    private static final int SEQUENCE = 4;
    private static final int COST = 8;
    private static final int STIFFNESS = 12;
    private static final int UTILIZATION = 16;
    private static final int DELAY = 20;
    private static final int RECORD_BYTES = 24;

    private byte[] bytes = new byte[0];
    private int size;
    /** The optional detail of each probe, by index in the batch. The list stays empty while no probe has one. */
    private final List<@Nullable ProbeDetail> details = new ArrayList<>(0);

    public static int countIn(Probes probes) {
        return probes.getRecords().size() / RECORD_BYTES;
    }

    /** Replaces the batch's contents with the probes of a message. */
    public void load(Probes probes) {
        size = countIn(probes);
        ensureCapacity(probes.getRecords().size());
        probes.getRecords().copyTo(bytes, 0);
        details.clear();
        for (int i = 0; i < probes.getDetailsCount(); i++) {
            attachDetail(probes.getDetails(i).getIndex(), probes.getDetails(i));
        }
    }

    /**
     * Marks as discarded each probe whose label fails a test. This is a loop of its own so that the processor can
     * overlap the cache misses of the label lookups.
     */
    void discardUnless(IntPredicate known) {
        for (int index = 0; index < size; index++) {
            if (!known.test(label(index))) {
                INT.set(bytes, index * RECORD_BYTES + LABEL, DISCARDED);
            }
        }
    }

    /** Returns a message with the batch's probes, and empties the batch. */
    Probes.Builder drain() {
        var probes = Probes.newBuilder().setRecords(ByteString.copyFrom(bytes, 0, size * RECORD_BYTES));
        for (int index = 0; index < details.size(); index++) {
            ProbeDetail detail = details.get(index);
            if (detail != null) {
                probes.addDetails(detail.toBuilder().setIndex(index));
            }
        }
        details.clear();
        size = 0;
        return probes;
    }

    public int size() {
        return size;
    }

    public int label(int index) {
        return (int) INT.get(bytes, index * RECORD_BYTES + LABEL);
    }

    public ProbeResult probe(int index) {
        int offset = index * RECORD_BYTES;
        return new ProbeResult(
                (int) INT.get(bytes, offset + SEQUENCE),
                (float) FLOAT.get(bytes, offset + COST),
                (float) FLOAT.get(bytes, offset + STIFFNESS),
                (float) FLOAT.get(bytes, offset + UTILIZATION),
                (int) INT.get(bytes, offset + DELAY),
                index < details.size() ? details.get(index) : null);
    }

    void add(int label, ProbeResult probe) {
        if (probe.detail() != null) {
            attachDetail(size, probe.detail());
        }
        int offset = size++ * RECORD_BYTES;
        ensureCapacity(offset + RECORD_BYTES);
        INT.set(bytes, offset + LABEL, label);
        INT.set(bytes, offset + SEQUENCE, probe.sequence());
        FLOAT.set(bytes, offset + COST, probe.cost());
        FLOAT.set(bytes, offset + STIFFNESS, probe.stiffness());
        FLOAT.set(bytes, offset + UTILIZATION, probe.utilization());
        INT.set(bytes, offset + DELAY, probe.delayMicros());
    }

    private void attachDetail(int index, ProbeDetail detail) {
        details.addAll(Collections.nCopies(index - details.size(), null));
        details.add(detail);
    }

    private void ensureCapacity(int length) {
        if (length > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * length);
        }
    }
}
