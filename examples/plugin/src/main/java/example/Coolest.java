package example;

import biplane.api.Balancer;
import biplane.api.PathLoad;
import biplane.api.Plugin;
import biplane.api.Registry;
import java.util.List;

/**
 * An example plug-in with a balancer that moves traffic to the least utilised path. Select it with
 * {@code edge.balancer: coolest}.
 */
public final class Coolest implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.balancer("coolest", setup -> balancer(setup.number("gain", 0.2, 0, 1)));
    }

    private static Balancer balancer(double gain) {
        return choice -> {
            List<PathLoad> paths = choice.paths();
            List<Double> loads = paths.stream().map(PathLoad::utilization).toList();
            int coolest = loads.indexOf(loads.stream().min(Double::compare).orElseThrow());
            double[] shares = choice.shares();
            for (int path = 0; path < shares.length; path++) {
                double moved = shares[path] * Math.min(1, gain * (loads.get(path) - loads.get(coolest)));
                shares[path] -= moved;
                shares[coolest] += moved;
            }
            return shares;
        };
    }
}
