package biplane.edge;

import biplane.model.settings.EdgeSettings;

import biplane.model.HashSpace;
import biplane.model.Leg;
import biplane.model.Quotas;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.model.agent.Tally;
import biplane.proto.DemandTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Decides when each demand gets new LSPs from its own head end. It finds a home for whatever part of a demand has none:
 * all of it at first, and what a failure or a preemption displaces.
 */
final class Placement {
    private final HeadEnd router;
    private final Cspf cspf;
    private final MakeBeforeBreak rerouting;
    private final Runnable onChange;
    private final Alarm alarm;
    private final Referrals referrals;
    private final Siting siting;
    private final Attempts attempts;
    private final Resizing resizing;
    private final Trunks trunks;
    private final Refusals refusals;
    private final Set<PathSet> waiting = new LinkedHashSet<>();
    private final Set<PathSet> unserved = new LinkedHashSet<>();

    /** Those that would change a reservation while the server counts on it. */
    private final Set<PathSet> deferred = new LinkedHashSet<>();

    private boolean open;
    private boolean held;

    Placement(
            Context context,
            EdgeSettings settings,
            HeadEnd router,
            Cspf cspf,
            MakeBeforeBreak rerouting,
            Runnable onChange) {
        this.router = router;
        this.cspf = cspf;
        this.rerouting = rerouting;
        this.onChange = onChange;
        alarm = new Alarm(context, this::placeWaiting);
        referrals = new Referrals(context, settings, router, this::review);
        siting = new Siting(context, settings, cspf, referrals);
        attempts = new Attempts(context, settings, cspf, rerouting, this::review, onChange);
        resizing = new Resizing(cspf, attempts);
        trunks = new Trunks(context, router, cspf, siting, attempts, referrals, rerouting, this::review);
        refusals = new Refusals(context);
    }

    Referrals referrals() {
        return referrals;
    }

    void obey(Authority authority) {
        held = authority.held();
        referrals.setServerPresent(authority.serverPresent());
        if (!held) {
            deferred.forEach(this::review);
            deferred.clear();
        }
    }

    /** Changes what a demand reserves, as soon as that can be done. */
    void resize(PathSet set, long bps) {
        resizing.want(set, bps);
        review(set);
    }

    /** The server has given a demand its reservations, so that none is owed to it. */
    void moved(PathSet set) {
        if (!set.isStrict()) {
            resizing.forget(set);
        }
        if (set.trunk != null || resizing.isDue(set)) {
            review(set);
        }
    }

    void withdraw(PathSet set) {
        resizing.forget(set);
        refusals.forget(set);
        referrals.conclude(set);
        if (set.isStrict()) {
            cspf.refund(set, set.reservations());
        }
    }

    /** What a demand wants beyond what it carries, if the server's advice on it would be used. */
    long askedBps(PathSet set) {
        if (set.reroute != null || !(referrals.isWaiting(set) || refusals.contains(set))) {
            return 0;
        }
        return set.trunk == null ? set.requestedBps : Math.max(0, set.trunk.bps() - set.requestedBps);
    }

    boolean isRefused(PathSet set) {
        return refusals.contains(set);
    }

    /** Takes a strict demand's LSPs away until there is room for it. Its traffic is not carried meanwhile. */
    void refuse(PathSet set) {
        if (!set.lsps.isEmpty()) {
            rerouting.clear(set);
            onChange.run();
        }
        set.refusals = 0;
        set.displaced = false;
        set.lost = List.of();
        refusals.refuse(set);
        leaveUnserved(set);
    }

    /** Lets placement begin, once the router knows the network. */
    void open() {
        open = true;
        alarm.ringOnBeat();
    }

    /** Places the homeless part of a demand, if there is one, soon. */
    void review(PathSet set) {
        waiting.add(set);
        if (open) {
            alarm.ringOnBeat();
        }
    }

    void retryUnserved() {
        // What kept a demand waiting may have gone without ever being flooded.
        if (unserved.stream().anyMatch(set -> set.isStrict() || resizing.isDue(set))) {
            cspf.forgetShortages();
        }
        unserved.forEach(this::review);
        unserved.clear();
    }

    /** Moves a demand from its only LSP to a shorter route, or to one with a reservation, if that has load to spare. */
    void improve(PathSet set, double threshold) {
        if (set.reroute != null
                || set.lsps.size() != 1
                || set.homelessShare() > 0
                || set.trunk != null
                || set.terms.getPinned()) {
            return;
        }
        Lsp present = set.lsps.get(0);
        NetworkView view = cspf.view();
        double mbps = Units.mbps(set.requestedBps);
        cspf.withRoom(set, set.requestedBps, set.lsps)
                .filter(route -> present.reservedBps == 0 || lengthOf(set, route) < lengthOf(set, present.route))
                .filter(route -> route.links()
                        .filter(link -> !present.route.crosses(link))
                        .allMatch(link -> view.utilization[link] + mbps / view.capacityMbps[link] <= threshold))
                .ifPresent(route -> begin(set, List.of(new Leg(route, HashSpace.SLOTS, set.requestedBps)), Map.of()));
    }

    /** Moves a demand whole if its relative hop limit no longer allows its LSPs. Returns whether it did, or must wait. */
    boolean conform(PathSet set) {
        if (!set.terms.hasExtraHops() || !cspf.hasOutgrownLimit(set)) {
            return false;
        }
        if (set.reroute == null) {
            Optional<Route> reserved = set.refusals < Attempts.MAX_REFUSALS
                    ? cspf.withRoom(set, set.requestedBps, set.lsps)
                    : Optional.empty();
            long reservedBps = reserved.isPresent() ? set.requestedBps : 0;
            if (reserved.isEmpty() && set.isStrict()) {
                rerouting.clear(set);
                router.discard(set.demand, true);
                review(set);
            } else {
                reserved.or(() -> cspf.shortest(set))
                        .ifPresent(
                                route -> begin(set, List.of(new Leg(route, HashSpace.SLOTS, reservedBps)), Map.of()));
            }
        }
        return true;
    }

    private void placeWaiting() {
        List<PathSet> due = new ArrayList<>(waiting);
        waiting.clear();
        due.sort(Comparator.comparingInt(set -> set.grade.setup()));
        for (PathSet set : due) {
            if (set.withdrawn || set.reroute != null || set.backingOff) {
                continue;
            }
            if (held && canWait(set)) {
                deferred.add(set);
            } else if (set.trunk != null) {
                settle(set);
            } else if (set.needsPlacing()) {
                place(set);
            } else if (resizing.isDue(set) && resizing.isBlocked(set)) {
                unserved.add(set);
            }
        }
    }

    /** Traffic that is being lost cannot wait for the server to finish, and nor can what the server itself asks for. */
    private boolean canWait(PathSet set) {
        if (referrals.isAnswered(set)) {
            return false;
        }
        return set.trunk != null ? !Trunks.isBroken(set) : refusals.contains(set) || !set.needsPlacing();
    }

    private void settle(PathSet set) {
        long carriedBps = set.requestedBps;
        if (trunks.settle(set) == Trunks.Outcome.WANTING) {
            unserved.add(set);
        }
        if (set.requestedBps != carriedBps) {
            onChange.run();
        }
    }

    private void place(PathSet set) {
        if (!set.everPlaced && !set.isElastic() && !refusals.contains(set) && referrals.holdsBack(set)) {
            return;
        }
        Map<Route, Leg> home = home(set);
        if (set.homelessShare() == 0) {
            // Only a path that the edge added is in a bypass, and going home is rid of it.
            begin(set, List.copyOf(home.values()), Map.of());
            return;
        }
        long bps = Math.round(set.requestedBps * set.homelessShare());
        Map<Route, Long> found = siting.find(set, bps, home.keySet());
        if (!found.isEmpty()) {
            begin(set, homeWith(home, Leg.reserving(found)), found);
        } else if (!set.isStrict()) {
            placeUnreserved(set, home);
        } else if (set.isDetoured()) {
            set.refusals = 0;
            leaveUnserved(set);
        } else {
            refuse(set);
        }
    }

    private void placeUnreserved(PathSet set, Map<Route, Leg> home) {
        if (set.displaced) {
            resizing.want(set, set.requestedBps);
        }
        cspf.shortest(set)
                .ifPresentOrElse(
                        route -> begin(set, homeWith(home, List.of(new Leg(route, HashSpace.SLOTS, 0))), Map.of()),
                        () -> leaveUnserved(set));
    }

    private void leaveUnserved(PathSet set) {
        unserved.add(set);
        if (set.active().isEmpty()) {
            router.discard(set.demand, true);
        }
        router.accept(set.demand);
        referrals.conclude(set);
    }

    /** The demand's surviving home LSPs, and its homeless part split over some more routes or some of theirs. */
    private static List<Leg> homeWith(Map<Route, Leg> home, List<Leg> more) {
        int homelessSlots = HashSpace.SLOTS;
        for (Leg leg : home.values()) {
            homelessSlots -= leg.slots();
        }
        double[] weights = new double[more.size()];
        Arrays.setAll(weights, i -> more.get(i).slots());
        long[] slots = Quotas.of(weights, homelessSlots, 0.5);
        for (int i = 0; i < slots.length; i++) {
            Leg leg = more.get(i);
            home.merge(leg.route(), new Leg(leg.route(), (int) slots[i], leg.reservedBps()), Placement::join);
        }
        return List.copyOf(home.values());
    }

    private static Map<Route, Leg> home(PathSet set) {
        Map<Route, Leg> legs = new LinkedHashMap<>();
        int homelessSlots = HashSpace.SLOTS;
        for (Lsp lsp : set.lsps) {
            int slots = Math.min(homelessSlots, (int) Math.round(lsp.homeShare * HashSpace.SLOTS));
            if (slots > 0) {
                legs.merge(lsp.route, new Leg(lsp.route, slots, lsp.reservedBps), Placement::join);
                homelessSlots -= slots;
            }
        }
        return legs;
    }

    /** By metric, with the penalty of the egress that the route takes. */
    private double lengthOf(PathSet set, Route route) {
        NetworkView view = cspf.view();
        int last = route.link(route.hops() - 1);
        return view.metricOf(route)
                + set.terms.getOtherEgressesList().stream()
                        .filter(egress -> view.isUp(last) && egress.getRouter() == view.graph.head(last))
                        .mapToDouble(DemandTerms.Egress::getPenalty)
                        .sum();
    }

    private static Leg join(Leg a, Leg b) {
        return new Leg(a.route(), a.slots() + b.slots(), a.reservedBps() + b.reservedBps());
    }

    private void begin(PathSet set, List<Leg> legs, Map<Route, Long> debits) {
        attempts.begin(set, legs, debits, Tally.REROUTES, () -> {
            if (set.trunk == null) {
                router.accept(set.demand);
                refusals.admit(set);
                referrals.conclude(set);
            }
            if (set.trunk != null || resizing.isDue(set)) {
                review(set);
            }
        });
    }
}
