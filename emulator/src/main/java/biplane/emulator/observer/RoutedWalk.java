package biplane.emulator.observer;

import static java.util.Objects.requireNonNull;

import biplane.emulator.runner.Wiring;
import biplane.model.Link;
import biplane.model.Route;
import biplane.router.forwarding.StackResolver;
import biplane.router.link.RouterPort;
import biplane.routing.igp.ForwardingGraph;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows traffic that has no LSP through the audited forwarding tables. Equal-cost next hops make its way a graph, whose
 * nodes are a router with a label stack, and the walk returns whole paths that load each link as that graph does.
 */
final class RoutedWalk {
    /** One whole path, how and where it ends, and the fraction of a label's traffic that takes it. */
    record RoutedPath(Route route, LabelWalk.WalkEnding ending, int router, double share) {}

    /** A router with a label stack or, if the ending is set, the end of a path. */
    private record WalkNode(int router, IntList stack, LabelWalk.@Nullable WalkEnding ending) {}

    private static final ForwardingGraph.Branch[] NO_BRANCHES = {};

    private final NetworkReading reading;
    private final @Nullable AuditedTable[] tables;
    private final int[] portOfLink;
    private final ForwardingGraph graph = new ForwardingGraph();
    private final Map<WalkNode, Integer> indexes = new HashMap<>();
    /** The nodes whose stack is one label, as nearly all are, by router and label. */
    private final Long2IntMap plainIndexes = new Long2IntOpenHashMap();

    private final List<WalkNode> nodes = new ArrayList<>();
    private final List<ForwardingGraph.Branch @Nullable []> branches = new ArrayList<>();

    RoutedWalk(NetworkReading reading) {
        this.reading = reading;
        tables = new AuditedTable[reading.readings().size()];
        portOfLink = new int[reading.network().links().size()];
        reading.forEachLink((link, router, port) -> portOfLink[link] = port);
    }

    List<RoutedPath> follow(int ingress, int label) {
        List<RoutedPath> paths = new ArrayList<>(2);
        for (ForwardingGraph.Walk walk :
                graph.decompose(indexOf(new WalkNode(ingress, IntList.of(label), null)), this::branchesOf)) {
            boolean looped = walk.end() == ForwardingGraph.LOOP
                    || walk.route().hopCount() > table(ingress).ttl();
            paths.add(
                    looped
                            ? new RoutedPath(
                                    walk.route(),
                                    LabelWalk.WalkEnding.LOOPED,
                                    reading.network().to(walk.route()),
                                    walk.share())
                            : new RoutedPath(
                                    walk.route(),
                                    requireNonNull(nodes.get(walk.end()).ending()),
                                    nodes.get(walk.end()).router(),
                                    walk.share()));
        }
        return paths;
    }

    /** Returns the propagation delay plus the queueing delay that traffic with the given class bits meets on a route. */
    long delayMicros(Route route, int trafficClassBits) {
        long micros = 0;
        for (int hop = 0; hop < route.hopCount(); hop++) {
            Link link = reading.network().link(route.link(hop));
            micros +=
                    link.delayMicros() + table(link.from()).queueMicros(portOfLink[route.link(hop)], trafficClassBits);
        }
        return micros;
    }

    AuditedTable table(int router) {
        AuditedTable table = tables[router];
        if (table == null) {
            table = new AuditedTable(reading.state(router));
            tables[router] = table;
        }
        return table;
    }

    private ForwardingGraph.Branch[] branchesOf(int index) {
        ForwardingGraph.Branch[] known = branches.get(index);
        if (known != null) {
            return known;
        }
        WalkNode node = nodes.get(index);
        List<StackResolver.Exit> exits = StackResolver.resolve(table(node.router()), node.stack());
        var found = new ForwardingGraph.Branch[exits.size()];
        Arrays.setAll(found, i -> branchOf(node.router(), exits.get(i)));
        branches.set(index, found);
        return found;
    }

    private ForwardingGraph.Branch branchOf(int router, StackResolver.Exit exit) {
        if (exit.port() < 0 || !reading.meters(router).getPorts(exit.port()).getUp()) {
            return new ForwardingGraph.Branch(
                    ForwardingGraph.NO_LINK,
                    indexOf(new WalkNode(
                            router,
                            IntList.of(),
                            exit.port() == RouterPort.HOST
                                    ? LabelWalk.WalkEnding.DELIVERED
                                    : LabelWalk.WalkEnding.DROPPED)),
                    exit.share());
        }
        Wiring.WiredPort wired = reading.wiring().wiredPorts(router).get(exit.port());
        return new ForwardingGraph.Branch(
                wired.outLink().orElseThrow(),
                indexOf(new WalkNode(wired.farEnd().agent(), exit.stack(), null)),
                exit.share());
    }

    private int indexOf(WalkNode node) {
        return node.stack().size() == 1
                ? plainIndexes.computeIfAbsent(
                        (long) node.router() << Integer.SIZE | node.stack().getInt(0), key -> add(node))
                : indexes.computeIfAbsent(node, this::add);
    }

    private int add(WalkNode node) {
        nodes.add(node);
        branches.add(node.ending() == null ? null : NO_BRANCHES);
        return nodes.size() - 1;
    }
}
