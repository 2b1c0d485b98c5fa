package biplane.te;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.LspSpec;
import biplane.model.Plan;
import biplane.model.TePath;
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
 * The steps that lead from the installed flows to a plan, grouped into the waves that the TE server would send. In
 * whatever order the steps of a wave take effect, no link carries more than its capacity, or than its initial load if
 * that was higher.
 *
 * @param movedMbps the traffic that the plan puts on different paths; dropped or added traffic does not count
 * @param stuck the demands that no safe sequence of steps brings onto their planned paths
 */
public record ChangeSet(List<List<ChangeStep>> waves, double movedMbps, int movedDemands, List<Integer> stuck) {
    /**
     * The factor by which link capacities are raised here, so that rounding rates to whole bits per second does not
     * overload a link that the plan fills exactly.
     */
    private static final double CAPACITY_TOLERANCE = 1 + 1e-6;

    /** What a step does to its demand: release some of its traffic, move it to other paths, or add traffic. */
    public enum ChangeStepKind {
        RELEASE,
        MOVE,
        ADD
    }

    /** One make-before-break change, after which the demand is carried on the given flows. */
    public record ChangeStep(ChangeStepKind kind, int demand, List<Flow> flows) {}

    /** Returns the steps from the problem's installed flows to the plan. */
    public static ChangeSet of(Problem problem, Plan plan) {
        List<DelegatedDemand> demands = IntStream.range(0, plan.demands().size())
                .mapToObj(index -> toDelegatedDemand(index, problem.currentFlowsOf(index), plan))
                .toList();
        var updates =
                PlannedUpdates.of(demands, index -> bpsByRoute(plan.flows().get(index)), RoundGoal.ADMISSION, 1);
        // The steps reserve all that they carry, so for an overloaded plan the links count as that much larger.
        double maxUtilization = Math.max(1, plan.maxUtilization()) * CAPACITY_TOLERANCE;
        Int2LongMap capacitiesBps = new Int2LongOpenHashMap();
        plan.network()
                .links()
                .forEach(link ->
                        capacitiesBps.put(capacitiesBps.size(), Units.bps(link.capacityMbps() * maxUtilization)));
        var scheduler = new MigrationScheduler(
                LinkLimits.of(capacitiesBps), problem.settings().classTypes(), demands, updates.targets(), 1);

        List<List<ChangeStep>> waves = new ArrayList<>();
        waves.add(steps(ChangeStepKind.RELEASE, updates.reductions()));
        Collection<DelegatedDemand> reached = scheduler.simulate(
                updates.afterReductions(demands), wave -> waves.add(steps(ChangeStepKind.MOVE, wave)));
        List<Integer> stuck = new ArrayList<>(scheduler.offTarget(reached).stream()
                .map(DelegatedDemand::demandId)
                .toList());
        var usage = new LinkUsageTable(LinkLimits.of(capacitiesBps), reached);
        List<ChangeStep> additions = new ArrayList<>();
        for (PlannedUpdates.AdmissionReply reply : updates.replies()) {
            int index = reply.demand().demandId();
            if (!stuck.contains(index) && reserveIfFits(reply, usage)) {
                additions.add(
                        new ChangeStep(ChangeStepKind.ADD, index, plan.flows().get(index)));
            } else if (!stuck.contains(index)) {
                stuck.add(index);
            }
        }
        waves.add(additions);
        waves.removeIf(List::isEmpty);

        long[] movedBps = demands.stream()
                .filter(demand -> updates.targets().containsKey(demand.demandId()))
                .mapToLong(demand -> movedBps(demand, bpsByRoute(plan.flows().get(demand.demandId()))))
                .filter(bps -> bps > 0)
                .toArray();
        return new ChangeSet(waves, Units.mbps(Arrays.stream(movedBps).sum()), movedBps.length, stuck);
    }

    /**
     * Describes a demand as its head end would report it. Every demand is marked strict, so that its reservations equal
     * the rates of its flows exactly.
     */
    private static DelegatedDemand toDelegatedDemand(int index, List<Flow> currentFlows, Plan plan) {
        Demand demand = plan.demands().get(index);
        Map<TePath, Long> before = bpsByRoute(currentFlows);
        Map<TePath, Long> after = bpsByRoute(plan.flows().get(index));
        var terms = DemandTerms.newBuilder()
                .setStrict(true)
                .setClassType(demand.policy().service().classType());
        Optional.ofNullable(demand.policy().constraints().maxPaths()).ifPresent(terms::setMaxPaths);
        long connectionBps = Units.bps(demand.policy().service().granularityMbps());
        if (connectionBps > 0 && after.values().stream().allMatch(bps -> bps % connectionBps == 0)) {
            terms.setConnectionBps(connectionBps);
        }
        return new DelegatedDemand(
                index,
                demand.from(),
                demand.to(),
                PlannedUpdates.totalBps(before),
                terms.build(),
                before.isEmpty() ? List.of() : LspSpec.fromReservations(before),
                Math.max(0, PlannedUpdates.totalBps(after) - PlannedUpdates.totalBps(before)),
                true);
    }

    private static boolean reserveIfFits(PlannedUpdates.AdmissionReply reply, LinkUsageTable usage) {
        Int2LongMap increases = reply.demand().withLsps(reply.specs()).reservationsBps();
        boolean fits = increases
                .keySet()
                .intStream()
                .allMatch(link -> usage.loadBps(link) + increases.get(link) <= usage.capacityBps(link));
        if (fits) {
            increases.forEach((link, bps) -> usage.add(link, 0, bps, 0));
        }
        return fits;
    }

    private static long movedBps(DelegatedDemand demand, Map<TePath, Long> after) {
        long stayingBps = demand.specs().stream()
                .mapToLong(spec -> Math.min(spec.reservedBps(), after.getOrDefault(spec.path(), 0L)))
                .sum();
        return Math.min(demand.bps(), PlannedUpdates.totalBps(after)) - stayingBps;
    }

    private static List<ChangeStep> steps(ChangeStepKind kind, List<DelegatedDemand> demands) {
        return demands.stream()
                .map(demand -> new ChangeStep(
                        kind,
                        demand.demandId(),
                        demand.specs().stream()
                                .map(spec -> new Flow(spec.route(), Units.mbps(spec.reservedBps())))
                                .toList()))
                .toList();
    }

    private static Map<TePath, Long> bpsByRoute(List<Flow> flows) {
        return PlannedUpdates.bpsByRoute(flows, route -> route);
    }
}
