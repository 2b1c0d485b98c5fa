package biplane.routing.path;

/**
 * The priority queue of Dijkstra's algorithm, which yields the routers reached so far, nearest first. It has no
 * decrease-key operation: a router that is reached by a shorter path is added again, and the caller skips the stale
 * entry.
 *
 * <p>Routers reached over links of equal weight arrive already sorted by distance. Most links usually have the minimum
 * weight, so those entries go in a FIFO queue, and only the others pay the cost of a heap.
 */
final class DijkstraQueue {
    private final int[] queueRouter;
    private final double[] queueDistance;
    private int front;
    private int back;
    private double minWeight;

    private final int[] heapRouter;
    private final double[] heapDistance;
    private int heapSize;

    DijkstraQueue(int maxEntries) {
        queueRouter = new int[maxEntries];
        queueDistance = new double[maxEntries];
        heapRouter = new int[maxEntries];
        heapDistance = new double[maxEntries];
    }

    void startAt(int source) {
        queueRouter[0] = source;
        queueDistance[0] = 0;
        front = 0;
        back = 1;
        heapSize = 0;
        minWeight = Double.POSITIVE_INFINITY;
    }

    boolean isEmpty() {
        return front == back && heapSize == 0;
    }

    /** Adds a router at a distance from the source. {@code weight} is that of the link over which it was reached. */
    void add(int router, double distance, double weight) {
        if (weight <= minWeight && (front == back || distance >= queueDistance[back - 1])) {
            minWeight = weight;
            queueRouter[back] = router;
            queueDistance[back++] = distance;
        } else {
            addToHeap(router, distance);
        }
    }

    int takeNearest() {
        boolean queued = heapSize == 0 || (front < back && queueDistance[front] <= heapDistance[0]);
        return queued ? queueRouter[front++] : takeFromHeap();
    }

    private void addToHeap(int router, double distance) {
        int at = heapSize++;
        while (at > 0 && heapDistance[(at - 1) / 2] > distance) {
            at = fillHole(at, (at - 1) / 2);
        }
        heapRouter[at] = router;
        heapDistance[at] = distance;
    }

    private int takeFromHeap() {
        int nearest = heapRouter[0];
        int last = --heapSize;
        int at = 0;
        for (int child = 1; child < last; child = 2 * at + 1) {
            if (child + 1 < last && heapDistance[child + 1] < heapDistance[child]) {
                child++;
            }
            if (heapDistance[child] >= heapDistance[last]) {
                break;
            }
            at = fillHole(at, child);
        }
        fillHole(at, last);
        return nearest;
    }

    /** Moves a heap entry into a vacant position, and returns the position that the entry vacates. */
    private int fillHole(int hole, int from) {
        heapRouter[hole] = heapRouter[from];
        heapDistance[hole] = heapDistance[from];
        return from;
    }
}
