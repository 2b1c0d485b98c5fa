package biplane.routing.minmax;

import biplane.model.Route;

/**
 * The links whose load changes when traffic moves from one route to another. An instance is reused: each call to
 * {@code compare} replaces the previous result.
 */
final class RouteDifference {
    private final boolean[] onlyOnOld;
    private final int[] links;
    private int joinedCount;
    private int size;

    RouteDifference(int linksInNetwork) {
        onlyOnOld = new boolean[linksInNetwork];
        links = new int[linksInNetwork];
    }

    void compare(Route from, Route to) {
        int count = 0;
        for (int hop = 0, hops = from.hopCount(); hop < hops; hop++) {
            onlyOnOld[from.link(hop)] = true;
        }
        for (int hop = 0, hops = to.hopCount(); hop < hops; hop++) {
            int link = to.link(hop);
            if (!onlyOnOld[link]) {
                links[count++] = link;
            }
            onlyOnOld[link] = false;
        }
        joinedCount = count;
        for (int hop = 0, hops = from.hopCount(); hop < hops; hop++) {
            int link = from.link(hop);
            if (onlyOnOld[link]) {
                links[count++] = link;
            }
            onlyOnOld[link] = false;
        }
        size = count;
    }

    int size() {
        return size;
    }

    int link(int index) {
        return links[index];
    }

    /** Returns 1 for a link that gains the traffic, and -1 for a link that loses it. */
    int sign(int index) {
        return index < joinedCount ? 1 : -1;
    }
}
