package biplane.router.forwarding;

import biplane.proto.ForwardingEntry;
import biplane.proto.NextHop;
import biplane.proto.RepairedLabel;
import biplane.router.link.RouterPort;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out where a router sends traffic that arrives with a label stack. It pops and pushes labels as the table's entries
 * say, until the traffic leaves by a port, is delivered or is dropped. The observer uses it on the tables that it has read.
 */
public final class StackResolver {
    /** The port of traffic that has no entry, or no next hop that is up. */
    public static final int DROPPED = -3;

    /** Repairs of repairs can push labels without end, so a deeper stack is dropped. */
    private static final int MAX_DEPTH = 48;

    /** A fraction of the traffic, the port by which it leaves ({@link RouterPort#HOST} if it is delivered) and the labels that it then has. */
    public record Exit(int port, IntList stack, double share) {}

    /** One router's forwarding table. */
    public interface Table {
        @Nullable
        ForwardingEntry find(int label);

        boolean isDown(int port);
    }

    private StackResolver() {}

    public static List<Exit> resolve(Table table, IntList stack) {
        List<Exit> exits = new ArrayList<>(2);
        resolve(table, stack, 1, 0, exits);
        return exits;
    }

    /** Returns the entry of an LSP's label, which swaps the label or, at the egress, pops it. */
    public static ForwardingEntry lspEntry(int label, int outPort, int outLabel) {
        return entry(label, outPort == RouterPort.HOST ? hop(outPort) : hop(outPort, outLabel));
    }

    /** Returns the entry of an LSP's label while fast reroute has the LSP in a bypass tunnel. */
    public static ForwardingEntry lspEntry(RepairedLabel repaired) {
        return entry(repaired.getLabel(), hop(RouterPort.HOST, repaired.getBypassLabel(), repaired.getMergeLabel()));
    }

    public static ForwardingEntry entry(int label, NextHop.Builder hop) {
        return ForwardingEntry.newBuilder().setLabel(label).addNextHops(hop).build();
    }

    public static NextHop.Builder hop(int port, int... labels) {
        var hop = NextHop.newBuilder().setPort(port).setWeight(1);
        for (int label : labels) {
            hop.addLabels(label);
        }
        return hop;
    }

    private static void resolve(Table table, IntList stack, double share, int lookups, List<Exit> exits) {
        if (stack.isEmpty()) {
            exits.add(new Exit(RouterPort.HOST, stack, share));
            return;
        }
        ForwardingEntry entry = Math.max(lookups, stack.size()) > MAX_DEPTH ? null : table.find(stack.getInt(0));
        List<NextHop> hops = entry == null ? List.of() : entry.getNextHopsList();
        double totalWeight = 0;
        for (NextHop hop : hops) {
            totalWeight += inUse(table, hop) == null ? 0 : hop.getWeight();
        }
        if (totalWeight == 0) {
            exits.add(new Exit(DROPPED, IntList.of(), share));
            return;
        }
        for (NextHop hop : hops) {
            NextHop used = inUse(table, hop);
            if (used == null) {
                continue;
            }
            double part = share * hop.getWeight() / totalWeight;
            if (used.getPort() == RouterPort.HOST) {
                resolve(table, pushed(used, stack), part, lookups + 1, exits);
            } else {
                exits.add(new Exit(used.getPort(), pushed(used, stack), part));
            }
        }
    }

    /** Returns a next hop, its repair if its port is down, or null if that is down too. */
    private static @Nullable NextHop inUse(Table table, NextHop hop) {
        if (hop.getPort() == RouterPort.HOST || !table.isDown(hop.getPort())) {
            return hop;
        }
        return hop.hasRepair() ? inUse(table, hop.getRepair()) : null;
    }

    private static IntList pushed(NextHop hop, IntList stack) {
        if (hop.getLabelsCount() == 1 && hop.getLabels(0) == stack.getInt(0)) {
            return stack;
        }
        int[] labels = new int[hop.getLabelsCount() + stack.size() - 1];
        Arrays.setAll(
                labels, i -> i < hop.getLabelsCount() ? hop.getLabels(i) : stack.getInt(i - hop.getLabelsCount() + 1));
        return IntList.of(labels);
    }
}
