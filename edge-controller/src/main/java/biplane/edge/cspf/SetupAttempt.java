package biplane.edge.cspf;

import biplane.model.Route;
import biplane.model.Units;
import java.util.List;

/** One wait for the Resv message of an LSP: how long it may last, and which hops are suspect if it times out. */
public final class SetupAttempt {
    /** The time that a setup is allowed beyond two round trips, which covers several retransmissions. */
    public static final long MIN_TIMEOUT_MICROS = Units.SECOND;

    /** This many timeouts in a row leave the timeout as it is, so that a few silent routers are passed quickly. */
    private static final int QUICK_RETRIES = 2;

    private static final int MAX_DOUBLINGS = 7;

    private final Route route;
    private final long startMicros;
    private int silentHop = -1;

    public SetupAttempt(Route route, long startMicros) {
        this.route = route;
        this.startMicros = startMicros;
    }

    /** Returns a further wait for the same Resv message. */
    public SetupAttempt restartedAt(long nowMicros) {
        var next = new SetupAttempt(route, nowMicros);
        next.silentHop = silentHop;
        return next;
    }

    public long elapsedMicros(long nowMicros) {
        return nowMicros - startMicros;
    }

    /** Returns how long to wait for the Resv. The time doubles as timeouts go on, so that a slow route comes up in the end. */
    public long timeoutMicros(TedView view, int earlierTimeouts) {
        long roundTripMicros = 2
                * route.links()
                        .filter(view::isUp)
                        .mapToLong(link -> view.delayMicros[link])
                        .sum();
        return (MIN_TIMEOUT_MICROS + 2 * roundTripMicros)
                << Math.min(MAX_DOUBLINGS, Math.max(0, earlierTimeouts - QUICK_RETRIES));
    }

    /** Notes a link whose far end does not answer. The furthest such link counts, since the Path has crossed the others. */
    public void recordSilentLink(int link) {
        silentHop = Math.max(silentHop, route.asList().indexOf(link));
    }

    /** Returns the link that was reported silent or, if none was, every link of the route. */
    List<Integer> suspectLinks() {
        return silentHop < 0 ? route.asList() : List.of(route.link(silentHop));
    }
}
