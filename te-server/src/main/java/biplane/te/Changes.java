package biplane.te;

import biplane.model.Flow;
import biplane.model.HashSpace;
import biplane.model.Leg;
import biplane.model.Route;
import biplane.model.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What a plan asks of the head ends, in the order in which it is done.
 *
 * @param cuts the strict demands that must give way, as they will be left
 * @param targets the LSPs that demands should have for the traffic that they keep
 * @param admissions where what demands have asked for may go
 */
record Changes(List<Delegated> cuts, Map<Integer, List<Leg>> targets, List<Advice> admissions) {
    static final Changes NONE = new Changes(List.of(), Map.of(), List.of());

    /** Rates that differ by no more than this share, or by a bit a second, are the same but for rounding. */
    private static final double ROUNDING = 1e-7;

    /** The reservations to add for a demand. None means that there is no room. */
    record Advice(Delegated demand, List<Leg> legs) {
        boolean admits() {
            return !legs.isEmpty();
        }
    }

    /**
     * @param planned what the plan has on each route, for the demand at each place
     * @param reservable the share of its traffic that a demand which is not strict can reserve
     */
    static Changes of(List<Delegated> demands, IntFunction<Map<Route, Long>> planned, RoundGoal goal, double reservable) {
        var changes = new Changes(new ArrayList<>(), new HashMap<>(), new ArrayList<>());
        for (int i = 0; i < demands.size(); i++) {
            Delegated demand = demands.get(i);
            Map<Route, Long> kept = planned.apply(i);
            if (goal.considers(demand)) {
                Map<Route, Long> added = takeAdded(demand, kept);
                if (!added.isEmpty() || demand.isWaiting()) {
                    changes.admissions.add(new Advice(demand, added.isEmpty() ? List.of() : Leg.reserving(added)));
                }
            }
            if (goal != RoundGoal.PATH_REQUESTS && !demand.legs().isEmpty()) {
                changes.keep(demand, kept, goal, reservable);
            }
        }
        return changes;
    }

    /** The demands once the cuts are made. */
    List<Delegated> afterCuts(List<Delegated> demands) {
        Map<Integer, Delegated> cut = cuts.stream().collect(Collectors.toMap(Delegated::demand, demand -> demand));
        return demands.stream()
                .map(demand -> cut.getOrDefault(demand.demand(), demand))
                .toList();
    }

    private void keep(Delegated demand, Map<Route, Long> kept, RoundGoal goal, double reservable) {
        long keptBps = sum(kept);
        if (goal == RoundGoal.ADMISSION && demand.isStrict() && keptBps < demand.bps() && !same(keptBps, demand.bps())) {
            cuts.add(demand.cutTo(keptBps));
        }
        boolean stays = kept.isEmpty() || staysAsItIs(demand, kept);
        if (stays && (demand.isStrict() || goal == RoundGoal.EFFICIENCY || (kept.isEmpty() && goal != RoundGoal.ADMISSION))) {
            return;
        }
        List<Leg> legs = stays ? demand.legs() : Leg.reserving(kept);
        long reservedBps = (long) ((same(keptBps, demand.bps()) ? demand.bps() : keptBps) * reservable);
        boolean exact = demand.isStrict() || (demand.terms().getConnectionBps() > 0 && reservedBps == demand.bps());
        targets.put(
                demand.demand(),
                exact && !stays
                        ? legs
                        : legs.stream()
                                .filter(leg -> leg.slots() > 0)
                                .map(leg -> new Leg(leg.route(), leg.slots(), reserve(demand, leg, reservedBps)))
                                .toList());
    }

    /** Slots are coarser than connections, so an LSP's part is taken to the nearest whole one. */
    private static long reserve(Delegated demand, Leg leg, long totalBps) {
        long unitBps = Math.max(1, demand.terms().getConnectionBps());
        return (HashSpace.share(totalBps, leg.slots()) + unitBps / 2) / unitBps * unitBps;
    }

    private static boolean staysAsItIs(Delegated demand, Map<Route, Long> kept) {
        Map<Route, Long> loads = loads(demand);
        return loads.keySet().equals(kept.keySet())
                && loads.entrySet().stream()
                        .allMatch(load -> same(load.getValue(), kept.getOrDefault(load.getKey(), 0L)));
    }

    /** Takes out of a demand's planned traffic what is beyond that which it carries. That stays where it is if it can. */
    private static Map<Route, Long> takeAdded(Delegated demand, Map<Route, Long> planned) {
        Map<Route, Long> added = new LinkedHashMap<>();
        long leftBps = sum(planned) - demand.carriedBps();
        if (same(sum(planned), demand.carriedBps())) {
            return added;
        }
        Map<Route, Long> loads = loads(demand);
        for (Map.Entry<Route, Long> flow : planned.entrySet()) {
            long bps = Math.min(leftBps, flow.getValue() - loads.getOrDefault(flow.getKey(), 0L));
            if (bps > 0) {
                added.put(flow.getKey(), bps);
                flow.setValue(flow.getValue() - bps);
                leftBps -= bps;
            }
        }
        planned.values().removeIf(bps -> bps == 0);
        return added;
    }

    private static Map<Route, Long> loads(Delegated demand) {
        Map<Route, Long> loads = new HashMap<>(4);
        demand.legs().forEach(leg -> loads.merge(leg.route(), demand.loadBps(leg), Long::sum));
        loads.values().removeIf(bps -> bps == 0);
        return loads;
    }

    /** Flows in whole bits a second, by the routes that some function gives them. */
    static Map<Route, Long> byRoute(List<Flow> flows, UnaryOperator<Route> renumbered) {
        Map<Route, Long> bps = new LinkedHashMap<>(4);
        flows.forEach(flow -> bps.merge(renumbered.apply(flow.route()), Units.bps(flow.mbps()), Long::sum));
        bps.values().removeIf(each -> each == 0);
        return bps;
    }

    static long sum(Map<Route, Long> bps) {
        return bps.values().stream().mapToLong(each -> each).sum();
    }

    private static boolean same(long bps, long otherBps) {
        return Math.abs(bps - otherBps) <= 4 + ROUNDING * bps;
    }
}
