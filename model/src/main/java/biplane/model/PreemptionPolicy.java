package biplane.model;

import biplane.model.BandwidthConstraints.ClassTypePool;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Chooses which reservations to preempt on one link. It applies the criteria of RFC 4829 in order: preempt the lowest
 * priorities, then few reservations, then little bandwidth beyond what is needed. It never chooses a reservation whose
 * bandwidth is not needed.
 */
public final class PreemptionPolicy {
    /**
     * The bandwidth that one owner has reserved on the link. Between reservations of equal size, the owner's number
     * breaks the tie.
     */
    public record HeldReservation(int owner, LspPriority lspPriority, long bps) {}

    private static final Comparator<HeldReservation> BY_SIZE = Comparator.comparingLong(HeldReservation::bps)
            .thenComparing(Comparator.comparingInt(HeldReservation::owner).reversed());

    private final Map<ClassTypePool, Long> shortfallByPool = new LinkedHashMap<>();
    private final List<HeldReservation> chosen = new ArrayList<>();

    private PreemptionPolicy() {}

    /**
     * Returns the reservations to preempt so that a request for {@code bps} fits. The request must not exceed the
     * {@link ReservedBandwidth#unreservedBps unreserved bandwidth} at its priority.
     */
    public static List<HeldReservation> chooseVictims(
            ReservedBandwidth link, List<HeldReservation> reservations, LspPriority lspPriority, long bps) {
        var policy = new PreemptionPolicy();
        link.pools().stream()
                .filter(pool -> pool.covers(lspPriority.classType()))
                .forEach(pool ->
                        policy.shortfallByPool.put(pool, bps - link.unreservedInPoolBps(pool, LspPriority.LOWEST)));
        List<HeldReservation> preemptible = reservations.stream()
                .filter(reservation -> reservation.lspPriority().holdPriority() > lspPriority.setupPriority())
                .sorted(BY_SIZE)
                .collect(Collectors.toCollection(ArrayList::new));
        List.copyOf(policy.shortfallByPool.keySet()).forEach(pool -> policy.coverShortfall(pool, preemptible));
        policy.dropUnneededVictims();
        return policy.chosen;
    }

    /**
     * Chooses victims until a pool has no shortfall, from the lowest hold priority up. Within a priority it takes the
     * smallest reservation that covers the shortfall or, if none does, the largest, and repeats.
     */
    private void coverShortfall(ClassTypePool pool, List<HeldReservation> candidates) {
        for (int hold = LspPriority.LOWEST; hold >= 0 && shortfallBps(pool) > 0; hold--) {
            int level = hold;
            NavigableSet<HeldReservation> samePriority = candidates.stream()
                    .filter(reservation -> reservation.lspPriority().holdPriority() == level
                            && pool.covers(reservation.lspPriority().classType()))
                    .collect(Collectors.toCollection(() -> new TreeSet<>(BY_SIZE)));
            chosen.forEach(samePriority::remove);
            while (shortfallBps(pool) > 0 && !samePriority.isEmpty()) {
                HeldReservation smallestSufficient = samePriority.ceiling(
                        new HeldReservation(Integer.MAX_VALUE, LspPriority.DEFAULT, shortfallBps(pool)));
                HeldReservation victim = smallestSufficient != null ? smallestSufficient : samePriority.last();
                samePriority.remove(victim);
                chosen.add(victim);
                reduceShortfalls(victim, victim.bps());
            }
        }
    }

    /**
     * Drops victims that are not needed after all, because a later victim may have freed enough for an earlier one to
     * stay.
     */
    private void dropUnneededVictims() {
        for (int i = chosen.size() - 1; i >= 0; i--) {
            HeldReservation victim = chosen.get(i);
            reduceShortfalls(victim, -victim.bps());
            if (shortfallByPool.values().stream().allMatch(bps -> bps <= 0)) {
                chosen.remove(i);
            } else {
                reduceShortfalls(victim, victim.bps());
            }
        }
    }

    private long shortfallBps(ClassTypePool pool) {
        return shortfallByPool.getOrDefault(pool, 0L);
    }

    private void reduceShortfalls(HeldReservation victim, long bps) {
        shortfallByPool.replaceAll(
                (pool, shortfall) -> pool.covers(victim.lspPriority().classType()) ? shortfall - bps : shortfall);
    }
}
