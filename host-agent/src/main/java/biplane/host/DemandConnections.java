package biplane.host;

import biplane.model.Demand;
import biplane.model.Units;
import biplane.proto.AdmissionCounts;
import biplane.proto.ConnectionCall;
import biplane.proto.ConnectionGrant;
import biplane.proto.DemandTerms;
import biplane.proto.TrafficRates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;

/**
 * The connections of one demand at its source, which all have the same bandwidth. Each connection is stored only as its
 * departure time.
 */
final class DemandConnections {
    /**
     * Connections that the router has not answered for within this time are refused. The timeout is longer than a round
     * of the TE server.
     */
    private static final long GRANT_TIMEOUT_MICROS = 15 * Units.SECOND;

    private final int demandIndex;
    private final DemandTerms terms;
    private final int trafficClassBits;
    private final ArrivalProcess arrivalProcess;
    private final AdmissionCounts.Count.Builder counts = AdmissionCounts.Count.newBuilder();
    private final PriorityQueue<Long> inProgress = new PriorityQueue<>();

    /**
     * The connections that the open request covers, in order of arrival. Later arrivals wait in {@code newArrivals}.
     */
    private final List<Long> awaitingGrant = new ArrayList<>();

    private final List<Long> newArrivals = new ArrayList<>();

    Demand demand;

    private long serial;
    private long grantDeadlineMicros = Units.NEVER;

    /** How many connections the router has granted, or -1 if that is unknown. */
    private long granted;

    private long sendingCount;

    DemandConnections(
            int demandIndex, DemandTerms terms, int trafficClassBits, ArrivalProcess arrivalProcess, Demand demand) {
        this.trafficClassBits = trafficClassBits;
        this.demandIndex = demandIndex;
        this.terms = terms;
        this.arrivalProcess = arrivalProcess;
        this.demand = demand;
    }

    void advanceTo(long nowMicros, double scale) {
        arrivalProcess.advanceTo(nowMicros, demand, scale, newArrivals::add);
        while (!inProgress.isEmpty() && inProgress.element() <= nowMicros) {
            inProgress.remove();
        }
        if (nowMicros >= grantDeadlineMicros) {
            admitUpTo(0);
            forgetGrant();
        }
    }

    /**
     * Returns whether a new request is due: the number of connections differs from the grant, and no request is open,
     * since only one may be at a time.
     */
    boolean needsRequest() {
        return grantDeadlineMicros == Units.NEVER && (!newArrivals.isEmpty() || granted != inProgress.size());
    }

    ConnectionCall startRequest(long newSerial, long nowMicros) {
        assert needsRequest() : "demand " + demandIndex + " must have a change to request, and no request open";
        serial = newSerial;
        awaitingGrant.addAll(newArrivals);
        newArrivals.clear();
        int connections = inProgress.size() + awaitingGrant.size();
        granted = 0;
        grantDeadlineMicros = connections == 0 ? Units.NEVER : nowMicros + GRANT_TIMEOUT_MICROS;
        return ConnectionCall.newBuilder()
                .setDemand(demandIndex)
                .setEgress(demand.to())
                .setTerms(terms)
                .setTag(trafficClassBits)
                .setSerial(serial)
                .setConnections(connections)
                .build();
    }

    /**
     * Forgets the grant and any open request, so that the next tick requests again. The router has lost this demand's
     * state, or may have.
     */
    void forgetGrant() {
        grantDeadlineMicros = Units.NEVER;
        granted = -1;
        serial = 0;
    }

    void onGrant(ConnectionGrant grant, RandomGenerator random) {
        if (grant.getSerial() == serial) {
            grantDeadlineMicros = Units.NEVER;
            granted = grant.getConnections();
            admitUpTo(granted - inProgress.size());
            dropAtRandom(inProgress.size() - granted, random);
            assert inProgress.size() <= granted
                    : "demand " + demandIndex + " has " + inProgress.size() + " connections, and must have at most the "
                            + granted + " granted";
        }
    }

    void flushRateChangeTo(TrafficRates.Builder traffic) {
        if (sendingCount != inProgress.size()) {
            sendingCount = inProgress.size();
            traffic.addLabel(demandIndex).addTag(trafficClassBits).addBps(sendingCount * terms.getConnectionBps());
        }
    }

    boolean hasUnreportedDrops() {
        return counts.getDropped() > 0;
    }

    /** Adds the admission counts since the last call to a report, and resets them. */
    void flushCountsTo(AdmissionCounts.Builder admissions) {
        if (counts.getRequests() > 0 || counts.getDropped() > 0) {
            admissions.addCounts(counts.setDemand(demandIndex).build());
            counts.clear();
        }
    }

    /** Admits up to the given number of the connections awaiting a grant, earliest first, and refuses the rest. */
    private void admitUpTo(long maxCount) {
        int admitted = (int) Math.max(0, Math.min(maxCount, awaitingGrant.size()));
        inProgress.addAll(awaitingGrant.subList(0, admitted));
        counts.setRequests(counts.getRequests() + awaitingGrant.size())
                .setRefused(counts.getRefused() + awaitingGrant.size() - admitted);
        awaitingGrant.clear();
    }

    private void dropAtRandom(long count, RandomGenerator random) {
        if (count > 0) {
            List<Long> kept = new ArrayList<>(inProgress);
            for (long i = 0; i < count; i++) {
                Collections.swap(kept, random.nextInt(kept.size()), kept.size() - 1);
                kept.remove(kept.size() - 1);
            }
            inProgress.clear();
            inProgress.addAll(kept);
            counts.setDropped(counts.getDropped() + count);
        }
    }
}
