package biplane.formats.builder;

import static biplane.formats.table.LinkFields.COST;
import static biplane.formats.table.LinkFields.METRIC;

import biplane.formats.table.LinkFields;
import biplane.formats.table.TableRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills in the metrics that link rows lack. OSPF, and so most exports from routers, call the metric "cost". */
final class LinkMetrics {
    private LinkMetrics() {}

    /**
     * Makes each row's cost its metric if no row has a metric.
     *
     * @param costIsMetric the user's word on it, or null
     * @param whyCostIsPrice what shows the file's costs to be only prices, or null if nothing does
     */
    static void fill(List<TableRow> rows, @Nullable Boolean costIsMetric, @Nullable String whyCostIsPrice) {
        List<TableRow> costed =
                rows.stream().filter(row -> row.find(COST) != null).toList();
        if (costed.isEmpty() || rows.stream().anyMatch(row -> row.has(METRIC))) {
            return;
        }
        if (costIsMetric != null) {
            if (costIsMetric) {
                costed.forEach(LinkMetrics::useCostAsMetric);
            }
            return;
        }
        String reason = costed.stream().anyMatch(row -> row.get(COST) == 0) ? "a cost is 0" : whyCostIsPrice;
        for (TableRow row : costed) {
            if (reason == null) {
                useCostAsMetric(row);
                row.reportAssumption(
                        "used the cost as the metric too, as no link has a metric; for hop counts, set files.cost_is_metric=false");
            } else {
                row.reportAssumption("kept a metric of 1 and read the cost only as a price, as " + reason
                        + "; to route by it, set files.cost_is_metric=true");
            }
        }
    }

    /** Warns of the few links that have no metric among many that do, since a metric of 1 draws traffic to them. */
    static void warnOfGaps(List<TableRow> rows) {
        List<TableRow> lacking = rows.stream().filter(row -> !row.has(METRIC)).toList();
        if (lacking.size() < rows.size()) {
            lacking.stream()
                    .filter(row -> row.has(COST) || 2 * lacking.size() < rows.size())
                    .forEach(
                            row -> row.reportAssumption(
                                    "assumed a metric of 1 where none is given, though other links have one; fill in 'metric'"));
        }
    }

    private static void useCostAsMetric(TableRow row) {
        row.set(METRIC, Math.max(LinkFields.MIN_METRIC, row.get(COST)));
    }
}
