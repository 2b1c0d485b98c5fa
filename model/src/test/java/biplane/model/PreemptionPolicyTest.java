package biplane.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreemptionPolicyTest {
    /**
     * A link of capacity 100 is full, and a request of priority 0 arrives. Each reservation is written as
     * {@code holdPriority:size}.
     */
    @ParameterizedTest
    @CsvSource({
        "7:50 5:50, 20, 7:50",
        "7:10 7:30 7:60, 25, 7:30",
        "7:10 7:20 7:30 7:40, 55, 7:40 7:20",
        "7:10 5:90, 50, 5:90",
        "7:30 5:30 0:40, 60, 7:30 5:30"
    })
    void preemptsTheLowestPrioritiesThenTheFewestLspsAndNoneNeedlessly(String held, long bps, String victims) {
        var link = new ReservedBandwidth(100, BandwidthConstraints.NONE.pools());
        List<PreemptionPolicy.HeldReservation> reservations = new ArrayList<>();
        for (String text : held.split(" ", -1)) {
            int hold = Integer.parseInt(text.substring(0, 1));
            var reservation = new PreemptionPolicy.HeldReservation(
                    reservations.size(), new LspPriority(hold, hold, 0), Long.parseLong(text.substring(2)));
            reservations.add(reservation);
            link.add(reservation.lspPriority(), reservation.bps());
        }

        assertThat(PreemptionPolicy.chooseVictims(link, reservations, new LspPriority(0, 0, 0), bps))
                .map(victim -> victim.lspPriority().holdPriority() + ":" + victim.bps())
                .containsExactly(victims.split(" ", -1));
    }
}
