package biplane.edge.balance;

import biplane.api.Balancer;
import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.plugin.ConfiguredPlugin;
import biplane.model.plugin.PluginException;
import biplane.model.plugin.PluginGuard;
import biplane.model.plugin.PolledBalancer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Calls a plug-in's balancer and validates the shares that it returns. The default balancer answers instead while the
 * plug-in is suspended after a fault.
 */
final class PluginBalancer implements AsyncBalancer {
    private static final double SHARE_TOLERANCE = 1e-6;
    private static final long POLL_MICROS = 5 * Units.MILLISECOND;

    private final AgentContext context;
    private final PluginGuard<Balancer> guard;
    private final boolean lockstep;

    /** The demands for which the plug-in has been asked and has not answered yet. */
    private final Set<Integer> pendingDemands = new HashSet<>();

    PluginBalancer(AgentContext context, ConfiguredPlugin<Balancer> plugin, boolean lockstep) {
        this.context = context;
        this.lockstep = lockstep;
        guard = new PluginGuard<>(context, plugin);
    }

    @Override
    public void rebalance(TunnelLoad load, Consumer<double[]> apply) {
        Balancer.Choice choice = load.choice();
        if (pendingDemands.add(choice.demand())) {
            pollAnswer(load, guard.call(balancer -> ask(balancer, choice)).orElse(Optional::empty), apply);
        }
    }

    private Supplier<Optional<double[]>> ask(Balancer balancer, Balancer.Choice choice) {
        if (!lockstep && balancer instanceof PolledBalancer slow) {
            return slow.rebalanceAsync(choice);
        }
        double[] shares = PluginException.checkNotNull(balancer.rebalance(choice));
        return () -> Optional.of(shares);
    }

    private void pollAnswer(TunnelLoad load, Supplier<Optional<double[]>> answer, Consumer<double[]> apply) {
        Balancer.Choice choice = load.choice();
        guard.call(balancer -> answer.get().map(shares -> validateShares(choice, shares)))
                .orElseGet(() -> Optional.of(PenalizedFlowDeviation.rebalance(FlowDeviation.INCREASE, load)))
                .ifPresentOrElse(
                        shares -> {
                            pendingDemands.remove(choice.demand());
                            apply.accept(shares);
                        },
                        () -> context.schedule(POLL_MICROS, () -> pollAnswer(load, answer, apply)));
    }

    private static double[] validateShares(Balancer.Choice choice, double[] shares) {
        int paths = choice.paths().size();
        if (shares.length != paths
                || !Arrays.stream(shares).allMatch(share -> share >= -SHARE_TOLERANCE)
                || Math.abs(Arrays.stream(shares).sum() - 1) > SHARE_TOLERANCE) {
            throw new PluginException("returned " + Arrays.toString(shares) + ", where " + paths
                    + " shares of 0 or more that sum to 1 are needed");
        }
        return Arrays.stream(shares).map(share -> Math.max(0, share)).toArray();
    }
}
