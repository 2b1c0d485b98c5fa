package biplane.routing.path;

import static java.util.Objects.requireNonNullElse;

import biplane.model.Constraints;
import biplane.model.Network;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Resolves a demand's constraints, which refer to routers, links and colours by name, into {@link PathConstraints} for
 * one network. Failed links are excluded from every path.
 */
public final class ConstraintResolver {
    private final Network network;
    private final BitSet downLinks = new BitSet();
    private final Map<Constraints, PathConstraints> cache = new HashMap<>();

    public ConstraintResolver(Network network, Set<Integer> downLinks) {
        this.network = network;
        for (int link : downLinks) {
            this.downLinks.set(link);
        }
    }

    /**
     * Returns the resolved constraints. A name to avoid excludes everything that has that name: a router, both
     * directions of a link, or every link of a colour.
     */
    @SuppressWarnings("ReferenceEquality") // A fast path: most demands share the one Constraints.NONE object.
    public PathConstraints resolve(Constraints constraints) {
        return constraints == Constraints.NONE && downLinks.isEmpty()
                ? PathConstraints.NONE
                : cache.computeIfAbsent(constraints, this::resolveNames);
    }

    private PathConstraints resolveNames(Constraints constraints) {
        var links = (BitSet) downLinks.clone();
        var routers = new BitSet();
        for (String name : constraints.avoid()) {
            network.findRouter(name).ifPresent(routers::set);
            network.findLink(name).ifPresent(link -> {
                links.set(link);
                network.reverseLink(link).ifPresent(links::set);
            });
            for (int link = 0; link < network.links().size(); link++) {
                if (network.link(link).attributes().colors().contains(name)) {
                    links.set(link);
                }
            }
        }
        List<Integer> via = constraints.via().stream()
                .map(name -> network.findRouter(name)
                        .orElseThrow(() -> new IllegalArgumentException(
                                "the waypoint " + name + " is not a router of the network")))
                .toList();
        return new PathConstraints(
                links,
                routers,
                via,
                requireNonNullElse(constraints.maxHops(), PathConstraints.NONE.maxHops()),
                requireNonNullElse(constraints.extraHops(), PathConstraints.NONE.extraHops()),
                requireNonNullElse(constraints.maxDelayMicros(), PathConstraints.NONE.maxDelayMicros()),
                requireNonNullElse(constraints.maxCost(), PathConstraints.NONE.maxCost()));
    }
}
