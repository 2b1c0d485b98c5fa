package biplane.routing.online;

import static biplane.routing.online.ReroutingFixture.flowOn;
import static biplane.routing.online.ReroutingFixture.service;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Plan;
import biplane.model.PlanFindings;
import biplane.model.ServicePolicy;
import biplane.routing.Methods;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomProblem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinRerouteMethodTest {
    private static final ServicePolicy FORECAST = ServicePolicy.DEFAULT.withForecastMbps(5000);

    /**
     * Returns the example network of Bhatia and others (2005, §4.1). Links 0 to 2 form the short path from router 1 to
     * router 2, and link 1 is shared with the other pair of routers.
     */
    private static ReroutingFixture paper() {
        return new ReroutingFixture(new ProblemFixture(10)
                .chain(5000, 1, 5, 6, 2)
                .chain(5000, 1, 7, 8, 9, 2)
                .chain(5000, 3, 5)
                .chain(5000, 6, 4));
    }

    private static ReroutingFixture halfFull(ServicePolicy first) {
        return paper().demand(1, 2, 2500, first, flowOn(2500, 0, 1, 2))
                .demand(3, 4, 2500, FORECAST, flowOn(2500, 7, 1, 8));
    }

    @ParameterizedTest
    @CsvSource({"2, 2500, 1", "1.5, 1250, 0.75", "2.1, 0, 0.5"})
    void itMovesJustWhatTheGainNeedsAndNothingIfThatIsOutOfReach(double gain, double movedMbps, double after) {
        ReroutingFixture net = halfFull(FORECAST);
        net.minGain = gain;

        Plan plan = net.solve("min-reroute");

        assertThat(efficiency(plan)).containsExactly(new double[] {0.5, 1, after}, within(1e-4));
        assertThat(net.movedMbps(plan)).containsExactly(new double[] {movedMbps, 0}, within(0.5));
    }

    @Test
    void installedTrafficCountsTowardsTheForecast() {
        ReroutingFixture net = paper().demand(1, 2, 3500, FORECAST, flowOn(1000, 0, 1, 2), flowOn(2500, 3, 4, 5, 6))
                .demand(3, 4, 3500, FORECAST, flowOn(3500, 7, 1, 8));

        assertThat(efficiency(net.solve("min-reroute"))[0]).isCloseTo(0.8, within(1e-4));
    }

    @Test
    void withNoForecastTheEfficiencyIsAMultipleOfTheCurrentTraffic() {
        ReroutingFixture net = paper().demand(1, 2, 2000, ServicePolicy.DEFAULT, flowOn(2000, 0, 1, 2))
                .demand(3, 4, 2000, ServicePolicy.DEFAULT, flowOn(2000, 7, 1, 8));
        net.minGain = 1.2;

        assertThat(efficiency(net.solve("min-reroute"))).containsExactly(new double[] {1.5, 2.5, 1.8}, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"3, 0, 1000", "0.5, 1000, 0"})
    void theDemandThatIsCheaperToMoveGoes(double penalty, double firstMbps, double secondMbps) {
        ReroutingFixture net = paper().demand(1, 2, 1500, service(0, penalty, false), flowOn(1500, 0, 1, 2))
                .demand(1, 2, 1500, ServicePolicy.DEFAULT, flowOn(1500, 0, 1, 2))
                .demand(3, 4, 2000, FORECAST, flowOn(2000, 7, 1, 8));
        net.minGain = 1.5;

        assertThat(net.movedMbps(net.solve("min-reroute")))
                .containsExactly(new double[] {firstMbps, secondMbps, 0}, within(0.5));
    }

    @Test
    void connectionsMoveWhole() {
        ReroutingFixture net = halfFull(FORECAST.withConnectionMbps(500));
        net.minGain = 1.5;

        Plan plan = net.solve("min-reroute");

        assertThat(net.movedMbps(plan)).containsExactly(new double[] {1500, 0}, within(1e-3));
        assertThat(efficiency(plan)[2]).isCloseTo(0.8, within(1e-4));
    }

    @Test
    void aPinnedDemandLeavesNothingToGain() {
        ReroutingFixture net = halfFull(service(0, 1, true).withForecastMbps(5000));

        assertThat(efficiency(net.solve("min-reroute"))).containsExactly(new double[] {0.5, 0.5, 0.5}, within(1e-4));
    }

    @Test
    void onRandomNetworksItReachesItsGainAndItsBestIsThatOfMinMax() {
        int rerouted = 0;
        for (int seed = 1; seed <= 60; seed++) {
            Problem heavy = RandomProblem.splittable(seed, 7, 12);
            double peak = Methods.named("shortest").solve(heavy).maxUtilization();
            Problem problem = heavy.withDemands(heavy.demands().stream()
                    .map(demand -> demand.scaled(0.95 / peak))
                    .toList());
            Plan start = Methods.named("shortest").solve(problem);
            var rules = new ReroutingFixture(new ProblemFixture(0));

            Plan plan = rules.solve("min-reroute", problem, start.flows());

            double[] efficiency = efficiency(plan);
            assertThat(ReroutingFixture.servedMbps(plan))
                    .containsExactly(ReroutingFixture.servedMbps(start), within(1e-6));
            assertThat(plan.maxUtilization()).isLessThan(1 + 1e-6);
            if (start.findings().unservedReasons().isEmpty()) {
                assertThat(efficiency[1]
                                * Methods.named("min-max").solve(problem).maxUtilization())
                        .as("seed %d", seed)
                        .isCloseTo(1, within(0.003));
            }
            boolean pays = efficiency[1] >= rules.minGain * efficiency[0] && efficiency[1] > 0;
            assertThat(efficiency[2])
                    .as("seed %d", seed)
                    .isGreaterThanOrEqualTo(efficiency[0] * (pays ? rules.minGain - 0.002 : 1));
            assertThat(Arrays.stream(ReroutingFixture.movedMbps(start.flows(), plan))
                                    .sum()
                            > 1e-6)
                    .as("seed %d", seed)
                    .isEqualTo(pays);
            rerouted += pays ? 1 : 0;
        }
        assertThat(rerouted).isGreaterThan(5);
    }

    private static double[] efficiency(Plan plan) {
        PlanFindings.RoutingEfficiency efficiency = plan.findings().efficiency();
        return new double[] {efficiency.before(), efficiency.best(), efficiency.after()};
    }
}
