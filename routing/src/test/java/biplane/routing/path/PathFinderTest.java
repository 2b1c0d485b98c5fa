package biplane.routing.path;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.model.Demand;
import biplane.model.Route;
import biplane.routing.BruteForcePaths;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomProblem;
import biplane.routing.SingleConstraint;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PathFinderTest {
    @ParameterizedTest
    @EnumSource
    void everySearchAgreesWithBruteForce(WeightAggregation aggregation) {
        for (int seed = 1; seed <= 60; seed++) {
            Problem problem = RandomProblem.splittable(seed, 7, 30);
            var finder = PathFinder.of(problem.network());
            var constraintResolver = new ConstraintResolver(problem.network(), Set.of());
            double[] weights = new Random(seed)
                    .ints(finder.graph().links(), 0, 6)
                    .asDoubleStream()
                    .toArray();
            List<PathQuery> queries = problem.demands().stream()
                    .map(demand -> finder.query(
                            demand.from(),
                            demand.to(),
                            constraintResolver.resolve(demand.policy().constraints())))
                    .toList();
            double[] together = new double[queries.size()];
            var queryGroups = new PathQueryGroups(finder, aggregation);
            problem.demands()
                    .forEach(demand -> queryGroups.add(
                            demand.from(),
                            demand.to(),
                            constraintResolver.resolve(demand.policy().constraints())));
            for (PathQueryGroup queryGroup : queryGroups.all()) {
                double[] distances = queryGroup.search(weights);
                for (int member = 0; member < queryGroup.size(); member++) {
                    together[queryGroup.queryIndex(member)] = distances[member];
                }
            }
            for (int i = 0; i < queries.size(); i++) {
                Demand demand = problem.demands().get(i);
                PathQuery query = queries.get(i);
                List<Route> all = new BruteForcePaths(problem)
                        .between(demand.from(), demand.to(), demand.policy().constraints());
                List<Double> sorted = all.stream()
                        .map(route -> aggregation.weightOf(route, weights))
                        .sorted()
                        .toList();
                double least = all.isEmpty() ? Double.POSITIVE_INFINITY : sorted.get(0);

                List<Route> listed = finder.shortest(query, weights, aggregation, 1000, Double.MAX_VALUE);

                assertThat(listed).containsExactlyInAnyOrderElementsOf(all);
                assertThat(listed)
                        .map(route -> aggregation.weightOf(route, weights))
                        .isEqualTo(sorted);
                assertThat(together[i]).isEqualTo(least);
                assertThat(finder.shortest(query, weights, aggregation).stream())
                        .hasSize(Math.min(1, all.size()))
                        .allMatch(route -> all.contains(route) && aggregation.weightOf(route, weights) == least);
                assertThat(new BruteForcePaths(problem)
                                .between(demand.from(), demand.to(), SingleConstraint.maxHops(7)))
                        .allMatch(route -> finder.allows(query, route) == all.contains(route));
            }
        }
    }

    /** The shortest path to the waypoint passes router 1, and so does the only path from the waypoint to the target. */
    @Test
    void aWaypointIsReachedTheLongWayIfTheShortOneWouldLoop() {
        Problem problem = new ProblemFixture(6)
                .chain(1, 0, 1, 2, 1, 3)
                .chain(1, 0, 4, 5, 2)
                .problem();
        var finder = PathFinder.of(problem.network());
        double[] hops = {1, 1, 1, 1, 1, 1, 1};

        PathQuery query = finder.query(0, 3, PathConstraints.NONE.withVia(List.of(2)));

        assertThat(finder.shortest(query, hops, WeightAggregation.SUM)).contains(Route.of(4, 5, 6, 2, 3));
    }

    @Test
    void buildingAQueryOrCheckingARouteLeavesTheAnswersOfAGroupValid() {
        Problem problem = new ProblemFixture(4).chain(1, 0, 1, 2, 3).problem();
        var finder = PathFinder.of(problem.network());
        var resolver = new ConstraintResolver(problem.network(), Set.of());
        PathConstraints fewestHops = resolver.resolve(SingleConstraint.extraHops(0));
        for (PathConstraints constraints : List.of(PathConstraints.NONE, fewestHops)) {
            var groups = new PathQueryGroups(finder, WeightAggregation.SUM);
            groups.add(0, 2, constraints);
            groups.add(0, 3, constraints);
            PathQueryGroup group = groups.all().get(0);
            group.search(new double[] {1, 1, 1});

            finder.query(2, 3, fewestHops);
            assertThat(finder.allows(finder.query(1, 3, fewestHops.withVia(List.of(2))), Route.of(1, 2)))
                    .isTrue();

            assertThat(List.of(group.route(0), group.route(1))).containsExactly(Route.of(0, 1), Route.of(0, 1, 2));
        }
    }

    /** The source is part of a clique with too many loop-free paths to enumerate, none of which leads to the target. */
    @Test
    void listingEndsWhenThePathsRunOut() {
        var fixture = new ProblemFixture(30).link(1, 0, 1);
        for (int a = 1; a < 30; a++) {
            for (int b = a + 1; b < 30; b++) {
                fixture.bidirectionalLink(a, b, 1);
            }
        }
        var finder = PathFinder.of(fixture.problem().network());
        double[] free = new double[finder.graph().links()];

        assertThat(finder.shortest(
                        finder.query(1, 0, PathConstraints.NONE), free, WeightAggregation.SUM, 5, Double.MAX_VALUE))
                .containsExactly(Route.of(0));
    }
}
