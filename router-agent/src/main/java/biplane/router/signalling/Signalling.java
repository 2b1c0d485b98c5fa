package biplane.router.signalling;

import static java.util.Objects.requireNonNull;

import biplane.edge.Detours;
import biplane.model.Grade;
import biplane.model.Route;
import biplane.model.agent.Context;
import biplane.model.settings.Protection;
import biplane.model.settings.Settings;
import biplane.proto.Bundle;
import biplane.proto.HopState;
import biplane.proto.PathError;
import biplane.proto.PathSetup;
import biplane.proto.PathTear;
import biplane.proto.Resv;
import biplane.proto.RouterState;
import biplane.proto.Signal;
import biplane.router.forwarding.Forwarder;
import biplane.router.forwarding.LabelEntry;
import biplane.router.forwarding.LabelTable;
import biplane.router.link.Links;
import biplane.router.link.Port;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Sets LSPs up along explicit routes and takes them down (RFC 3209 §4). Path travels to the egress and reserves at each
 * hop. Resv returns and binds the labels. An error or a tear removes the LSP on its way.
 */
public final class Signalling {
    /** An LSP's id is its head end's, then a serial number that starts from the time of boot and so is never reused. */
    private static final int SERIAL_BITS = 44;

    private final Context context;
    private final Links links;
    private final LabelTable labels;
    private final LspListener headEnd;
    private final SoftState softState;
    private final Admission admission;
    private final @Nullable LocalRepair repair;
    private final @Nullable Channel[] channels;
    private final Long2ObjectMap<Hop> hops = new Long2ObjectLinkedOpenHashMap<>();
    private final Int2ObjectMap<Hop> originated = new Int2ObjectOpenHashMap<>();
    private long nextLsp;
    private long changedMicros;

    public Signalling(
            Context context,
            int self,
            Settings settings,
            Links links,
            Forwarder forwarder,
            Detours detours,
            LspListener headEnd) {
        this.context = context;
        this.links = links;
        this.headEnd = headEnd;
        labels = forwarder.labels();
        admission = new Admission(context, settings.preemption(), links, this);
        softState = new SoftState(context, settings.routers().refreshIntervalMicros(), this);
        repair = settings.protection() == Protection.FACILITY
                ? new LocalRepair(context, settings.routers(), links, forwarder, detours, this)
                : null;
        channels = new Channel[links.size()];
        nextLsp = ((long) self << SERIAL_BITS) + context.nowMicros();
    }

    public void start() {
        softState.start();
    }

    public void adjacencyUp(int port, long retransmitMicros) {
        channels[port] =
                new Channel(context, retransmitMicros, links.adjacency(port)::send, signal -> receive(port, signal));
    }

    /** Both ends remove the LSPs that crossed the adjacency, each on its own side, unless a bypass can save them. */
    public void adjacencyDown(int port) {
        requireNonNull(channels[port]).close();
        channels[port] = null;
        List<Hop> orphans = new ArrayList<>();
        for (Hop hop : List.copyOf(hops.values())) {
            if (!holds(hop)) {
                continue;
            }
            if (hop.leavesBy(port) && (repair == null || !repair.repair(hop))) {
                lose(hop, PathError.Cause.LINK_DOWN, true);
            } else if (hop.isFedBy(port) && repair != null && !hop.isBypass() && hop.entry.isBound()) {
                orphans.add(hop);
            } else if (hop.isFedBy(port)) {
                tearDown(hop);
            }
        }
        if (repair != null) {
            repair.await(orphans);
        }
    }

    /** Bypasses follow the LSPs and the topology. */
    public void reviewProtection() {
        if (repair != null) {
            repair.bypasses().reviewSoon();
        }
    }

    /** Removes LSPs from a link that has shrunk, until its reservations fit. */
    public void shed(int port) {
        admission.shed(port);
    }

    public void receive(int port, Bundle bundle) {
        requireNonNull(channels[port]).receive(bundle);
    }

    /** Begins an LSP here, and returns its ingress label. */
    public int originate(int demand, int generation, Route route, long bps, Grade grade, boolean displaced) {
        long lsp = nextLsp++;
        PathError refusal = extend(
                lsp,
                Port.HOST,
                Admission.graded(along(route), grade)
                        .setDisplaced(displaced)
                        .setDemand(demand)
                        .setGeneration(generation)
                        .setBps(bps)
                        .build());
        if (refusal == null) {
            Hop hop = hops.get(lsp);
            originated.put(hop.entry.label(), hop);
            return hop.entry.label();
        }
        // The edge needs a label by which to hear of the refusal. It is released at once, as any failed LSP's is.
        LabelEntry unused = labels.allocate(Port.HOST, 0, Port.HOST, false);
        labels.release(unused);
        context.after(0, () -> headEnd.failed(unused.label(), refusal));
        return unused.label();
    }

    /** Removes an LSP that begins here. */
    public void tear(int label) {
        Hop hop = originated.get(label);
        if (hop != null) {
            tearDown(hop);
        }
    }

    public void addTo(RouterState.Builder state) {
        boolean idle = Arrays.stream(channels).allMatch(channel -> channel == null || channel.isIdle());
        for (Hop hop : hops.values()) {

            state.addHops(HopState.newBuilder()
                    .setLsp(hop.lsp)
                    .setLabel(hop.entry.label())
                    .setDemand(hop.demand)
                    .setGeneration(hop.generation)
                    .setBypass(hop.isBypass())
                    .setInPort(hop.inPort())
                    .setOutPort(hop.outPort())
                    .setReservedBps(hop.bps));
        }
        state.setSignalledMicros(idle && (repair == null || !repair.isWaiting()) ? changedMicros : context.nowMicros());
        if (repair != null) {
            repair.bypasses().addTo(state);
        }
    }

    /** Null if its first link is down. */
    @Nullable
    Hop originateBypass(Route route) {
        long lsp = nextLsp++;
        return extend(lsp, Port.HOST, along(route).setBypass(true).build()) == null ? hops.get(lsp) : null;
    }

    Collection<Hop> hops() {
        return hops.values();
    }

    @Nullable
    Hop find(long lsp) {
        return hops.get(lsp);
    }

    private void receive(int port, Signal signal) {
        // Any signal but Path may have crossed a message that removed the LSP here.
        Hop hop = hops.get(signal.getLsp());
        switch (signal.getKindCase()) {
            case PATH -> {
                PathError refusal = extend(signal.getLsp(), port, signal.getPath());
                if (refusal != null) {
                    send(port, Signal.newBuilder().setLsp(signal.getLsp()).setPathError(refusal));
                }
            }
            case RESV -> {
                if (hop != null && hop.leavesBy(port)) {
                    bind(hop, signal.getResv());
                }
            }
            case PATH_ERROR -> {
                if (hop != null && hop.leavesBy(port)) {
                    passBack(hop, signal.getPathError());
                }
            }
            case PATH_TEAR -> {
                if (hop != null && hop.isFedBy(port)) {
                    hop.orphaned = true;
                    if (hop.merging.isEmpty()) {
                        tearDown(hop);
                    }
                }
            }
            case TUNNELLED -> {
                if (hop != null && repair != null) {
                    repair.receive(hop, port, signal.getTunnelled());
                }
            }
            case REFRESH -> softState.receive(port, signal.getRefresh());
            case KIND_NOT_SET -> throw new IllegalArgumentException("an empty signal");
        }
    }

    /** Takes an LSP one hop further, or returns why it cannot go on. */
    private @Nullable PathError extend(long lsp, int inPort, PathSetup path) {
        if (path.getRouteCount() == 0) {
            if (hops.containsKey(lsp)) {
                return errorOn(hops.get(lsp), PathError.Cause.LOOP);
            }
            bind(add(lsp, inPort, Port.HOST, path), Resv.getDefaultInstance());
            return null;
        }
        int link = path.getRoute(0);
        OptionalInt outPort = links.livePortOf(link);
        if (hops.containsKey(lsp) || outPort.isEmpty()) {
            return error(outPort.isEmpty() ? PathError.Cause.LINK_DOWN : PathError.Cause.LOOP, link);
        }
        if (!admission.admit(outPort.getAsInt(), path)) {
            return admission.shortage(PathError.Cause.NO_BANDWIDTH, outPort.getAsInt(), Admission.gradeOf(path));
        }
        Hop hop = add(lsp, inPort, outPort.getAsInt(), path);
        var onward = path.toBuilder().setPreviousLabel(hop.entry.label()).clearRoute();
        for (int i = 1; i < path.getRouteCount(); i++) {
            onward.addRoute(path.getRoute(i));
        }
        sendDownstream(hop, Signal.newBuilder().setPath(onward));
        return null;
    }

    private Hop add(long lsp, int inPort, int outPort, PathSetup path) {
        LabelEntry entry = labels.allocate(inPort, path.getPreviousLabel(), outPort, path.getBypass());
        var hop = new Hop(lsp, path, entry, context.nowMicros());
        hops.put(lsp, hop);
        changedMicros = context.nowMicros();
        return hop;
    }

    private void bind(Hop hop, Resv fromNext) {
        labels.bind(hop.entry, fromNext.getLabel());
        if (fromNext.hasNextRouter()) {
            hop.secondRouter = fromNext.getNextRouter();
            hop.secondLabel = fromNext.getNextLabel();
        }
        reviewProtection();
        if (hop.inPort() != Port.HOST) {
            var resv = Resv.newBuilder().setLabel(hop.entry.label());
            if (repair != null && hop.outPort() != Port.HOST) {
                resv.setNextRouter(links.adjacency(hop.outPort()).neighbor()).setNextLabel(fromNext.getLabel());
            }
            sendUpstream(hop, Signal.newBuilder().setResv(resv));
        } else if (!hop.isBypass()) {
            headEnd.established(hop.entry.label());
        }
    }

    /** Removes an LSP that is broken on one side of this router, and tells the other side. */
    void lose(Hop hop, PathError.Cause cause, boolean downstream) {
        if (!downstream) {
            tearDown(hop);
        } else if (holds(hop)) {
            passBack(hop, errorOn(hop, cause));
        }
    }

    /** Acts on an error from downstream. */
    void passBack(Hop hop, PathError error) {
        if (error.getCause() == PathError.Cause.REPAIRED) {
            // The router after the next may be the one that failed, and its label is then void.
            hop.secondRouter = Hop.NOBODY;
        }
        if (leavesLspUp(error)) {
            tellHeadEnd(hop, error);
            return;
        }
        remove(hop);
        tellHeadEnd(
                hop, error.getCause() == PathError.Cause.MERGE_LOST ? errorOn(hop, PathError.Cause.LINK_DOWN) : error);
    }

    void tellHeadEnd(Hop hop, PathError error) {
        if (hop.inPort() != Port.HOST) {
            sendUpstream(hop, Signal.newBuilder().setPathError(error));
        } else if (leavesLspUp(error)) {
            headEnd.repaired(hop.entry.label(), error);
        } else if (!hop.isBypass()) {
            headEnd.failed(hop.entry.label(), error);
        }
    }

    void tearDown(Hop hop) {
        if (holds(hop)) {
            remove(hop);
            sendDownstream(hop, Signal.newBuilder().setPathTear(PathTear.getDefaultInstance()));
        }
    }

    private static boolean leavesLspUp(PathError error) {
        return error.getCause() == PathError.Cause.REPAIRED || error.getCause() == PathError.Cause.SOFT_PREEMPTED;
    }

    boolean holds(Hop hop) {
        return hops.get(hop.lsp) == hop;
    }

    private void remove(Hop hop) {
        hops.remove(hop.lsp);
        originated.remove(hop.entry.label());
        labels.release(hop.entry);
        if (hop.outPort() != Port.HOST) {
            admission.release(hop);
        }
        changedMicros = context.nowMicros();
        if (repair != null) {
            repair.removed(hop);
        }
    }

    void sendDownstream(Hop hop, Signal.Builder signal) {
        if (hop.detour == null) {
            send(hop.outPort(), signal.setLsp(hop.lsp));
        } else {
            tunnel(hop.detour, hop.detour.outPort(), signal.setLsp(hop.lsp));
        }
    }

    private void sendUpstream(Hop hop, Signal.Builder signal) {
        signal.setLsp(hop.lsp);
        if (!hop.orphaned) {
            send(hop.inPort(), signal);
        }
        hop.merging.forEach(bypass -> tunnel(bypass, bypass.inPort(), signal));
    }

    void tunnel(Hop bypass, int port, Signal.Builder signal) {
        send(port, Signal.newBuilder().setLsp(bypass.lsp).setTunnelled(signal));
    }

    /** Sends to the neighbour on a port, if there is one. */
    void send(int port, Signal.Builder signal) {
        Channel channel = port == Port.HOST ? null : channels[port];
        if (channel != null) {
            channel.send(signal.build());
        }
    }

    /** An error that blames the link by which an LSP leaves. */
    PathError errorOn(Hop hop, PathError.Cause cause) {
        return error(cause, links.outgoing(hop.outPort()).link());
    }

    private static PathError error(PathError.Cause cause, int link) {
        return PathError.newBuilder().setCause(cause).setLink(link).build();
    }

    private static PathSetup.Builder along(Route route) {
        var path = PathSetup.newBuilder();
        for (int hop = 0; hop < route.hops(); hop++) {
            path.addRoute(route.link(hop));
        }
        return path;
    }
}
