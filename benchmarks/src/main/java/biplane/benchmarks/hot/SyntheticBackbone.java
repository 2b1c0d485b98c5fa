package biplane.benchmarks.hot;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Router;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A generated test network: a ring of routers with chords between nearby routers, and a demand between every pair. Its
 * seeds are fixed, so it is the same in every run.
 */
final class SyntheticBackbone {
    private static final int ROUTERS = 100;
    private static final int CHORDS = 60;
    private static final int LONGEST_CHORD = 25;

    private SyntheticBackbone() {}

    static Network network() {
        var random = new Random(1);
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < ROUTERS + CHORDS; i++) {
            int from = i < ROUTERS ? i : random.nextInt(ROUTERS);
            int span = i < ROUTERS ? 1 : 2 + random.nextInt(LONGEST_CHORD);
            var link = new Link("e" + i, from, (from + span) % ROUTERS, 10_000, span * 500L, span);
            links.add(link);
            links.add(link.reversed());
        }
        return new Network(
                IntStream.range(0, ROUTERS).mapToObj(i -> new Router("r" + i)).toList(), links);
    }

    static List<Demand> demands() {
        var random = new Random(2);
        List<Demand> demands = new ArrayList<>();
        for (int from = 0; from < ROUTERS; from++) {
            for (int to = 0; to < ROUTERS; to++) {
                if (from != to) {
                    demands.add(new Demand(from + "-" + to, from, to, 1 + 4 * random.nextDouble()));
                }
            }
        }
        return demands;
    }
}
