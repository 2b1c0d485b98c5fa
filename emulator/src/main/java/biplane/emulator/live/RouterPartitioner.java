package biplane.emulator.live;

import biplane.emulator.runner.Wiring;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Partitions the routers evenly among processes so that few links cross between processes. The algorithm is greedy
 * graph growing.
 */
final class RouterPartitioner {
    private static final int NONE = -1;

    private RouterPartitioner() {}

    /** Returns the process number of each router, by router index. */
    static List<Integer> assignProcesses(Wiring wiring, int processes) {
        int[] process = new int[wiring.routerCount()];
        Arrays.fill(process, NONE);
        // How much placing each router would reduce the cut: its links to placed routers minus its links to unplaced
        // routers.
        int[] gain = new int[process.length];
        Arrays.setAll(gain, router -> -wiring.wiredPorts(router).size());
        int[] adjacentPart = new int[process.length];
        for (int placed = 0; placed < process.length; placed++) {
            int part = (int) ((long) placed * processes / process.length);
            int next = IntStream.range(0, process.length)
                    .filter(router -> process[router] == NONE)
                    .boxed()
                    .max(Comparator.comparing((Integer router) -> adjacentPart[router] == part + 1)
                            .thenComparingInt(router -> gain[router]))
                    .orElseThrow();
            process[next] = part;
            for (Wiring.WiredPort wiredPort : wiring.wiredPorts(next)) {
                gain[wiredPort.farEnd().agent()] += 2;
                adjacentPart[wiredPort.farEnd().agent()] = part + 1;
            }
        }
        return Arrays.stream(process).boxed().toList();
    }
}
