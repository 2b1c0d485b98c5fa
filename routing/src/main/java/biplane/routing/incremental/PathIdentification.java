package biplane.routing.incremental;

import biplane.model.Network;
import biplane.model.settings.PathSetAlgorithm;
import biplane.routing.path.WeightAggregation;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.PathWeights;
import biplane.routing.traffic.RoutableTraffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds a commodity's candidate paths before any traffic is placed, using the costs of idle links (Bagula 2002,
 * §2.2.1).
 */
final class PathIdentification {
    private final RoutableTraffic traffic;
    private final Network network;
    private final PathSetAlgorithm algorithm;
    private final Random random;
    private final PathWeights idleWeights;
    private final double[] idleCosts;
    /**
     * The cost added to a link that an earlier path uses. It outweighs the cost of any path, so that overlap is
     * minimised first.
     */
    private final double overlapPenalty;

    private final Suurballe suurballe;

    PathIdentification(RoutableTraffic traffic, PathSetAlgorithm algorithm, PathWeights costs, long seed) {
        this.traffic = traffic;
        this.algorithm = algorithm;
        network = traffic.network();
        random = new Random(seed);
        // Some cost functions are zero on an idle link, so add a tiny cost for each hop to break the ties.
        double[] plain = IntStream.range(0, network.links().size())
                .mapToDouble(costs::ofLink)
                .toArray();
        double hop = Math.max(1e-9 * Arrays.stream(plain).max().orElse(0), 1e-100);
        idleCosts = Arrays.stream(plain).map(cost -> cost + hop).toArray();
        idleWeights = PathWeights.withRelativePenalty(idleCosts, WeightAggregation.SUM);
        overlapPenalty = Arrays.stream(idleCosts).sum();
        suurballe = new Suurballe(traffic.finder().graph(), idleCosts);
    }

    /** Returns between one and {@code count} paths for the commodity, cheapest first. */
    List<CandidatePath> find(Commodity commodity, int count) {
        List<CandidatePath> paths = new ArrayList<>();
        double[] costs = idleCosts.clone();
        switch (algorithm) {
            case GENERATED -> addSuccessive(commodity, 1, costs, 0, paths);
            case DISJOINT -> addSuccessive(commodity, count, costs, overlapPenalty, paths);
            case KSP -> addSuccessive(commodity, count, costs, Double.POSITIVE_INFINITY, paths);
            case SUURBALLE -> {
                suurballe
                        .find(traffic, commodity, count)
                        .forEach(path -> add(path, costs, Double.POSITIVE_INFINITY, paths));
                addSuccessive(commodity, count, costs, Double.POSITIVE_INFINITY, paths);
            }
            case TSP -> addByNeighbor(commodity, Integer.MAX_VALUE, costs, 0, paths);
            case KSP_ASCENDING, KSP_DESCENDING, KSP_RANDOM ->
                addByNeighbor(commodity, count, costs, Double.POSITIVE_INFINITY, paths);
        }
        if (paths.isEmpty()) {
            addSuccessive(commodity, 1, costs, 0, paths);
        }
        return paths.stream()
                .sorted(Comparator.comparingDouble(idleWeights::of))
                .limit(count)
                .toList();
    }

    /**
     * Repeatedly adds the cheapest path and penalises its links, for as long as that path has a link that no earlier
     * path uses.
     */
    private void addSuccessive(
            Commodity commodity, int count, double[] costs, double penalty, List<CandidatePath> paths) {
        while (paths.size() < count) {
            Optional<CandidatePath> next = cheapest(commodity, costs)
                    .filter(path -> path.links().anyMatch(link -> costs[link] == idleCosts[link]));
            if (next.isEmpty()) {
                return;
            }
            add(next.get(), costs, penalty, paths);
        }
    }

    /** Adds the cheapest path through each neighbour of the ingress in turn. */
    private void addByNeighbor(
            Commodity commodity, int count, double[] costs, double penalty, List<CandidatePath> paths) {
        Set<Integer> ingresses = commodity.gateways().stream()
                .map(gateways -> gateways.forward().from())
                .collect(Collectors.toSet());
        List<Integer> exits = ingresses.stream()
                .flatMap(ingress -> Arrays.stream(traffic.finder().graph().linksOutOf(ingress))
                        .boxed())
                .sorted(Comparator.<Integer, String>comparing(
                                link -> network.routerName(network.link(link).to()))
                        .thenComparing(link -> link))
                .collect(Collectors.toCollection(ArrayList::new));
        if (algorithm == PathSetAlgorithm.KSP_DESCENDING) {
            Collections.reverse(exits);
        } else if (algorithm == PathSetAlgorithm.KSP_RANDOM) {
            Collections.shuffle(exits, random);
        }
        for (int i = 0; i < exits.size() && paths.size() < count; i++) {
            double[] through = costs.clone();
            for (int other : exits) {
                through[other] = other == exits.get(i) ? costs[other] : Double.POSITIVE_INFINITY;
            }
            cheapest(commodity, through).ifPresent(path -> add(path, costs, penalty, paths));
        }
    }

    private Optional<CandidatePath> cheapest(Commodity commodity, double[] costs) {
        return traffic.shortest(commodity, new PathWeights(costs, idleWeights.perPenalty(), WeightAggregation.SUM));
    }

    private static void add(CandidatePath path, double[] costs, double penalty, List<CandidatePath> paths) {
        paths.add(path);
        path.links().forEach(link -> costs[link] += penalty);
    }
}
