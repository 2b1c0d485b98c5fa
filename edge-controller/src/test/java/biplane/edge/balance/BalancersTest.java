package biplane.edge.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.api.Balancer;
import biplane.api.PathLoad;
import biplane.model.settings.Settings;
import biplane.routing.incremental.QueueingCost;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BalancersTest {
    /**
     * Uses the eye network of Bagula 2002, §2.3.1, which has idle links of equal capacity and two paths of 3 and 7
     * hops.
     */
    @ParameterizedTest
    @CsvSource({"1, 0.7", "0, 0.5"})
    void weightedDistributionSharesTheEye(double beta, double onShortPath) {
        double[] shares = {1, 0};
        for (int round = 0; round < 200; round++) {
            shares = new WeightedDistribution(beta)
                    .rebalance(choice(List.of(path(shares[0], 3, 0), path(shares[1], 7, 0))));
        }

        assertThat(shares[0]).isCloseTo(onShortPath, within(1e-6));
    }

    /**
     * Two links of capacity 100 and 50 carry 120 together. The costs C/(C - f)² are equal when each link's spare
     * capacity is proportional to the square root of its capacity.
     */
    @ParameterizedTest
    @ValueSource(strings = {"INCREASE", "DECREASE"})
    void flowDeviationSettlesWhereTheCostsAreEqual(FlowDeviation balancer) {
        double[] shares = {1, 0};
        for (int round = 0; round < 300; round++) {
            shares = balancer.rebalance(choice(List.of(link(100, 120, shares[0]), link(50, 120, shares[1]))));
        }

        double slackOfLarger = 30 * Math.sqrt(2) / (1 + Math.sqrt(2));
        assertThat(120 * shares[0]).isCloseTo(100 - slackOfLarger, within(0.01));
    }

    @Test
    void theIncreaseVersionFeedsTheCheapestPathAndTheDecreaseVersionDrainsTheCostliest() {
        var paths = choice(List.of(path(0.4, 9, 1), path(0.3, 5, 1), path(0.3, 1, 1)));

        assertThat(FlowDeviation.INCREASE.rebalance(paths)[1]).isLessThan(0.3);
        assertThat(FlowDeviation.DECREASE.rebalance(paths)[1]).isGreaterThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fld-increase", "fld-decrease", "wtd"})
    void sharesStayAboveZeroAndSumToOne(String name) {
        Balancer balancer = Balancers.of(Settings.DEFAULT
                        .with("edge.balancer", name)
                        .with("edge.beta", 2.0)
                        .edge())
                .orElseThrow();
        var random = new SplittableRandom(3);
        for (int trial = 0; trial < 1000; trial++) {
            double[] weights = random.doubles(random.nextInt(1, 6)).toArray();
            double total = Arrays.stream(weights).sum();

            double[] shares = balancer.rebalance(choice(Arrays.stream(weights)
                    .mapToObj(weight -> link(random.nextDouble(1, 1e5), random.nextDouble(1e5), weight / total))
                    .toList()));

            assertThat(Arrays.stream(shares).min().orElseThrow()).isNotNegative();
            assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void weightedDistributionFavoursAPathThatCostsNothing() {
        assertThat(new WeightedDistribution(1).rebalance(choice(List.of(path(0.5, 0, 0), path(0.5, 2, 0)))))
                .containsExactly(new double[] {0.55, 0.45}, within(1e-9));
    }

    private static PathLoad link(double capacity, double demand, double share) {
        double utilization = demand * share / capacity;
        return path(share, QueueingCost.cost(capacity, utilization), QueueingCost.stiffness(capacity, utilization));
    }

    private static PathLoad path(double share, double cost, double stiffness) {
        return new PathLoad(List.of(), share, cost, stiffness, 0, 0, 0);
    }

    private static Balancer.Choice choice(List<PathLoad> paths) {
        return new Balancer.Choice(0, 0, 0, paths);
    }
}
