package biplane.te;

import biplane.model.BandwidthConstraints;
import biplane.model.HashSpace;
import biplane.model.LspSpec;
import biplane.model.TePath;
import biplane.routing.DemandTermsCodec;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Schedules the moves to a plan in congestion-free waves. In whatever order the moves of a wave take effect, no link
 * carries more than its capacity, or than its initial load if that was higher, and no link is asked for a reservation
 * that it cannot grant. To guarantee that, a wave is checked with all of its increases in load and none of its
 * decreases.
 *
 * <p>A plan that overloads the network cannot be reached under that rule, so the caller may allow a higher utilisation.
 */
final class MigrationScheduler {
    static final int MAX_WAVES = 100;
    /**
     * A partial move must be at least this fraction of its demand's whole move, measured from the start of the migration.
     * Demands that exchange full links would otherwise take turns in tiny steps, for up to {@link #MAX_WAVES} waves.
     */
    private static final double MIN_MOVE_FRACTION = 0.05;

    private static final double ROUNDING_MARGIN = 0.001;
    /** Partial moves are tried only when no more than this fraction of the pending moves can be made in full. */
    private static final double PARTIAL_MOVE_THRESHOLD = 0.25;

    private final LinkLimits limits;
    private final BandwidthConstraints bandwidthConstraints;
    private final Map<Integer, List<LspSpec>> targets;
    private final LinkUsageTable initialUsage;
    private final Map<Integer, DelegatedDemand> initial = new HashMap<>();
    private final double maxUtilization;

    MigrationScheduler(LinkLimits limits, Collection<DelegatedDemand> start, Map<Integer, List<LspSpec>> targets) {
        this(limits, BandwidthConstraints.NONE, start, targets, 1);
    }

    /** Creates a scheduler that may raise a link up to the utilisation {@code maxUtilization}, which is at least 1. */
    MigrationScheduler(
            LinkLimits limits,
            BandwidthConstraints bandwidthConstraints,
            Collection<DelegatedDemand> start,
            Map<Integer, List<LspSpec>> targets,
            double maxUtilization) {
        this.maxUtilization = maxUtilization;
        this.limits = limits;
        this.bandwidthConstraints = bandwidthConstraints;
        this.targets = targets;
        initialUsage = new LinkUsageTable(limits, bandwidthConstraints, start);
        start.forEach(demand -> initial.put(demand.demandId(), demand));
    }

    /**
     * Returns the next wave: the demands to move, each on its new LSPs. The wave is empty when the plan has been
     * reached or no move is safe.
     */
    List<DelegatedDemand> nextWave(Collection<DelegatedDemand> current) {
        var usage = new LinkUsageTable(limits, bandwidthConstraints, current);
        List<DelegatedDemand> wave = new ArrayList<>();
        List<DelegatedDemand> blocked = new ArrayList<>();
        for (DelegatedDemand demand : current) {
            DelegatedDemand target = atTarget(demand);
            if (demand.specs().isEmpty() || demand.hasLsps(target.specs())) {
                continue;
            }
            if (fractionThatFits(demand, target, usage) >= 1) {
                recordMove(demand, target, usage).ifPresent(wave::add);
            } else {
                blocked.add(demand);
            }
        }
        if (wave.size() <= PARTIAL_MOVE_THRESHOLD * (wave.size() + blocked.size())) {
            blocked.forEach(demand -> movePartially(demand, usage)
                    .or(() -> moveToNewRoutes(demand, usage))
                    .ifPresent(wave::add));
        }
        return wave;
    }

    /** Returns the demands whose traffic is not yet split over routes as the plan requires. */
    List<DelegatedDemand> offTarget(Collection<DelegatedDemand> current) {
        return current.stream()
                .filter(demand -> targets.containsKey(demand.demandId()))
                .filter(demand -> !demand.hasSameSplitAs(atTarget(demand).specs()))
                .toList();
    }

    /** Returns the demands as they would be after all waves, if every move succeeded. */
    Collection<DelegatedDemand> simulate(Collection<DelegatedDemand> start) {
        return simulate(start, wave -> {});
    }

    Collection<DelegatedDemand> simulate(Collection<DelegatedDemand> start, Consumer<List<DelegatedDemand>> eachWave) {
        Map<Integer, DelegatedDemand> current = new LinkedHashMap<>();
        start.forEach(demand -> current.put(demand.demandId(), demand));
        for (int i = 0; i < MAX_WAVES; i++) {
            List<DelegatedDemand> wave = nextWave(current.values());
            if (wave.isEmpty()) {
                break;
            }
            eachWave.accept(wave);
            wave.forEach(demand -> current.put(demand.demandId(), demand));
        }
        return current.values();
    }

    /** Returns the demand on its target LSPs at its current rate, or unchanged if it has no target. */
    private DelegatedDemand atTarget(DelegatedDemand demand) {
        List<LspSpec> target = targets.get(demand.demandId());
        return target == null ? demand : demand.asSignalledOn(target);
    }

    private Optional<DelegatedDemand> movePartially(DelegatedDemand demand, LinkUsageTable usage) {
        DelegatedDemand target = atTarget(demand);
        // Leave a margin, so that rounding to whole hash slots or whole connections cannot push the partial move over a
        // link's limit.
        double rounding =
                Math.max(ROUNDING_MARGIN, (double) demand.terms().getConnectionBps() / Math.max(1, demand.bps()));
        double fraction = fractionThatFits(demand, target, usage) - rounding;
        int wholeMoveSlots = initial.getOrDefault(demand.demandId(), demand).movingSlots(target);
        if (fraction < MIN_MOVE_FRACTION
                || fraction * demand.movingSlots(target) < MIN_MOVE_FRACTION * wholeMoveSlots) {
            return Optional.empty();
        }
        DelegatedDemand moved = demand.asSignalledOn(interpolateLsps(demand.specs(), target.specs(), fraction));
        return moved.specs().size() <= DemandTermsCodec.maxPaths(demand.terms())
                        && !demand.hasLsps(moved.specs())
                        && fractionThatFits(demand, moved, usage) >= 1
                ? recordMove(demand, moved, usage)
                : Optional.empty();
    }

    /**
     * Moves the traffic of the routes that the target drops onto the target's new routes alone. This adds nothing to the routes in
     * use, which may be full, and needs no more paths than the target has.
     */
    private Optional<DelegatedDemand> moveToNewRoutes(DelegatedDemand demand, LinkUsageTable usage) {
        List<LspSpec> target = atTarget(demand).specs();
        Map<TePath, Integer> slotsNow = LspSpec.slotsByRoute(demand.specs());
        int[] now = target.stream()
                .mapToInt(spec -> slotsNow.getOrDefault(spec.path(), 0))
                .toArray();
        int stayingSlots = 0;
        int newRoutesSlots = 0;
        for (int i = 0; i < now.length; i++) {
            stayingSlots += now[i];
            newRoutesSlots += now[i] == 0 ? target.get(i).slots() : 0;
        }
        if (newRoutesSlots == 0) {
            return Optional.empty();
        }
        double growth = (double) (HashSpace.SLOTS - stayingSlots) / newRoutesSlots;
        int[] slots = HashSpace.apportion(IntStream.range(0, now.length)
                .mapToDouble(i -> now[i] == 0 ? growth * target.get(i).slots() : now[i])
                .toArray());
        DelegatedDemand moved = demand.asSignalledOn(LspSpec.withTotalReservation(
                IntStream.range(0, now.length)
                        .mapToObj(i -> new LspSpec(target.get(i).path(), slots[i], 0))
                        .toList(),
                target.stream().mapToLong(LspSpec::reservedBps).sum(),
                demand.terms().getConnectionBps()));
        return !demand.hasSameSplitAs(moved.specs()) && fractionThatFits(demand, moved, usage) >= 1
                ? recordMove(demand, moved, usage)
                : Optional.empty();
    }

    /** Returns the fraction of a move that the links can take, which is 1 if the whole move fits. */
    private double fractionThatFits(DelegatedDemand from, DelegatedDemand to, LinkUsageTable usage) {
        Int2LongMap old = from.loadsBps();
        double fraction = 1;
        for (Int2LongMap.Entry load : to.loadsBps().int2LongEntrySet()) {
            int link = load.getIntKey();
            long increaseBps = load.getLongValue() - old.get(link);
            if (increaseBps > 0) {
                fraction = Math.min(fraction, (double) (loadLimitBps(link) - usage.loadBps(link)) / increaseBps);
            }
        }
        return from.isStrict() ? Math.min(fraction, fractionThatCanBeReserved(from, to, usage)) : fraction;
    }

    private double fractionThatCanBeReserved(DelegatedDemand from, DelegatedDemand to, LinkUsageTable usage) {
        Int2LongMap held = from.reservationsBps();
        double fraction = 1;
        for (Int2LongMap.Entry requested : to.reservationsBps().int2LongEntrySet()) {
            long increaseBps = requested.getLongValue() - held.get(requested.getIntKey());
            if (increaseBps > 0) {
                fraction = Math.min(fraction, (double) unreservedBps(from, requested.getIntKey(), usage) / increaseBps);
            }
        }
        return fraction;
    }

    /** Returns the load that no wave may exceed on a link. */
    private long loadLimitBps(int link) {
        return Math.max(
                (long) (maxUtilization * (double) limits.capacitiesBps().get(link)), initialUsage.loadBps(link));
    }

    private long unreservedBps(DelegatedDemand demand, int link, LinkUsageTable usage) {
        return usage.unreservedBps(link, demand.terms().getClassType(), initialUsage);
    }

    /**
     * Adds a move's increases in load and reservation to the usage table, and returns the demand as moved. A lack of
     * unreserved bandwidth holds back only strict demands: any other demand moves with the reservation that is
     * available, and a later wave makes up the rest. A move that would only raise a reservation is postponed, by
     * returning empty, until all of that bandwidth is available.
     */
    private Optional<DelegatedDemand> recordMove(DelegatedDemand from, DelegatedDemand wanted, LinkUsageTable usage) {
        Int2LongMap held = from.reservationsBps();
        double granted = 1;
        for (Int2LongMap.Entry requested : wanted.reservationsBps().int2LongEntrySet()) {
            long availableBps =
                    held.get(requested.getIntKey()) + Math.max(0, unreservedBps(from, requested.getIntKey(), usage));
            if (requested.getLongValue() > availableBps) {
                granted = Math.min(granted, Math.nextDown((double) availableBps / requested.getLongValue()));
            }
        }
        if (granted < 1 && from.hasSameSplitAs(wanted.specs())) {
            return Optional.empty();
        }
        DelegatedDemand to = granted < 1
                ? wanted.asSignalledOn(withScaledReservations(wanted.specs(), Math.max(0, granted)))
                : wanted;
        Int2LongMap oldLoads = from.loadsBps();
        Int2LongMap reservations = to.reservationsBps();
        for (Int2LongMap.Entry load : to.loadsBps().int2LongEntrySet()) {
            int link = load.getIntKey();
            long addedLoadBps = Math.max(0, load.getLongValue() - oldLoads.get(link));
            long addedReservationBps = Math.max(0, reservations.get(link) - held.get(link));
            usage.add(link, from.terms().getClassType(), addedLoadBps, addedReservationBps);
            assert addedLoadBps == 0 || usage.loadBps(link) <= loadLimitBps(link)
                    : "a wave must load link " + link + " with at most " + loadLimitBps(link) + " bit/s, but may reach "
                            + usage.loadBps(link);
        }
        return Optional.of(to);
    }

    private static List<LspSpec> withScaledReservations(List<LspSpec> specs, double fraction) {
        return specs.stream()
                .map(spec -> new LspSpec(spec.path(), spec.slots(), (long) (spec.reservedBps() * fraction)))
                .toList();
    }

    /**
     * Returns the LSPs that lie the given fraction of the way from one set of LSPs to another, in both split and
     * reservation.
     */
    private static List<LspSpec> interpolateLsps(List<LspSpec> from, List<LspSpec> to, double fraction) {
        List<TePath> routes = Stream.concat(from.stream(), to.stream())
                .map(LspSpec::path)
                .distinct()
                .toList();
        int[] slots = HashSpace.apportion(routes.stream()
                .mapToDouble(route -> interpolate(from, to, route, fraction, LspSpec::slots))
                .toArray());
        return IntStream.range(0, slots.length)
                .filter(i -> slots[i] > 0)
                .mapToObj(i -> new LspSpec(routes.get(i), slots[i], (long)
                        interpolate(from, to, routes.get(i), fraction, LspSpec::reservedBps)))
                .toList();
    }

    private static double interpolate(
            List<LspSpec> from, List<LspSpec> to, TePath route, double fraction, ToLongFunction<LspSpec> amount) {
        return (1 - fraction) * sumOn(from, route, amount) + fraction * sumOn(to, route, amount);
    }

    private static long sumOn(List<LspSpec> specs, TePath route, ToLongFunction<LspSpec> amount) {
        return specs.stream()
                .filter(spec -> spec.path().equals(route))
                .mapToLong(amount)
                .sum();
    }
}
