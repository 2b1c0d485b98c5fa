package biplane.routing.online;

import biplane.model.BandwidthConstraints;
import biplane.model.LspPriority;
import biplane.model.PreemptionPolicy;
import biplane.model.ReservedBandwidth;
import biplane.model.Route;
import biplane.model.Units;
import biplane.routing.greedy.CspfMethod;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * Admits requests one at a time on single paths, preempting lower-priority traffic if necessary, and then reroutes the
 * preempted traffic.
 */
final class SequentialAdmission {
    private final InstalledRouting installed;
    private final CommodityRouting routing;
    private final double ceiling;
    private final int lowestHoldPriority;
    private final Deque<Commodity> waiting = new ArrayDeque<>();

    SequentialAdmission(InstalledRouting installed, CommodityRouting routing) {
        this.installed = installed;
        this.routing = routing;
        ceiling = installed.ceiling() * (1 + CommodityRouting.ROUNDING_TOLERANCE);
        lowestHoldPriority =
                !installed.traffic().problem().settings().preemption().enabled()
                        ? 0
                        : installed.commodities().stream()
                                .mapToInt(commodity -> commodity.priority().holdPriority())
                                .max()
                                .orElse(0);
    }

    /**
     * Admits a request, and then readmits whatever it preempted. The cascade of preemptions terminates because each
     * victim has a lower priority than its preemptor.
     */
    void admit(Commodity request) {
        waiting.add(request);
        while (!waiting.isEmpty()) {
            Commodity commodity = waiting.remove();
            boolean progressed = true;
            while (progressed && InstalledRouting.unservedMbps(routing, commodity) > 0) {
                progressed = placeMore(commodity);
            }
            if (!progressed && ConnectionRounding.connectionMbps(commodity) == 0) {
                routing.place(commodity, List.of());
            }
        }
    }

    private boolean placeMore(Commodity commodity) {
        double unservedMbps = InstalledRouting.unservedMbps(routing, commodity);
        double connectionMbps = ConnectionRounding.connectionMbps(commodity);
        double indivisibleMbps = connectionMbps > 0 ? Math.min(connectionMbps, unservedMbps) : unservedMbps;
        CommodityRouting searched = routing;
        Optional<CandidatePath> path = feasiblePath(searched, commodity, indivisibleMbps);
        if (path.isEmpty() && commodity.priority().setupPriority() < lowestHoldPriority) {
            searched = routing.copy();
            preemptableBy(commodity).forEach(searched::remove);
            path = feasiblePath(searched, commodity, indivisibleMbps);
        }
        if (path.isEmpty()) {
            return false;
        }
        double mbps = ConnectionRounding.wholeConnectionsMbps(
                searched.residualMbps(commodity, path.get(), ceiling), unservedMbps, indivisibleMbps);
        for (int link : path.get().links().toArray()) {
            preemptOnLink(commodity, link, mbps * path.get().crossings(link));
        }
        routing.add(commodity, new PathShare(path.get(), mbps));
        return mbps > CommodityRouting.ROUNDING_TOLERANCE * commodity.mbps();
    }

    /**
     * Returns a path with enough residual bandwidth in the {@code searched} routing. Installed traffic that has lost
     * its path may go only where the transition policy allows. Traffic beyond the installed rate may take any path.
     */
    private Optional<CandidatePath> feasiblePath(CommodityRouting searched, Commodity commodity, double mbps) {
        CommodityRouting before = installed.routing();
        boolean lost =
                routing.servedMbps(commodity) < before.servedMbps(commodity) * (1 - InstalledRouting.RATE_TOLERANCE);
        InstalledRouting.MoveFreedom moveFreedom =
                lost ? installed.moveFreedom(commodity) : InstalledRouting.MoveFreedom.ANY_PATH;
        Stream<CandidatePath> paths = switch (moveFreedom) {
            case FIXED -> Stream.empty();
            case EXISTING_PATHS -> InstalledRouting.paths(before.servedShares(commodity)).stream();
            case ANY_PATH ->
                Stream.concat(
                        CspfMethod.shortestFeasiblePath(searched, commodity, mbps).stream(),
                        InstalledRouting.paths(routing.servedShares(commodity)).stream());
        };
        return paths.filter(path -> ConnectionRounding.isWithinMaxPaths(routing, commodity, path)
                        && mbps <= searched.residualMbps(commodity, path, ceiling))
                .findFirst();
    }

    /**
     * Frees enough bandwidth on a link for the commodity, choosing the victims by the same preemption policy as a
     * router.
     */
    private void preemptOnLink(Commodity commodity, int link, double mbps) {
        DoubleSupplier shortfallMbps =
                () -> mbps * (1 - CommodityRouting.ROUNDING_TOLERANCE) - routing.residualMbps(commodity, link, ceiling);
        if (shortfallMbps.getAsDouble() <= 0) {
            return;
        }
        List<BandwidthConstraints.ClassTypePool> pools = new ArrayList<>(
                installed.traffic().problem().settings().classTypes().bindingPools());
        pools.add(new BandwidthConstraints.ClassTypePool(0, LspPriority.CLASS_TYPES - 1, ceiling));
        var reservedBandwidth = new ReservedBandwidth(Units.bps(routing.capacityMbps(link)), pools);
        List<Commodity> all = installed.commodities();
        List<PreemptionPolicy.HeldReservation> reservations = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            double heldMbps = 0;
            for (PathShare share : routing.shares(all.get(i))) {
                heldMbps += crosses(share, link) ? share.mbps() * share.path().crossings(link) : 0;
            }
            if (heldMbps > 0) {
                reservations.add(
                        new PreemptionPolicy.HeldReservation(i, all.get(i).priority(), Units.bps(heldMbps)));
                reservedBandwidth.add(all.get(i).priority(), Units.bps(heldMbps));
            }
        }
        for (PreemptionPolicy.HeldReservation victim : PreemptionPolicy.chooseVictims(
                reservedBandwidth, reservations, commodity.priority(), Units.bps(mbps))) {
            preempt(all.get(victim.owner()), link, shortfallMbps.getAsDouble());
        }
    }

    /**
     * Removes the victim's LSPs on the link and queues it for rerouting. A victim that consists of connections loses
     * only as many as cover the shortfall.
     */
    private void preempt(Commodity victim, int link, double shortfallMbps) {
        double connectionMbps = ConnectionRounding.connectionMbps(victim);
        double toPreemptMbps = connectionMbps > 0
                ? Math.max(0, Math.ceil(shortfallMbps / connectionMbps)) * connectionMbps
                : victim.mbps();
        List<PathShare> kept = new ArrayList<>();
        for (PathShare share : routing.servedShares(victim)) {
            double lostMbps = crosses(share, link) ? Math.min(share.mbps(), toPreemptMbps) : 0;
            kept.add(new PathShare(share.path(), share.mbps() - lostMbps));
            toPreemptMbps -= lostMbps;
        }
        routing.place(victim, kept);
        if (!waiting.contains(victim)) {
            waiting.add(victim);
        }
    }

    private Stream<Commodity> preemptableBy(Commodity commodity) {
        int setup = commodity.priority().setupPriority();
        return installed.commodities().stream().filter(other -> other.priority().holdPriority() > setup);
    }

    private static boolean crosses(PathShare share, int link) {
        Route back = share.path().reverse();
        return share.path().forward().crosses(link) || (back != null && back.crosses(link));
    }
}
