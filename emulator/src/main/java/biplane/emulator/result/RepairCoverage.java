package biplane.emulator.result;

import biplane.model.Sid;
import biplane.proto.NextHop;
import biplane.proto.RouterState;
import biplane.router.link.RouterPort;
import java.util.List;
import java.util.stream.Stream;

/**
 * How many next hops of the routers' routes have a TI-LFA repair. One has none only if its link's failure cuts the
 * destination off.
 *
 * @param avoidingRouter the repairs that also avoid the next router
 * @param avoidingSrlg the repairs that also avoid the links that share a risk group with the failed one
 * @param maxSegments the most segments that a repair pushes above the destination's own
 */
public record RepairCoverage(long nextHops, long repaired, long avoidingRouter, long avoidingSrlg, int maxSegments) {
    public static RepairCoverage of(Stream<RouterState> states) {
        List<NextHop> hops = states.flatMap(state -> state.getTable().getEntriesList().stream())
                .filter(entry -> Sid.isNode(entry.getLabel()))
                .flatMap(entry -> entry.getNextHopsList().stream())
                .filter(hop -> hop.getPort() != RouterPort.HOST)
                .toList();
        List<NextHop> repairs =
                hops.stream().filter(NextHop::hasRepair).map(NextHop::getRepair).toList();
        return new RepairCoverage(
                hops.size(),
                repairs.size(),
                repairs.stream().filter(NextHop::getAvoidsRouter).count(),
                repairs.stream().filter(NextHop::getAvoidsSrlg).count(),
                repairs.stream()
                        .mapToInt(repair -> repair.getLabelsCount() - 1)
                        .max()
                        .orElse(0));
    }
}
