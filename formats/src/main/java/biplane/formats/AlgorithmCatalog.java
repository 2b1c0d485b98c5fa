package biplane.formats;

import biplane.model.Demand;
import biplane.model.MethodTrait;
import biplane.model.Network;
import biplane.model.plugin.OfferedPlugin;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/**
 * The algorithms that a scenario may name. The caller supplies them, because this module does not depend on the modules
 * that implement them.
 *
 * @param methods the built-in TE methods that {@code te.method} accepts, besides {@code none}
 * @param balancers the built-in load balancers that {@code edge.balancer} accepts
 * @param optimalPeakUtilization computes the lowest maximum link utilisation (MLU) with which a network can carry the
 *     given demands
 * @param plugins the controllers that plug-ins offer
 */
public record AlgorithmCatalog(
        Map<String, Set<MethodTrait>> methods,
        Set<String> balancers,
        ToDoubleBiFunction<Network, List<Demand>> optimalPeakUtilization,
        List<OfferedPlugin> plugins) {
    public AlgorithmCatalog(
            Map<String, Set<MethodTrait>> methods,
            Set<String> balancers,
            ToDoubleBiFunction<Network, List<Demand>> optimalPeakUtilization) {
        this(methods, balancers, optimalPeakUtilization, List.of());
    }

    /** Returns the names of the built-in methods that have a trait, in alphabetical order. */
    public List<String> methodsWith(MethodTrait trait) {
        return methods.entrySet().stream()
                .filter(method -> method.getValue().contains(trait))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }
}
