package biplane.router.forwarding;

import static java.util.Objects.requireNonNull;

import biplane.model.TrafficClassBits;
import biplane.proto.RoutedRates;
import biplane.router.link.RouterPort;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Switches the traffic that follows the forwarding table by a label stack. Flows of one demand merge where they leave with
 * the same stack and TTL. Traffic in a loop comes back with a lower TTL, so it counts again on each lap until the TTL runs out.
 */
final class RoutedSwitching {
    /** The rest of the forwarding plane, as this class needs it. */
    interface Outputs {
        /** Offers a flow's new rate to its port. */
        void send(RoutedFlow flow, long bps);

        void deliver(int demand, long deltaBps);
    }

    private static final int TTL_BITS = 8;
    private static final int DEMAND_BITS = 32;

    /** The traffic that arrives with one stack, and where the table sends it. */
    private static final class Arrivals {
        /** The rates by port, demand and TTL. */
        final Long2LongOpenHashMap bps = new Long2LongOpenHashMap(2);

        List<StackResolver.Exit> exits = List.of();
        /** For each exit that is a port, the flows that leave by it. */
        @Nullable
        Departures[] departures = {};
    }

    /** The flows that leave by one port with one stack, by demand and TTL. */
    private static final class Departures {
        final int port;
        final IntList stack;
        final Long2LongOpenHashMap bps = new Long2LongOpenHashMap(2);
        /** The part of each rate that the port does not pass on, or null until it first drops some. */
        @Nullable
        Long2LongMap droppedBps;

        int users;

        Departures(StackResolver.Exit exit) {
            port = exit.port();
            stack = exit.stack();
        }
    }

    private final ForwardingTable table;
    private final Outputs outputs;
    private final Map<IntList, Arrivals> arrivalsByStack = new LinkedHashMap<>();
    private final List<Map<IntList, Departures>> departuresByPort;
    /** The traffic class bits of each demand that has any. */
    private final Int2IntMap classBits = new Int2IntOpenHashMap();

    private long droppedBps;
    private long expiredBps;

    RoutedSwitching(ForwardingTable table, int ports, Outputs outputs) {
        this.table = table;
        this.outputs = outputs;
        departuresByPort = Stream.<Map<IntList, Departures>>generate(LinkedHashMap::new)
                .limit(ports)
                .toList();
    }

    /** Returns the traffic that has no route, together with that whose TTL has run out. */
    long blackholedBps() {
        return droppedBps + expiredBps;
    }

    long expiredBps() {
        return expiredBps;
    }

    boolean isIdle() {
        return arrivalsByStack.isEmpty();
    }

    IntStream classBitsInUse() {
        return IntStream.concat(
                        IntStream.of(TrafficClassBits.DEFAULT),
                        classBits.values().intStream())
                .distinct()
                .sorted();
    }

    /** Applies the rates of a packet from a neighbour, and returns the change in their sum. */
    long receive(int port, RoutedRates rates) {
        long deltaBps = 0;
        for (int i = 0, first = 0; i < rates.getDemandCount(); first += rates.getDepth(i++)) {
            int[] labels = new int[rates.getDepth(i)];
            for (int label = 0; label < labels.length; label++) {
                labels[label] = rates.getLabels(first + label);
            }
            deltaBps += receiveRate(
                    port, IntList.of(labels), rates.getDemand(i), rates.getTtl(i), rates.getBps(i), rates.getTag(i));
        }
        return deltaBps;
    }

    /** Applies one new rate, and returns the change from the previous one. */
    long receiveRate(int port, IntList stack, int demand, int ttl, long bps, int trafficClassBits) {
        if (trafficClassBits != TrafficClassBits.DEFAULT) {
            classBits.put(demand, trafficClassBits);
        }
        Arrivals arrivals = arrivalsByStack.get(stack);
        if (arrivals == null) {
            arrivals = new Arrivals();
            connect(arrivals, StackResolver.resolve(table, stack));
            arrivalsByStack.put(stack, arrivals);
        }
        long key = (long) (port - RouterPort.HOST) << (DEMAND_BITS + TTL_BITS) | flowKey(demand, ttl);
        long before = bps == 0 ? arrivals.bps.remove(key) : arrivals.bps.put(key, bps);
        forward(arrivals, key, before, bps);
        if (arrivals.bps.isEmpty()) {
            connect(arrivals, List.of());
            arrivalsByStack.remove(stack);
        }
        return bps - before;
    }

    /** Moves the traffic of every stack that the table now sends elsewhere. */
    void followTable() {
        arrivalsByStack.forEach((stack, arrivals) -> {
            List<StackResolver.Exit> exits = StackResolver.resolve(table, stack);
            if (!exits.equals(arrivals.exits)) {
                arrivals.bps
                        .long2LongEntrySet()
                        .fastForEach(rate -> forward(arrivals, rate.getLongKey(), rate.getLongValue(), 0));
                connect(arrivals, exits);
                arrivals.bps
                        .long2LongEntrySet()
                        .fastForEach(rate -> forward(arrivals, rate.getLongKey(), 0, rate.getLongValue()));
            }
        });
    }

    /** Returns where traffic with a stack leaves, for a probe that follows it. */
    List<StackResolver.Exit> exitsOf(IntList stack) {
        Arrivals arrivals = arrivalsByStack.get(stack);
        return arrivals == null ? StackResolver.resolve(table, stack) : arrivals.exits;
    }

    /** Offers a port's flows to its queue again, after the queue or the carrier has changed. */
    void reapplyRates(int port) {
        departuresByPort
                .get(port)
                .values()
                .forEach(departures -> departures
                        .bps
                        .long2LongEntrySet()
                        .fastForEach(
                                rate -> send(departures, rate.getLongKey(), rate.getLongValue(), rate.getLongValue())));
    }

    void clearInput(int port) {
        for (IntList stack : List.copyOf(arrivalsByStack.keySet())) {
            for (long key :
                    requireNonNull(arrivalsByStack.get(stack)).bps.keySet().toLongArray()) {
                if (key >>> (DEMAND_BITS + TTL_BITS) == port - RouterPort.HOST) {
                    receiveRate(port, stack, demandOf(key), ttlOf(key), 0, TrafficClassBits.DEFAULT);
                }
            }
        }
    }

    private void connect(Arrivals arrivals, List<StackResolver.Exit> exits) {
        for (int i = 0; i < arrivals.exits.size(); i++) {
            Departures old = arrivals.departures[i];
            if (old != null && --old.users == 0) {
                departuresByPort
                        .get(arrivals.exits.get(i).port())
                        .remove(arrivals.exits.get(i).stack());
            }
        }
        arrivals.exits = exits;
        arrivals.departures = new Departures[exits.size()];
        for (int i = 0; i < exits.size(); i++) {
            StackResolver.Exit exit = exits.get(i);
            if (exit.port() >= 0) {
                Departures departures =
                        departuresByPort.get(exit.port()).computeIfAbsent(exit.stack(), stack -> new Departures(exit));
                departures.users++;
                arrivals.departures[i] = departures;
            }
        }
    }

    /** Passes a change of one arriving rate on to the exits. The parts are rounded so that they sum to exactly the rate. */
    private void forward(Arrivals arrivals, long key, long beforeBps, long bps) {
        double share = 0;
        long givenBps = 0;
        for (int i = 0; i < arrivals.departures.length; i++) {
            StackResolver.Exit exit = arrivals.exits.get(i);
            share += exit.share();
            long upToBps = i == arrivals.departures.length - 1
                    ? bps - beforeBps
                    : Math.min(bps, (long) (share * (double) bps))
                            - Math.min(beforeBps, (long) (share * (double) beforeBps));
            if (upToBps != givenBps) {
                addRate(exit, arrivals.departures[i], demandOf(key), ttlOf(key), upToBps - givenBps);
            }
            givenBps = upToBps;
        }
    }

    private void addRate(StackResolver.Exit exit, @Nullable Departures departures, int demand, int ttl, long deltaBps) {
        if (exit.port() == RouterPort.HOST) {
            outputs.deliver(demand, deltaBps);
        } else if (departures == null) {
            droppedBps += deltaBps;
        } else if (ttl == 0) {
            expiredBps += deltaBps;
        } else {
            long key = flowKey(demand, ttl - 1);
            long beforeBps = departures.bps.addTo(key, deltaBps);
            long bps = beforeBps + deltaBps;
            assert bps >= 0 : "demand " + demand + " must not leave by port " + exit.port() + " at " + bps + " bit/s";
            send(departures, key, beforeBps, bps);
            if (bps == 0) {
                departures.bps.remove(key);
            }
        }
    }

    /** A large network has millions of flows, so only their rates are kept, and each is an object just while its port handles a change. */
    private void send(Departures departures, long key, long beforeBps, long bps) {
        var flow = new RoutedFlow(
                departures.port, departures.stack, demandOf(key), ttlOf(key), classBits.get(demandOf(key)));
        flow.inBps = beforeBps;
        flow.outBps = beforeBps - (departures.droppedBps == null ? 0 : departures.droppedBps.remove(key));
        outputs.send(flow, bps);
        if (flow.outBps != bps) {
            if (departures.droppedBps == null) {
                departures.droppedBps = new Long2LongOpenHashMap(2);
            }
            departures.droppedBps.put(key, bps - flow.outBps);
        }
    }

    private static long flowKey(int demand, int ttl) {
        return (long) demand << TTL_BITS | ttl;
    }

    private static int demandOf(long key) {
        return (int) (key >>> TTL_BITS);
    }

    private static int ttlOf(long key) {
        return (int) key & ((1 << TTL_BITS) - 1);
    }
}
