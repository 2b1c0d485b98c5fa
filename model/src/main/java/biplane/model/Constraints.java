package biplane.model;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The constraints that a demand's paths must meet. A null limit does not apply.
 *
 * @param extraHops how many more hops a path may have than the path with the fewest hops under the same {@code avoid}
 *     and {@code via}
 * @param maxCost the limit on the sum of the {@link Link#cost costs} of a path's links
 * @param avoid the names of routers, links or colours that no path may use
 * @param via the names of routers that every path must pass, in this order
 * @param maxPaths the maximum number of paths that may carry the demand; 1 if it cannot be split
 */
public record Constraints(
        @Nullable Integer maxHops,
        @Nullable Integer extraHops,
        @Nullable Long maxDelayMicros,
        @Nullable Double maxCost,
        List<String> avoid,
        List<String> via,
        @Nullable Integer maxPaths) {
    public static final Constraints NONE = new Constraints(null, null, null, null, List.of(), List.of(), null);

    public Constraints {
        avoid = List.copyOf(avoid);
        via = List.copyOf(via);
        if (maxPaths != null && maxPaths < 1) {
            throw new IllegalArgumentException("a demand needs at least one path");
        }
    }

    /**
     * Returns the combination of both sets of constraints: the tighter of each limit, and everything that either
     * avoids. The other set's waypoints apply only if this set has none.
     */
    public Constraints combinedWith(Constraints other) {
        return new Constraints(
                tighter(maxHops, other.maxHops, Math::min),
                tighter(extraHops, other.extraHops, Math::min),
                tighter(maxDelayMicros, other.maxDelayMicros, Math::min),
                tighter(maxCost, other.maxCost, Math::min),
                Stream.concat(avoid.stream(), other.avoid.stream()).distinct().toList(),
                via.isEmpty() ? other.via : via,
                tighter(maxPaths, other.maxPaths, Math::min));
    }

    /** Returns these constraints with no limit on the number of paths. */
    public Constraints withoutMaxPaths() {
        return maxPaths == null ? this : new Constraints(maxHops, extraHops, maxDelayMicros, maxCost, avoid, via, null);
    }

    private static <T> @Nullable T tighter(@Nullable T a, @Nullable T b, BinaryOperator<T> min) {
        return a == null ? b : b == null ? a : min.apply(a, b);
    }
}
