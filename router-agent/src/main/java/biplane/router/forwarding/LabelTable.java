package biplane.router.forwarding;

import biplane.model.Units;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A router's incoming label map (ILM, RFC 3031 §3.11), which also allocates the labels. A released label is not reused
 * at once, so that traffic from a router that has not heard of the release cannot enter another LSP.
 */
public final class LabelTable {
    /** Labels 0 to 15 are reserved (RFC 3032 §2.1). */
    private static final int FIRST_LABEL = 16;

    /** Traffic and probes that are in flight arrive within this time. */
    private static final long MIN_REUSE_DELAY_MICROS = 5 * Units.SECOND;

    private record QuarantinedLabel(int label, long untilMicros) {}

    private final LongSupplier clock;
    private final long reuseDelayMicros;

    private final Consumer<LabelEntry> onRelease;
    private final List<@Nullable LabelEntry> entries = new ArrayList<>(Collections.nCopies(FIRST_LABEL, null));
    private final Queue<QuarantinedLabel> quarantined = new ArrayDeque<>();
    private final CrossConnects crossConnects = new CrossConnects();

    /** Creates a table whose labels an upstream router may use for {@code stateLifetimeMicros} after their release. */
    LabelTable(LongSupplier clock, long stateLifetimeMicros, Consumer<LabelEntry> onRelease) {
        reuseDelayMicros = stateLifetimeMicros + MIN_REUSE_DELAY_MICROS;

        this.clock = clock;
        this.onRelease = onRelease;
    }

    /** Allocates an incoming label. It forwards nothing until it is bound to an outgoing label. */
    public LabelEntry allocate(int inPort, int upstreamLabel, int outPort, boolean isBypass) {
        QuarantinedLabel oldest = quarantined.peek();
        int label;
        if (oldest != null && oldest.untilMicros() <= clock.getAsLong()) {
            label = quarantined.remove().label();
        } else {
            label = entries.size();
            entries.add(null);
        }
        assert entries.get(label) == null && !crossConnects.isBound(label)
                : "label " + label + " must be free to be allocated";
        var entry = new LabelEntry(label, inPort, upstreamLabel, outPort, isBypass);
        entries.set(label, entry);
        return entry;
    }

    public void bind(LabelEntry entry, int outLabel) {
        assert isAllocated(entry) && !entry.isBound()
                : "label " + entry.label() + " must be allocated and unbound to be bound";
        entry.outLabel = outLabel;
        crossConnects.connect(entry);
    }

    public void release(LabelEntry entry) {
        assert isAllocated(entry) : "label " + entry.label() + " must be released only once";
        entries.set(entry.label(), null);
        crossConnects.disconnect(entry.label());
        quarantined.add(new QuarantinedLabel(entry.label(), clock.getAsLong() + reuseDelayMicros));
        onRelease.accept(entry);
    }

    /** Returns the entry for a label, or null if the label is not bound. */
    public @Nullable LabelEntry boundEntry(int label) {
        return crossConnects.isBound(label) ? entries.get(label) : null;
    }

    int size() {
        return entries.size() - FIRST_LABEL - quarantined.size();
    }

    public CrossConnects crossConnects() {
        return crossConnects;
    }

    /** Visits the entries in order of label. The action may release the entry that it is given. */
    void forEach(Consumer<LabelEntry> action) {
        for (int label = FIRST_LABEL; label < entries.size(); label++) {
            LabelEntry entry = entries.get(label);
            if (entry != null) {
                action.accept(entry);
            }
        }
    }

    private boolean isAllocated(LabelEntry entry) {
        return entries.get(entry.label()) == entry;
    }
}
