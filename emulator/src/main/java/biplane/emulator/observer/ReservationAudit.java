package biplane.emulator.observer;

import biplane.model.Demand;
import biplane.model.LspPriority;
import biplane.model.ReservedBandwidth;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.model.settings.Settings;
import biplane.proto.RouterState;
import biplane.proto.RsvpStateReading;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The reserved bandwidth on each link by class type and priority, recomputed from the LSPs found in an audit. */
final class ReservationAudit {
    /**
     * A head end knows a link's reservations only from TE LSAs, which may be out of date by up to this fraction of the
     * link's capacity.
     */
    private static final double FLOODING_TOLERANCE = 0.01;

    private final ReservedBandwidth[] byLink;
    private final double[] toleranceBps;
    private final boolean preempts;

    ReservationAudit(Scenario scenario, NetworkReading networkReading) {
        Settings settings = scenario.settings();
        preempts = settings.preemption().enabled();
        byLink = new ReservedBandwidth[networkReading.network().links().size()];
        toleranceBps = new double[byLink.length];
        networkReading.forEachLink((link, router, port) -> {
            toleranceBps[link] = FLOODING_TOLERANCE
                    * networkReading.meters(router).getPorts(port).getCapacityBps();
            byLink[link] = new ReservedBandwidth(
                    ReservedBandwidth.reservableBps(
                            networkReading.meters(router).getPorts(port).getCapacityBps(),
                            networkReading.network().link(link).attributes().reservable()),
                    settings.classTypes().pools());
            reservedBpsByDemand(networkReading.state(router), port)
                    .forEach((demand, bps) -> byLink[link].add(
                            scenario.demands().get(demand).policy().lspPriority(), bps));
        });
    }

    /**
     * Returns the bandwidth reserved on a port, by demand index. During make-before-break a demand's old and new LSPs
     * share their reservations, and the old LSPs remain until their PathTear arrives, so only the largest generation
     * counts.
     */
    private static Map<Integer, Long> reservedBpsByDemand(RouterState state, int port) {
        record Generation(int demand, int number) {}
        return state.getHopsList().stream()
                .filter(hop -> hop.getOutPort() == port && hop.getReservedBps() > 0)
                .collect(Collectors.toMap(
                        hop -> new Generation(hop.getDemand(), hop.getGeneration()),
                        RsvpStateReading::getReservedBps,
                        Long::sum))
                .entrySet()
                .stream()
                .collect(Collectors.toMap(each -> each.getKey().demand(), Map.Entry::getValue, Math::max));
    }

    /**
     * Returns the links on which a demand at the given rate does not clearly fit, even by preempting every LSP that it
     * may preempt.
     */
    Set<Integer> linksTooFullFor(Demand demand, double mbps) {
        LspPriority lspPriority = preempts
                ? demand.policy().lspPriority()
                : demand.policy().lspPriority().withoutPreemption();
        return IntStream.range(0, byLink.length)
                .filter(link -> byLink[link].unreservedBps(lspPriority) - toleranceBps[link] < Units.bps(mbps))
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** Returns the links on which a class type has reserved more than its bandwidth constraint. */
    IntStream linksOverClassTypeLimit() {
        return IntStream.range(0, byLink.length)
                .filter(link -> byLink[link].pools().stream()
                        .anyMatch(pool -> byLink[link].unreservedInPoolBps(pool, LspPriority.LOWEST) < 0));
    }
}
