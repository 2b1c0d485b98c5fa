package biplane.routing.path;

import biplane.model.Link;
import biplane.model.Network;
import java.util.Arrays;

/**
 * A network's topology as a directed graph, with no link attributes: the tail and head router of each link, and the
 * outgoing links of each router.
 */
public final class Graph {
    final int[] tail;
    final int[] head;
    /**
     * The outgoing links of router r are in {@code outgoing}, from index {@code firstOut[r]} up to but excluding
     * {@code firstOut[r + 1]}.
     */
    final int[] firstOut;

    final int[] outgoing;

    /** Link i runs from {@code tail[i]} to {@code head[i]}. */
    public Graph(int routers, int[] tail, int[] head) {
        this.tail = tail.clone();
        this.head = head.clone();
        firstOut = new int[routers + 1];
        for (int router : tail) {
            firstOut[router + 1]++;
        }
        for (int router = 0; router < routers; router++) {
            firstOut[router + 1] += firstOut[router];
        }
        outgoing = new int[tail.length];
        int[] next = firstOut.clone();
        for (int link = 0; link < tail.length; link++) {
            outgoing[next[tail[link]]++] = link;
        }
    }

    public static Graph of(Network network) {
        return new Graph(
                network.routers().size(),
                network.links().stream().mapToInt(Link::from).toArray(),
                network.links().stream().mapToInt(Link::to).toArray());
    }

    public int routers() {
        return firstOut.length - 1;
    }

    public int links() {
        return tail.length;
    }

    public int tail(int link) {
        return tail[link];
    }

    public int head(int link) {
        return head[link];
    }

    public int[] linksOutOf(int router) {
        return Arrays.copyOfRange(outgoing, firstOut[router], firstOut[router + 1]);
    }

    public Graph reversed() {
        return new Graph(routers(), /* tail= */ head, /* head= */ tail);
    }

    /**
     * Returns the link weights with infinity for every link that the constraints exclude. The argument is not modified.
     */
    double[] maskExcluded(PathConstraints pathConstraints, double[] weights) {
        if (pathConstraints.hasNoExclusions()) {
            return weights;
        }
        double[] masked = weights.clone();
        for (int link = 0; link < masked.length; link++) {
            if (pathConstraints.excludes(this, link)) {
                masked[link] = Double.POSITIVE_INFINITY;
            }
        }
        return masked;
    }
}
