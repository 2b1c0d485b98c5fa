package biplane.routing.incremental;

import biplane.model.settings.IncrementalSettings;
import biplane.model.settings.PathActivation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The path set of one commodity in an incremental planner: its active and backup paths, and the sizing of its next
 * increment (Bagula 2002, §2.2).
 */
final class IncrementalPathSet {
    /** The minimum increment, as a fraction of the demand, so that loading terminates even when links are full. */
    private static final double MIN_INCREMENT_SHARE = 1.0 / 64;
    /** The ε that the least-slack increment rule leaves free, as a fraction of the slack. */
    private static final double SLACK_MARGIN = 1e-3;

    final Commodity commodity;
    final List<LoadedPath> active = new ArrayList<>();
    private final List<LoadedPath> backup = new ArrayList<>();
    private final LoadedLinks links;
    private double unplacedMbps;

    /**
     * The first {@code initiallyActive} ranked paths start active, within the commodity's path limit. The others are
     * backups.
     */
    IncrementalPathSet(Commodity commodity, LoadedLinks links, List<LoadedPath> ranked, int initiallyActive) {
        this.commodity = commodity;
        this.links = links;
        unplacedMbps = commodity.mbps();
        backup.addAll(ranked);
        ranked.stream().limit(Math.min(initiallyActive, commodity.maxPaths())).forEach(this::activate);
    }

    boolean isFullyPlaced() {
        return isNegligible(unplacedMbps);
    }

    boolean isNegligible(double mbps) {
        return mbps <= CommodityRouting.ROUNDING_TOLERANCE * commodity.mbps();
    }

    /** Places as much of {@code mbps} on the path as its residual bandwidth allows, and returns the rate placed. */
    double place(LoadedPath path, double mbps) {
        double taken = Math.min(mbps, links.residualMbps(path));
        links.addLoad(path, taken);
        unplacedMbps -= taken;
        return taken;
    }

    /** Returns the active paths that cross no isolated link. */
    List<LoadedPath> usablePaths() {
        return active.stream().filter(this::isUsable).toList();
    }

    /**
     * Discards the backups, and makes a newly generated path the only backup if it is cheaper than every usable active
     * path.
     */
    void offerBackup(CandidatePath candidate) {
        backup.clear();
        LoadedPath best = cheapest(active);
        if ((best == null || links.cost(candidate) < links.cost(best.candidate))
                && active.stream().noneMatch(path -> path.candidate.equals(candidate))) {
            backup.add(new LoadedPath(candidate));
        }
    }

    /**
     * Activates the cheapest usable backup, and returns whether the number of active paths grew. If the set is at its
     * path limit, the backup instead replaces the costliest active path, provided that it can take that path's traffic
     * more cheaply.
     */
    boolean augment() {
        LoadedPath next = cheapest(backup);
        if (next == null) {
            return false;
        } else if (active.size() < commodity.maxPaths()) {
            activate(next);
            return true;
        }
        LoadedPath costliest = costliest();
        double mbps = costliest.mbps;
        double costBefore =
                isUsable(costliest) || isFullyPlaced() ? links.cost(costliest.candidate) : Double.POSITIVE_INFINITY;
        links.addLoad(costliest, -mbps);
        boolean fits = links.residualMbps(next) >= mbps
                && links.residualMbps(next) > (isFullyPlaced() ? 0 : links.residualMbps(costliest));
        links.addLoad(next, mbps);
        if ((fits || links.residualMbps(next) == Double.POSITIVE_INFINITY) && links.cost(next.candidate) < costBefore) {
            deactivate(costliest);
            activate(next);
        } else {
            links.addLoad(next, -mbps);
            links.addLoad(costliest, mbps);
        }
        return false;
    }

    /** Deactivates the paths that carry no traffic, but always keeps one path. */
    void dropIdlePaths() {
        for (int i = active.size() - 1; i >= 0 && active.size() > 1; i--) {
            if (isNegligible(active.get(i).mbps)) {
                deactivate(active.get(i));
            }
        }
    }

    /** Activates the backups that the activation rule calls for, and returns the size of the next increment. */
    double prepareIncrement(PathActivation rule, IncrementalSettings options) {
        while ((usablePaths().isEmpty() || needsAnotherPath(rule, unplacedMbps)) && augment()) {
            // Adding a path never raises the set's least slack, so PSB would go on to activate every backup. Add one
            // path for each increment.
            if (rule == PathActivation.PSB) {
                break;
            }
        }
        double minMbps = MIN_INCREMENT_SHARE * commodity.mbps();
        double mbps = switch (options.increment()) {
            case FIXED -> options.multiplier() * commodity.mbps();
            case SLACK -> Math.max(minMbps, slackMbps() * (1 - SLACK_MARGIN));
            case HALVING -> halvedBelow(slackMbps(), minMbps);
        };
        return Math.min(
                unplacedMbps, needsAnotherPath(rule, mbps) ? Math.max(mbps / 2, Math.min(mbps, minMbps)) : mbps);
    }

    /** Returns whether the set is loaded enough for the activation rule to call for another path. */
    boolean needsAnotherPath(PathActivation rule, double incrementMbps) {
        return rule != PathActivation.STATIC
                && new PathSetLoad(
                                active.size(),
                                (int) active.stream()
                                        .filter(this::isOverThreshold)
                                        .count(),
                                slackMbps())
                        .needsAnotherPath(rule, incrementMbps);
    }

    /** Returns the set's utilisation, which is that of its least utilised active path. */
    double utilization() {
        return active.stream()
                .mapToDouble(path -> links.utilization(path.candidate))
                .min()
                .orElseThrow();
    }

    /** Returns the cheapest usable path among those given, the first in a tie, or null if none is usable. */
    @Nullable
    LoadedPath cheapest(List<LoadedPath> paths) {
        LoadedPath cheapest = null;
        for (LoadedPath path : paths) {
            if (isUsable(path) && (cheapest == null || links.cost(path.candidate) < links.cost(cheapest.candidate))) {
                cheapest = path;
            }
        }
        return cheapest;
    }

    /** Returns the costliest active path that carries traffic, or the first active path if none carries any. */
    LoadedPath costliest() {
        LoadedPath costliest = active.get(0);
        for (LoadedPath path : active) {
            if (path.mbps > 0
                    && (costliest.mbps <= 0 || links.cost(path.candidate) > links.cost(costliest.candidate))) {
                costliest = path;
            }
        }
        return costliest;
    }

    private double halvedBelow(double slackMbps, double minMbps) {
        double mbps = commodity.mbps();
        while (mbps >= slackMbps && mbps > minMbps) {
            mbps /= 2;
        }
        return mbps;
    }

    /** Returns the least free capacity on any link of any active path (equation 2). */
    private double slackMbps() {
        return active.stream()
                .mapToDouble(path -> links.slackMbps(path.candidate))
                .min()
                .orElseThrow();
    }

    private boolean isOverThreshold(LoadedPath path) {
        return links.utilization(path.candidate) >= links.threshold(path.candidate);
    }

    private boolean isUsable(LoadedPath path) {
        return !isNegligible(links.residualMbps(path));
    }

    private void activate(LoadedPath path) {
        backup.remove(path);
        active.add(path);
        links.addInterference(path.candidate, 1);
    }

    private void deactivate(LoadedPath path) {
        active.remove(path);
        links.addInterference(path.candidate, -1);
    }
}
