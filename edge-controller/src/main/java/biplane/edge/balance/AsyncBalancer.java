package biplane.edge.balance;

import java.util.function.Consumer;

/** A balancer as the bandwidth controller calls it: the new shares go to a callback at once, later or never. */
@FunctionalInterface
public interface AsyncBalancer {
    void rebalance(TunnelLoad load, Consumer<double[]> apply);
}
