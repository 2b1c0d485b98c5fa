package biplane.host;

import biplane.proto.CongestionMark;

/**
 * The marks that the receiver has echoed to an elastic source since the source last adjusted its rate. The price is
 * averaged over the source's paths, weighted by their traffic.
 */
final class EchoedMarks {
    private double totalShare;
    private double weightedPriceSum;
    private int markingLinks = 1;
    private double headroomMbps = Double.POSITIVE_INFINITY;
    private boolean loaded;

    void add(CongestionMark echo) {
        totalShare += echo.getShare();
        weightedPriceSum += echo.getShare() * echo.getPrice();
        markingLinks = Math.max(markingLinks, echo.getMarkingLinks());
        headroomMbps = Math.min(headroomMbps, echo.getRoomMbps() / echo.getShare());
        loaded |= echo.getLoaded();
    }

    boolean isEmpty() {
        return totalShare == 0;
    }

    double meanPrice() {
        return weightedPriceSum / totalShare;
    }

    /** Returns the largest number of links that marked on any one path, and at least 1. */
    int markingLinks() {
        return markingLinks;
    }

    double headroomMbps() {
        return headroomMbps;
    }

    boolean isLoaded() {
        return loaded;
    }
}
