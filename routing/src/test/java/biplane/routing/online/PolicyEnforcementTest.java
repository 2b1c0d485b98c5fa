package biplane.routing.online;

import static biplane.routing.online.ReroutingFixture.flowOn;
import static biplane.routing.online.ReroutingFixture.service;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.BandwidthConstraints;
import biplane.model.Endpoints;
import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.ServicePolicy;
import biplane.model.settings.TransitionPolicy;
import biplane.model.settings.TransitionSettings;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomProblem;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyEnforcementTest {
    /** Returns two routers joined by three parallel links. */
    private static ReroutingFixture parallelLinks() {
        return new ReroutingFixture(
                new ProblemFixture(2).link(0, 1, 100, 1).link(0, 1, 100, 2).link(0, 1, 100, 3));
    }

    @Test
    void theBandwidthPolicyChangesOnlyTheAmountsOnThePathsInUse() {
        ReroutingFixture net = parallelLinks().demand(0, 1, 90, ServicePolicy.DEFAULT, flowOn(80, 0), flowOn(10, 1));
        net.transition = new TransitionSettings(TransitionPolicy.BANDWIDTH, null, null, false);

        assertThat(net.solve("min-max").loadsMbps()).containsExactly(new double[] {45, 45, 0}, within(0.1));
    }

    @Test
    void aPinnedDemandStaysUntilARoundThatIsFree() {
        ReroutingFixture net = parallelLinks()
                .demand(0, 1, 60, service(0, 1, true), flowOn(60, 0))
                .demand(0, 1, 30, ServicePolicy.DEFAULT, flowOn(30, 0));
        var schedule = new TransitionSettings(TransitionPolicy.FREE, null, 10, false);

        net.transition = schedule.inRound(9);
        assertThat(net.solve("min-max").loadsMbps()[0]).isCloseTo(60, within(0.1));
        net.transition = schedule.inRound(10);
        assertThat(net.solve("min-max").maxUtilization()).isCloseTo(0.3, within(0.001));
    }

    @Test
    void theOneMoveAllowedGoesToTheDemandThatHelpsMost() {
        ReroutingFixture net = parallelLinks()
                .demand(0, 1, 5, ServicePolicy.DEFAULT, flowOn(5, 0))
                .demand(0, 1, 80, ServicePolicy.DEFAULT, flowOn(80, 0))
                .demand(0, 1, 5, ServicePolicy.DEFAULT, flowOn(5, 0));
        net.transition = new TransitionSettings(TransitionPolicy.FREE, 1, null, false);

        assertThat(net.solve("min-max").maxUtilization()).isCloseTo(0.3, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"MAM, 150, 60", "RDM, 90, 60"})
    void aClassTypeGetsNoMoreThanItsLimitsAllow(
            BandwidthConstraints.BandwidthConstraintModel model, double firstMbps, double secondMbps) {
        ReroutingFixture net = parallelLinks().demand(0, 1, 200, service(1, 1, false));
        net.fixture.demand(0, 1, 60).priority(0).policy(policy -> policy.with(service(2, 1, false)));
        net.bandwidthConstraints = new BandwidthConstraints(model, List.of(1.0, 0.5, 0.2));

        assertThat(ReroutingFixture.servedMbps(net.solve("min-cost", net.fixture.problem(), List.of())))
                .containsExactly(new double[] {firstMbps, secondMbps}, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "min-max",
                "min-cost",
                "ecmp",
                "cspf",
                "flow-deviation",
                "min-reroute",
                "ds-te",
                "preempt-reroute"
            })
    void noMethodMovesMoreDemandsThanItMay(String method) {
        var rules = new ReroutingFixture(new ProblemFixture(0));
        rules.transition = new TransitionSettings(TransitionPolicy.FREE, 2, null, false);
        for (int seed = 1; seed <= 15; seed++) {
            Problem problem = RandomProblem.withPathLimits(seed, 6, 8, 0.2);
            List<List<Flow>> before = Methods.named("hst-widest").solve(problem).flows();

            double[] moved = ReroutingFixture.movedMbps(before, rules.solve(method, problem, before));

            assertThat(IntStream.range(0, moved.length)
                            .filter(i -> moved[i] > 1e-5
                                    && problem.demands()
                                                    .get(i)
                                                    .policy()
                                                    .endpoints()
                                                    .direction()
                                            != Endpoints.DemandDirection.BACK))
                    .as("seed %d", seed)
                    .hasSizeLessThanOrEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"min-max", "min-cost", "shortest", "cspf", "flow-deviation", "ds-te", "preempt-reroute"})
    void noMethodExceedsABandwidthConstraint(String method) {
        var rules = new ReroutingFixture(new ProblemFixture(0));
        rules.bandwidthConstraints =
                new BandwidthConstraints(BandwidthConstraints.BandwidthConstraintModel.MAM, List.of(0.4));
        for (int seed = 1; seed <= 15; seed++) {
            Plan plan = rules.solve(method, RandomProblem.withPathLimits(seed, 6, 8, 0.2), List.of());

            assertThat(plan.maxUtilization()).as("seed %d", seed).isLessThan(0.4 + 1e-6);
        }
    }
}
