package biplane.routing.incremental;

import biplane.model.settings.IncrementalSettings;
import biplane.model.settings.PathActivation;

import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Way;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The active and backup paths of one commodity, and how its next increment is sized (Bagula 2002, §2.2). */
final class PathSet {
    /** No increment is less than this share of its demand, so that loading ends even on links that are full. */
    private static final double LEAST_INCREMENT = 1.0 / 64;
    /** The ε that the least-slack rule leaves free, as a share of the slack. */
    private static final double MARGIN = 1e-3;

    final Commodity commodity;
    final List<Path> active = new ArrayList<>();
    private final List<Path> backup = new ArrayList<>();
    private final Links links;
    private double unplacedMbps;

    /** The first few of the ranked paths start active. */
    PathSet(Commodity commodity, Links links, List<Path> ranked, int activeAtFirst) {
        this.commodity = commodity;
        this.links = links;
        unplacedMbps = commodity.mbps();
        backup.addAll(ranked);
        ranked.stream().limit(Math.min(activeAtFirst, commodity.maxWays())).forEach(this::activate);
    }

    boolean isLoaded() {
        return isCrumb(unplacedMbps);
    }

    boolean isCrumb(double mbps) {
        return mbps <= Routing.CRUMB * commodity.mbps();
    }

    /** Gives a path as much of an amount as it has room for, and returns that. */
    double load(Path path, double mbps) {
        double taken = Math.min(mbps, links.roomMbps(path));
        links.add(path, taken);
        unplacedMbps -= taken;
        return taken;
    }

    /** The active paths that no isolated link shuts. */
    List<Path> open() {
        return active.stream().filter(this::isOpen).toList();
    }

    /** Makes a newly generated way the backup, if it is cheaper than every open path. */
    void offer(Way way) {
        backup.clear();
        Path best = cheapest(active);
        if ((best == null || links.cost(way) < links.cost(best.way))
                && active.stream().noneMatch(path -> path.way.equals(way))) {
            backup.add(new Path(way));
        }
    }

    /** Activates the cheapest open backup. A set that is at its cap moves its dearest path there, if that pays. */
    boolean augment() {
        Path next = cheapest(backup);
        if (next == null) {
            return false;
        } else if (active.size() < commodity.maxWays()) {
            activate(next);
            return true;
        }
        Path dearest = dearest();
        double mbps = dearest.mbps;
        double costBefore = isOpen(dearest) || isLoaded() ? links.cost(dearest.way) : Double.POSITIVE_INFINITY;
        links.add(dearest, -mbps);
        boolean fits =
                links.roomMbps(next) >= mbps && links.roomMbps(next) > (isLoaded() ? 0 : links.roomMbps(dearest));
        links.add(next, mbps);
        if ((fits || links.roomMbps(next) == Double.POSITIVE_INFINITY) && links.cost(next.way) < costBefore) {
            deactivate(dearest);
            activate(next);
        } else {
            links.add(next, -mbps);
            links.add(dearest, mbps);
        }
        return false;
    }

    /** Drops the paths that carry nothing, but never the last. */
    void dropIdle() {
        for (int i = active.size() - 1; i >= 0 && active.size() > 1; i--) {
            if (isCrumb(active.get(i).mbps)) {
                deactivate(active.get(i));
            }
        }
    }

    /** Activates what its rule asks for, and returns the size of the next increment. */
    double prepareIncrement(PathActivation rule, IncrementalSettings loading) {
        while ((open().isEmpty() || isPressed(rule, unplacedMbps)) && augment()) {
            // The bottleneck of a set never widens, so that rule adds one path for each increment.
            if (rule == PathActivation.PSB) {
                break;
            }
        }
        double leastMbps = LEAST_INCREMENT * commodity.mbps();
        double mbps = switch (loading.increment()) {
            case FIXED -> loading.multiplier() * commodity.mbps();
            case SLACK -> Math.max(leastMbps, slackMbps() * (1 - MARGIN));
            case HALVING -> halvedBelow(slackMbps(), leastMbps);
        };
        return Math.min(unplacedMbps, isPressed(rule, mbps) ? Math.max(mbps / 2, Math.min(mbps, leastMbps)) : mbps);
    }

    /** Whether the set is loaded enough, by a rule, to call for another path. */
    boolean isPressed(PathActivation rule, double incrementMbps) {
        return rule != PathActivation.STATIC
                && new Pressure(
                                active.size(),
                                (int) active.stream()
                                        .filter(this::isOverThreshold)
                                        .count(),
                                slackMbps())
                        .callsForPath(rule, incrementMbps);
    }

    /** The utilisation of its least loaded active path. */
    double utilization() {
        return active.stream()
                .mapToDouble(path -> links.utilization(path.way))
                .min()
                .orElseThrow();
    }

    /** The cheapest open path among some, the first if several are. */
    @Nullable
    Path cheapest(List<Path> paths) {
        Path cheapest = null;
        for (Path path : paths) {
            if (isOpen(path) && (cheapest == null || links.cost(path.way) < links.cost(cheapest.way))) {
                cheapest = path;
            }
        }
        return cheapest;
    }

    /** The dearest path that carries traffic, or the first if none does. */
    Path dearest() {
        Path dearest = active.get(0);
        for (Path path : active) {
            if (path.mbps > 0 && (dearest.mbps <= 0 || links.cost(path.way) > links.cost(dearest.way))) {
                dearest = path;
            }
        }
        return dearest;
    }

    private double halvedBelow(double slackMbps, double leastMbps) {
        double mbps = commodity.mbps();
        while (mbps >= slackMbps && mbps > leastMbps) {
            mbps /= 2;
        }
        return mbps;
    }

    /** The least free capacity on any link of an active path (equation 2). */
    private double slackMbps() {
        return active.stream()
                .mapToDouble(path -> links.slackMbps(path.way))
                .min()
                .orElseThrow();
    }

    private boolean isOverThreshold(Path path) {
        return links.utilization(path.way) >= links.threshold(path.way);
    }

    private boolean isOpen(Path path) {
        return !isCrumb(links.roomMbps(path));
    }

    private void activate(Path path) {
        backup.remove(path);
        active.add(path);
        links.count(path.way, 1);
    }

    private void deactivate(Path path) {
        active.remove(path);
        links.count(path.way, -1);
    }
}
