package biplane.edge.balance;

import biplane.api.Balancer;
import biplane.edge.cspf.TedView;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * What a head end knows about the active paths of one tunnel or policy after a round of probes.
 *
 * @param choice the part that every balancer sees, including a plug-in's
 * @param gain adapts the step size to the change of shares that this round calls for, and returns it
 * @param excess each path's utilisation minus the congestion threshold
 * @param ted the TED, which is costly to view and is needed only above the threshold
 */
public record TunnelLoad(
        Balancer.Choice choice,
        boolean elastic,
        ToDoubleFunction<double[]> gain,
        List<Double> excess,
        Supplier<TedView> ted) {}
