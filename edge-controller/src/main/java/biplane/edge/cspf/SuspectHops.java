package biplane.edge.cspf;

import biplane.model.Route;
import biplane.model.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The hops at which setups have timed out, which route searches avoid for a time, as in crankback (RFC 4920). A silent link cannot be told from a silent router, so both are suspect, the link more so. Suspicion is a penalty and not an exclusion: if every route is suspect, the least suspect is tried.
 */
public final class SuspectHops {
    private static final long MEMORY_MICROS = 10 * Units.SECOND;
    private static final int MAX_DOUBLINGS = 5;
    private static final long MAX_MEMORY_MICROS = MEMORY_MICROS << MAX_DOUBLINGS;
    private static final int LINK_PENALTY = 2;
    private static final int ROUTER_PENALTY = 1;

    private record Suspicion(int link, long sinceMicros, long memoryMicros, BooleanSupplier stillRetrying) {
        boolean hasExpired(long nowMicros) {
            return nowMicros - sinceMicros >= (stillRetrying.getAsBoolean() ? MAX_MEMORY_MICROS : memoryMicros);
        }
    }

    private final List<Suspicion> suspicions = new ArrayList<>();

    /** The penalty of each link of {@link #penalizedView}, which is null when they must be computed again. */
    private long[] penalties = {};

    private @Nullable TedView penalizedView;

    /**
     * Suspects the hops of a setup that has timed out.
     *
     * @param doublings how many times to double the time for which they stay suspect
     * @param stillRetrying whether the LSP is still missing, which prolongs the suspicion so that the retries reach every other route before they return to this one
     */
    public void add(SetupAttempt attempt, long nowMicros, int doublings, BooleanSupplier stillRetrying) {
        long memoryMicros = MEMORY_MICROS << Math.min(doublings, MAX_DOUBLINGS);
        attempt.suspectLinks()
                .forEach(link -> suspicions.add(new Suspicion(link, nowMicros, memoryMicros, stillRetrying)));
        penalizedView = null;
    }

    /** Clears the links of a route over which a setup has succeeded. */
    public void clear(Route route) {
        if (suspicions.removeIf(suspicion -> route.crosses(suspicion.link()))) {
            penalizedView = null;
        }
    }

    /** Drops the suspicions that have expired, and returns whether there were any. */
    public boolean expire(long nowMicros) {
        boolean expired = suspicions.removeIf(suspicion -> suspicion.hasExpired(nowMicros));
        if (expired) {
            penalizedView = null;
        }
        return expired;
    }

    boolean isEmpty() {
        return suspicions.isEmpty();
    }

    /** Returns how suspect a route is, or 0 if it has no suspect hop. */
    long penaltyOf(TedView view, Route route) {
        return isEmpty()
                ? 0
                : route.links()
                        .filter(view::isUp)
                        .mapToLong(link -> penalties(view)[link])
                        .sum();
    }

    /** Raises the weights of suspect links so far that a less suspect route is always the shorter. */
    void penalize(TedView view, double[] weights) {
        if (!isEmpty()) {
            double longerThanAnyRoute =
                    1 + Arrays.stream(weights).filter(Double::isFinite).sum();
            long[] byLink = penalties(view);
            Arrays.setAll(weights, link -> weights[link] + byLink[link] * longerThanAnyRoute);
        }
    }

    private long[] penalties(TedView view) {
        if (!view.equals(penalizedView)) {
            long[] byLink = new long[view.graph.links()];
            long[] byRouter = new long[view.graph.routers()];
            for (Suspicion suspicion : suspicions) {
                if (view.isUp(suspicion.link())) {
                    byLink[suspicion.link()] += LINK_PENALTY;
                    byRouter[view.graph.head(suspicion.link())] += ROUTER_PENALTY;
                }
            }
            Arrays.setAll(byLink, link -> byLink[link] + byRouter[view.graph.head(link)]);
            penalties = byLink;
            penalizedView = view;
        }
        return penalties;
    }
}
