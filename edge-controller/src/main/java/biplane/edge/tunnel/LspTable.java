package biplane.edge.tunnel;

import biplane.model.Route;
import biplane.model.agent.AgentContext;
import biplane.model.settings.HashingScheme;
import biplane.proto.LspCounts;
import biplane.proto.LspReading;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import it.unimi.dsi.fastutil.objects.ObjectList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Every LSP that this head end has signalled and has not yet lost or torn down, by ingress label. The table also
 * installs each tunnel's traffic split in the router.
 */
public final class LspTable {
    private final AgentContext context;
    private final HeadEndRouter router;
    private final HashingScheme hashing;
    /**
     * Indexed by label. A list suits because a router allocates labels in order, and probe replies arrive in much the
     * same order.
     */
    private final ObjectList<@Nullable Lsp> byLabel = new ObjectArrayList<>();

    public LspTable(AgentContext context, HeadEndRouter router, HashingScheme hashing) {
        this.hashing = hashing;
        this.context = context;
        this.router = router;
    }

    public Lsp signal(Tunnel tunnel, Route route, long reservedBps) {
        int label = router.signalLsp(
                tunnel.demand, tunnel.generation, route, reservedBps, tunnel.priority, tunnel.preempted);
        var lsp = new Lsp(tunnel, label, route, reservedBps, context.nowMicros());
        byLabel.size(Math.max(byLabel.size(), label + 1));
        byLabel.set(label, lsp);
        return lsp;
    }

    public @Nullable Lsp find(int label) {
        return label < byLabel.size() ? byLabel.get(label) : null;
    }

    /** Forgets an LSP that the network has already removed, without sending a PathTear. */
    public void forget(Lsp lsp) {
        byLabel.set(lsp.ingressLabel, null);
    }

    /** Tears an LSP down, unless it has already failed or been torn down. */
    public void tearDown(Lsp lsp) {
        if (find(lsp.ingressLabel) == lsp) {
            forget(lsp);
            router.tearDownLsp(lsp.ingressLabel);
        }
    }

    /**
     * Makes the router split the tunnel's traffic over its active LSPs by their shares, or discard it if no LSP is
     * active.
     */
    public void installSplit(Tunnel tunnel) {
        List<Lsp> active = tunnel.activeLsps();
        if (active.isEmpty()) {
            router.discardTraffic(tunnel.demand, false);
            return;
        }
        int[] labels = new int[active.size()];
        Arrays.setAll(labels, i -> active.get(i).ingressLabel);
        long[] keys = new long[labels.length];
        Arrays.setAll(keys, i -> TrafficSplit.keyOf(active.get(i).route));
        router.installSplit(tunnel.demand, labels, new TrafficSplit(hashing, Tunnel.hashSlotsOf(active), keys));
    }

    /** Returns the state of every LSP, leaving out probe results that arrived before the given time. */
    public List<LspReading> states(long sinceMicros) {
        return byLabel.stream()
                .filter(Objects::nonNull)
                .map(lsp -> lsp.toLspState(sinceMicros))
                .toList();
    }

    public LspCounts counts() {
        int all = 0;
        int up = 0;
        int active = 0;
        for (Lsp lsp : byLabel) {
            if (lsp != null) {
                all++;
                up += lsp.up ? 1 : 0;
                active += lsp.up && lsp.active ? 1 : 0;
            }
        }
        return LspCounts.newBuilder()
                .setSignalling(all - up)
                .setActive(active)
                .setIdle(up - active)
                .build();
    }
}
