package biplane.routing.metrics;

import biplane.routing.path.Graph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The link loads of ECMP under whole-number metrics, kept up to date as one metric at a time changes. A change recomputes
 * only the destinations that it affects and, for each, only the routers whose distance or traffic changes (Ramalingam and
 * Reps 1996). Changes can be undone until they are committed.
 */
final class IncrementalEcmp {
    static final long UNREACHABLE = Long.MAX_VALUE / 4;

    final int[] tail;
    final int[] head;
    final int[][] linksOut;
    final int[][] linksIn;
    /** A link that is down has the metric {@link #UNREACHABLE}. */
    final long[] metrics;

    final double[] loadMbps;
    /** The distance of each router, and the load on each link, by destination. A destination with no traffic has empty arrays. */
    final long[][] distances;

    final double[][] flowMbps;

    private final double[][] demandMbps;
    private final RouterHeap heap;
    private final boolean[] marked;
    private final IntArrayList changedRouters = new IntArrayList();
    /** Pairs of a destination and a router or link, with the values that they had before. */
    private final IntArrayList distanceLog = new IntArrayList();

    private final LongArrayList oldDistances = new LongArrayList();
    private final IntArrayList flowLog = new IntArrayList();
    private final DoubleArrayList oldFlows = new DoubleArrayList();
    private final LongArrayList metricLog = new LongArrayList();

    /** Takes the traffic by destination and then by source, where a destination with none has an empty array. */
    IncrementalEcmp(Graph graph, double[][] demandMbps, long[] initialMetrics) {
        this.demandMbps = demandMbps;
        int routers = graph.routers();
        tail = IntStream.range(0, graph.links()).map(graph::tail).toArray();
        head = IntStream.range(0, graph.links()).map(graph::head).toArray();
        linksOut = IntStream.range(0, routers).mapToObj(graph::linksOutOf).toArray(int[][]::new);
        linksIn = IntStream.range(0, routers)
                .mapToObj(graph.reversed()::linksOutOf)
                .toArray(int[][]::new);
        metrics = initialMetrics.clone();
        loadMbps = new double[tail.length];
        distances = new long[routers][0];
        flowMbps = new double[routers][0];
        heap = new RouterHeap();
        marked = new boolean[routers];
        for (int to = 0; to < routers; to++) {
            if (demandMbps[to].length > 0) {
                distances[to] = new long[routers];
                flowMbps[to] = new double[tail.length];
                Arrays.fill(distances[to], UNREACHABLE);
                lower(to, to, 0);
                settle(to);
                spread(to);
                commit();
            }
        }
    }

    void setMetric(int link, long metric) {
        long old = metrics[link];
        metricLog.add(link);
        metricLog.add(old);
        metrics[link] = metric;
        for (int to = 0; to < distances.length; to++) {
            long[] distance = distances[to];
            if (distance.length == 0
                    || distance[head[link]] == UNREACHABLE
                    || Math.min(old, metric) + distance[head[link]] > distance[tail[link]]) {
                continue;
            }
            changedRouters.add(tail[link]);
            if (metric < old) {
                lower(to, tail[link], metric + distance[head[link]]);
            } else {
                raise(to, tail[link]);
            }
            settle(to);
            spread(to);
        }
    }

    /** Makes the changes since the last commit permanent. */
    void commit() {
        distanceLog.clear();
        oldDistances.clear();
        flowLog.clear();
        oldFlows.clear();
        metricLog.clear();
    }

    /** Undoes the changes since the last commit. */
    void undo() {
        for (int i = oldDistances.size() - 1; i >= 0; i--) {
            distances[distanceLog.getInt(2 * i)][distanceLog.getInt(2 * i + 1)] = oldDistances.getLong(i);
        }
        for (int i = oldFlows.size() - 1; i >= 0; i--) {
            double[] flows = flowMbps[flowLog.getInt(2 * i)];
            int link = flowLog.getInt(2 * i + 1);
            loadMbps[link] += oldFlows.getDouble(i) - flows[link];
            flows[link] = oldFlows.getDouble(i);
        }
        for (int i = metricLog.size() - 2; i >= 0; i -= 2) {
            metrics[(int) metricLog.getLong(i)] = metricLog.getLong(i + 1);
        }
        commit();
    }

    /** Finds the routers that have lost all their shortest paths, and gives each the distance through its other neighbours. */
    private void raise(int to, int start) {
        long[] distance = distances[to];
        int first = changedRouters.size();
        if (hasLostPaths(distance, start)) {
            marked[start] = true;
            changedRouters.add(start);
        }
        for (int i = first; i < changedRouters.size(); i++) {
            int router = changedRouters.getInt(i);
            for (int link : linksIn[router]) {
                int before = tail[link];
                if (!marked[before]
                        && metrics[link] + distance[router] == distance[before]
                        && hasLostPaths(distance, before)) {
                    marked[before] = true;
                    changedRouters.add(before);
                }
            }
        }
        int end = changedRouters.size();
        for (int i = first; i < end; i++) {
            marked[changedRouters.getInt(i)] = false;
            setDistance(to, changedRouters.getInt(i), UNREACHABLE);
        }
        for (int i = first; i < end; i++) {
            int router = changedRouters.getInt(i);
            long least = UNREACHABLE;
            for (int link : linksOut[router]) {
                least = Math.min(least, metrics[link] + distance[head[link]]);
            }
            lower(to, router, least);
        }
    }

    private boolean hasLostPaths(long[] distance, int router) {
        for (int link : linksOut[router]) {
            if (!marked[head[link]] && metrics[link] + distance[head[link]] == distance[router]) {
                return false;
            }
        }
        return true;
    }

    private void lower(int to, int router, long distance) {
        if (distance < distances[to][router]) {
            setDistance(to, router, distance);
            heap.add(router, distance);
        }
    }

    /** Runs Dijkstra's algorithm from the routers in the heap, and notes every router whose next hops may have changed. */
    private void settle(int to) {
        while (!heap.isEmpty()) {
            long distance = heap.leastKey();
            int router = heap.remove();
            if (distance == distances[to][router]) {
                changedRouters.add(router);
                for (int link : linksIn[router]) {
                    changedRouters.add(tail[link]);
                    lower(to, tail[link], metrics[link] + distance);
                }
            }
        }
    }

    /** Shares the traffic of the changed routers among their next hops again, farthest first, and passes each change on. */
    private void spread(int to) {
        long[] distance = distances[to];
        double[] flows = flowMbps[to];
        for (int i = 0; i < changedRouters.size(); i++) {
            enqueue(distance, changedRouters.getInt(i));
        }
        changedRouters.clear();
        while (!heap.isEmpty()) {
            int router = heap.remove();
            marked[router] = false;
            double mbps = demandMbps[to][router];
            for (int link : linksIn[router]) {
                mbps += flows[link];
            }
            int nextHops = 0;
            for (int link : linksOut[router]) {
                nextHops += metrics[link] + distance[head[link]] == distance[router] ? 1 : 0;
            }
            for (int link : linksOut[router]) {
                double flow = metrics[link] + distance[head[link]] == distance[router] ? mbps / nextHops : 0;
                if (flow != flows[link]) {
                    flowLog.add(to);
                    flowLog.add(link);
                    oldFlows.add(flows[link]);
                    loadMbps[link] += flow - flows[link];
                    flows[link] = flow;
                    enqueue(distance, head[link]);
                }
            }
        }
    }

    private void enqueue(long[] distance, int router) {
        if (!marked[router] && distance[router] > 0 && distance[router] < UNREACHABLE) {
            marked[router] = true;
            heap.add(router, -distance[router]);
        }
    }

    private void setDistance(int to, int router, long distance) {
        distanceLog.add(to);
        distanceLog.add(router);
        oldDistances.add(distances[to][router]);
        distances[to][router] = distance;
    }
}
