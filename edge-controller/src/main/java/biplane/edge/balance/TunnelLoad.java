package biplane.edge.balance;

import biplane.api.Balancer;
import biplane.edge.cspf.TedView;
import biplane.edge.tunnel.Lsp;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a head end knows about one tunnel's active paths after a round of probes.
 *
 * @param choice the part that every balancer sees, including a plug-in's
 * @param lsps the LSPs of the choice's paths, in the same order
 * @param excess each path's utilisation minus the congestion threshold
 * @param ted the TED, which is costly to view and is needed only above the threshold
 */
public record TunnelLoad(Balancer.Choice choice, List<Lsp> lsps, List<Double> excess, Supplier<TedView> ted) {}
