package biplane.emulator.observer;

import biplane.emulator.result.Outage;
import biplane.model.Units;
import biplane.proto.AdmissionCounts;
import biplane.proto.DemandService;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Follows which demands are carried, and which of those that the latest event must answer for are not.
 *
 * <p>An event answers for the demands that were carried just before it. A repair also answers for those that earlier
 * events interrupted, so its recovery time is the time that they take to come back. No event answers for a demand that
 * has never been carried.
 */
final class InterruptedDemands {
    private record UnservedDemand(int ingress, long bps) {}

    private final IntPredicate consistsOfConnections;
    private final BitSet carried = new BitSet();
    /** The demands that lost their service after an event, and have not been carried since. */
    private final BitSet interrupted = new BitSet();
    /** The interrupted demands that are sending and have no route or were not admitted. */
    private final NavigableMap<Integer, UnservedDemand> unserved = new TreeMap<>();

    private final BitSet watched = new BitSet();
    private long unservedBps;
    private long watchedUnservedBps;
    private long droppedConnections;

    InterruptedDemands(IntPredicate consistsOfConnections) {
        this.consistsOfConnections = consistsOfConnections;
    }

    /** Starts to measure for a new event. */
    void startWindow(boolean repair) {
        watched.clear();
        watched.or(carried);
        if (repair) {
            watched.or(interrupted);
        }
        watchedUnservedBps = repair ? unservedBps : 0;
        droppedConnections = 0;
    }

    void update(int ingress, DemandService service) {
        int demand = service.getDemand();
        carried.set(demand, service.getCarried());
        if (service.getCarried()) {
            interrupted.clear(demand);
        } else if (service.getUnservedBps() > 0 && watched.get(demand)) {
            interrupted.set(demand);
        }
        long bps = interrupted.get(demand) ? service.getUnservedBps() : 0;
        UnservedDemand before =
                bps > 0 ? unserved.put(demand, new UnservedDemand(ingress, bps)) : unserved.remove(demand);
        long changeBps = bps - (before == null ? 0 : before.bps());
        unservedBps += changeBps;
        watchedUnservedBps += watched.get(demand) ? changeBps : 0;
    }

    /** Counts dropped connections. Any other demand that is dropped goes on sending, so it shows as unserved. */
    void countDrops(AdmissionCounts admissions) {
        droppedConnections += admissions.getCountsList().stream()
                .filter(count -> watched.get(count.getDemand()) && consistsOfConnections.test(count.getDemand()))
                .mapToLong(AdmissionCounts.Count::getDropped)
                .sum();
    }

    /** Records that the sources at a router have vanished with its process, so that they lose no more traffic. */
    void stopSourcesAt(int ingress) {
        List<Integer> stopped = unserved.entrySet().stream()
                .filter(entry -> entry.getValue().ingress() == ingress)
                .map(Map.Entry::getKey)
                .toList();
        stopped.forEach(demand ->
                update(ingress, DemandService.newBuilder().setDemand(demand).build()));
    }

    /** Returns the rate that is lost by the demands that any event has interrupted. */
    long unservedBps() {
        return unservedBps;
    }

    /** Returns whether everything that the latest event answers for is carried or has stopped sending. */
    boolean areRestored() {
        return watchedUnservedBps == 0 && droppedConnections == 0;
    }

    Outage outage(long blackholedBps) {
        return new Outage(
                unserved.keySet().stream().filter(watched::get).toList(),
                Units.mbps(watchedUnservedBps + blackholedBps),
                droppedConnections);
    }
}
