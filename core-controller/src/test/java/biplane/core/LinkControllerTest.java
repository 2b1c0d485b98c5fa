package biplane.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import biplane.model.Units;
import biplane.routing.incremental.QueueingCost;
import org.junit.jupiter.api.Test;

class LinkControllerTest {
    private final LinkController link = new LinkController(Units.bps(100));

    @Test
    void itStampsTheDelayDerivativeOfTheMeasuredLoad() {
        link.recordLoad(0, Units.bps(60));

        ProbeStamp stamp = link.probeStamp(10 * Units.SECOND);

        assertThat(stamp.utilization()).isEqualTo(0.6f);
        assertThat(stamp.cost()).isCloseTo(100f / (40 * 40), withinPercentage(1e-4));
        assertThat(stamp.stiffness()).isCloseTo(2 * 100f / (40 * 40 * 40) * 60, withinPercentage(1e-4));
    }

    @Test
    void aBriefOverlapHardlyShowsInTheMeasuredLoad() {
        link.recordLoad(0, Units.bps(50));
        link.recordLoad(Units.SECOND, Units.bps(100));
        link.recordLoad(Units.SECOND + Units.MILLISECOND, Units.bps(50));

        assertThat(Units.mbps(link.inelasticBps(Units.SECOND + Units.MILLISECOND)))
                .isBetween(50.5, 51.5);
    }

    @Test
    void theStiffnessIsTheSlopeOfTheCostTimesTheLoadOnBothSidesOfCapacity() {
        for (double utilization : new double[] {0.3, 0.97, 0.99, 1.2, 3}) {
            double slope =
                    (QueueingCost.cost(100, utilization + 1e-6) - QueueingCost.cost(100, utilization - 1e-6)) / 2e-6;
            assertThat(QueueingCost.stiffness(100, utilization)).isCloseTo(slope * utilization, withinPercentage(1e-3));
        }
    }

    @Test
    void theCostRisesWithoutABreakAndStaysFinitePastCapacity() {
        double before = QueueingCost.cost(100, 0);
        for (int step = 1; step <= 30_000; step++) {
            double cost = QueueingCost.cost(100, step / 10_000.0);
            assertThat(cost).isFinite().isGreaterThan(before).isLessThan(before * 1.02);
            before = cost;
        }
    }
}
