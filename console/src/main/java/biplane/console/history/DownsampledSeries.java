package biplane.console.history;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToIntFunction;

/**
 * A series of any length, kept in bounded memory. When the series has too many items, or their total weight is too
 * great, adjacent items are merged in pairs. New items are then merged at the same ratio, so the series stays evenly
 * spaced. The last item is always up to date, and halving the series never merges the first.
 */
final class DownsampledSeries<T> {
    /** A series of this many items or fewer is never halved, whatever its weight. */
    private static final int MIN_ITEMS = 4;

    private final int maxItems;
    private final long maxWeight;
    private final ToIntFunction<T> weigher;
    private final BinaryOperator<T> merger;
    private List<T> kept = new ArrayList<>();
    private long weight;
    /** How many added items are merged into each kept item. */
    private long stride = 1;
    /** How many more added items will be merged into the last kept item. */
    private long mergesLeft;

    /** Creates an empty series. The merger's arguments are the earlier item and then the later item. */
    DownsampledSeries(int maxItems, long maxWeight, ToIntFunction<T> weigher, BinaryOperator<T> merger) {
        this.maxItems = maxItems;
        this.maxWeight = maxWeight;
        this.weigher = weigher;
        this.merger = merger;
    }

    void add(T item) {
        if (mergesLeft > 0) {
            T last = kept.remove(kept.size() - 1);
            weight -= weigher.applyAsInt(last);
            append(merger.apply(last, item));
            mergesLeft--;
        } else {
            append(item);
            mergesLeft = stride - 1;
        }
        while (kept.size() > MIN_ITEMS && (kept.size() > maxItems || weight > maxWeight)) {
            halve();
        }
    }

    List<T> items() {
        return List.copyOf(kept);
    }

    private void halve() {
        List<T> old = kept;
        kept = new ArrayList<>();
        weight = 0;
        append(old.get(0));
        for (int i = 1; i + 1 < old.size(); i += 2) {
            append(merger.apply(old.get(i), old.get(i + 1)));
        }
        if (old.size() % 2 == 0) {
            append(old.get(old.size() - 1));
            mergesLeft += stride;
        }
        stride *= 2;
    }

    private void append(T item) {
        kept.add(item);
        weight += weigher.applyAsInt(item);
    }
}
