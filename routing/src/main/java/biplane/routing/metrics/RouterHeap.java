package biplane.routing.metrics;

import java.util.Arrays;

/** A binary heap of routers on primitive arrays, least key first. A router may be in it more than once. */
final class RouterHeap {
    private int[] routers = new int[64];
    private long[] keys = new long[64];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    long leastKey() {
        return keys[0];
    }

    void add(int router, long key) {
        if (size == keys.length) {
            routers = Arrays.copyOf(routers, 2 * size);
            keys = Arrays.copyOf(keys, 2 * size);
        }
        int at = size++;
        for (; at > 0 && keys[(at - 1) / 2] > key; at = (at - 1) / 2) {
            move((at - 1) / 2, at);
        }
        routers[at] = router;
        keys[at] = key;
    }

    int remove() {
        int least = routers[0];
        int at = 0;
        size--;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= keys[size]) {
                break;
            }
            move(child, at);
            at = child;
        }
        move(size, at);
        return least;
    }

    private void move(int from, int to) {
        routers[to] = routers[from];
        keys[to] = keys[from];
    }
}
