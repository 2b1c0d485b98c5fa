package biplane.routing;

import biplane.model.Constraints;
import biplane.model.Endpoints;
import biplane.model.Link;
import java.util.List;
import java.util.Random;

/** Generates small random problems from a seed, with parallel links, one-way links and every kind of constraint. */
public final class RandomProblem {
    private final Random random;
    private final int routers;
    private final ProblemFixture fixture;
    private int links;

    private RandomProblem(long seed, int routers) {
        random = new Random(seed * 7919);
        this.routers = routers;
        fixture = new ProblemFixture(routers);
        for (int i = 0; i < routers + routers / 2 + 1; i++) {
            int from = i % routers;
            connect(from, i < routers ? (from + 1) % routers : other(from));
        }
    }

    /** Returns a problem whose demands may be split over any number of paths. */
    public static Problem splittable(long seed, int routers, int demands) {
        return new RandomProblem(seed, routers).withDemands(demands, 0);
    }

    /** Returns a problem in which each demand has a limit on its number of paths with probability {@code share}. */
    public static Problem withPathLimits(long seed, int routers, int demands, double share) {
        return new RandomProblem(seed, routers).withDemands(demands, share);
    }

    private void connect(int from, int to) {
        var attributes = new Link.LinkAttributes(
                (double) random.nextInt(5), List.of(), random.nextInt(5) == 0 ? List.of("red") : List.of(), null);
        var link = new Link(
                "l" + links++,
                from,
                to,
                10 * (1 + random.nextInt(3)),
                1000L * random.nextInt(5),
                1 + random.nextInt(3),
                attributes);
        fixture.link(link);
        if (random.nextInt(6) > 0) {
            fixture.link(link.reversed());
        }
    }

    private Problem withDemands(int count, double pathLimitedShare) {
        for (int i = 0; i < count; i++) {
            int from = random.nextInt(routers);
            int to = other(from);
            Constraints constraints = constraints(random.nextDouble() < pathLimitedShare);
            var endpoints = new Endpoints(
                    gateways(from),
                    gateways(to),
                    random.nextInt(6) == 0 ? Endpoints.DemandDirection.OUT : Endpoints.DemandDirection.ONE_WAY);
            fixture.demand(from, to, 2 + random.nextInt(24))
                    .policy(policy -> policy.with(constraints).with(endpoints));
        }
        return fixture.problem();
    }

    private Constraints constraints(boolean hasPathLimit) {
        List<String> avoidable = List.of("red", "r" + random.nextInt(routers), "l" + random.nextInt(links));
        int waypoint = random.nextInt(routers);
        return new Constraints(
                sometimes() ? 1 + random.nextInt(4) : null,
                sometimes() ? random.nextInt(2) : null,
                sometimes() ? 1000L * (2 + random.nextInt(8)) : null,
                sometimes() ? (double) (2 + random.nextInt(8)) : null,
                sometimes() ? List.of(avoidable.get(random.nextInt(3))) : List.of(),
                sometimes()
                        ? List.of("r" + waypoint, "r" + other(waypoint)).subList(0, 1 + random.nextInt(2))
                        : List.of(),
                hasPathLimit ? 1 + random.nextInt(4) / 3 : null);
    }

    private List<Endpoints.Gateway> gateways(int own) {
        return random.nextInt(8) == 0 ? List.of(new Endpoints.Gateway(other(own), random.nextInt(3))) : List.of();
    }

    private boolean sometimes() {
        return random.nextInt(4) == 0;
    }

    private int other(int router) {
        return (router + 1 + random.nextInt(routers - 1)) % routers;
    }
}
