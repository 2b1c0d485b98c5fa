package biplane.edge;

import biplane.model.settings.PlacementRule;
import biplane.model.settings.Settings;

import biplane.model.ClassLimits;
import biplane.model.Grade;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.Context;
import biplane.model.linkstate.TeDatabase;
import biplane.proto.PathError;
import biplane.routing.path.Measure;
import biplane.routing.path.ShortestPaths;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The head end's path computation (Bagula 2002, §4.2.5), on its own database and what signalling has told it since. */
final class Cspf {
    /** Flooding is paced, so an error's word on a link overrides the database for this long (RFC 4920). */
    private static final long ERROR_MEMORY_MICROS = 2 * Units.SECOND;
    /** How much dearer a link is to a demand that uses it already, which keeps its paths apart where they can be. */
    private static final double OVERLAP_PENALTY = 2;

    private record Warning(PathError error, Grade grade, long untilMicros) {}

    /** A view and the searches made on it, which are kept until the database or the warnings change. */
    private final class Searches {
        final long version = database.version();
        final NetworkView view = new NetworkView(database, self);
        final Room room = new Room(view, pools);
        final ShortestPaths byMetric = new ShortestPaths(view.graph);
        final ShortestPaths scratch = new ShortestPaths(view.graph);
        final double[] weights = new double[view.graph.links()];

        private @Nullable ConstrainedSearch constrained;

        Searches() {
            warnings.values().forEach(this::heed);
            byMetric.searchFrom(self, view.metric);
        }

        void heed(Warning warning) {
            int link = warning.error().getLink();
            if (view.isUp(link) && isShortage(warning.error())) {
                room.cap(link, warning.grade(), warning.error().getFreeBps());
            } else if (view.isUp(link)) {
                view.metric[link] = Double.POSITIVE_INFINITY;
            }
        }

        ConstrainedSearch constrained() {
            if (constrained == null) {
                constrained = new ConstrainedSearch(view, self);
            }
            return constrained;
        }

        /** By the weights as they stand, in which each unit of an egress's penalty counts as given. */
        Optional<Route> search(PathSet set, double perPenalty) {
            if (set.constrained) {
                return constrained().lightest(set, weights, perPenalty);
            }
            scratch.search(self, set.egress, weights);
            return scratch.reaches(set.egress) ? Optional.of(scratch.routeTo(set.egress)) : Optional.empty();
        }
    }

    private final Context context;
    private final TeDatabase database;
    private final int self;
    private final List<ClassLimits.Pool> pools;
    private final boolean byHops;
    private final NavigableMap<Integer, Warning> warnings = new TreeMap<>();
    private @Nullable Searches searches;

    Cspf(Context context, TeDatabase database, int self, Settings settings) {
        pools = settings.classTypes().pools();
        byHops = settings.edge().placement() == PlacementRule.MIN_HOP;
        this.context = context;
        this.database = database;
        this.self = self;
    }

    NetworkView view() {
        return searches().view;
    }

    Room room() {
        return searches().room;
    }

    /** Whether an error says that a link works, and has too little bandwidth. */
    static boolean isShortage(PathError error) {
        return switch (error.getCause()) {
            case NO_BANDWIDTH, PREEMPTED, SOFT_PREEMPTED -> true;
            default -> false;
        };
    }

    /** Takes the error that an LSP of some grade has met. */
    void learn(PathError error, Grade grade) {
        var warning = new Warning(error, grade, context.nowMicros() + ERROR_MEMORY_MICROS);
        Warning earlier = warnings.put(error.getLink(), warning);
        if (isShortage(error) && searches != null) {
            searches.heed(warning);
        } else if (earlier == null || earlier.error().getCause() != error.getCause()) {
            searches = null;
        }
    }

    /** Goes back to what was flooded about bandwidth, without the refusals and the debits since. */
    void forgetShortages() {
        warnings.values().removeIf(warning -> isShortage(warning.error()));
        searches = null;
    }

    /** Drops the warnings that have had their time, or all of them. */
    void forgetWarnings(boolean all) {
        if (warnings.values().removeIf(warning -> all || warning.untilMicros() <= context.nowMicros())) {
            searches = null;
        }
    }

    /** The shortest route that keeps to a demand's terms, as every route from here does, whatever its bandwidth. */
    Optional<Route> shortest(PathSet set) {
        Searches now = searches();
        if (set.constrained) {
            return now.constrained().lightest(set, now.view.metric, 1);
        }
        int egress = set.egress;
        return egress < now.view.graph.routers() && now.byMetric.reaches(egress)
                ? Optional.of(now.byMetric.routeTo(egress))
                : Optional.empty();
    }

    /** The shortest route with room for a reservation. What the LSPs to be replaced hold counts as room. */
    Optional<Route> withRoom(PathSet set, long bps, List<Lsp> replaced) {
        Searches now = searches();
        Optional<Route> shortest = shortest(set);
        if (shortest.isEmpty() || (!byHops && roomBps(set, shortest.get(), replaced) >= bps)) {
            return shortest;
        }
        for (int link = 0; link < now.weights.length; link++) {
            boolean fits = now.view.isUp(link) && roomBps(set, link, replaced) >= bps;
            now.weights[link] = !fits ? Double.POSITIVE_INFINITY : byHops ? 1 : now.view.metric[link];
        }
        return now.search(set, 1);
    }

    /** What a demand could reserve along a route: nothing if a link of it is down. */
    long roomBps(PathSet set, Route route, List<Lsp> replaced) {
        long leastBps = Long.MAX_VALUE;
        for (int hop = 0; hop < route.hops(); hop++) {
            leastBps = Math.min(leastBps, view().isUp(route.link(hop)) ? roomBps(set, route.link(hop), replaced) : 0);
        }
        return leastBps;
    }

    /** A link that has sent an error is taken at its word. */
    private long roomBps(PathSet set, int link, List<Lsp> replaced) {
        long bps = room().availableBps(link, set.grade);
        for (int i = 0; i < replaced.size(); i++) {
            Lsp lsp = replaced.get(i);
            bps += lsp.route.crosses(link) && !(set.lost.contains(lsp) && warnings.containsKey(link))
                    ? lsp.reservedBps
                    : 0;
        }
        return bps;
    }

    /** Up to so many of a demand's routes, lightest first. */
    List<Route> lightest(PathSet set, double[] weights, Measure measure, int count) {
        return searches().constrained().several(set, weights, measure, count);
    }

    /** The shortest route that runs none of some risks. */
    Optional<Route> avoiding(PathSet set, Risks risks) {
        if (shortest(set).isEmpty()) {
            return Optional.empty();
        }
        Searches now = searches();
        System.arraycopy(now.view.metric, 0, now.weights, 0, now.weights.length);
        risks.exclude(now.view, now.weights);
        return now.search(set, 1);
    }

    /** Whether a shorter way has appeared that puts one of a demand's LSPs over its relative hop limit. */
    boolean hasOutgrownLimit(PathSet set) {
        return set.lsps.stream().anyMatch(lsp -> searches().constrained().isTooLong(set, lsp.route));
    }

    /** Counts a reservation that this head end is making and that no advertisement shows yet. */
    void debit(PathSet set, Route route, long bps) {
        Searches now = searches();
        for (int hop = 0; hop < route.hops(); hop++) {
            if (now.view.isUp(route.link(hop))) {
                now.room.debit(route.link(hop), set.grade, bps);
            }
        }
    }

    /** Takes back the debits for reservations that were refused. What a refusal said of its link stands. */
    void refund(PathSet set, Map<Route, Long> debits) {
        debits.forEach((route, bps) -> {
            debit(set, route, -bps);
            route.links().mapToObj(warnings::get).filter(Objects::nonNull).forEach(searches()::heed);
        });
    }

    /** The route that is cheapest at some costs, kept apart from the demand's other paths. */
    Optional<Route> alternative(PathSet set, double[] costs) {
        if (shortest(set).isEmpty()) {
            return Optional.empty();
        }
        Searches now = searches();

        System.arraycopy(costs, 0, now.weights, 0, costs.length);
        for (Lsp lsp : set.lsps) {
            lsp.route.links().filter(now.view::isUp).forEach(link -> now.weights[link] = costs[link] * OVERLAP_PENALTY);
        }
        double meanCost = set.constrained
                ? Arrays.stream(costs).filter(Double::isFinite).average().orElse(0)
                : 0;
        return now.search(set, meanCost).filter(route -> set.lsps.stream().noneMatch(lsp -> lsp.route.equals(route)));
    }

    private Searches searches() {
        if (searches == null || searches.version != database.version()) {
            searches = new Searches();
        }
        return searches;
    }
}
