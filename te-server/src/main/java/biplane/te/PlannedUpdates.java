package biplane.te;

import static java.util.Objects.requireNonNull;

import biplane.model.Flow;
import biplane.model.HashSpace;
import biplane.model.LspSpec;
import biplane.model.Route;
import biplane.model.TePath;
import biplane.model.Units;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The updates that a plan requires of the head ends, in the order in which they are sent.
 *
 * @param reductions the strict demands that must give up traffic, each as it will be after the reduction
 * @param targets for each demand id, the LSPs that should carry the traffic that the demand keeps
 * @param replies the replies to the demands that have requested more bandwidth
 */
record PlannedUpdates(
        List<DelegatedDemand> reductions, Map<Integer, List<LspSpec>> targets, List<AdmissionReply> replies) {
    static final PlannedUpdates NONE = new PlannedUpdates(List.of(), Map.of(), List.of());

    /** Two rates count as equal if they differ by no more than this fraction plus a few bits per second. */
    private static final double RATE_TOLERANCE = 1e-7;

    /**
     * The server's reply to a demand's request for bandwidth (like a PCRep): the reservations to add. An empty list
     * means that the server found no path with enough bandwidth.
     */
    record AdmissionReply(DelegatedDemand demand, List<LspSpec> specs) {
        boolean isAdmitted() {
            return !specs.isEmpty();
        }
    }

    /**
     * Compares a plan with the reported demands, and returns the updates that would install it.
     *
     * @param planned gives the planned rate on each route, for the demand at an index in {@code demands}
     * @param overload the factor by which a demand that is not strict must reserve less than it carries
     */
    static PlannedUpdates of(
            List<DelegatedDemand> demands, IntFunction<Map<TePath, Long>> planned, RoundGoal goal, double overload) {
        var updates = new PlannedUpdates(new ArrayList<>(), new HashMap<>(), new ArrayList<>());
        for (int i = 0; i < demands.size(); i++) {
            DelegatedDemand demand = demands.get(i);
            Map<TePath, Long> kept = planned.apply(i);
            if (goal.considers(demand)) {
                Map<TePath, Long> added = removeAddedTraffic(demand, kept);
                if (!added.isEmpty() || demand.isAwaitingReply()) {
                    updates.replies.add(new AdmissionReply(
                            demand,
                            added.isEmpty() ? List.of() : demand.withReservationsFor(LspSpec.fromReservations(added))));
                }
            }
            if (goal != RoundGoal.PATH_REQUESTS && !demand.specs().isEmpty() && demand.isSteerable()) {
                updates.planExistingTraffic(demand, kept, goal, overload);
            }
        }
        return updates;
    }

    /**
     * Returns these updates with a refusal in place of each grant that its head end could not use, because it covers only
     * part of a strict demand, or because the moves that would free its bandwidth cannot be made safely.
     *
     * @param usage the links' usage after the migration, to which the grants that remain are added
     */
    PlannedUpdates withUsableGrants(LinkUsageTable usage, LinkUsageTable initialUsage) {
        List<AdmissionReply> usable = new ArrayList<>();
        for (AdmissionReply reply : replies) {
            DelegatedDemand granted = reply.demand().withLsps(reply.specs());
            int classType = granted.terms().getClassType();
            long grantedBps =
                    reply.specs().stream().mapToLong(LspSpec::reservedBps).sum();
            Int2LongMap reservations = granted.reservationsBps();
            if (!granted.isStrict()
                    || granted.terms().getConnectionBps() > 0
                    || (isSameRate(grantedBps, granted.reservationBpsFor(granted.requestedBps()))
                            && usage.canReserve(granted, initialUsage))) {
                reservations
                        .int2LongEntrySet()
                        .forEach(link -> usage.add(link.getIntKey(), classType, 0, link.getLongValue()));
                usable.add(reply);
            } else if (granted.isAwaitingReply()) {
                usable.add(new AdmissionReply(reply.demand(), List.of()));
            }
        }
        return new PlannedUpdates(reductions, targets, usable);
    }

    /**
     * Returns these updates without the reductions whose bandwidth nothing would use, because the moves that need it cannot be
     * made safely. The head end would only place such a demand again, to be preempted in the next round.
     *
     * @param usage the links' usage after the migration
     */
    PlannedUpdates withoutNeedlessReductions(List<DelegatedDemand> demands, LinkUsageTable usage) {
        if (reductions.isEmpty() || admitsAny()) {
            return this;
        }
        Map<Integer, DelegatedDemand> byId =
                demands.stream().collect(Collectors.toMap(DelegatedDemand::demandId, demand -> demand));
        return new PlannedUpdates(
                reductions.stream()
                        .filter(reduced -> reduced.bps() > 0
                                || !usage.canReserve(requireNonNull(byId.get(reduced.demandId())), usage))
                        .toList(),
                targets,
                replies);
    }

    boolean admitsAny() {
        return replies.stream().anyMatch(AdmissionReply::isAdmitted);
    }

    /** Returns the demands as they will be after the reductions. */
    List<DelegatedDemand> afterReductions(List<DelegatedDemand> demands) {
        Map<Integer, DelegatedDemand> reduced =
                reductions.stream().collect(Collectors.toMap(DelegatedDemand::demandId, demand -> demand));
        return demands.stream()
                .map(demand -> reduced.getOrDefault(demand.demandId(), demand))
                .toList();
    }

    private void planExistingTraffic(DelegatedDemand demand, Map<TePath, Long> kept, RoundGoal goal, double overload) {
        long keptBps = totalBps(kept);
        if (goal == RoundGoal.ADMISSION
                && demand.isStrict()
                && keptBps < demand.bps()
                && !isSameRate(keptBps, demand.bps())) {
            reductions.add(demand.reducedTo(keptBps));
        }
        boolean stays = kept.isEmpty() || isUnchanged(demand, kept);
        if (stays
                && (demand.isStrict()
                        || demand.isRouted()
                        || goal == RoundGoal.EFFICIENCY
                        || (kept.isEmpty() && goal != RoundGoal.ADMISSION))) {
            return;
        }
        List<LspSpec> specs = stays ? demand.specs() : LspSpec.fromReservations(kept);
        long reservedBps = (long)
                (demand.reservationBpsFor(isSameRate(keptBps, demand.bps()) ? demand.bps() : keptBps) / overload);
        boolean exact = demand.isStrict() || (demand.terms().getConnectionBps() > 0 && reservedBps == demand.bps());
        targets.put(
                demand.demandId(),
                exact && !stays
                        ? specs
                        : specs.stream()
                                .filter(spec -> spec.slots() > 0)
                                .map(spec -> new LspSpec(
                                        spec.path(), spec.slots(), reservationBps(demand, spec, reservedBps)))
                                .toList());
    }

    /**
     * Returns an LSP's share of the total reservation, rounded to the nearest whole connection, because hash slots only
     * approximate a split into connections.
     */
    private static long reservationBps(DelegatedDemand demand, LspSpec spec, long totalBps) {
        long connectionBps = Math.max(1, demand.terms().getConnectionBps());
        return (HashSpace.bpsOfSlots(totalBps, spec.slots()) + connectionBps / 2) / connectionBps * connectionBps;
    }

    private static boolean isUnchanged(DelegatedDemand demand, Map<TePath, Long> kept) {
        Map<TePath, Long> loads = loadsByRoute(demand);
        // Segment lists reserve nothing, so only a change of their split counts.
        if (demand.isRouted()) {
            return demand.hasSameSplitAs(LspSpec.fromReservations(kept));
        }
        return loads.keySet().equals(kept.keySet())
                && loads.entrySet().stream()
                        .allMatch(load -> isSameRate(load.getValue(), kept.getOrDefault(load.getKey(), 0L)));
    }

    /**
     * Removes from {@code planned} the traffic beyond what the demand already carries, and returns it by route. It is
     * taken only from routes whose load rises, so that existing traffic stays on its paths where it can.
     */
    private static Map<TePath, Long> removeAddedTraffic(DelegatedDemand demand, Map<TePath, Long> planned) {
        Map<TePath, Long> added = new LinkedHashMap<>();
        long remainingBps = totalBps(planned) - demand.carriedBps();
        if (isSameRate(totalBps(planned), demand.carriedBps())) {
            return added;
        }
        Map<TePath, Long> loads = loadsByRoute(demand);
        for (Map.Entry<TePath, Long> flow : planned.entrySet()) {
            long bps = Math.min(remainingBps, flow.getValue() - loads.getOrDefault(flow.getKey(), 0L));
            if (bps > 0) {
                added.put(flow.getKey(), bps);
                flow.setValue(flow.getValue() - bps);
                remainingBps -= bps;
            }
        }
        planned.values().removeIf(bps -> bps == 0);
        return added;
    }

    private static Map<TePath, Long> loadsByRoute(DelegatedDemand demand) {
        Map<TePath, Long> loads = new HashMap<>(4);
        demand.specs().forEach(spec -> loads.merge(spec.path(), demand.loadBps(spec), Long::sum));
        loads.values().removeIf(bps -> bps == 0);
        return loads;
    }

    /**
     * Returns the flows' rates in whole bits per second, summed by route after each route is renumbered. Zero rates are
     * left out.
     */
    static Map<TePath, Long> bpsByRoute(List<Flow> flows, UnaryOperator<Route> renumbered) {
        Map<TePath, Long> bps = new LinkedHashMap<>(4);
        flows.forEach(flow -> bps.merge(renumbered.apply(flow.route()), Units.bps(flow.mbps()), Long::sum));
        bps.values().removeIf(each -> each == 0);
        return bps;
    }

    static long totalBps(Map<TePath, Long> bps) {
        return bps.values().stream().mapToLong(each -> each).sum();
    }

    private static boolean isSameRate(long bps, long otherBps) {
        return Math.abs(bps - otherBps) <= 4 + RATE_TOLERANCE * bps;
    }
}
