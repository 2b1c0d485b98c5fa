package biplane.routing.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Demand;
import biplane.model.Link;
import biplane.model.Network;
import biplane.routing.Methods;
import biplane.routing.PlanAssertions;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomProblem;
import biplane.routing.traffic.NoPathDiagnosis;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WhatIfAnalysisTest {
    @Test
    void growthScalesThePlanInSteps() {
        List<WhatIfAnalysis.CaseResult> results =
                study(threePaths().demand(0, 1, 15).problem(), WhatIfCase.growth(0.2, 2));

        assertThat(results).map(result -> result.whatIfCase().label()).containsExactly("traffic +20%", "traffic +40%");
        assertThat(results.get(1).repaired().peak()).isCloseTo(0.7, within(1e-3));
    }

    /**
     * Three paths carry about 5 Mbit/s each. The head end moves all of a failed path's traffic to one surviving path,
     * whereas reoptimisation splits it over both.
     */
    @Test
    void aFailureMovesOnlyItsOwnTrafficUntilThePlanIsOptimisedAgain() {
        Problem problem = threePaths().demand(0, 1, 14.9).problem();

        WhatIfAnalysis.CaseResult worst =
                study(problem, WhatIfCase.linkFailures(problem.network())).get(0);

        assertThat(worst.displacedMbps()).isCloseTo(4.97, within(0.02));
        assertThat(worst.repaired().peak()).isCloseTo(0.993, within(0.003));
        assertThat(worst.reoptimized().peak()).isCloseTo(0.745, within(0.001));
    }

    @Test
    void theFailureThatLeavesMostUnservedComesFirstAndARoutersOwnTrafficDoesNotCount() {
        Problem problem = new ProblemFixture(3)
                .bidirectionalLink(0, 1, 10)
                .bidirectionalLink(1, 2, 10)
                .demand(0, 2, 3)
                .demand(0, 1, 4)
                .problem();

        List<WhatIfAnalysis.CaseResult> results = study(problem, WhatIfCase.routerFailures(problem.network()));

        assertThat(results)
                .map(result -> result.whatIfCase().label())
                .containsExactly("router r1 down", "router r2 down", "router r0 down");
        assertThat(results.get(0).repaired()).isEqualTo(new CaseImpact(0, -1, 3, 4));
    }

    @Test
    void aRiskGroupTakesAllItsLinksBothWays() {
        var duct = new Link.LinkAttributes(null, List.of("duct"), List.of(), null);
        var first = new Link("a", 0, 1, 10, 0, 1, duct);
        Network network = new ProblemFixture(2)
                .link(first)
                .link(first.reversed())
                .link(new Link("b", 0, 1, 10, 0, 1, duct))
                .link(0, 1, 10)
                .problem()
                .network();

        assertThat(WhatIfCase.srlgFailures(network))
                .singleElement()
                .satisfies(group -> assertThat(group.downLinks()).containsExactly(0, 1, 2));
        assertThat(WhatIfCase.linkFailures(network))
                .map(WhatIfCase::label)
                .containsExactly("link r0 - r1 (a) down", "link r0 > r1 (b) down", "link r0 > r1 (l3) down");
    }

    @Test
    void variationStaysWithinItsSpreadAndFollowsTheSeed() {
        List<Demand> demands = new ProblemFixture(8).fullMesh(10).problem().demands();

        List<List<Demand>> drawn = Stream.of(1, 1, 2)
                .map(seed -> WhatIfCase.variations(0.3, 1, seed)
                        .get(0)
                        .trafficChange()
                        .apply(demands))
                .toList();

        assertThat(drawn.get(0)).isEqualTo(drawn.get(1)).isNotEqualTo(drawn.get(2));
        assertThat(drawn.get(0))
                .map(Demand::mbps)
                .allMatch(mbps -> mbps >= 7 && mbps <= 13)
                .anyMatch(mbps -> mbps < 8)
                .anyMatch(mbps -> mbps > 12);
    }

    @Test
    void repairedPlansKeepToTheirConstraintsAndNeverBeatTheOptimum() {
        for (int seed = 1; seed <= 20; seed++) {
            Problem problem = RandomProblem.splittable(seed, 5, 6);
            var analysis = new WhatIfAnalysis(problem, Methods.named("min-max"));
            for (WhatIfCase whatIfCase : WhatIfCase.linkFailures(problem.network())) {
                Problem damaged = problem.withDownLinks(whatIfCase.downLinks());

                var fixed = PlanAssertions.assertValid(
                        damaged, NoPathDiagnosis.withReasons(damaged, analysis.repaired(whatIfCase)));

                var fresh = analysis.reoptimized(whatIfCase);
                if (fresh.findings()
                        .unservedReasons()
                        .keySet()
                        .equals(fixed.findings().unservedReasons().keySet())) {
                    assertThat(fixed.maxUtilization())
                            .isGreaterThanOrEqualTo(fresh.lowerBound().orElseThrow() - 1e-9);
                }
            }
        }
    }

    @Test
    void theResultsDoNotDependOnTheNumberOfThreads() {
        Problem problem = RandomProblem.withPathLimits(3, 6, 8, 0.2);
        var analysis = new WhatIfAnalysis(problem, Methods.named("min-cost"));
        List<WhatIfCase> cases = WhatIfCase.linkFailures(problem.network());

        assertThat(analysis.evaluate(cases, true, 4, (result, plans) -> {}))
                .isEqualTo(analysis.evaluate(cases, true, 1, (result, plans) -> {}));
    }

    private static List<WhatIfAnalysis.CaseResult> study(Problem problem, List<WhatIfCase> cases) {
        return new WhatIfAnalysis(problem, Methods.named("min-max")).evaluate(cases, true, 2, (result, plans) -> {});
    }

    private static ProblemFixture threePaths() {
        return new ProblemFixture(4).link(0, 1, 10).chain(10, 0, 2, 1).chain(10, 0, 3, 1);
    }
}
