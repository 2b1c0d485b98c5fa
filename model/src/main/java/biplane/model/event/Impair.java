package biplane.model.event;

import java.util.List;

/**
 * Degrades some links or routers without stopping them.
 *
 * @param subjects the indexes of the links or routers
 * @param factor the size of the impairment, where 1 means none. It is also 1 for a kind that takes no factor.
 */
public record Impair(Impairment kind, List<Integer> subjects, double factor) implements EventAction {
    public Impair {
        subjects = List.copyOf(subjects);
    }

    @Override
    public String describe(EventWording words) {
        String times = " times " + words.decimal(factor);
        return switch (kind) {
            case LINK_SILENT -> words.link(subjects) + " silent";
            case LINK_ONE_WAY -> words.directedLink(subjects.get(0)) + " silent";
            case LINK_CAPACITY -> words.link(subjects) + " at " + words.percent(factor) + " of its capacity";
            case CORE_DOWN -> "link controllers of " + words.link(subjects) + " down";
            case CORE_COST -> "cost of " + words.link(subjects) + times;
            case ROUTER_FREEZE -> words.routers(subjects) + " frozen";
            case EDGE_DOWN -> "edge controller of " + words.routers(subjects) + " down";
            case EDGE_COST -> "probed costs at " + words.routers(subjects) + times;
            case CLOCK_SKEW -> "clock rate of " + words.routers(subjects) + times;
            case OVERLOAD -> words.routers(subjects) + " overloaded";
            case TE_CUT ->
                "TE server cut off"
                        + (subjects.size() == words.network().routers().size()
                                ? ""
                                : " from " + words.routers(subjects));
        };
    }

    @Override
    public void applyTo(FaultState faults) {
        if (isRepair()) {
            subjects.forEach(subject -> faults.endImpairment(kind, subject));
        } else {
            subjects.forEach(subject -> faults.impair(kind, subject, factor));
        }
    }

    @Override
    public boolean isRepair() {
        return kind.hasFactor() && factor == 1;
    }
}
