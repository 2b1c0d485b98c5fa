package biplane.formats.builder;

import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.model.Demand;
import biplane.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * Generates a traffic matrix for a network that has none. Only the proportions of the rates are meaningful: the caller
 * scales the matrix to the wanted load.
 */
public enum SyntheticTrafficModel {
    /**
     * The gravity model: each rate is the product of a weight for its ingress and a weight for its egress, both drawn
     * from an exponential distribution.
     */
    GRAVITY,
    /** Each rate is drawn from the same uniform distribution. */
    UNIFORM;

    public static Optional<SyntheticTrafficModel> named(String word) {
        return Stream.of(values())
                .filter(model -> model.name().equalsIgnoreCase(word))
                .findFirst();
    }

    /** Returns a demand for each ordered pair of routers that lie in the same connected component. */
    public List<Demand> generateDemands(
            Network network, long seed, InputLocation location, InputDiagnostics diagnostics) {
        List<List<Integer>> components = new ConnectedComponents(network).routersByComponent();
        InputLimit.DEMANDS.check(
                components.stream()
                        .mapToLong(component -> component.size() * (component.size() - 1L))
                        .sum(),
                location,
                diagnostics);
        SplittableRandom random = new SplittableRandom(seed);
        DoubleSupplier uniform = () -> random.nextDouble(0.001, 0.999);
        double[] ingressWeights = new double[network.routers().size()];
        double[] egressWeights = new double[ingressWeights.length];
        Arrays.setAll(ingressWeights, router -> -StrictMath.log(uniform.getAsDouble()));
        Arrays.setAll(egressWeights, router -> -StrictMath.log(uniform.getAsDouble()));
        List<Demand> demands = new ArrayList<>();
        for (List<Integer> component : components) {
            for (int from : component) {
                for (int to : component) {
                    if (from != to) {
                        double mbps =
                                this == GRAVITY ? ingressWeights[from] * egressWeights[to] : uniform.getAsDouble();
                        demands.add(new Demand("d" + demands.size(), from, to, mbps));
                    }
                }
            }
        }
        return demands;
    }
}
