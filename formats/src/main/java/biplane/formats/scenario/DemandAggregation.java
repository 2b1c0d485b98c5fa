package biplane.formats.scenario;

import biplane.model.Demand;
import biplane.model.TrafficSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Merges demands that differ only in their rates, so that they share their LSPs (Mitchell 2004, §3.1). */
final class DemandAggregation {
    private record AggregationKey(int from, int to, Demand.Timing timing, Demand.DemandPolicy policy) {}

    private DemandAggregation() {}

    /** Returns the merged demands. Each takes the id and the position of its first member. */
    static List<Demand> merge(List<Demand> demands) {
        List<Demand> merged = new ArrayList<>();
        Map<AggregationKey, Integer> indexes = new HashMap<>();
        for (Demand demand : demands) {
            Integer index = canMerge(demand)
                    ? indexes.putIfAbsent(
                            new AggregationKey(demand.from(), demand.to(), demand.timing(), demand.policy()),
                            merged.size())
                    : null;
            if (index == null) {
                merged.add(demand);
            } else {
                Demand first = merged.get(index);
                merged.set(
                        index,
                        new Demand(
                                first.id(),
                                first.from(),
                                first.to(),
                                first.mbps() + demand.mbps(),
                                first.timing(),
                                first.policy()));
            }
        }
        return merged;
    }

    /**
     * Returns whether a demand may be merged with others. A limit on paths holds for each demand alone, and would be
     * tighter on their sum. An elastic source, or one with a rate pattern or a time series, sets its own rate, and a
     * reservation is for one demand.
     */
    private static boolean canMerge(Demand demand) {
        return demand.timing().series().isEmpty()
                && demand.policy().constraints().maxPaths() == null
                && !demand.policy().elastic()
                && !demand.hasOwnReservation()
                && demand.policy().source().equals(TrafficSource.STEADY);
    }
}
