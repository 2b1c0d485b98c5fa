package biplane.routing.incremental;

import biplane.model.settings.PathSetAlgorithm;

import biplane.model.Network;
import biplane.routing.path.Measure;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Traffic;
import biplane.routing.traffic.Way;
import biplane.routing.traffic.Weights;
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

/** Finds a commodity's paths before any traffic is placed, by the costs of idle links (Bagula 2002, §2.2.1). */
final class PathIdentification {
    private final Traffic traffic;
    private final Network network;
    private final PathSetAlgorithm method;
    private final Random random;
    private final Weights idle;
    private final double[] idleCosts;
    /** More than any path costs. */
    private final double overlapPenalty;

    private final Suurballe suurballe;

    PathIdentification(Traffic traffic, PathSetAlgorithm method, Weights costs, long seed) {
        this.traffic = traffic;
        this.method = method;
        network = traffic.network();
        random = new Random(seed);
        // Some costs are zero on an idle link, and hops must then decide.
        double[] plain = IntStream.range(0, network.links().size())
                .mapToDouble(costs::ofLink)
                .toArray();
        double hop = Math.max(1e-9 * Arrays.stream(plain).max().orElse(0), 1e-100);
        idleCosts = Arrays.stream(plain).map(cost -> cost + hop).toArray();
        idle = Weights.relative(idleCosts, Measure.SUM);
        overlapPenalty = Arrays.stream(idleCosts).sum();
        suurballe = new Suurballe(traffic, idleCosts);
    }

    /** At least one way, and at most {@code count}. */
    List<Way> find(Commodity commodity, int count) {
        List<Way> ways = new ArrayList<>();
        double[] costs = idleCosts.clone();
        switch (method) {
            case GENERATED -> addSuccessive(commodity, 1, costs, 0, ways);
            case DISJOINT -> addSuccessive(commodity, count, costs, overlapPenalty, ways);
            case KSP -> addSuccessive(commodity, count, costs, Double.POSITIVE_INFINITY, ways);
            case SUURBALLE -> {
                suurballe.find(commodity, count).forEach(way -> add(way, costs, Double.POSITIVE_INFINITY, ways));
                addSuccessive(commodity, count, costs, Double.POSITIVE_INFINITY, ways);
            }
            case TSP -> addByNeighbor(commodity, Integer.MAX_VALUE, costs, 0, ways);
            case KSP_ASCENDING, KSP_DESCENDING, KSP_RANDOM ->
                addByNeighbor(commodity, count, costs, Double.POSITIVE_INFINITY, ways);
        }
        if (ways.isEmpty()) {
            addSuccessive(commodity, 1, costs, 0, ways);
        }
        return ways.stream()
                .sorted(Comparator.comparingDouble(idle::of))
                .limit(count)
                .toList();
    }

    /** Adds the cheapest way again and again, while it brings a link that no earlier one has. */
    private void addSuccessive(Commodity commodity, int count, double[] costs, double penalty, List<Way> ways) {
        while (ways.size() < count) {
            Optional<Way> next = cheapest(commodity, costs)
                    .filter(way -> way.links().anyMatch(link -> costs[link] == idleCosts[link]));
            if (next.isEmpty()) {
                return;
            }
            add(next.get(), costs, penalty, ways);
        }
    }

    /** Adds the cheapest way through each neighbour of the ingress in turn. */
    private void addByNeighbor(Commodity commodity, int count, double[] costs, double penalty, List<Way> ways) {
        Set<Integer> ingresses = commodity.gateways().stream()
                .map(gateways -> gateways.out().from())
                .collect(Collectors.toSet());
        List<Integer> exits = ingresses.stream()
                .flatMap(ingress -> Arrays.stream(traffic.finder().graph().linksOutOf(ingress))
                        .boxed())
                .sorted(Comparator.<Integer, String>comparing(
                                link -> network.name(network.link(link).to()))
                        .thenComparing(link -> link))
                .collect(Collectors.toCollection(ArrayList::new));
        if (method == PathSetAlgorithm.KSP_DESCENDING) {
            Collections.reverse(exits);
        } else if (method == PathSetAlgorithm.KSP_RANDOM) {
            Collections.shuffle(exits, random);
        }
        for (int i = 0; i < exits.size() && ways.size() < count; i++) {
            double[] through = costs.clone();
            for (int other : exits) {
                through[other] = other == exits.get(i) ? costs[other] : Double.POSITIVE_INFINITY;
            }
            cheapest(commodity, through).ifPresent(way -> add(way, costs, penalty, ways));
        }
    }

    private Optional<Way> cheapest(Commodity commodity, double[] costs) {
        return traffic.lightest(commodity, new Weights(costs, idle.perPenalty(), Measure.SUM));
    }

    private static void add(Way way, double[] costs, double penalty, List<Way> ways) {
        ways.add(way);
        way.links().forEach(link -> costs[link] += penalty);
    }
}
