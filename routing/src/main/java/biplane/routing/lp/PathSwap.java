package biplane.routing.lp;

import biplane.model.Route;
import biplane.routing.traffic.CandidatePath;
import java.util.Arrays;

/**
 * The net change when traffic moves from one path to another. Moves with equal swaps can share one column of the
 * restricted master.
 *
 * @param linksLeft the links that only the old path has, sorted by index and not in path order
 * @param linksJoined the links that only the new path has, sorted by index
 * @param unservedChange 1 if the move leaves the traffic unserved, -1 if it serves unserved traffic, and otherwise 0
 */
record PathSwap(Route linksLeft, Route linksJoined, double addedPenalty, int unservedChange) {
    static PathSwap between(CandidatePath from, CandidatePath to) {
        int[] oldLinks = from.links().toArray();
        int[] newLinks = to.links().toArray();
        Arrays.sort(oldLinks);
        Arrays.sort(newLinks);
        return new PathSwap(
                without(oldLinks, newLinks),
                without(newLinks, oldLinks),
                to.gatewayPenalty() - from.gatewayPenalty(),
                Boolean.compare(from.isServed(), to.isServed()));
    }

    private static Route without(int[] links, int[] others) {
        int[] kept = new int[links.length];
        int count = 0;
        int next = 0;
        for (int link : links) {
            while (next < others.length && others[next] < link) {
                next++;
            }
            if (next < others.length && others[next] == link) {
                next++;
            } else {
                kept[count++] = link;
            }
        }
        return Route.of(Arrays.copyOf(kept, count));
    }
}
