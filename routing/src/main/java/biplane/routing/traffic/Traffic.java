package biplane.routing.traffic;

import static java.util.Comparator.comparingDouble;

import biplane.model.Demand;
import biplane.model.Ends;
import biplane.model.Network;
import biplane.model.Route;
import biplane.routing.Deadline;
import biplane.routing.Problem;
import biplane.routing.path.Measure;
import biplane.routing.path.PathFinder;
import biplane.routing.path.Request;
import biplane.routing.path.Rulebook;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The demands of a problem as commodities, and the search for their ways. Every way that it gives keeps to the
 * constraints of its commodity, so a method that takes its ways from here has only the cap on paths left to mind.
 */
public final class Traffic {
    private final Problem problem;
    private final PathFinder finder;
    private final Rulebook rulebook;
    private final Weights hops;
    private final List<Commodity> commodities = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public Traffic(Problem problem) {
        this.problem = problem;
        finder = PathFinder.of(problem.network());
        rulebook = new Rulebook(problem.network(), problem.downLinks());
        hops = Weights.summing(problem.network(), link -> 1);
        List<Commodity> all = new ArrayList<>();
        for (int i = 0; i < problem.demands().size(); i++) {
            Demand demand = problem.demands().get(i);
            if (demand.mbps() > 0 && demand.policy().ends().direction() != Ends.Direction.BACK) {
                all.add(new Commodity(i, demand, gatewaysOf(i)));
            }
        }
        new Batch(this, all, Measure.SUM).lightest(hops, (commodity, way) -> commodities.add(commodity));
        if (problem.listsCandidates()) {
            notes.addAll(new Candidates(this).list());
        }
    }

    public Problem problem() {
        return problem;
    }

    public Network network() {
        return problem.network();
    }

    public PathFinder finder() {
        return finder;
    }

    /** Weights that count a way's hops, and a gateway's penalty as so many more. */
    public Weights hops() {
        return hops;
    }

    /** Those that have traffic and a way, in the order of their demands. */
    public List<Commodity> commodities() {
        return commodities;
    }

    /** The commodities by priority, strongest first, or all together if the problem or else the method says so. */
    public List<List<Commodity>> strata(boolean byDefault) {
        Boolean asked = problem.settings().te().byPriorityLevel();
        boolean stratified = asked == null ? byDefault : asked;
        return List.copyOf(commodities.stream()
                .collect(Collectors.groupingBy(
                        commodity -> stratified ? commodity.demand().policy().priority() : 0,
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    }

    public Optional<Way> lightest(Commodity commodity, Weights weights) {
        return lightest(commodity, weights, 1, Double.MAX_VALUE).stream().findFirst();
    }

    /** Up to {@code count} ways that weigh at most {@code maxWeight}, lightest first. */
    public List<Way> lightest(Commodity commodity, Weights weights, int count, double maxWeight) {
        Deadline.checkInterruption();
        Stream<Way> ways = commodity.candidates != null
                ? commodity.candidates.stream()
                : commodity.gateways().stream()
                        .flatMap(gateways -> ways(
                                gateways,
                                routes(gateways.out(), weights, count, maxWeight),
                                routes(gateways.back(), weights, count, maxWeight)));
        return ways.filter(way -> weights.of(way) <= maxWeight)
                .sorted(comparingDouble(weights::of).thenComparingInt(Way::hops))
                .limit(count)
                .toList();
    }

    /** Whether a commodity may take a way that came from elsewhere. */
    public boolean allows(Commodity commodity, Way way) {
        if (commodity.candidates != null) {
            return commodity.candidates.contains(way);
        }
        return commodity.gateways().stream()
                .anyMatch(gateways -> finder.allows(gateways.out(), way.out())
                        && (gateways.back() == null
                                || (way.back() != null && finder.allows(gateways.back(), way.back()))));
    }

    /** Every way between two gateways that some routes make. Those back count only if the commodity is two-way. */
    static Stream<Way> ways(Commodity.Gateways gateways, List<Route> out, List<Route> back) {
        return out.stream()
                .flatMap(there -> gateways.back() == null
                        ? Stream.of(new Way(there, null, gateways.penalty()))
                        : back.stream().map(home -> new Way(there, home, gateways.penalty())));
    }

    List<String> notes() {
        return notes;
    }

    private List<Route> routes(@Nullable Request request, Weights weights, int count, double maxWeight) {
        if (request == null) {
            return List.of();
        }
        return count == 1
                ? finder.lightest(request, weights.byLink, weights.measure).stream()
                        .toList()
                : finder.lightest(request, weights.byLink, weights.measure, count, maxWeight);
    }

    private List<Commodity.Gateways> gatewaysOf(int index) {
        Demand out = problem.demands().get(index);
        Ends ends = out.policy().ends();
        Demand back = ends.direction() == Ends.Direction.OUT ? returnOf(index) : null;
        List<Commodity.Gateways> pairs = new ArrayList<>(1);
        for (Ends.Gateway ingress : withOwn(out.from(), ends.otherIngresses())) {
            for (Ends.Gateway egress : withOwn(out.to(), ends.otherEgresses())) {
                if (ingress.router() != egress.router()) {
                    pairs.add(new Commodity.Gateways(
                            request(ingress, egress, out),
                            back == null ? null : request(egress, ingress, back),
                            ingress.penalty() + egress.penalty()));
                }
            }
        }
        return pairs;
    }

    private Demand returnOf(int index) {
        List<Demand> demands = problem.demands();
        if (index + 1 == demands.size()
                || demands.get(index + 1).policy().ends().direction() != Ends.Direction.BACK
                || demands.get(index + 1).mbps() != demands.get(index).mbps()) {
            throw new IllegalArgumentException(
                    "the two-way demand " + demands.get(index).id() + " must be followed by its return, at its rate");
        }
        return demands.get(index + 1);
    }

    private Request request(Ends.Gateway from, Ends.Gateway to, Demand demand) {
        return finder.request(
                from.router(), to.router(), rulebook.rulesFor(demand.policy().constraints()));
    }

    static List<Ends.Gateway> withOwn(int own, List<Ends.Gateway> others) {
        List<Ends.Gateway> all = new ArrayList<>(List.of(new Ends.Gateway(own, 0)));
        all.addAll(others);
        return all;
    }
}
