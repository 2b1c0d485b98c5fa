package biplane.router.forwarding;

import biplane.model.Sid;
import biplane.model.agent.AgentContext;
import biplane.proto.AgentNotice;
import biplane.proto.ForwardingEntry;
import biplane.proto.RouteChanges;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Tells the observer whenever the ports by which a destination's traffic leaves have changed, so that it can time micro-loops. */
final class RouteReporter {
    private final AgentContext context;
    private final ForwardingTable table;
    private Int2ObjectMap<IntList> reported = new Int2ObjectLinkedOpenHashMap<>();

    RouteReporter(AgentContext context, ForwardingTable table) {
        this.context = context;
        this.table = table;
    }

    void reportChanges() {
        var changes = RouteChanges.newBuilder();
        Int2ObjectMap<IntList> present =
                new Int2ObjectLinkedOpenHashMap<>(table.routes().size());
        for (ForwardingEntry route : table.routes()) {
            if (Sid.isNode(route.getLabel())) {
                IntList stack = IntList.of(route.getLabel());
                var ports = new IntArrayList(route.getNextHopsCount());
                for (StackResolver.Exit exit : StackResolver.resolve(table, stack)) {
                    if (exit.stack().equals(stack)) {
                        ports.add(exit.port());
                    }
                }
                present.put(route.getLabel(), ports);
                if (!ports.equals(reported.remove(route.getLabel()))) {
                    changes.addLabel(route.getLabel())
                            .addPortCount(ports.size())
                            .addAllPorts(ports);
                }
            }
        }
        reported.keySet().forEach(withdrawn -> changes.addLabel(withdrawn).addPortCount(0));
        reported = present;
        if (changes.getLabelCount() > 0) {
            context.notifyObserver(AgentNotice.newBuilder().setRoutes(changes));
        }
    }
}
