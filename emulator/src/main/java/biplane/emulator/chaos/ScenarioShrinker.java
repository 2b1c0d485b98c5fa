package biplane.emulator.chaos;

import biplane.model.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Shrinks a failing scenario by removing events and demands and by other simplifications, until any single one more
 * would make the scenario pass.
 */
final class ScenarioShrinker {
    private final Predicate<Scenario> fails;
    private Scenario smallest;

    private ScenarioShrinker(Scenario failing, Predicate<Scenario> fails) {
        this.fails = fails;
        smallest = failing;
    }

    static Scenario shrink(Scenario failing, List<UnaryOperator<Scenario>> simplifications, Predicate<Scenario> fails) {
        var shrinker = new ScenarioShrinker(failing, fails);
        Scenario before;
        do {
            before = shrinker.smallest;
            shrinker.removeChunks(Scenario::events, Scenario::withEvents, 0);
            // Keep at least one demand, because a scenario file must have one.
            shrinker.removeChunks(Scenario::demands, Scenario::withDemands, 1);
            simplifications.forEach(shrinker::simplify);
        } while (!shrinker.smallest.equals(before));
        return before;
    }

    private void simplify(UnaryOperator<Scenario> simplification) {
        Scenario simpler = simplification.apply(smallest);
        if (!simpler.equals(smallest) && fails.test(simpler)) {
            smallest = simpler;
        }
    }

    /**
     * Tries removing each half of a list, then each quarter, and so on down to each single item. A removal is kept if
     * the scenario still fails.
     */
    private <T> void removeChunks(
            Function<Scenario, List<T>> list, BiFunction<Scenario, List<T>, Scenario> with, int minSize) {
        for (int chunkSize = Integer.highestOneBit(list.apply(smallest).size()); chunkSize > 0; chunkSize /= 2) {
            for (int from = 0; from < list.apply(smallest).size(); ) {
                List<T> rest = new ArrayList<>(list.apply(smallest));
                rest.subList(from, Math.min(rest.size(), from + chunkSize)).clear();
                Scenario smaller = with.apply(smallest, rest);
                if (rest.size() >= minSize && fails.test(smaller)) {
                    smallest = smaller;
                } else {
                    from += chunkSize;
                }
            }
        }
    }
}
