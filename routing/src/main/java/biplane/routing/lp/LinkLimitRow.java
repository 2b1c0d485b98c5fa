package biplane.routing.lp;

import biplane.model.BandwidthConstraints;
import biplane.model.Link;
import biplane.routing.Problem;
import biplane.routing.traffic.Commodity;
import java.util.List;
import java.util.stream.Stream;

/**
 * One limit that a {@link SubCommodityProgramme} places on every link: on what a pool of DS-TE class types reserves, or on
 * the load.
 */
record LinkLimitRow(BandwidthConstraints.ClassTypePool pool, boolean limitsLoad) {
    /** What decides how much one Mbit/s of a commodity counts in each row. Commodities of one kind meet the same prices. */
    record TrafficKind(int classType, double reservationRatio) {
        static TrafficKind of(Commodity commodity) {
            return new TrafficKind(commodity.classType(), commodity.reservationRatio());
        }
    }

    /** Returns a problem's rows. Where reservations equal loads, the row for the load serves for the link's reservations too. */
    static List<LinkLimitRow> of(Problem problem) {
        BandwidthConstraints constraints = problem.settings().classTypes();
        return Stream.concat(
                        (problem.separatesReservations() ? constraints.pools() : constraints.bindingPools())
                                .stream().map(pool -> new LinkLimitRow(pool, false)),
                        Stream.of(new LinkLimitRow(BandwidthConstraints.ClassTypePool.WHOLE_LINK, true)))
                .toList();
    }

    double coefficient(TrafficKind kind) {
        return limitsLoad ? 1 : pool.covers(kind.classType()) ? kind.reservationRatio() : 0;
    }

    /** Returns the limit on one link, which may be loaded up to the utilisation {@code ceiling}. */
    double limitMbps(Link link, double ceiling) {
        return limitsLoad ? ceiling * link.capacityMbps() : pool.share() * link.reservableMbps();
    }
}
