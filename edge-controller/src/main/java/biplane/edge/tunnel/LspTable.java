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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Every LSP that this head end has signalled and has not yet lost or torn down, by ingress label. The table also
 * installs each tunnel's traffic split in the router.
 */
public final class LspTable {
    private final AgentContext context;
    private final HeadEndRouter router;
    private final HashingScheme hashing;
    private final Consumer<Lsp> onSignalled;
    /**
     * Indexed by label. A list suits because a router allocates labels in order, and probe replies arrive in much the
     * same order.
     */
    private final ObjectList<@Nullable Lsp> byLabel = new ObjectArrayList<>();

    public LspTable(AgentContext context, HeadEndRouter router, HashingScheme hashing, Consumer<Lsp> onSignalled) {
        this.onSignalled = onSignalled;
        this.hashing = hashing;
        this.context = context;
        this.router = router;
    }

    /** Signals a backup or secondary LSP, which reserves nothing and belongs to the tunnel's current generation. */
    public Lsp signalUnreserved(Tunnel tunnel, Route route) {
        return signal(tunnel, tunnel.generation(), route, 0);
    }

    Lsp signal(Tunnel tunnel, int generation, Route route, long reservedBps) {
        int label =
                router.signalLsp(tunnel.demand, generation, route, reservedBps, tunnel.priority, tunnel.wasPreempted());
        var lsp = new Lsp(tunnel, generation, label, route, reservedBps, context.nowMicros());
        byLabel.size(Math.max(byLabel.size(), label + 1));
        byLabel.set(label, lsp);
        onSignalled.accept(lsp);
        return lsp;
    }

    public @Nullable Lsp find(int label) {
        return label < byLabel.size() ? byLabel.get(label) : null;
    }

    /** Records that an LSP's Resv message has arrived, and reports how long the LSP took to set up. */
    public void markUp(Lsp lsp) {
        long setupMicros = lsp.idleMicros(context.nowMicros());
        lsp.markUp(setupMicros);
        context.recordLspSetupTime(setupMicros);
    }

    /** Returns whether an LSP has neither failed nor been torn down. */
    public boolean contains(Lsp lsp) {
        return lsp.equals(find(lsp.ingressLabel));
    }

    /** Forgets an LSP that the network has already removed, without sending a PathTear. */
    public void forget(Lsp lsp) {
        byLabel.set(lsp.ingressLabel, null);
    }

    /** Tears an LSP down, unless it has already failed or been torn down. */
    public void tearDown(Lsp lsp) {
        if (contains(lsp)) {
            forget(lsp);
            router.tearDownLsp(lsp.ingressLabel);
        }
    }

    /**
     * Makes the router split the tunnel's traffic over its active LSPs by their shares, or discard it if no LSP is
     * active.
     */
    public void installSplit(Tunnel tunnel) {
        List<Lsp> active = tunnel.pathSet().activeLsps();
        if (active.isEmpty()) {
            router.discardTraffic(tunnel.demand, false);
            return;
        }
        int[] labels = new int[active.size()];
        Arrays.setAll(labels, i -> active.get(i).ingressLabel);
        long[] keys = new long[labels.length];
        Arrays.setAll(keys, i -> TrafficSplit.keyOf(active.get(i).route));
        router.installSplit(tunnel.demand, labels, new TrafficSplit(hashing, TunnelPathSet.hashSlotsOf(active), keys));
    }

    /** Returns a reading of every LSP, leaving out probe results that arrived before the given time. */
    public List<LspReading> readings(long sinceMicros) {
        return byLabel.stream()
                .filter(Objects::nonNull)
                .map(lsp -> lsp.toReading(sinceMicros))
                .toList();
    }

    public LspCounts counts() {
        int all = 0;
        int up = 0;
        int active = 0;
        for (Lsp lsp : byLabel) {
            if (lsp != null) {
                all++;
                up += lsp.isUp() ? 1 : 0;
                active += lsp.isUp() && lsp.isActive() ? 1 : 0;
            }
        }
        return LspCounts.newBuilder()
                .setSignalling(all - up)
                .setActive(active)
                .setIdle(up - active)
                .build();
    }
}
