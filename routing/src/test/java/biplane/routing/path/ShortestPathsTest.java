package biplane.routing.path;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Route;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.BellmanFordShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ShortestPathsTest {
    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithJGraphT(int seed) {
        var random = new Random(seed);
        int routers = 2 + random.nextInt(25);
        int links = random.nextInt(5 * routers);
        var graph = new Graph(
                routers,
                random.ints(links, 0, routers).toArray(),
                random.ints(links, 0, routers).toArray());
        double[] weights = IntStream.range(0, links)
                .mapToDouble(link -> weight(random, seed % 3))
                .toArray();
        var truth = truth(graph, weights);
        var tree = new ShortestPaths(graph);
        var single = new ShortestPaths(graph);

        for (int source = 0; source < routers; source++) {
            tree.searchFrom(source, weights);
            var expected = truth.getPaths(source);
            for (int target = 0; target < routers; target++) {
                single.search(source, target, weights);
                assertThat(tree.distanceTo(target)).isEqualTo(expected.getWeight(target));
                assertThat(single.distanceTo(target)).isEqualTo(expected.getWeight(target));
                if (tree.reaches(target)) {
                    assertJoins(graph, tree.routeTo(target), source, target);
                    assertThat(single.routeTo(target)).isEqualTo(tree.routeTo(target));
                    assertThat(tree.lengthTo(target, weights)).isEqualTo(expected.getWeight(target));
                }
            }
        }
    }

    @Test
    void measuresAPathByOtherWeights() {
        var tree = new ShortestPaths(new Graph(3, new int[] {0, 1, 0}, new int[] {1, 2, 2}));

        tree.searchFrom(0, new double[] {1, 1, 5});

        assertThat(tree.lengthTo(2, new double[] {10, 20, 1})).isEqualTo(30);
    }

    /**
     * Returns a random weight, which is infinite or a whole number so that sums are exact. Depending on {@code kind},
     * weights are mostly equal, drawn from 0 to 2, or widely spread.
     */
    private static double weight(Random random, int kind) {
        if (random.nextInt(10) == 0) {
            return Double.POSITIVE_INFINITY;
        }
        return switch (kind) {
            case 0 -> random.nextInt(5) == 0 ? 7 : 1;
            case 1 -> random.nextInt(3);
            default -> random.nextInt(1000);
        };
    }

    private static BellmanFordShortestPath<Integer, Integer> truth(Graph graph, double[] weights) {
        var copy = new DirectedWeightedPseudograph<Integer, Integer>(null, null);
        IntStream.range(0, graph.routers()).forEach(copy::addVertex);
        for (int link = 0; link < graph.links(); link++) {
            if (Double.isFinite(weights[link])) {
                copy.addEdge(graph.tail(link), graph.head(link), link);
            }
        }
        return new BellmanFordShortestPath<>(new AsWeightedGraph<>(copy, link -> weights[link], false, false));
    }

    private static void assertJoins(Graph graph, Route route, int source, int target) {
        int at = source;
        for (int hop = 0; hop < route.hopCount(); hop++) {
            assertThat(graph.tail(route.link(hop))).isEqualTo(at);
            at = graph.head(route.link(hop));
        }
        assertThat(at).isEqualTo(target);
    }
}
