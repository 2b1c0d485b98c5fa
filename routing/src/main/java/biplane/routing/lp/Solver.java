package biplane.routing.lp;

import biplane.model.Plan;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.Routing;
import biplane.routing.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Solves one objective: priority after priority on what the stronger ones left (Mitchell 2004, §6.3), and within each
 * one goal after another. Every goal is relaxed first, and then made to keep the caps on paths if it does not.
 */
final class Solver {
    /** Usage only breaks ties, so it is not worth more time than this gap takes. */
    private static final double TIE_GAP = 0.01;
    /** Rounding to whole paths needs some of the gap to work in. */
    private static final double RELAXED_SHARE_OF_GAP = 0.5;

    private final Traffic traffic;
    private final Problem problem;
    private final Objective objective;
    private final double ceiling;
    private final Routing routing;
    private final List<String> notes = new ArrayList<>();
    private boolean cutShort;

    private Solver(Traffic traffic, Objective objective) {
        this.traffic = traffic;
        this.objective = objective;
        problem = traffic.problem();
        ceiling = objective.respectsCapacity() ? problem.settings().te().ceiling() : Double.POSITIVE_INFINITY;
        routing = new Routing(traffic);
    }

    /** Priorities count where capacity is respected, unless the problem says otherwise. */
    static Outcome solve(Traffic traffic, Objective objective, Deadline deadline) {
        return new Solver(traffic, objective).solve(traffic.strata(objective.respectsCapacity()), deadline);
    }

    static Relaxation relaxation(Traffic traffic, List<Commodity> commodities) {
        return traffic.problem().settings().te().edgeBased()
                ? new EdgeBased(traffic, commodities)
                : new ColumnGeneration(traffic, commodities);
    }

    private Outcome solve(List<List<Commodity>> strata, Deadline deadline) {
        var proof = new Relaxation.Proof(0, Prices.none(routing.links()));
        for (int i = 0; i < strata.size(); i++) {
            proof = new Stratum(strata.get(i), strata.size() == 1).solve(deadline.firstOf(strata.size() - i));
        }
        boolean dropped = problem.settings().te().edgeBased() && EdgeBased.dropIllegalPaths(routing);
        if (cutShort) {
            notes.add(Deadline.CUT_SHORT);
        }
        if (strata.size() > 1) {
            notes.add("priorities were solved in " + strata.size() + " strata, so the bound takes the paths of all but"
                    + " the weakest as given");
        }
        if (problem.listsCandidates()) {
            notes.add("the bound holds only among the candidate paths");
        }
        double bound = Math.min(proof.bound(), objective.term().of(routing));
        return new Outcome(
                routing,
                objective.term(),
                dropped ? OptionalDouble.empty() : OptionalDouble.of(bound),
                strata.size() <= 1 && !problem.listsCandidates() && !dropped,
                proof.prices(),
                notes);
    }

    /** The commodities of one priority. */
    private final class Stratum {
        private final List<Commodity> commodities;
        private final boolean alone;
        private final Relaxation relaxation;
        private final List<Goal.Limit> limits = new ArrayList<>();
        /** The best routing that ignores the caps. The solver's own keeps to them. */
        private final Routing relaxed = routing.copy();

        private boolean spills;

        Stratum(List<Commodity> commodities, boolean alone) {
            this.commodities = commodities;
            this.alone = alone;
            relaxation = relaxation(traffic, commodities);
        }

        Relaxation.Proof solve(Deadline deadline) {
            double gap = problem.gap() * RELAXED_SHARE_OF_GAP;
            Optional<Plan> start = Start.place(relaxed, commodities, gap, deadline.firstOf(2));
            Rounding.spill(relaxed, commodities, ceiling);
            routing.become(relaxed);
            Rounding.round(routing, commodities, ceiling, false);
            if (objective.respectsCapacity()) {
                limits.add(new Goal.Limit(Peak.OF_ALL, ceiling));
                Relaxation.Proof served = serveAllThatFits(deadline);
                if (objective.term().equals(Term.UNSERVED)) {
                    breakTies(deadline);
                    return served;
                }
            }
            Optional<Relaxation.Proof> known =
                    start.filter(plan -> provesPeak()).map(Solver::proofOfPeak);
            var goal = new Goal(
                    objective.term(),
                    limits,
                    spills,
                    problem.gap(),
                    known.map(Relaxation.Proof::bound).orElse(0.0));
            if (known.isPresent() && goal.isMet(routing, routing.peak(), goal.knownBound())) {
                return known.get();
            }
            Relaxation.Proof proof = meet(goal, deadline);
            breakTies(deadline);
            return known.filter(other -> other.bound() >= proof.bound()).orElse(proof);
        }

        /** Whether the first routing came with a bound on this very problem's objective. */
        private boolean provesPeak() {
            return alone
                    && objective.term().equals(Peak.OF_ALL)
                    && !objective.respectsCapacity()
                    && !problem.settings().te().edgeBased()
                    && commodities.stream()
                            .allMatch(commodity -> commodity.gateways().size() == 1);
        }

        private Relaxation.Proof serveAllThatFits(Deadline deadline) {
            double spilledBefore = Term.UNSERVED.of(routing) - spilledMbps();
            // Within any gap, a small demand that has room could be refused beside a large one that has none.
            double gap = Rounding.hasCaps(commodities) ? problem.gap() : 0;
            Relaxation.Proof proof =
                    meet(new Goal(Term.UNSERVED, limits, true, gap, spilledBefore), deadline.firstOf(2));
            spills = spilledMbps() > 0;
            return proof;
        }

        private double spilledMbps() {
            return commodities.stream()
                    .flatMap(commodity -> routing.shares(commodity).stream())
                    .mapToDouble(share -> share.way().carries() ? 0 : share.mbps())
                    .sum();
        }

        private void breakTies(Deadline deadline) {
            if (objective.leavesTies()) {
                meet(new Goal(Linear.usage(problem.network()), limits, spills, TIE_GAP, 0), deadline);
            }
        }

        /** Minimises a term, and holds every later goal to the value reached. */
        private Relaxation.Proof meet(Goal goal, Deadline deadline) {
            if (!goal.admits(relaxed) || goal.term().of(routing) < goal.term().of(relaxed)) {
                relaxed.become(routing);
            }
            Relaxation.Proof proof;
            if (goal.countsLsps() || Rounding.hasCaps(commodities)) {
                Goal tighter = goal.withGap(goal.gap() * RELAXED_SHARE_OF_GAP);
                proof = keepCaps(goal, relaxation.minimise(relaxed, tighter, deadline.firstOf(2)), deadline);
            } else {
                proof = relaxation.minimise(relaxed, goal, deadline);
                routing.become(relaxed);
            }
            double value = goal.term().of(routing);
            cutShort |= deadline.hasPassed() && !goal.isMet(routing, value, proof.bound());
            limits.add(new Goal.Limit(goal.term(), value));
            return proof;
        }

        private Relaxation.Proof keepCaps(Goal goal, Relaxation.Proof proof, Deadline deadline) {
            Routing rounded = relaxed.copy();
            Rounding.round(rounded, commodities, ceiling, goal.countsLsps());
            if (goal.admits(rounded) && goal.term().of(rounded) < goal.term().of(routing)) {
                routing.become(rounded);
            }
            double bound = Branching.improve(routing, relaxed, goal, commodities, proof, deadline);
            if (goal.term().equals(Term.UNSERVED)) {
                Rounding.topUp(routing, commodities);
            }
            return new Relaxation.Proof(bound, proof.prices());
        }
    }

    private static Relaxation.Proof proofOfPeak(Plan plan) {
        double[] prices = new double[plan.network().links().size()];
        plan.findings().prices().forEach((link, price) -> prices[link] = price);
        return new Relaxation.Proof(plan.lowerBound().orElseThrow(), new Prices(prices, 0, 0));
    }
}
