package biplane.emulator.result;

import org.jspecify.annotations.Nullable;

/**
 * The admission statistics of one traffic class between two routers. A request is a connection or a strict demand.
 *
 * @param dropped the requests that were admitted and later lost their reservation
 */
public record BlockingStats(
        int from, int to, @Nullable String trafficClass, long requests, long refused, long dropped) {
    public BlockingStats plus(BlockingStats other) {
        return new BlockingStats(
                from, to, trafficClass, requests + other.requests, refused + other.refused, dropped + other.dropped);
    }

    public double refusedShare() {
        return requests == 0 ? 0 : (double) refused / requests;
    }
}
