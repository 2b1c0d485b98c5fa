package biplane.router.forwarding;

import biplane.proto.RoutedRates;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * One demand's traffic that leaves by a port with one label stack and TTL. The output queue treats it as it does an LSP's.
 * Two flows of a port are equal if their demand, stack and TTL are.
 */
final class RoutedFlow extends LabelEntry {
    private final IntList stack;
    private final int ttl;

    RoutedFlow(int port, IntList stack, int demand, int ttl, int trafficClassBits) {
        super(NONE, NONE, NONE, port, false);
        this.stack = stack;
        this.demand = demand;
        this.ttl = ttl;
        this.trafficClassBits = trafficClassBits;
    }

    void addTo(RoutedRates.Builder rates) {
        rates.addDemand(demand)
                .addBps(outBps)
                .addTtl(ttl)
                .addTag(trafficClassBits)
                .addDepth(stack.size());
        for (int i = 0; i < stack.size(); i++) {
            rates.addLabels(stack.getInt(i));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RoutedFlow flow && demand == flow.demand && ttl == flow.ttl && stack.equals(flow.stack);
    }

    @Override
    public int hashCode() {
        return (stack.hashCode() * 31 + demand) * 257 + ttl;
    }
}
