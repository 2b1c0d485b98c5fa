package biplane.te;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.Leg;
import biplane.model.Plan;
import biplane.model.Route;
import biplane.model.Units;
import biplane.proto.DemandTerms;
import biplane.routing.Problem;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The steps from what is in place to a plan, in the waves that the server would send. In whatever order the steps of a
 * wave take effect, no link carries more than its capacity, or than it did at the start if that was more.
 *
 * @param movedMbps the traffic that the plan has on other paths. What it drops or adds has not moved.
 * @param stuck the demands that no safe step brings to where the plan has them
 */
public record ChangeSet(List<List<Step>> waves, double movedMbps, int movedDemands, List<Integer> stuck) {
    /** A plan's rates are rounded to whole bits a second here, which must not overfill a link that it fills exactly. */
    private static final double SLACK = 1 + 1e-6;

    /** What a step does to its demand. */
    public enum Kind {
        RELEASE,
        MOVE,
        ADD
    }

    /** Leaves a demand on some flows, by make-before-break. */
    public record Step(Kind kind, int demand, List<Flow> flows) {}

    /** From the flows of a problem's situation to its plan. */
    public static ChangeSet of(Problem problem, Plan plan) {
        List<Delegated> demands = IntStream.range(0, plan.demands().size())
                .mapToObj(index -> delegated(index, problem.currentFlowsOf(index), plan))
                .toList();
        var changes = Changes.of(demands, index -> bps(plan.flows().get(index)), RoundGoal.ADMISSION, 1);
        Int2LongMap capacitiesBps = new Int2LongOpenHashMap();
        plan.network()
                .links()
                .forEach(link -> capacitiesBps.put(capacitiesBps.size(), Units.bps(link.capacityMbps() * SLACK)));
        var order = new Waves(capacitiesBps, problem.settings().classTypes(), demands, changes.targets());

        List<List<Step>> waves = new ArrayList<>();
        waves.add(steps(Kind.RELEASE, changes.cuts()));
        Collection<Delegated> reached =
                order.rehearse(changes.afterCuts(demands), wave -> waves.add(steps(Kind.MOVE, wave)));
        List<Integer> stuck = new ArrayList<>(
                order.astray(reached).stream().map(Delegated::demand).toList());
        var ledger = new Ledger(capacitiesBps, reached);
        List<Step> additions = new ArrayList<>();
        for (Changes.Advice advice : changes.admissions()) {
            int index = advice.demand().demand();
            if (!stuck.contains(index) && book(advice, ledger)) {
                additions.add(new Step(Kind.ADD, index, plan.flows().get(index)));
            } else if (!stuck.contains(index)) {
                stuck.add(index);
            }
        }
        waves.add(additions);
        waves.removeIf(List::isEmpty);

        long[] movedBps = demands.stream()
                .filter(demand -> changes.targets().containsKey(demand.demand()))
                .mapToLong(demand -> movedBps(demand, bps(plan.flows().get(demand.demand()))))
                .filter(bps -> bps > 0)
                .toArray();
        return new ChangeSet(waves, Units.mbps(Arrays.stream(movedBps).sum()), movedBps.length, stuck);
    }

    /** Each demand counts as strict, as a plan's flows are exactly what their paths carry. */
    private static Delegated delegated(int index, List<Flow> inPlace, Plan plan) {
        Demand demand = plan.demands().get(index);
        Map<Route, Long> before = bps(inPlace);
        Map<Route, Long> after = bps(plan.flows().get(index));
        var terms = DemandTerms.newBuilder()
                .setStrict(true)
                .setClassType(demand.policy().service().classType());
        Optional.ofNullable(demand.policy().constraints().maxPaths()).ifPresent(terms::setMaxPaths);
        long unitBps = Units.bps(demand.policy().service().granuleMbps());
        if (unitBps > 0 && after.values().stream().allMatch(bps -> bps % unitBps == 0)) {
            terms.setConnectionBps(unitBps);
        }
        return new Delegated(
                index,
                demand.from(),
                demand.to(),
                Changes.sum(before),
                terms.build(),
                before.isEmpty() ? List.of() : Leg.reserving(before),
                Math.max(0, Changes.sum(after) - Changes.sum(before)),
                true);
    }

    private static boolean book(Changes.Advice advice, Ledger ledger) {
        Int2LongMap rises = advice.demand().on(advice.legs()).reservationsBps();
        boolean fits = rises.keySet()
                .intStream()
                .allMatch(link -> ledger.loadBps(link) + rises.get(link) <= ledger.capacityBps(link));
        if (fits) {
            rises.forEach((link, bps) -> ledger.add(link, 0, bps, 0));
        }
        return fits;
    }

    private static long movedBps(Delegated demand, Map<Route, Long> after) {
        long stayingBps = demand.legs().stream()
                .mapToLong(leg -> Math.min(leg.reservedBps(), after.getOrDefault(leg.route(), 0L)))
                .sum();
        return Math.min(demand.bps(), Changes.sum(after)) - stayingBps;
    }

    private static List<Step> steps(Kind kind, List<Delegated> demands) {
        return demands.stream()
                .map(demand -> new Step(
                        kind,
                        demand.demand(),
                        demand.legs().stream()
                                .map(leg -> new Flow(leg.route(), Units.mbps(leg.reservedBps())))
                                .toList()))
                .toList();
    }

    private static Map<Route, Long> bps(List<Flow> flows) {
        return Changes.byRoute(flows, route -> route);
    }
}
