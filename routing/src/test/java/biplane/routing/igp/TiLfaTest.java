package biplane.routing.igp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import biplane.model.Link;
import biplane.model.Network;
import biplane.model.SegmentList;
import biplane.model.Sid;
import biplane.model.settings.RepairScope;
import biplane.routing.Problem;
import biplane.routing.ProblemFixture;
import biplane.routing.RandomMesh;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TiLfaTest {
    @Test
    void onARingOfFiveTheRepairForANeighbourIsOneNodeSegmentToTheRouterBeyondIt() {
        var ring = new ProblemFixture(5);
        IntStream.range(0, 5).forEach(router -> ring.bidirectionalLink(router, (router + 1) % 5, 10));
        Problem problem = ring.problem();
        IgpDomain domain = IgpDomain.of(problem);

        LoopFreePaths.LoopFreePath path = new TiLfa(domain, domain.topology(), 0, RepairScope.LINK)
                .repair(0, 1)
                .orElseThrow()
                .path();

        assertThat(problem.network().link(path.link()).to()).isEqualTo(4);
        assertThat(path.sids().toIntArray()).containsExactly(Sid.node(2));
    }

    /** The other routers follow the repair's segments by their old routes, so it is resolved in the old topology. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void everyReachableDestinationHasARepairAlongThePostConvergencePath(int seed) {
        Problem problem = RandomMesh.of(seed, 6 + seed, 4).problem();
        Network network = problem.network();
        IgpDomain before = IgpDomain.of(problem);
        double[] metrics = network.links().stream().mapToDouble(Link::metric).toArray();
        for (int link = 0; link < metrics.length; link++) {
            int self = network.link(link).from();
            Set<Integer> failed = Set.of(link, link ^ 1);
            IgpTopology after = IgpDomain.of(problem.withDownLinks(failed)).topology();
            var tiLfa = new TiLfa(before, before.topology(), self, RepairScope.LINK);
            for (int to = 0; to < network.routers().size(); to++) {
                if (to == self || !before.route(self, to, 0).crosses(link)) {
                    continue;
                }
                Optional<TiLfa.Repair> repair = tiLfa.repair(link, to);
                assertThat(repair.isPresent()).isEqualTo(after.reaches(self, to));
                if (repair.isPresent()) {
                    LoopFreePaths.LoopFreePath path = repair.get().path();
                    var sids = new IntArrayList(path.sids());
                    sids.add(Sid.node(to));
                    SegmentList onward =
                            before.resolve(network.link(path.link()).to(), sids);

                    assertThat(failed).doesNotContain(path.link()).noneMatch(onward::crosses);
                    assertThat(metrics[path.link()] + onward.sumOverLinks(metrics))
                            .isCloseTo(after.from(self).distance(to), within(1e-9));
                    assertThat(path.sids().size())
                            .as("segments, with symmetric metrics")
                            .isLessThanOrEqualTo(2);
                }
            }
        }
    }
}
