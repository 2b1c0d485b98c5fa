package biplane.console.history;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The demands whose rate, LSPs or measurements have changed since the previous routing of a history. The first delta of
 * a history holds every demand.
 */
public final class RoutingDelta {
    private final HistoryMoment moment;
    private final SortedMap<Integer, RecordedDemand> changes;

    private RoutingDelta(HistoryMoment moment, SortedMap<Integer, RecordedDemand> changes) {
        this.moment = moment;
        this.changes = changes;
    }

    /**
     * Returns the demands that differ between two moments. Demands are only ever appended, so the earlier list may be
     * the shorter.
     */
    static RoutingDelta between(List<RecordedDemand> earlier, List<RecordedDemand> later, HistoryMoment moment) {
        SortedMap<Integer, RecordedDemand> changes = new TreeMap<>();
        for (int demand = 0; demand < later.size(); demand++) {
            if (demand >= earlier.size() || !earlier.get(demand).equals(later.get(demand))) {
                changes.put(demand, later.get(demand));
            }
        }
        return new RoutingDelta(moment, changes);
    }

    /** Returns one delta that has the effect of this delta followed by the next. */
    RoutingDelta followedBy(RoutingDelta next) {
        SortedMap<Integer, RecordedDemand> both = new TreeMap<>(changes);
        both.putAll(next.changes);
        return new RoutingDelta(next.moment, both);
    }

    HistoryMoment moment() {
        return moment;
    }

    SortedMap<Integer, RecordedDemand> changes() {
        return changes;
    }

    int size() {
        return changes.size();
    }
}
