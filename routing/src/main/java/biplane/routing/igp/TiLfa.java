package biplane.routing.igp;

import static java.util.Objects.requireNonNull;

import biplane.model.settings.RepairScope;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One router's topology-independent loop-free alternates (RFC 9855). A router cannot tell what failed when a link goes
 * silent, so a repair avoids as much as it can: the link, the router behind it and the links that share a risk with it.
 */
public final class TiLfa {
    /** A repair path, and what it avoids beside the link. */
    public record Repair(LoopFreePaths.LoopFreePath path, boolean avoidsRouter, boolean avoidsSrlg) {}

    private record Failure(int link, boolean ofRouter, boolean ofSrlg) {}

    private final IgpDomain domain;
    private final IgpTopology topology;
    private final int self;
    private final RepairScope scope;
    private final Map<Failure, LoopFreePaths> pathsByFailure = new HashMap<>();

    public TiLfa(IgpDomain domain, IgpTopology topology, int self, RepairScope scope) {
        this.domain = domain;
        this.topology = topology;
        this.self = self;
        this.scope = scope;
    }

    /** Returns the repair for traffic to a destination that leaves by a link, or empty if the link's failure cuts the destination off. */
    public Optional<Repair> repair(int link, int destination) {
        IgpLink own = requireNonNull(domain.link(link));
        boolean router = scope.coversRouter() && own.to() != destination;
        boolean srlg = scope.coversSrlg() && !own.riskGroups().isEmpty();
        for (Failure failure : new LinkedHashSet<>(List.of(
                new Failure(link, router, srlg),
                new Failure(link, router, false),
                new Failure(link, false, srlg),
                new Failure(link, false, false)))) {
            Optional<LoopFreePaths.LoopFreePath> path =
                    pathsByFailure.computeIfAbsent(failure, this::pathsAfter).to(destination);
            if (path.isPresent()) {
                return Optional.of(new Repair(path.get(), failure.ofRouter(), failure.ofSrlg()));
            }
        }
        return Optional.empty();
    }

    private LoopFreePaths pathsAfter(Failure failure) {
        IgpLink own = requireNonNull(domain.link(failure.link()));
        return LoopFreePaths.afterFailure(
                topology,
                self,
                IntArrayList.toList(domain.links()
                        .filter(other -> other.bidirectionalLink() == own.bidirectionalLink()
                                || (failure.ofRouter() && other.to() == own.to())
                                || (failure.ofSrlg() && !Collections.disjoint(other.riskGroups(), own.riskGroups())))
                        .mapToInt(IgpLink::index)));
    }
}
