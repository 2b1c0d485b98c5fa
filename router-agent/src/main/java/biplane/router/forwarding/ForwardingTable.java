package biplane.router.forwarding;

import biplane.model.Sid;
import biplane.proto.ForwardingEntry;
import biplane.proto.ForwardingTableReading;
import biplane.proto.NextHop;
import biplane.proto.RouterMeters;
import biplane.router.link.RouterPort;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A router's one forwarding table, in which a label or a destination maps to weighted next hops. Each protocol owns its
 * entries: the IGP its routes and adjacency segments, the head end its segment lists and shortcuts, and RSVP-TE the labels of
 * the {@link LabelTable}.
 */
public final class ForwardingTable implements StackResolver.Table {
    private final LabelTable lspLabels;
    private final FtnTable ftnTable;
    private final Runnable onChange;
    private final Int2ObjectMap<ForwardingEntry> localEntries = new Int2ObjectLinkedOpenHashMap<>();
    private final BitSet downPorts = new BitSet();
    private Int2ObjectMap<ForwardingEntry> routes = new Int2ObjectLinkedOpenHashMap<>();
    private int bindings;
    private int lastBinding;

    ForwardingTable(LabelTable lspLabels, FtnTable ftnTable, Runnable onChange) {
        this.lspLabels = lspLabels;
        this.ftnTable = ftnTable;
        this.onChange = onChange;
    }

    @Override
    public @Nullable ForwardingEntry find(int label) {
        if (Sid.isTunnel(label)) {
            return ftnTable.tunnelEntry(Sid.demandOf(label));
        }
        if (!Sid.isSignalled(label)) {
            ForwardingEntry route = routes.get(label);
            return route != null ? route : localEntries.get(label);
        }
        LabelEntry lsp = lspLabels.boundEntry(label);
        if (lsp == null) {
            return null;
        }
        return lsp.activeBypass != null
                ? StackResolver.lspEntry(lsp.activeBypass)
                : StackResolver.lspEntry(label, lsp.outPort(), lsp.outLabel());
    }

    @Override
    public boolean isDown(int port) {
        return downPorts.get(port);
    }

    /** Replaces all the IGP's routes at once. */
    public void installRoutes(List<ForwardingEntry> entries) {
        routes = new Int2ObjectLinkedOpenHashMap<>(entries.size());
        entries.forEach(entry -> routes.put(entry.getLabel(), entry));
        onChange.run();
    }

    /** Adds an entry that does not depend on SPF, such as an adjacency segment's. */
    public void install(ForwardingEntry entry) {
        localEntries.put(entry.getLabel(), entry);
        onChange.run();
    }

    /** Switches a port's next hops to their repairs, or back. */
    public void setPortDown(int port, boolean down) {
        downPorts.set(port, down);
        onChange.run();
    }

    /** Returns a new binding SID that pushes a segment list. No traffic has that label yet, so none is affected. */
    public int bind(IntList sids) {
        int label = Sid.binding(++lastBinding);
        localEntries.put(label, StackResolver.entry(label, StackResolver.hop(RouterPort.HOST, sids.toIntArray())));
        bindings++;
        return label;
    }

    public void unbind(int label) {
        bindings -= localEntries.remove(label) == null ? 0 : 1;
    }

    void clear() {
        localEntries.clear();
        downPorts.clear();
        bindings = 0;
        installRoutes(List.of());
    }

    boolean isEmpty() {
        return localEntries.isEmpty();
    }

    Collection<ForwardingEntry> routes() {
        return routes.values();
    }

    void addTo(RouterMeters.Builder meters) {
        meters.setRoutes(routes.size()).setSegmentLists(bindings).setLspLabels(lspLabels.size());
    }

    ForwardingTableReading.Builder read() {
        var reading = ForwardingTableReading.newBuilder()
                .addAllEntries(routes.values())
                .addAllEntries(localEntries.values());
        downPorts.stream().forEach(reading::addDownPorts);
        var tunnels = new IntLinkedOpenHashSet();
        for (ForwardingEntry route : routes.values()) {
            for (NextHop hop : route.getNextHopsList()) {
                if (hop.getPort() == RouterPort.HOST) {
                    tunnels.add(hop.getLabels(0));
                }
            }
        }
        tunnels.intStream().mapToObj(this::find).filter(Objects::nonNull).forEach(reading::addEntries);
        return reading;
    }
}
