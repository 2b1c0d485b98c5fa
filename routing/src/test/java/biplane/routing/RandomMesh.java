package biplane.routing;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/** Makes seeded networks for the tests of the IGP: a random tree with some chords, and small symmetric metrics, so that ties are common. */
public final class RandomMesh {
    private RandomMesh() {}

    /** Returns a network in which links {@code 2i} and {@code 2i + 1} are each other's reverse, with a demand between every two routers. */
    public static ProblemFixture of(long seed, int routers, int chords) {
        var random = new SplittableRandom(seed);
        var fixture = new ProblemFixture(routers);
        Set<Set<Integer>> joined = new HashSet<>();
        for (int i = 1; i < routers + chords; i++) {
            int from = i < routers ? i : random.nextInt(1, routers);
            int to = random.nextInt(from);
            double capacityMbps = 100 * random.nextInt(1, 5);
            int metric = random.nextInt(1, 4);
            if (joined.add(Set.of(from, to))) {
                fixture.link(from, to, capacityMbps, metric).link(to, from, capacityMbps, metric);
            }
        }
        for (int pair = 0; pair < routers * routers; pair++) {
            if (pair / routers != pair % routers) {
                fixture.demand(pair / routers, pair % routers, random.nextDouble(0.1, 8));
            }
        }
        return fixture;
    }
}
