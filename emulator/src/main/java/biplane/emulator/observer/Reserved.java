package biplane.emulator.observer;

import biplane.model.settings.Settings;

import biplane.model.Bookings;
import biplane.model.Demand;
import biplane.model.Grade;
import biplane.model.Units;
import biplane.model.scenario.Scenario;
import biplane.proto.HopState;
import biplane.proto.RouterState;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What is reserved on each link by class type and priority, recounted from the LSPs of an audit. */
final class Reserved {
    /** A head end knows a link's reservations only as far as they are flooded, which is to within less than this share. */
    private static final double UNFLOODED = 0.01;

    private final Bookings[] byLink;
    private final boolean preempts;

    Reserved(Scenario scenario, Survey survey) {
        Settings settings = scenario.settings();
        preempts = settings.preemption().enabled();
        byLink = new Bookings[survey.network().links().size()];
        survey.forEachLink((link, router, port) -> {
            byLink[link] = new Bookings(
                    survey.meters(router).getPorts(port).getCapacityBps(),
                    settings.classTypes().pools());
            heldBps(survey.state(router), port)
                    .forEach((demand, bps) -> byLink[link].add(
                            scenario.demands().get(demand).policy().grade(), bps));
        });
    }

    /** By demand. Its generations share their reservations, and an old one stays for as long as its tear takes. */
    private static Map<Integer, Long> heldBps(RouterState state, int port) {
        record Generation(int demand, int number) {}
        return state.getHopsList().stream()
                .filter(hop -> hop.getOutPort() == port && hop.getReservedBps() > 0)
                .collect(Collectors.toMap(
                        hop -> new Generation(hop.getDemand(), hop.getGeneration()),
                        HopState::getReservedBps,
                        Long::sum))
                .entrySet()
                .stream()
                .collect(Collectors.toMap(each -> each.getKey().demand(), Map.Entry::getValue, Math::max));
    }

    /** The links that have no clear room for a demand at some rate, whatever it may preempt. */
    Set<Integer> tooFullFor(Demand demand, double mbps) {
        Grade grade =
                preempts ? demand.policy().grade() : demand.policy().grade().meek();
        return IntStream.range(0, byLink.length)
                .filter(link ->
                        byLink[link].availableBps(grade) - UNFLOODED * byLink[link].capacityBps() < Units.bps(mbps))
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** The links on which some class type has more than its limit. */
    IntStream overbooked() {
        return IntStream.range(0, byLink.length)
                .filter(link ->
                        byLink[link].pools().stream().anyMatch(pool -> byLink[link].leftBps(pool, Grade.WEAKEST) < 0));
    }
}
