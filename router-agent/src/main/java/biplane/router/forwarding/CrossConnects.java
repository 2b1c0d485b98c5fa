package biplane.router.forwarding;

import java.util.Arrays;

/**
 * The cross-connect of each bound label (its incoming and outgoing ports and labels), packed into one array. Every
 * probe looks up a cross-connect at every hop, and in a large network reading the {@link LabelEntry} instead would miss
 * the processor's cache each time.
 */
public final class CrossConnects {

    private static final int IN_PORT = 0;
    private static final int UPSTREAM_LABEL = 1;
    private static final int OUT_PORT = 2;

    /** This field holds the outgoing label plus one, so that 0 means that the incoming label is not bound. */
    private static final int OUT_LABEL = 3;

    private static final int FIELDS = 4;

    private int[] fields = {};

    CrossConnects() {}

    void connect(LabelEntry entry) {
        int offset = entry.label() * FIELDS;
        if (offset >= fields.length) {
            fields = Arrays.copyOf(fields, 2 * (offset + FIELDS));
        }
        fields[offset + IN_PORT] = entry.inPort();
        fields[offset + UPSTREAM_LABEL] = entry.upstreamLabel();
        fields[offset + OUT_PORT] = entry.outPort();
        fields[offset + OUT_LABEL] = entry.outLabel() + 1;
    }

    void disconnect(int label) {
        if (isBound(label)) {
            fields[label * FIELDS + OUT_LABEL] = 0;
        }
    }

    /** Returns whether a label is bound. The other queries are valid only for a bound label. */
    public boolean isBound(int label) {
        return label >= 0 && label < fields.length / FIELDS && fields[label * FIELDS + OUT_LABEL] != 0;
    }

    public int inPort(int label) {
        return fields[label * FIELDS + IN_PORT];
    }

    public int upstreamLabel(int label) {
        return fields[label * FIELDS + UPSTREAM_LABEL];
    }

    public int outPort(int label) {
        return fields[label * FIELDS + OUT_PORT];
    }

    public int outLabel(int label) {
        return fields[label * FIELDS + OUT_LABEL] - 1;
    }
}
