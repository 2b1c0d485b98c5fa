package biplane.edge;

import biplane.model.settings.EdgeSettings;
import biplane.model.settings.PathActivation;
import biplane.model.settings.PathRanking;
import biplane.model.settings.PathSetAlgorithm;
import biplane.model.settings.ThresholdRegime;

import biplane.api.Balancer;
import biplane.api.PathLoad;
import biplane.edge.balance.Balancing;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.Context;
import biplane.model.agent.Tally;
import biplane.model.settings.Settings;
import biplane.routing.Terms;
import biplane.routing.incremental.Pressure;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Acts once a probe round on what the probes say of each path set (Bagula 2002, §4.2.5): it moves traffic among the
 * active paths, activates a backup when all of them are congested, asks for a new path when congestion lasts, and
 * undoes all this when the load has gone.
 */
final class BandwidthController {
    /** Congestion counts as lasting after this many rounds, and a demand asks for a path at most this often. */
    private static final int LASTING_ROUNDS = 2;
    /** Bounds a round's work, and keeps every demand of a large mesh from turning to one spare link at once. */
    private static final int NEW_PATHS_PER_ROUND = 16;
    /** A path that is losing traffic gives up the rest once its share is this small. */
    private static final double LEAST_SHARE = 0.002;

    private static final double MOST_HOMEWARD_STEP = 0.25;
    /** The part of an inelastic demand that PSB takes for its next increment, as the planners do. */
    private static final double INCREMENT = Settings.DEFAULT.incremental().multiplier();

    private final Context context;
    private final Settings settings;
    private final Balancing balancing;
    private final LspTable table;
    
    private final Alternatives alternatives;

    private int holds;

    BandwidthController(Context context, Settings settings, Balancing balancing, LspTable table, Alternatives alternatives) {
        this.context = context;
        this.settings = settings;
        this.balancing = balancing;
        this.table = table;
        this.alternatives = alternatives;
    }

    /** The server is counting on the splits as they are, so no answer that is still on its way may change one. */
    void hold() {
        holds++;
    }

    /** Runs one round, on the sets whose active paths have all answered a probe that left since the given time. */
    void adjust(Collection<PathSet> sets, Authority authority, long freshMicros) {
        List<PathSet> congested = new ArrayList<>();
        for (PathSet set : sets) {
            Authority over = set.isElastic() ? Authority.ALONE : authority;
            if (set.reroute == null && set.isFreshSince(freshMicros) && !isCalm(set, over) && set.mayBalance()) {
                adjust(set, set.active(), over, freshMicros);
                releaseIdle(set);
                if (set.congestedRounds >= LASTING_ROUNDS) {
                    congested.add(set);
                }
            }
        }
        congested.stream()
                .sorted(Comparator.comparingDouble((PathSet set) -> (double) set.requestedBps * set.congestedRounds)
                        .reversed())
                .limit(NEW_PATHS_PER_ROUND)
                .forEach(this::grow);
    }

    /** Whether a congested set has a path to spare or on its way, for which it signals one if it can. */
    boolean findsRelief(PathSet set, long freshMicros) {
        return set.lsps.stream()
                        .anyMatch(lsp ->
                                !lsp.statistics.isFreshSince(freshMicros) || lsp.activatedMicros == context.nowMicros())
                || grow(set);
    }

    /** Most demands have one path that is not congested, and nothing to decide. */
    private boolean isCalm(PathSet set, Authority authority) {
        return set.lsps.size() == 1
                && set.congestedRounds == 0
                && settings.edge().activation() != PathActivation.PSB
                && authority.load(set.lsps.get(0), settings.edge()) <= authority.limit(settings.edge());
    }

    private void adjust(PathSet set, List<Lsp> active, Authority authority, long freshMicros) {
        double limit = authority.limit(settings.edge());
        double hottest = highest(active, lsp -> authority.load(lsp, settings.edge()));
        boolean pressed =
                (hottest > limit || !authority.hasPlan()) && isPressed(set, authority.pressure(active, settings.edge()));
        boolean isStatic = settings.edge().activation() == PathActivation.STATIC;
        set.congestedRounds = pressed ? set.congestedRounds + 1 : 0;
        // Alone, an edge goes on balancing below the limit, until the load is so light that home will do again.
        set.balancing = pressed
                || hottest > limit
                || (!authority.hasPlan() && (isStatic || (set.balancing && hottest > limit / 2)));
        if (!set.balancing) {
            stepHome(set, authority, freshMicros);
            return;
        }
        if (isStatic) {
            activateAll(set, freshMicros);
        } else if (pressed) {
            augment(set, active, freshMicros);
        }
        List<Lsp> paths = set.active();
        if (paths.size() > 1) {
            balance(set, paths, authority);
        }
    }

    private void balance(PathSet set, List<Lsp> paths, Authority authority) {
        List<PathLoad> loads = paths.stream()
                .map(lsp -> lsp.load(authority.load(lsp, settings.edge()) / authority.limit(settings.edge())))
                .toList();
        int holdsWhenAsked = holds;
        balancing.rebalance(
                new Balancer.Choice(context.nowMicros(), set.demand, Units.mbps(set.requestedBps), loads), shares -> {
                    if (holds == holdsWhenAsked && isUnchanged(set, paths, loads)) {
                        apply(set, paths, shares);
                    }
                });
        // Until a late answer gives it traffic, a path that has just been activated is a backup again.
        paths.forEach(lsp -> lsp.active = lsp.share > 0);
    }

    private static boolean isUnchanged(PathSet set, List<Lsp> paths, List<PathLoad> asked) {
        for (int i = 0; i < paths.size(); i++) {
            if (paths.get(i).share != asked.get(i).share() || !set.lsps.contains(paths.get(i))) {
                return false;
            }
        }
        return !set.withdrawn && set.reroute == null;
    }

    private boolean isPressed(PathSet set, Pressure pressure) {
        PathActivation rule = settings.edge().activation();
        double incrementMbps =
                set.isElastic() ? settings.users().incrementMbps() : INCREMENT * Units.mbps(set.requestedBps);
        return rule == null ? pressure.congested() > 0 : pressure.callsForPath(rule, incrementMbps);
    }

    /** Activates the best backup that a balancer would give traffic to (Bagula 2002, §2.2.3). */
    private void augment(PathSet set, List<Lsp> active, long freshMicros) {
        double dearest = highest(active, Lsp::cost);
        boolean isolating = settings.core().regime() == ThresholdRegime.DLI;
        boolean byInterference = settings.edge().ranking() == PathRanking.INTERFERENCE;
        set.backups()
                .filter(lsp -> lsp.statistics.isFreshSince(freshMicros))
                .filter(lsp -> isolating ? lsp.statistics.detail().getPressure() < 1 : lsp.cost() < dearest)
                .min(Comparator.comparingInt((Lsp lsp) ->
                                byInterference ? lsp.statistics.detail().getInterference() : 0)
                        .thenComparingInt(lsp -> lsp.rank)
                        .thenComparingDouble(Lsp::cost))
                .ifPresent(backup -> {
                    backup.active = true;
                    backup.activatedMicros = context.nowMicros();
                    set.congestedRounds = 0;
                    context.count(Tally.PATHS_ADDED);
                });
    }

    /** Offers the balancer every path that static activation allows, whether or not it carried anything before. */
    private void activateAll(PathSet set, long freshMicros) {
        int allowed = Objects.requireNonNullElse(settings.edge().activePaths(), Lsp.UNRANKED);
        set.backups()
                .filter(lsp -> lsp.rank < allowed && lsp.statistics.isFreshSince(freshMicros))
                .forEach(lsp -> lsp.active = true);
    }

    /** Moves towards the home split, in steps that shrink with the room left on the paths that gain. */
    private void stepHome(PathSet set, Authority authority, long freshMicros) {
        double limit = authority.limit(settings.edge());
        double hottest = Double.NEGATIVE_INFINITY;
        for (Lsp lsp : set.lsps) {
            if (lsp.homeShare > lsp.share) {
                hottest = Math.max(
                        hottest, lsp.statistics.isFreshSince(freshMicros) ? authority.load(lsp, settings.edge()) : limit);
            }
        }
        if (hottest < 0 || hottest >= limit - settings.edge().margin() || set.homelessShare() > 0) {
            return;
        }
        double step = Math.min(MOST_HOMEWARD_STEP, 2 * (limit - hottest));
        boolean near = set.lsps.stream().allMatch(lsp -> Math.abs(lsp.homeShare - lsp.share) < LEAST_SHARE);
        apply(
                set,
                set.lsps,
                set.lsps.stream()
                        .mapToDouble(lsp -> near ? lsp.homeShare : lsp.share + step * (lsp.homeShare - lsp.share))
                        .toArray());
    }

    private void apply(PathSet set, List<Lsp> paths, double[] shares) {
        double total = 0;
        for (int i = 0; i < shares.length; i++) {
            Lsp lsp = paths.get(i);
            boolean spent = shares[i] < LEAST_SHARE && shares[i] < lsp.share && shares[i] != lsp.homeShare;
            lsp.share = spent ? 0 : shares[i];
            lsp.active = lsp.share > 0;
            total += lsp.share;
        }
        for (Lsp lsp : paths) {
            lsp.share /= total;
        }
        table.install(set);
    }

    private void releaseIdle(PathSet set) {
        long now = context.nowMicros();
        for (Lsp lsp : List.copyOf(set.lsps)) {
            if (lsp.active) {
                lsp.busyMicros = now;
            } else if (isSpare(lsp) && now - lsp.busyMicros >= settings.edge().releaseAfterMicros()) {
                release(lsp);
            }
        }
    }

    /** Signals one more backup, with no reservation. A full set makes room by giving up an idle one. */
    private boolean grow(PathSet set) {
        set.congestedRounds = 0;
        Optional<Lsp> idle = set.backups().filter(BandwidthController::isSpare).findFirst();
        boolean full = set.lsps.size() >= Math.min(settings.edge().maxPaths(), Terms.maxPaths(set.terms));
        if (settings.edgePathSet() != PathSetAlgorithm.GENERATED || (full && idle.isEmpty())) {
            return false;
        }
        double hottest = highest(set.active(), lsp -> Authority.ALONE.load(lsp, settings.edge()));
        Optional<Route> found = alternatives.coolerThan(set, hottest - settings.edge().margin());
        found.ifPresent(route -> {
            if (full) {
                release(idle.orElseThrow());
            }
            set.lsps.add(table.signal(set, route, 0));
        });
        return found.isPresent();
    }

    private static double highest(List<Lsp> lsps, ToDoubleFunction<Lsp> measure) {
        double highest = Double.NEGATIVE_INFINITY;
        for (Lsp lsp : lsps) {
            highest = Math.max(highest, measure.applyAsDouble(lsp));
        }
        return highest;
    }

    private static boolean isSpare(Lsp lsp) {
        return lsp.homeShare == 0 && lsp.reservedBps == 0 && lsp.rank == Lsp.UNRANKED;
    }

    private void release(Lsp lsp) {
        lsp.set.lsps.remove(lsp);
        table.tear(lsp);
        context.count(Tally.PATHS_RELEASED);
    }
}
