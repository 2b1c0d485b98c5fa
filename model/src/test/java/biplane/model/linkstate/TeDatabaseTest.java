package biplane.model.linkstate;

import static org.assertj.core.api.Assertions.assertThat;

import biplane.proto.TeLsa;
import org.junit.jupiter.api.Test;

class TeDatabaseTest {
    private final TeDatabase database = new TeDatabase();

    @Test
    void aLinkIsUsableOnlyWhileBothEndsAdvertiseTheAdjacency() {
        database.install(advertisement(0, 1, 1));
        assertThat(database.usableLinks()).isEmpty();
        assertThat(database.isConsistent()).isFalse();

        database.install(advertisement(1, 1, 0));
        assertThat(database.usableLinks()).hasSize(2);
        assertThat(database.isConsistent()).isTrue();

        database.install(advertisement(1, 2));
        assertThat(database.usableLinks()).isEmpty();
    }

    @Test
    void installingAnLsaSaysHowTheTopologyChanged() {
        assertThat(database.install(advertisement(0, 1, 1))).isEqualTo(TeDatabase.TopologyChange.GROWN);
        assertThat(database.install(advertisement(0, 2, 1))).isEqualTo(TeDatabase.TopologyChange.NONE);
        assertThat(database.install(advertisement(0, 3, 1, 2))).isEqualTo(TeDatabase.TopologyChange.GROWN);
        assertThat(database.install(advertisement(0, 4, 2, 3))).isEqualTo(TeDatabase.TopologyChange.SHRUNK);
    }

    @Test
    void twoBootsThatReachOneSequenceNumberAreToldApart() {
        database.install(advertisement(0, 5).toBuilder().setBoot(10).build());

        assertThat(database.compareToInstalled(0, 5, 10)).isZero();
        assertThat(database.compareToInstalled(0, 5, 11)).isPositive();
        assertThat(database.compareToInstalled(0, 4, 11)).isNegative();
    }

    private static TeLsa advertisement(int router, long sequence, int... neighbors) {
        var advertisement = TeLsa.newBuilder().setRouter(router).setSequence(sequence);
        for (int neighbor : neighbors) {
            advertisement
                    .addNeighbors(neighbor)
                    .addLinksBuilder()
                    .setLink(10 * router + neighbor)
                    .setTo(neighbor);
        }
        return advertisement.build();
    }
}
