package biplane.edge.tunnel;

import biplane.model.HashSpace;
import biplane.model.LspSpec;
import biplane.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tunnel's current LSPs, active and backup, and the split of its traffic over them: the path set of Bagula (2002,
 * §2.2.2). Only the {@link Tunnel} that owns it changes it.
 */
public final class TunnelPathSet {
    /** Immutable and replaced on each change, so that the many reads in each probe round need no copy or wrapper. */
    private List<Lsp> lsps = List.of();

    TunnelPathSet() {}

    List<Lsp> lsps() {
        return lsps;
    }

    public List<Lsp> activeLsps() {
        List<Lsp> active = new ArrayList<>(lsps.size());
        for (Lsp lsp : lsps) {
            if (lsp.isActive()) {
                active.add(lsp);
            }
        }
        return active;
    }

    public Stream<Lsp> backupLsps() {
        return lsps.stream().filter(Lsp::isBackup);
    }

    public boolean hasActiveLsp() {
        for (Lsp lsp : lsps) {
            if (lsp.isActive()) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether any LSP is on a bypass tunnel or soft-preempted, and so is due to be replaced. */
    public boolean hasDegradedLsp() {
        for (Lsp lsp : lsps) {
            if (lsp.isDegraded()) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether there are active LSPs, and each has answered a probe sent at or after the given time. */
    public boolean isProbedSince(long micros) {
        boolean anyActive = false;
        for (Lsp lsp : lsps) {
            if (lsp.isActive() && !lsp.statistics.isProbedSince(micros)) {
                return false;
            }
            anyActive |= lsp.isActive();
        }
        return anyActive;
    }

    /** Returns a new map of the bandwidth reserved on each route, leaving out degraded LSPs. */
    public Map<Route, Long> reservedBpsByRoute() {
        Map<Route, Long> byRoute = new LinkedHashMap<>();
        lsps.stream()
                .filter(lsp -> lsp.reservedBps > 0 && !lsp.isDegraded())
                .forEach(lsp -> byRoute.merge(lsp.route, lsp.reservedBps, Long::sum));
        return byRoute;
    }

    /** Returns the bandwidth that the LSPs reserve together, leaving out degraded LSPs. */
    public long reservedBps() {
        return lsps.stream()
                .mapToLong(lsp -> lsp.isDegraded() ? 0 : lsp.reservedBps)
                .sum();
    }

    /**
     * Returns the fraction of the demand that has no LSP in the base split, because its LSP failed, is degraded or was
     * never placed.
     */
    public double unplacedShare() {
        double unplaced = 1;
        for (Lsp lsp : lsps) {
            unplaced -= lsp.baseShare();
        }
        return unplaced * HashSpace.SLOTS < 0.5 ? 0 : unplaced;
    }

    /**
     * Returns the route, current hash slots and reservation of each LSP that is up, or an empty list if none of them is
     * active.
     */
    public List<LspSpec> lspSpecs() {
        List<Lsp> up = lsps.stream().filter(Lsp::isUp).toList();
        if (up.stream().noneMatch(Lsp::isActive)) {
            return List.of();
        }
        int[] slots = hashSlotsOf(up);
        return IntStream.range(0, slots.length)
                .mapToObj(i -> new LspSpec(up.get(i).route, slots[i], up.get(i).reservedBps))
                .toList();
    }

    static int[] hashSlotsOf(List<Lsp> lsps) {
        double[] shares = new double[lsps.size()];
        Arrays.setAll(shares, i -> lsps.get(i).share());
        return HashSpace.apportion(shares);
    }

    void replaceWith(List<Lsp> replacements) {
        lsps = List.copyOf(replacements);
    }

    void add(Lsp lsp) {
        assert !lsps.contains(lsp) : lsp + " must not be in the path set twice";
        replaceWith(Stream.concat(lsps.stream(), Stream.of(lsp)).toList());
    }

    void remove(Lsp lsp) {
        assert lsps.contains(lsp) : lsp + " must be in the path set to leave it";
        replaceWith(lsps.stream().filter(other -> !other.equals(lsp)).toList());
    }

    /** Shares the traffic of a lost LSP among the active LSPs, in proportion to what they carry. */
    void spreadOverActiveLsps() {
        List<Lsp> active = activeLsps();
        double total = active.stream().mapToDouble(Lsp::share).sum();
        active.forEach(lsp -> lsp.carry(lsp.share() / total));
    }

    /** Splits the traffic over the given LSPs in proportion to their weights. */
    void split(List<Lsp> paths, double[] weights) {
        assert lsps.containsAll(paths) : paths + " must be in the path set " + lsps;
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        for (int i = 0; i < weights.length; i++) {
            paths.get(i).carry(weights[i] / total);
        }
    }
}
