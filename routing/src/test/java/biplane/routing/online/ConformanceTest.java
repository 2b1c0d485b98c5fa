package biplane.routing.online;

import biplane.model.settings.TransitionPolicy;

import biplane.model.settings.TransitionSettings;

import static biplane.routing.online.Standing.on;
import static biplane.routing.online.Standing.service;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.ClassLimits;
import biplane.model.Ends;
import biplane.model.Flow;
import biplane.model.Plan;
import biplane.model.Service;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.RandomProblem;
import biplane.routing.Sketch;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConformanceTest {
    /** Three links side by side. */
    private static Standing bundle() {
        return new Standing(new Sketch(2).link(0, 1, 100, 1).link(0, 1, 100, 2).link(0, 1, 100, 3));
    }

    @Test
    void theBandwidthPolicyChangesOnlyTheAmountsOnThePathsInUse() {
        Standing net = bundle().demand(0, 1, 90, Service.DEFAULT, on(80, 0), on(10, 1));
        net.transition = new TransitionSettings(TransitionPolicy.BANDWIDTH, null, null, false);

        assertThat(net.solve("min-max").loadsMbps()).containsExactly(new double[] {45, 45, 0}, within(0.1));
    }

    @Test
    void aPinnedDemandStaysUntilARoundThatIsFree() {
        Standing net =
                bundle().demand(0, 1, 60, service(0, 1, true), on(60, 0)).demand(0, 1, 30, Service.DEFAULT, on(30, 0));
        var schedule = new TransitionSettings(TransitionPolicy.FREE, null, 10, false);

        net.transition = schedule.inRound(9);
        assertThat(net.solve("min-max").loadsMbps()[0]).isCloseTo(60, within(0.1));
        net.transition = schedule.inRound(10);
        assertThat(net.solve("min-max").maxUtilization()).isCloseTo(0.3, within(0.001));
    }

    @Test
    void theOneMoveAllowedGoesToTheDemandThatHelpsMost() {
        Standing net = bundle().demand(0, 1, 5, Service.DEFAULT, on(5, 0))
                .demand(0, 1, 80, Service.DEFAULT, on(80, 0))
                .demand(0, 1, 5, Service.DEFAULT, on(5, 0));
        net.transition = new TransitionSettings(TransitionPolicy.FREE, 1, null, false);

        assertThat(net.solve("min-max").maxUtilization()).isCloseTo(0.3, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"MAM, 150, 60", "RDM, 90, 60"})
    void aClassTypeGetsNoMoreThanItsLimitsAllow(ClassLimits.Model model, double firstMbps, double secondMbps) {
        Standing net = bundle().demand(0, 1, 200, service(1, 1, false));
        net.sketch.demand(0, 1, 60).priority(0).policy(policy -> policy.with(service(2, 1, false)));
        net.limits = new ClassLimits(model, List.of(1.0, 0.5, 0.2));

        assertThat(Standing.servedMbps(net.solve("min-cost", net.sketch.problem(), List.of())))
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
        var rules = new Standing(new Sketch(0));
        rules.transition = new TransitionSettings(TransitionPolicy.FREE, 2, null, false);
        for (int seed = 1; seed <= 15; seed++) {
            Problem problem = RandomProblem.capped(seed, 6, 8, 0.2);
            List<List<Flow>> before = Methods.named("hst-widest").solve(problem).flows();

            double[] moved = Standing.movedMbps(before, rules.solve(method, problem, before));

            assertThat(IntStream.range(0, moved.length)
                            .filter(i -> moved[i] > 1e-5
                                    && problem.demands().get(i).policy().ends().direction() != Ends.Direction.BACK))
                    .as("seed %d", seed)
                    .hasSizeLessThanOrEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"min-max", "min-cost", "shortest", "cspf", "flow-deviation", "ds-te", "preempt-reroute"})
    void noMethodPassesAClassLimit(String method) {
        var rules = new Standing(new Sketch(0));
        rules.limits = new ClassLimits(ClassLimits.Model.MAM, List.of(0.4));
        for (int seed = 1; seed <= 15; seed++) {
            Plan plan = rules.solve(method, RandomProblem.capped(seed, 6, 8, 0.2), List.of());

            assertThat(plan.maxUtilization()).as("seed %d", seed).isLessThan(0.4 + 1e-6);
        }
    }
}
