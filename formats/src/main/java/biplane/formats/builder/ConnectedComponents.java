package biplane.formats.builder;

import biplane.model.Network;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;

/** The connected components of a network, ignoring the direction of its links. */
public final class ConnectedComponents {
    private final UnionFind<Integer> components;

    public ConnectedComponents(Network network) {
        components = new UnionFind<>(
                IntStream.range(0, network.routers().size()).boxed().collect(Collectors.toSet()));
        network.links().forEach(link -> components.union(link.from(), link.to()));
    }

    public int count() {
        // JGraphT's numberOfSets asserts that there is at least one set.
        return components.size() == 0 ? 0 : components.numberOfSets();
    }

    /** Returns the router indices of each component, in the network's order. */
    List<List<Integer>> routersByComponent() {
        return List.copyOf(IntStream.range(0, components.size())
                .boxed()
                .collect(Collectors.groupingBy(components::find, LinkedHashMap::new, Collectors.toList()))
                .values());
    }
}
