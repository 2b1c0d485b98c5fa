package biplane.routing.online;

import biplane.model.MethodTrait;
import java.util.Set;
import biplane.model.settings.Settings;

import biplane.model.Findings;
import biplane.model.Grade;
import biplane.model.Link;
import biplane.model.Network;
import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Method;
import biplane.routing.Problem;
import biplane.routing.lp.Lot;
import biplane.routing.lp.PathProgramme;
import biplane.routing.path.Measure;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Traffic;
import biplane.routing.traffic.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Routes old and new requests together at the least cost, with a discount on the paths in use (Atzori and others 2010,
 * §4). Where not all fit, each is served whole or not at all, by priority and then by arrival. Unlike the paper's, the
 * order is strict: no request is refused that would fit beside those before it.
 *
 * <p>One programme for each request would decide that, and be slow. Instead, each programme that finds a shortage
 * gives an inequality that every admissible set must keep. The requests are gone through against those alone, until
 * the set that results is found to fit. Every refusal then has a proof.
 */
public final class DsTe implements Method {
    private static final int MOST_SHORTAGES = 500;
    /** What leaving a way costs beside the dearest link, so that a tie moves nothing. */
    private static final double MOVE_COST = 1e-4;

    /**
     * What is admitted or refused as one: a demand, or connections of one demand that are all in place or all new.
     *
     * @param rank the lower is served first
     * @param firstLot the place of its lots among all
     */
    private record Request(Commodity commodity, int rank, int firstLot, List<Lot> lots) {
        double mbps() {
            return lots.stream().mapToDouble(Lot::wholeMbps).sum();
        }

        /** What all of it takes of the worth of the capacity. */
        double charge(PathProgramme.Shortage shortage) {
            double sum = 0;
            for (int i = 0; i < lots.size(); i++) {
                sum += lots.get(i).wholeMbps() * shortage.tolls().applyAsDouble(firstLot + i);
            }
            return sum;
        }
    }

    @Override
    public Set<MethodTrait> traits() {
        return Set.of(MethodTrait.DECIDES_ADMISSION, MethodTrait.STARTS_FROM_CURRENT_LSPS, MethodTrait.READS_DISCOUNT);
    }

    @Override
    public Plan solve(Problem problem) {
        Deadline deadline = Deadline.of(problem);
        Routing routing =
                InPlace.of(new Traffic(problem)).withinMaxMoves(inPlace -> noWorseThanInTurn(inPlace, deadline));
        return routing.toPlan(
                OptionalDouble.empty(),
                Findings.NONE.withNotes(deadline.hasPassed() ? List.of(Deadline.CUT_SHORT) : List.of()),
                "it does not fit beside the requests that are stronger or came earlier");
    }

    /**
     * A large request that only joint routing can fit may shut out several later ones of its own priority. If the
     * strongest priority would so get less than from the baseline, the baseline's choice among it goes first.
     */
    private static Routing noWorseThanInTurn(InPlace inPlace, Deadline deadline) {
        Routing joint = new Admission(inPlace, commodity -> false, deadline).route();
        int priority = inPlace.commodities().stream()
                .mapToInt(commodity -> commodity.grade().setup())
                .min()
                .orElse(0);
        List<Commodity> strongest = inPlace.commodities().stream()
                .filter(commodity -> commodity.grade().setup() == priority)
                .toList();
        if (strongest.stream().allMatch(commodity -> InPlace.missingMbps(joint, commodity) == 0)) {
            return joint;
        }
        Routing inTurn = PreemptReroute.route(inPlace);
        double leastMbps = strongest.stream().mapToDouble(inTurn::carriedMbps).sum() * (1 - Routing.CRUMB);
        Predicate<Commodity> passedOver =
                commodity -> commodity.grade().setup() == priority && InPlace.missingMbps(inTurn, commodity) > 0;
        return Stream.<Supplier<Routing>>of(() -> joint, () -> new Admission(inPlace, passedOver, deadline).route())
                .map(Supplier::get)
                .filter(routing ->
                        strongest.stream().mapToDouble(routing::carriedMbps).sum() >= leastMbps)
                .findFirst()
                .orElse(inTurn);
    }

    private static final class Admission {
        private final InPlace inPlace;
        private final List<Lot> lots = new ArrayList<>();
        private final List<Request> requests = new ArrayList<>();
        private final PathProgramme programme;

        /** New requests that are passed over come after the others of their priority. */
        Admission(InPlace inPlace, Predicate<Commodity> passedOver, Deadline deadline) {
            this.inPlace = inPlace;
            Network network = inPlace.traffic().network();
            Settings settings = inPlace.traffic().problem().settings();
            double dearest = network.links().stream().mapToDouble(Link::cost).reduce(0, Math::max);
            double scale = dearest > 0 ? 1 / dearest : 1;
            var costs = new Weights(
                    network.links().stream()
                            .mapToDouble(link -> scale * link.cost() + MOVE_COST / 100)
                            .toArray(),
                    scale,
                    Measure.SUM);
            for (Commodity commodity : inPlace.commodities()) {
                List<Lot> old = inPlace.lots(commodity, way -> settings.te().discount() * costs.of(way), MOVE_COST);
                double missingMbps = InPlace.missingMbps(inPlace.routing(), commodity);
                List<Lot> fresh = missingMbps > 0 ? List.of(new Lot(commodity, missingMbps, 0, 0)) : List.of();
                int oldRank = 3 * (commodity.grade().hold() - (settings.preemption().enabled() ? 0 : Grade.WEAKEST + 1));
                if (old.isEmpty() || Connections.sizeMbps(commodity) > 0) {
                    add(commodity, oldRank, old);
                    add(commodity, 3 * commodity.grade().setup() + (passedOver.test(commodity) ? 2 : 1), fresh);
                } else {
                    add(
                            commodity,
                            oldRank,
                            Stream.concat(old.stream(), fresh.stream()).toList());
                }
            }
            requests.sort(Comparator.comparingInt(Request::rank));
            programme = new PathProgramme(inPlace.traffic(), lots, costs, deadline);
        }

        Routing route() {
            List<PathProgramme.Shortage> shortages = new ArrayList<>();
            while (shortages.size() < MOST_SHORTAGES) {
                Optional<PathProgramme.Shortage> shortage = programme.shortage(inPlace.ceiling());
                if (shortage.isEmpty()) {
                    break;
                }
                shortages.add(shortage.get());
                admitWithin(shortages);
            }
            if (!programme.cheapest(0, inPlace.ceiling())) {
                return PreemptReroute.route(inPlace);
            }
            var connections = new Connections(inPlace, lots);
            connections.settle(inPlace.ceiling());
            Routing routing = connections.routing();
            if (!connections.unsettled().isEmpty()) {
                // What flows could do, whole connections and few paths cannot. The rest is decided in turn.
                connections.unsettled().stream()
                        .filter(commodity -> Connections.sizeMbps(commodity) == 0)
                        .forEach(commodity -> routing.place(commodity, List.of()));
                requests.stream().map(Request::commodity).forEach(new Turns(inPlace, routing)::serve);
            }
            return routing;
        }

        private void add(Commodity commodity, int rank, List<Lot> own) {
            if (!own.isEmpty()) {
                requests.add(new Request(commodity, rank, lots.size(), own));
                lots.addAll(own);
            }
        }

        private void admitWithin(List<PathProgramme.Shortage> shortages) {
            double[] left = shortages.stream()
                    .mapToDouble(PathProgramme.Shortage::worthMbps)
                    .toArray();
            double[] charges = new double[left.length];
            for (Request request : requests) {
                double most = 1;
                for (int i = 0; i < left.length; i++) {
                    charges[i] = request.charge(shortages.get(i));
                    most = charges[i] > 0 ? Math.min(most, Math.max(0, left[i]) / charges[i]) : most;
                }
                double mbps = request.mbps();
                double sizeMbps = Connections.sizeMbps(request.commodity);
                double part = most == 1 ? 1 : sizeMbps > 0 ? Math.floor(most * mbps / sizeMbps) * sizeMbps / mbps : 0;
                request.lots.forEach(lot -> lot.keep(part));
                Arrays.setAll(left, i -> left[i] - part * charges[i]);
            }
        }
    }
}
