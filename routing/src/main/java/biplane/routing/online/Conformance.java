package biplane.routing.online;

import biplane.model.settings.TransitionPolicy;
import biplane.model.settings.TransitionSettings;

import biplane.model.Findings;
import biplane.model.Grade;
import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.UnplannableException;
import biplane.routing.lp.Lot;
import biplane.routing.lp.PathProgramme;
import biplane.routing.path.Measure;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Routing.Share;
import biplane.routing.traffic.Traffic;
import biplane.routing.traffic.Way;
import biplane.routing.traffic.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Holds the plan of a method that knows nothing of them to the class limits and the transition policy. A plan that
 * breaks either gives way to the nearest that does not: it serves all that it can, then comes as near to the plan's
 * peak as it can, and then differs from the plan in as little traffic as it can.
 */
public final class Conformance {
    private static final double HOP_COST = 1e-4;
    /** What a Mbit/s of the weakest priority costs to leave unserved, where moving it costs 1. */
    private static final double SPILL_COST = 10;
    /** How much more a link at the peak counts than an idle one, as a power of e, in the choice of what to move. */
    private static final double STEEPNESS = 20;

    private final InPlace inPlace;
    private final Routing wanted;

    private Conformance(InPlace inPlace, Routing wanted) {
        this.inPlace = inPlace;
        this.wanted = wanted;
    }

    public static Plan of(Problem problem, Plan plan) {
        boolean limited = !problem.settings().classTypes().binding().isEmpty();
        if (!limited && !restrictsMoves(problem)) {
            return plan;
        }
        var traffic = new Traffic(problem);
        var wanted = new Routing(traffic);
        traffic.commodities()
                .forEach(commodity -> wanted.place(commodity, InPlace.sharesOf(traffic, commodity, plan.flows()::get)));
        InPlace inPlace = withMostUsefulMoves(InPlace.of(traffic), wanted);
        if (wanted.classPeak() <= 1 + InPlace.ROUNDING && inPlace.permits(wanted)) {
            return plan;
        } else if (!plan.findings().addedMbps().isEmpty()) {
            throw new UnplannableException("the upgraded network's plan breaks class_types.limits or the transition"
                    + " policy, which capacity planning cannot weigh; leave them out");
        }
        Routing routing = new Conformance(inPlace, wanted).nearest(limited, Deadline.of(problem));
        for (Commodity commodity : traffic.commodities()) {
            String reason = plan.findings().reasons().get(commodity.index());
            if (reason != null && InPlace.missingMbps(routing, commodity) > 0) {
                routing.explain(commodity, reason);
            }
        }
        boolean servesAsMuch = traffic.commodities().stream()
                .allMatch(commodity ->
                        routing.carriedMbps(commodity) >= wanted.carriedMbps(commodity) * (1 - InPlace.ROUNDING));
        return routing.toPlan(
                servesAsMuch ? plan.lowerBound() : OptionalDouble.empty(),
                Findings.NONE.withNotes(List.of("the method's own plan broke the class limits or the transition policy,"
                        + " and this is the nearest that does not")),
                "there is no room for it within the limits of its class type");
    }

    private static boolean restrictsMoves(Problem problem) {
        TransitionSettings transition = problem.settings().transition();
        return !problem.currentFlows().isEmpty()
                && (transition.policy() != TransitionPolicy.FREE
                        || transition.maxMoves() != null
                        || problem.demands().stream()
                                .anyMatch(demand -> demand.policy().service().pinned()));
    }

    /** If too many would move, frees only those whose moves do most for the busiest links, one after another. */
    private static InPlace withMostUsefulMoves(InPlace inPlace, Routing wanted) {
        List<Commodity> movers = new ArrayList<>(inPlace.movers(wanted));
        movers.removeIf(commodity -> inPlace.leeway(commodity) == InPlace.Leeway.HELD);
        if (inPlace.maxMoves() == Integer.MAX_VALUE) {
            return inPlace;
        } else if (movers.size() <= inPlace.maxMoves()) {
            return inPlace.holdingAllBut(movers);
        }
        Routing routing = inPlace.routing().copy();
        List<Commodity> chosen = new ArrayList<>();
        while (chosen.size() < inPlace.maxMoves()) {
            double peak = routing.peak();
            double[] prices = new double[routing.links()];
            Arrays.setAll(
                    prices,
                    link -> StrictMath.exp(STEEPNESS * (routing.utilization(link) / peak - 1))
                            / routing.capacityMbps(link));
            var weights = new Weights(prices, 0, Measure.SUM);
            ToDoubleFunction<List<Share>> price = shares -> shares.stream()
                    .mapToDouble(share -> share.mbps() * weights.of(share.way()))
                    .sum();
            Commodity best = Collections.max(
                    movers,
                    Comparator.comparingDouble(commodity -> price.applyAsDouble(routing.carried(commodity))
                            - price.applyAsDouble(wanted.carried(commodity))));
            routing.place(best, wanted.carried(best));
            movers.remove(best);
            chosen.add(best);
        }
        return inPlace.holdingAllBut(chosen);
    }

    private Routing nearest(boolean limited, Deadline deadline) {
        List<Lot> lots = inPlace.commodities().stream().flatMap(this::lots).toList();
        double[] hops = new double[wanted.links()];
        Arrays.fill(hops, HOP_COST);
        var programme = new PathProgramme(wanted.traffic(), lots, Weights.relative(hops, Measure.SUM), deadline);
        if (limited) {
            lots.forEach(lot -> lot.allowSpill(
                    SPILL_COST * (1 << (Grade.WEAKEST - lot.commodity().grade().setup()))));
            boolean held = !inPlace.permits(wanted);
            solved(programme.cheapest(
                    0,
                    Math.max(
                            inPlace.ceiling(),
                            Math.max(wanted.peak(), held ? inPlace.routing().peak() : 0))));
            lots.forEach(Lot::forgoSpilled);
        }
        OptionalDouble least = programme.leastPeak(wanted.peak());
        solved(least.isPresent());
        double peak = least.orElseThrow() * (1 + Routing.CRUMB);
        programme.cheapest(0, peak);
        var connections = new Connections(inPlace, lots);
        connections.settle(peak);
        connections.settle(
                wanted.peak() <= inPlace.ceiling() && limited ? inPlace.ceiling() : Double.POSITIVE_INFINITY);
        return connections.routing();
    }

    private Stream<Lot> lots(Commodity commodity) {
        List<Share> shares = wanted.carried(commodity);
        if (inPlace.leeway(commodity) == InPlace.Leeway.FREE) {
            return shares.stream().map(share -> new Lot(commodity, share.mbps(), 0, 1).allow(share.way(), 0));
        }
        List<Way> ways = InPlace.ways(shares);
        double moreMbps = InPlace.mbps(shares) - inPlace.routing().carriedMbps(commodity);
        return Stream.concat(
                inPlace.lots(commodity, way -> ways.contains(way) ? 0 : 1, 0.5).stream(),
                moreMbps > Routing.CRUMB * commodity.mbps()
                        ? Stream.of(new Lot(commodity, moreMbps, 0, 0))
                        : Stream.empty());
    }

    private static void solved(boolean inTime) {
        if (!inTime) {
            throw new UnplannableException(
                    "no plan within the class limits and the transition policy was found in time; raise --time-limit");
        }
    }
}
