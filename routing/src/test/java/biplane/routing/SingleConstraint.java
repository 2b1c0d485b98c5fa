package biplane.routing;

import biplane.model.Constraints;
import java.util.List;

/** Factories for constraints that each set only one limit or list. */
public final class SingleConstraint {
    private SingleConstraint() {}

    public static Constraints maxHops(int max) {
        return new Constraints(max, null, null, null, List.of(), List.of(), null);
    }

    public static Constraints extraHops(int max) {
        return new Constraints(null, max, null, null, List.of(), List.of(), null);
    }

    public static Constraints maxDelayMicros(long max) {
        return new Constraints(null, null, max, null, List.of(), List.of(), null);
    }

    public static Constraints maxCost(double max) {
        return new Constraints(null, null, null, max, List.of(), List.of(), null);
    }

    public static Constraints avoiding(String... names) {
        return new Constraints(null, null, null, null, List.of(names), List.of(), null);
    }

    public static Constraints via(String... names) {
        return new Constraints(null, null, null, null, List.of(), List.of(names), null);
    }

    public static Constraints maxPaths(int max) {
        return new Constraints(null, null, null, null, List.of(), List.of(), max);
    }
}
