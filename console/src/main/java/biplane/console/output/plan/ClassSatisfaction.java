package biplane.console.output.plan;

import static java.util.Objects.requireNonNullElseGet;

import biplane.model.Demand;
import biplane.model.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How much of one traffic class a plan serves (Atzori and others 2010, §5). Demands that have no class are grouped by
 * priority.
 *
 * @param fullyServedDemands the number of demands that are carried in full
 */
record ClassSatisfaction(
        String name, int priority, int demands, int fullyServedDemands, double mbps, double servedMbps) {
    /**
     * Returns the satisfaction of each class, highest priority first. The list is empty if all the demands are in one
     * class.
     */
    static List<ClassSatisfaction> of(Plan plan) {
        Map<String, ClassSatisfaction> byName = new TreeMap<>();
        for (int i = 0; i < plan.demands().size(); i++) {
            Demand demand = plan.demands().get(i);
            int priority = demand.policy().priority();
            String name = requireNonNullElseGet(demand.policy().trafficClass(), () -> "priority " + priority);
            double unservedMbps = plan.unservedMbps(i);
            byName.merge(
                    name,
                    new ClassSatisfaction(
                            name, priority, 1, unservedMbps > 0 ? 0 : 1, demand.mbps(), demand.mbps() - unservedMbps),
                    ClassSatisfaction::plus);
        }
        return byName.size() < 2
                ? List.of()
                : byName.values().stream()
                        .sorted(Comparator.comparingInt(ClassSatisfaction::priority))
                        .toList();
    }

    private ClassSatisfaction plus(ClassSatisfaction other) {
        return new ClassSatisfaction(
                name,
                Math.min(priority, other.priority),
                demands + other.demands,
                fullyServedDemands + other.fullyServedDemands,
                mbps + other.mbps,
                servedMbps + other.servedMbps);
    }
}
