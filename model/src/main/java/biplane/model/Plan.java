package biplane.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A routing of demands over a network, as a TE method produces it.
 *
 * @param flows the flows that carry each demand, in the order of the demands; empty for a demand with no route
 * @param lowerBound a maximum link utilisation (MLU) that no routing of the same served demands can beat, if the method
 *     proves one
 */
public record Plan(
        Network network,
        List<Demand> demands,
        List<List<Flow>> flows,
        OptionalDouble lowerBound,
        PlanFindings findings,
        IgpRouting igp) {
    /** A demand counts as fully carried if no more than this fraction of it is missing, to allow for rounding. */
    private static final double ROUNDING_TOLERANCE = 1e-9;

    public Plan {
        demands = List.copyOf(demands);
        flows = flows.stream().map(List::copyOf).toList();
        if (flows.size() != demands.size()) {
            throw new IllegalArgumentException("a plan needs one list of flows for each demand");
        }
    }

    public Plan(Network network, List<Demand> demands, List<List<Flow>> flows, OptionalDouble lowerBound) {
        this(network, demands, flows, lowerBound, PlanFindings.NONE);
    }

    public Plan(
            Network network,
            List<Demand> demands,
            List<List<Flow>> flows,
            OptionalDouble lowerBound,
            PlanFindings findings) {
        this(network, demands, flows, lowerBound, findings, IgpRouting.NONE);
    }

    public Plan with(PlanFindings others) {
        return new Plan(network, demands, flows, lowerBound, others, igp);
    }

    /** Returns the load on each link, by link index. */
    public double[] loadsMbps() {
        double[] loads = new double[network.links().size()];
        for (int link = 0; link < igp.backgroundMbps().size(); link++) {
            loads[link] = igp.backgroundMbps().get(link);
        }
        for (List<Flow> ofDemand : flows) {
            for (Flow flow : ofDemand) {
                for (int hop = 0; hop < flow.route().hopCount(); hop++) {
                    loads[flow.route().link(hop)] += flow.mbps();
                }
            }
        }
        return loads;
    }

    public double maxUtilization() {
        double[] loads = loadsMbps();
        return IntStream.range(0, loads.length)
                .mapToDouble(link -> loads[link] / network.link(link).capacityMbps())
                .max()
                .orElse(0);
    }

    /** Returns whether the links' reservations can differ from their loads, or have a limit other than the capacity. */
    public boolean separatesReservations() {
        return separatesReservations(network, demands);
    }

    public static boolean separatesReservations(Network network, List<Demand> demands) {
        return demands.stream().anyMatch(Demand::hasOwnReservation)
                || network.links().stream().anyMatch(link -> link.attributes().reservable() != 1);
    }

    /** Returns what one of a demand's flows reserves: the part of the demand's reservation that matches its share. */
    public double reservedMbps(int demand, Flow flow) {
        Demand owner = demands.get(demand);
        if (owner.isRouted()) {
            return 0;
        }
        if (!owner.hasOwnReservation()) {
            return flow.mbps();
        }
        return owner.reserveMbps()
                * (owner.mbps() > 0
                        ? flow.mbps() / owner.mbps()
                        : 1.0 / flows.get(demand).size());
    }

    /** Returns the bandwidth reserved on each link, by link index. */
    public double[] reservationsMbps() {
        double[] reservations = new double[network.links().size()];
        for (int demand = 0; demand < flows.size(); demand++) {
            for (Flow flow : flows.get(demand)) {
                double mbps = reservedMbps(demand, flow);
                flow.route().links().forEach(link -> reservations[link] += mbps);
            }
        }
        return reservations;
    }

    /** Returns the highest ratio of a link's reservations to its reservable bandwidth, over the links that have any. */
    public double maxReservedFraction() {
        double[] reservations = reservationsMbps();
        return IntStream.range(0, reservations.length)
                .filter(link -> reservations[link] > 0 && network.link(link).reservableMbps() > 0)
                .mapToDouble(link -> reservations[link] / network.link(link).reservableMbps())
                .max()
                .orElse(0);
    }

    public double unservedMbps(int demand) {
        double demandMbps = demands.get(demand).mbps();
        double remainingMbps = demandMbps;
        for (Flow flow : flows.get(demand)) {
            remainingMbps -= flow.mbps();
        }
        return remainingMbps > ROUNDING_TOLERANCE * demandMbps ? remainingMbps : 0;
    }
}
