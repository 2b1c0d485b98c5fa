package biplane.routing.igp;

import biplane.model.PathMetrics;
import biplane.model.Sid;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Expresses a router's post-convergence paths as segment lists that every other router forwards correctly, whether or not
 * it has converged (RFC 9855 §5). A node segment is safe if none of its equal-cost paths crosses a link that has changed.
 * Where no node segment is, the list takes an adjacency segment.
 */
public final class LoopFreePaths {
    /** A link by which to leave, and the segments to push above the destination's own. */
    public record LoopFreePath(int link, IntList sids) {}

    private interface SegmentTest {
        boolean isSafe(int from, int to);
    }

    private final IgpTopology topology;
    private final int source;
    private final ShortestPathGraph converged;
    private final SegmentTest test;

    private LoopFreePaths(IgpTopology topology, int source, ShortestPathGraph converged, SegmentTest test) {
        this.topology = topology;
        this.source = source;
        this.converged = converged;
        this.test = test;
    }

    /** Returns the TI-LFA repairs of a router for a failure of some links that the other routers have yet to hear of. */
    public static LoopFreePaths afterFailure(IgpTopology topology, int source, IntList failedLinks) {
        return new LoopFreePaths(
                topology,
                source,
                topology.fromAfterFailure(source, failedLinks),
                (from, to) -> avoids(topology, failedLinks, from, to));
    }

    /** Returns the paths that avoid micro-loops while the other routers may hold any of the earlier topologies, or the new one. */
    public static LoopFreePaths duringChange(List<IgpTopology> earlier, IgpTopology now, int source) {
        List<IgpTopology> all = Stream.concat(earlier.stream(), Stream.of(now)).toList();
        int links = all.stream().mapToInt(each -> each.graph().links()).max().orElseThrow();
        IntList changed = IntArrayList.toList(IntStream.range(0, links)
                .filter(link -> earlier.stream().anyMatch(old -> old.metric(link) != now.metric(link))));
        IntList changedRouters =
                IntArrayList.toList(IntStream.range(0, now.graph().routers())
                        .filter(router -> earlier.stream()
                                .anyMatch(old -> old.isOverloaded(router) != now.isOverloaded(router))));
        return new LoopFreePaths(
                now,
                source,
                now.from(source),
                (from, to) -> all.stream()
                        .allMatch(each -> Math.max(from, to) < each.graph().routers()
                                && avoids(each, changed, from, to)
                                && avoidsTransit(each, changedRouters, from, to)));
    }

    /** Returns the post-convergence path with the fewest segments, or empty if the destination is cut off. */
    public Optional<LoopFreePath> to(int destination) {
        if (destination == source || !converged.reaches(destination)) {
            return Optional.empty();
        }
        IntSet onPath = routersOnPathsTo(destination);
        // A breadth-first search, in which each step is one segment. The first link needs none.
        var reached = new Int2ObjectOpenHashMap<LoopFreePath>();
        var queue = new IntArrayList();
        for (int link : topology.graph().linksOutOf(source)) {
            int next = topology.graph().head(link);
            if (converged.contains(link)
                    && onPath.contains(next)
                    && reached.putIfAbsent(next, new LoopFreePath(link, IntList.of())) == null) {
                queue.add(next);
            }
        }
        for (int i = 0; ; i++) {
            int at = queue.getInt(i);
            LoopFreePath path = reached.get(at);
            if (at == destination || isSegment(at, destination)) {
                return Optional.of(path);
            }
            for (int router : onPath.toIntArray()) {
                if (!reached.containsKey(router) && isSegment(at, router)) {
                    reached.put(router, extended(path, Sid.node(router, topology.algorithm())));
                    queue.add(router);
                }
            }
            for (int link : topology.graph().linksOutOf(at)) {
                int next = topology.graph().head(link);
                if (converged.contains(link)
                        && onPath.contains(next)
                        && reached.putIfAbsent(next, extended(path, Sid.adjacency(link))) == null) {
                    queue.add(next);
                }
            }
        }
    }

    /** Returns the routers after the source on any post-convergence path to a destination. */
    private IntSet routersOnPathsTo(int destination) {
        var onPath = new IntLinkedOpenHashSet();
        IntArrayList open = IntArrayList.of(destination);
        while (!open.isEmpty()) {
            int router = open.popInt();
            if (router != source && onPath.add(router)) {
                for (int link : topology.linksInto(router)) {
                    if (converged.contains(link)) {
                        open.push(topology.graph().tail(link));
                    }
                }
            }
        }
        return onPath;
    }

    /** Returns whether a node segment is safe, and keeps to the post-convergence paths. */
    private boolean isSegment(int from, int to) {
        return converged.distance(from) < converged.distance(to)
                && converged.distance(from) + topology.from(from).distance(to)
                        <= PathMetrics.longestTie(converged.distance(to))
                && test.isSafe(from, to);
    }

    private static boolean avoids(IgpTopology topology, IntList links, int from, int to) {
        for (int i = 0; i < links.size(); i++) {
            if (topology.isOnShortestPath(links.getInt(i), from, to)) {
                return false;
            }
        }
        return true;
    }

    private static boolean avoidsTransit(IgpTopology topology, IntList routers, int from, int to) {
        return routers.intStream()
                .filter(router -> router != from && router < topology.graph().routers())
                .allMatch(router -> avoids(topology, IntList.of(topology.graph().linksOutOf(router)), from, to));
    }

    private static LoopFreePath extended(LoopFreePath path, int sid) {
        var sids = new IntArrayList(path.sids());
        sids.add(sid);
        return new LoopFreePath(path.link(), sids);
    }
}
