package biplane.emulator.observer;

import biplane.model.Sid;
import biplane.proto.ForwardingEntry;
import biplane.proto.ForwardingTableReading;
import biplane.proto.RouterState;
import biplane.router.forwarding.StackResolver;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** One router's forwarding table, as an audit has read it. */
public final class AuditedTable implements StackResolver.Table {
    private final Int2ObjectMap<ForwardingEntry> entries;
    private final RouterState state;

    public AuditedTable(RouterState state) {
        this.state = state;
        entries = new Int2ObjectOpenHashMap<>(state.getTable().getEntriesCount());
        state.getTable().getEntriesList().forEach(entry -> entries.put(entry.getLabel(), entry));
        state.getRepairedLabelsList()
                .forEach(repaired -> entries.put(repaired.getLabel(), StackResolver.lspEntry(repaired)));
    }

    @Override
    public @Nullable ForwardingEntry find(int label) {
        ForwardingEntry entry = entries.get(label);
        if (entry != null || !Sid.isSignalled(label)) {
            return entry;
        }
        int row = Collections.binarySearch(state.getLabelList(), label);
        return row < 0 || state.getOutLabel(row) < 0
                ? null
                : StackResolver.lspEntry(label, state.getOutPort(row), state.getOutLabel(row));
    }

    @Override
    public boolean isDown(int port) {
        return state.getTable().getDownPortsList().contains(port);
    }

    /** Returns the segments that an ingress label stands for. */
    IntList segmentsOf(int label) {
        ForwardingEntry binding = Sid.isBinding(label) ? find(label) : null;
        return binding == null
                ? IntList.of(label)
                : new IntArrayList(binding.getNextHops(0).getLabelsList());
    }

    int ttl() {
        return state.getTable().getTtl();
    }

    long queueMicros(int port, int trafficClassBits) {
        ForwardingTableReading table = state.getTable();
        for (int i = 0; i < table.getQueuesCount(); i++) {
            if (table.getQueues(i).getPort() == port && table.getQueues(i).getTag() == trafficClassBits) {
                return table.getQueues(i).getMicros();
            }
        }
        return 0;
    }
}
