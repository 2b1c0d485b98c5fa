package biplane.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import biplane.emulator.runner.MessageKind;
import biplane.model.Units;
import biplane.model.event.ScaleTraffic;
import biplane.proto.AdvertisedLink;
import org.junit.jupiter.api.Test;

class FloodingTest {
    @Test
    void everyRouterLearnsEveryLink() {
        var net = TestNetwork.of("A-B 100", "B-C 200 7", "C-D 100").runTo(1);

        assertThat(net.databases()).hasSize(1);
        assertThat(net.databaseOf("A").get(2).getLinksList())
                .extracting(AdvertisedLink::getTo, AdvertisedLink::getCapacityBps, AdvertisedLink::getMetric)
                .containsExactly(tuple(1, 200_000_000L, 7.0), tuple(3, 100_000_000L, 1.0));
    }

    @Test
    void aLargeChangeOfLoadIsFloodedWithinASecondAndASmallOneLater() {
        var net = TestNetwork.of("A-B 100").demand("A B", 50).at(5.5, new ScaleTraffic(1.04));

        assertThat(loadThatBKnows(net.runTo(1.1))).isCloseTo(50, within(0.1));
        assertThat(loadThatBKnows(net.runTo(9))).isCloseTo(50, within(0.1));
        assertThat(loadThatBKnows(net.runTo(12))).isCloseTo(52, within(0.1));
    }

    @Test
    void aSteadyNetworkFloodsNothing() {
        var net = TestNetwork.random(1, 8, 0.5).runTo(20);
        long before = net.totals().count(MessageKind.ADVERTISEMENT);

        assertThat(net.runTo(60).totals().count(MessageKind.ADVERTISEMENT)).isEqualTo(before);
    }

    @Test
    void aHealedPartitionExchangesWhatEachSideMissed() {
        var net = TestNetwork.of("A-B 100", "B-C 100", "C-D 100", "D-E 100")
                .linkDown(2, "B C")
                .linkDown(3, "D E")
                .linkUp(5, "B C")
                .runTo(6);

        assertThat(net.databaseOf("A").get(3).getNeighborsList()).containsExactly(2);
    }

    private static double loadThatBKnows(TestNetwork net) {
        return Units.mbps(net.databaseOf("B").get(0).getLinks(0).getLoadBps());
    }
}
