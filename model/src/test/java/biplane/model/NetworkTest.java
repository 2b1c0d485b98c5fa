package biplane.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private static final List<Router> AB = List.of(new Router("A"), new Router("B"));

    @Test
    void theTwoDirectionsOfABidirectionalLinkArePairedEvenBesideAOneWayLink() {
        var twoWay = new Link("two", 0, 1, 10, 0, 1);
        var network = new Network(AB, List.of(new Link("one", 1, 0, 10, 0, 1), twoWay, twoWay.reversed()));

        assertThat(network.reverseLink(0)).isEmpty();
        assertThat(network.reverseLink(1)).hasValue(2);
        assertThat(network.reverseLink(2)).hasValue(1);
    }

    @Test
    void parallelDirectedLinksPairInOrder() {
        var network = new Network(
                AB,
                List.of(
                        new Link("a", 0, 1, 10, 0, 1), new Link("b", 0, 1, 10, 0, 1),
                        new Link("c", 1, 0, 10, 0, 1), new Link("d", 1, 0, 10, 0, 1)));

        assertThat(network.reverseLink(0)).hasValue(2);
        assertThat(network.reverseLink(1)).hasValue(3);
        assertThat(network.linksBetween(1, 0)).containsExactly(0, 1, 2, 3);
    }

    @Test
    void aNameCannotBeUsedTwice() {
        assertThatThrownBy(() -> new Network(List.of(new Router("A"), new Router("A")), List.of()))
                .hasMessageContaining("A is used twice");
    }
}
