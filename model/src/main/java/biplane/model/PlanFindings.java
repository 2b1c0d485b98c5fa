package biplane.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a TE method reports about its plan, apart from the flows.
 *
 * @param unservedReasons why a demand is not carried in full, by demand index
 * @param score the value of the method's objective; null if it has none or the objective is the maximum link
 *     utilisation
 * @param dualPrices what congestion adds to the objective for one more Mbit/s on a link, by link index; zeros are left
 *     out
 * @param addedMbps the extra capacity that the plan assumes, by link index
 * @param notes what a reader must know to judge the plan, such as that the solver ran out of time
 * @param efficiency null unless the method weighs whether rerouting is worthwhile
 */
public record PlanFindings(
        Map<Integer, String> unservedReasons,
        @Nullable ObjectiveScore score,
        Map<Integer, Double> dualPrices,
        Map<Integer, Double> addedMbps,
        List<String> notes,
        @Nullable RoutingEfficiency efficiency) {
    public static final PlanFindings NONE = new PlanFindings(Map.of(), null, Map.of(), Map.of(), List.of(), null);

    /**
     * The efficiency of a routing: the largest multiple of the traffic that the network can carry (Bhatia and others
     * 2005, §5.3).
     *
     * @param before with the existing LSPs left in place
     * @param best with every LSP that is allowed to move free to do so
     * @param after with the LSPs as the plan leaves them
     * @param verdict why the plan reroutes LSPs, or why it does not
     */
    public record RoutingEfficiency(double before, double best, double after, String verdict) {}

    /** The value of an objective and, if the method proves one, a bound that no plan can beat. */
    public record ObjectiveScore(String name, double value, OptionalDouble bound) {}

    public PlanFindings {
        unservedReasons = sorted(unservedReasons);
        dualPrices = sorted(dualPrices);
        addedMbps = sorted(addedMbps);
        notes = List.copyOf(notes);
    }

    public PlanFindings withUnservedReasons(Map<Integer, String> byDemand) {
        return new PlanFindings(byDemand, score, dualPrices, addedMbps, notes, efficiency);
    }

    public PlanFindings withScore(@Nullable ObjectiveScore newScore) {
        return new PlanFindings(unservedReasons, newScore, dualPrices, addedMbps, notes, efficiency);
    }

    public PlanFindings withEfficiency(RoutingEfficiency measured) {
        return new PlanFindings(unservedReasons, score, dualPrices, addedMbps, notes, measured);
    }

    public PlanFindings withDualPrices(double[] byLink) {
        return new PlanFindings(unservedReasons, score, positive(byLink), addedMbps, notes, efficiency);
    }

    public PlanFindings withAddedMbps(double[] byLink) {
        return new PlanFindings(unservedReasons, score, dualPrices, positive(byLink), notes, efficiency);
    }

    public PlanFindings withNotes(List<String> more) {
        return new PlanFindings(
                unservedReasons,
                score,
                dualPrices,
                addedMbps,
                Stream.concat(notes.stream(), more.stream()).toList(),
                efficiency);
    }

    private static Map<Integer, Double> positive(double[] values) {
        Map<Integer, Double> kept = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            if (values[i] > 0) {
                kept.put(i, values[i]);
            }
        }
        return kept;
    }

    private static <V> Map<Integer, V> sorted(Map<Integer, V> map) {
        return Collections.unmodifiableMap(new TreeMap<>(map));
    }
}
