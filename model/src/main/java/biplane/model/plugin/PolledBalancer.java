package biplane.model.plugin;

import biplane.api.Balancer;
import java.util.Optional;
import java.util.function.Supplier;

/** A balancer that answers too slowly for a router in a live run to wait for it, such as one in another process. */
public interface PolledBalancer extends Balancer {
    /**
     * Starts a rebalance and returns at once. Polling the returned supplier gives empty until it gives the new shares
     * or throws.
     */
    Supplier<Optional<double[]>> rebalanceAsync(Choice choice);
}
