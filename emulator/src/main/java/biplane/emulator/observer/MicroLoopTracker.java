package biplane.emulator.observer;

import biplane.emulator.result.MicroLoop;
import biplane.emulator.runner.Wiring;
import biplane.model.Sid;
import biplane.proto.AgentNotice;
import biplane.proto.RouteChanges;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds micro-loops from the routers' reports of their route changes. A new loop must pass through the router that has just
 * changed, so each search starts there. Loops of the same routers for several destinations count as one.
 */
final class MicroLoopTracker {
    private static final int MAX_LISTED = 1000;

    /** A loop that has not ended, with the labels that it holds now and those that it ever held. */
    private static final class OpenLoop {
        final long startMicros;
        final IntSet labels = new IntLinkedOpenHashSet();
        final Set<Integer> destinations = new TreeSet<>();

        OpenLoop(long startMicros) {
            this.startMicros = startMicros;
        }

        MicroLoop toResult(List<Integer> routers, OptionalLong endMicros) {
            return new MicroLoop(routers, startMicros, endMicros, List.copyOf(destinations));
        }
    }

    private final Wiring wiring;
    private final Consumer<MicroLoop> onEnd;
    private final List<AgentNotice> pending = new ArrayList<>();
    /** The next routers of each router, by label. */
    private final Int2ObjectMap<int[][]> nextRouters = new Int2ObjectOpenHashMap<>();

    private final Map<List<Integer>, OpenLoop> open = new LinkedHashMap<>();
    private final List<MicroLoop> ended = new ArrayList<>();
    private final int[] visited;
    private int searches;
    private long endedCount;

    MicroLoopTracker(Wiring wiring, Consumer<MicroLoop> onEnd) {
        this.onEnd = onEnd;
        this.wiring = wiring;
        visited = new int[wiring.routerCount()];
    }

    void add(AgentNotice notice) {
        pending.add(notice);
    }

    /** Applies the reports up to a time. In a live run they arrive in any order. */
    void advanceTo(long micros) {
        pending.sort(Comparator.comparingLong(AgentNotice::getAtMicros));
        pending.stream().filter(notice -> notice.getAtMicros() <= micros).forEach(this::apply);
        pending.removeIf(notice -> notice.getAtMicros() <= micros);
    }

    /** Forgets the routes of a router whose process has been lost. */
    void resetRouter(int router, long micros) {
        var changes = RouteChanges.newBuilder();
        nextRouters.keySet().forEach(label -> changes.addLabel(label).addPortCount(0));
        add(AgentNotice.newBuilder()
                .setAgent(router)
                .setAtMicros(micros)
                .setRoutes(changes)
                .build());
    }

    long count() {
        return endedCount + open.size();
    }

    List<MicroLoop> openLoops() {
        return open.entrySet().stream()
                .map(loop -> loop.getValue().toResult(loop.getKey(), OptionalLong.empty()))
                .toList();
    }

    List<MicroLoop> loops() {
        return Stream.concat(ended.stream(), openLoops().stream())
                .sorted(Comparator.comparingLong(MicroLoop::startMicros))
                .limit(MAX_LISTED)
                .toList();
    }

    private void apply(AgentNotice notice) {
        RouteChanges changes = notice.getRoutes();
        int router = notice.getAgent();
        for (int i = 0, first = 0; i < changes.getLabelCount(); first += changes.getPortCount(i++)) {
            int label = changes.getLabel(i);
            int[][] next = nextRouters.computeIfAbsent(label, key -> {
                int[][] none = new int[visited.length][];
                Arrays.fill(none, IntArrays.EMPTY_ARRAY);
                return none;
            });
            next[router] = new int[changes.getPortCount(i)];
            for (int hop = 0; hop < next[router].length; hop++) {
                next[router][hop] = wiring.wiredPorts(router)
                        .get(changes.getPorts(first + hop))
                        .farEnd()
                        .agent();
            }
            open.forEach((routers, loop) -> {
                if (loop.labels.contains(label) && !isLoop(routers, next)) {
                    loop.labels.remove(label);
                }
            });
            List<Integer> found = loopThrough(router, next);
            if (!found.isEmpty()) {
                OpenLoop loop = open.computeIfAbsent(found, key -> new OpenLoop(notice.getAtMicros()));
                loop.labels.add(label);
                loop.destinations.add(Sid.routerOf(label));
            }
        }
        open.forEach((routers, loop) -> {
            if (loop.labels.isEmpty() && loop.startMicros < notice.getAtMicros() && endedCount++ < MAX_LISTED) {
                MicroLoop result = loop.toResult(routers, OptionalLong.of(notice.getAtMicros()));
                ended.add(result);
                onEnd.accept(result);
            }
        });
        open.values().removeIf(loop -> loop.labels.isEmpty());
    }

    private static boolean isLoop(List<Integer> routers, int[][] next) {
        return IntStream.range(0, routers.size())
                .allMatch(i -> Arrays.stream(next[routers.get(i)])
                        .anyMatch(hop -> hop == routers.get((i + 1) % routers.size())));
    }

    /** Returns a loop through a router, starting at its lowest router, or an empty list. The search is depth first. */
    private List<Integer> loopThrough(int start, int[][] next) {
        searches++;
        IntArrayList path = IntArrayList.of(start);
        while (!path.isEmpty()) {
            int onward = -1;
            for (int hop : next[path.topInt()]) {
                if (hop == start) {
                    List<Integer> loop = new ArrayList<>(path);
                    Collections.rotate(loop, -loop.indexOf(Collections.min(loop)));
                    return loop;
                }
                onward = visited[hop] == searches ? onward : hop;
            }
            if (onward < 0) {
                path.popInt();
            } else {
                visited[onward] = searches;
                path.push(onward);
            }
        }
        return List.of();
    }
}
