package biplane.router.signalling;

import biplane.model.settings.RouterSettings;

import biplane.edge.Detours;
import biplane.model.Units;
import biplane.model.agent.Context;
import biplane.model.agent.Tally;
import biplane.model.settings.Settings;
import biplane.proto.PathError;
import biplane.proto.Refresh;
import biplane.proto.Signal;
import biplane.router.forwarding.Forwarder;
import biplane.router.link.Links;
import biplane.router.link.Port;
import java.util.List;
import java.util.stream.Stream;

/**
 * Facility backup (RFC 4090 §6 and §7). The router before a failure moves its LSPs into bypasses and tells their head
 * ends. The two sides of each LSP then signal to each other through the bypass, and the merge point keeps the LSP for
 * as long as anything upstream does.
 */
final class LocalRepair {
    private final Context context;
    private final Links links;
    private final Forwarder forwarder;
    private final Signalling signalling;
    private final Bypasses bypasses;

    /** The router before a silent failure may notice it a dead interval later than the one after it. */
    private final long graceMicros;

    private long waitingUntilMicros;

    LocalRepair(
            Context context,
            RouterSettings timers,
            Links links,
            Forwarder forwarder,
            Detours detours,
            Signalling signalling) {
        this.context = context;
        this.links = links;
        this.forwarder = forwarder;
        this.signalling = signalling;
        bypasses = new Bypasses(context, links, detours, signalling);
        graceMicros = timers.deadIntervalMicros() + Units.SECOND;
    }

    Bypasses bypasses() {
        return bypasses;
    }

    /** Moves an LSP that has lost its next hop into a bypass, and says whether there was one. */
    boolean repair(Hop hop) {
        if (hop.isBypass() || !hop.entry.isBound()) {
            return false;
        }
        // Nothing tells a dead link from a dead router, so the bypass round both is the better one.
        Hop roundRouter = bypasses.ready(hop.outPort(), hop.secondRouter);
        Hop bypass = roundRouter != null
                ? roundRouter
                : bypasses.ready(hop.outPort(), links.adjacency(hop.outPort()).neighbor());
        if (bypass == null) {
            return false;
        }
        hop.detour = bypass;
        forwarder.detour(hop.entry, bypass.entry, roundRouter != null ? hop.secondLabel : hop.entry.outLabel());
        context.count(Tally.LOCAL_REPAIRS);
        signalling.sendDownstream(hop, Signal.newBuilder().setRefresh(Refresh.getDefaultInstance()));
        signalling.tellHeadEnd(hop, signalling.errorOn(hop, PathError.Cause.REPAIRED));
        return true;
    }

    /** Keeps LSPs that have lost their previous hop until a bypass claims them, or none can be coming. */
    void await(List<Hop> orphans) {
        waitingUntilMicros = context.nowMicros() + graceMicros;
        orphans.forEach(hop -> hop.orphaned = true);
        context.after(
                graceMicros,
                () -> orphans.stream().filter(hop -> hop.merging.isEmpty()).forEach(signalling::tearDown));
    }

    boolean isWaiting() {
        return context.nowMicros() <= waitingUntilMicros;
    }

    /** Takes a signal for another LSP that has come along a bypass, from either end. */
    void receive(Hop bypass, int port, Signal inner) {
        int onward = port == bypass.inPort() ? bypass.outPort() : bypass.inPort();
        Hop hop = signalling.find(inner.getLsp());
        if (onward != Port.HOST) {
            signalling.tunnel(bypass, onward, inner.toBuilder());
        } else if (inner.hasPathError()) {
            if (hop != null && hop.detour == bypass) {
                signalling.passBack(hop, inner.getPathError());
            }
        } else if (hop != null) {
            merge(hop, bypass, inner.hasRefresh());
        } else if (inner.hasRefresh()) {
            var gone = PathError.newBuilder().setCause(PathError.Cause.MERGE_LOST);
            signalling.tunnel(
                    bypass, port, Signal.newBuilder().setLsp(inner.getLsp()).setPathError(gone));
        }
    }

    /** An LSP's state here has been removed. If it was a bypass, the LSPs in it lose that side. */
    void removed(Hop gone) {
        bypasses.reviewSoon();
        if (!gone.isBypass() || (gone.inPort() != Port.HOST && gone.outPort() != Port.HOST)) {
            return;
        }
        bypasses.forget(gone);
        for (Hop hop : List.copyOf(signalling.hops())) {
            if (hop.detour == gone) {
                signalling.lose(hop, PathError.Cause.LINK_DOWN, true);
            } else if (hop.merging.contains(gone)) {
                merge(hop, gone, false);
            }
        }
    }

    private void merge(Hop hop, Hop bypass, boolean held) {
        Stream<Hop> others = hop.merging.stream().filter(other -> other != bypass);
        hop.merging = (held ? Stream.concat(others, Stream.of(bypass)) : others).toList();
        if (held) {
            hop.pathHeardMicros = context.nowMicros();
        } else if (hop.orphaned && hop.merging.isEmpty()) {
            signalling.tearDown(hop);
        }
    }
}
