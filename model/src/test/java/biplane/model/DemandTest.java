package biplane.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandTest {
    private final Demand demand = new Demand(
            "d",
            0,
            1,
            30,
            new Demand.Timing(
                    5,
                    35,
                    List.of(new Demand.RateStep(10, 20), new Demand.RateStep(20, 30), new Demand.RateStep(40, 1))),
            Demand.DemandPolicy.DEFAULT);

    @ParameterizedTest
    @CsvSource({"0, 0, 5", "5, 0, 10", "10, 20, 20", "19, 20, 20", "20, 30, 35"})
    void aSeriesHoldsEachRateUntilTheNextStep(long at, double mbps, long next) {
        assertThat(demand.mbpsAt(at)).isEqualTo(mbps);
        assertThat(demand.scaled(2).mbpsAt(at)).isEqualTo(2 * mbps);
        assertThat(demand.nextChangeAfter(at)).isEqualTo(next);
    }

    @Test
    void aStoppedDemandStaysSilent() {
        assertThat(demand.mbpsAt(45)).isZero();
        assertThat(demand.nextChangeAfter(35)).isEqualTo(Units.NEVER);
    }
}
