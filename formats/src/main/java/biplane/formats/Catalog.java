package biplane.formats;

import java.util.Map;
import biplane.model.MethodTrait;

import biplane.model.Demand;
import biplane.model.Network;
import biplane.model.plugin.Provision;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/**
 * What the rest of the program offers to a scenario.
 *
 * @param methods the built-in names that {@code te.method} takes, besides {@code none}
 * @param balancers the same for {@code edge.balancer}
 * @param bestPeak the least peak utilisation with which a network can carry some demands
 * @param plugins the controllers that plug-ins offer
 */
public record Catalog(
        Map<String, Set<MethodTrait>> methods,
        Set<String> balancers,
        ToDoubleBiFunction<Network, List<Demand>> bestPeak,
        List<Provision> plugins) {
    public Catalog(Map<String, Set<MethodTrait>> methods, Set<String> balancers, ToDoubleBiFunction<Network, List<Demand>> bestPeak) {
        this(methods, balancers, bestPeak, List.of());
    }

    /** Returns the names of the built-in methods that have a trait, in alphabetical order. */
    public List<String> methodsWith(MethodTrait trait) {
        return methods.entrySet().stream().filter(method -> method.getValue().contains(trait)).map(Map.Entry::getKey).sorted().toList();
    }
}
