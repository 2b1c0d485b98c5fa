package biplane.edge;

import biplane.model.settings.HashingScheme;

import biplane.model.Route;
import biplane.model.agent.Context;
import biplane.proto.LspCounts;
import biplane.proto.LspState;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import it.unimi.dsi.fastutil.objects.ObjectList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Every LSP that this head end has signalled and not yet lost or torn down, and the traffic mapped onto them. */
final class LspTable {
    private final Context context;
    private final HeadEnd router;
    private final HashingScheme hashing;
    /** A router hands out its labels in order, and the replies to probes come in much the same order. */
    private final ObjectList<@Nullable Lsp> byLabel = new ObjectArrayList<>();

    LspTable(Context context, HeadEnd router, HashingScheme hashing) {
        this.hashing = hashing;
        this.context = context;
        this.router = router;
    }

    Lsp signal(PathSet set, Route route, long reservedBps) {
        int label = router.signal(set.demand, set.generation, route, reservedBps, set.grade, set.displaced);
        var lsp = new Lsp(set, label, route, reservedBps, context.nowMicros());
        byLabel.size(Math.max(byLabel.size(), label + 1));
        byLabel.set(label, lsp);
        return lsp;
    }

    @Nullable
    Lsp find(int label) {
        return label < byLabel.size() ? byLabel.get(label) : null;
    }

    /** Forgets an LSP that the network has already removed. */
    void forget(Lsp lsp) {
        byLabel.set(lsp.label, null);
    }

    /** Tears an LSP down, unless it has failed in the meantime. */
    void tear(Lsp lsp) {
        if (find(lsp.label) == lsp) {
            forget(lsp);
            router.tear(lsp.label);
        }
    }

    /** Makes the router forward a demand by its active LSPs' shares. */
    void install(PathSet set) {
        List<Lsp> active = set.active();
        if (active.isEmpty()) {
            router.discard(set.demand, false);
            return;
        }
        int[] labels = new int[active.size()];
        Arrays.setAll(labels, i -> active.get(i).label);
        long[] keys = new long[labels.length];
        Arrays.setAll(keys, i -> Split.keyOf(active.get(i).route));
        router.forward(set.demand, labels, new Split(hashing, PathSet.slotsOf(active), keys));
    }

    /** What probes said before the given time has aged out. */
    List<LspState> states(long sinceMicros) {
        return byLabel.stream()
                .filter(Objects::nonNull)
                .map(lsp -> lsp.state(sinceMicros))
                .toList();
    }

    LspCounts counts() {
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
                .setStandby(up - active)
                .build();
    }
}
