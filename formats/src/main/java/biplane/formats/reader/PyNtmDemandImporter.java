package biplane.formats.reader;

import static biplane.formats.table.DemandFields.FROM;
import static biplane.formats.table.DemandFields.ID;
import static biplane.formats.table.DemandFields.RATE;
import static biplane.formats.table.DemandFields.TO;
import static java.util.Objects.requireNonNullElse;

import biplane.formats.builder.RowSink;
import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.table.DemandFields;
import biplane.formats.table.LinkFields;
import biplane.formats.table.TableRow;
import biplane.formats.value.InvalidValueException;
import biplane.formats.value.ValueNotation;
import biplane.model.Transport;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Merges pyNTM's demands and LSPs into one list of demands. In pyNTM the LSPs of the lowest metric from one node to
 * another share the traffic between those nodes evenly, so each becomes a demand with the LSP's name and its share.
 * The LSP's configured setup bandwidth becomes that demand's reservation. If a node has IGP shortcuts, its
 * LSPs become shortcuts and the other demands follow the IGP.
 */
final class PyNtmDemandImporter {
    /** An LSP. Its row's rate is its configured setup bandwidth, if it has one. */
    private record LspRow(TableRow row, @Nullable Double manualMetric) {}

    /** The LSPs from one node to another, and the total traffic between those nodes. */
    private static final class ParallelLsps {
        final List<LspRow> lsps = new ArrayList<>(1);
        double mbps;
    }

    private final RowSink sink;
    private final InputDiagnostics diagnostics;
    private final List<TableRow> demands = new ArrayList<>();
    private final Map<List<String>, ParallelLsps> lspsByEndpoints = new LinkedHashMap<>();
    private final Set<String> shortcutNodes = new HashSet<>();
    private int rowCount;

    PyNtmDemandImporter(RowSink sink, InputDiagnostics diagnostics) {
        this.sink = sink;
        this.diagnostics = diagnostics;
    }

    void enableShortcutsAt(@Nullable String node) {
        if (node != null) {
            shortcutNodes.add(node);
        }
    }

    void addDemand(PyNtmReader.PyNtmLine cells) {
        TableRow demand = parseRow(cells, "traffic");
        sink.warnIfRateHasNoUnit(demand, cells.get("traffic"));
        demands.add(demand);
    }

    void addLsp(PyNtmReader.PyNtmLine cells) {
        TableRow row = parseRow(cells, "configured_setup_bw");
        LspRow lsp = new LspRow(row, parseManualMetric(cells.get("manual_metric"), row));
        if (row.validateAllowingMissing(RATE)) {
            lspsByEndpoints
                    .computeIfAbsent(endpoints(row), first -> new ParallelLsps())
                    .lsps
                    .add(lsp);
        }
    }

    /** Adds the demands to the sink. The links give the metric of an LSP that has no manual one. */
    void finish(List<TableRow> links) {
        for (TableRow demand : demands) {
            ParallelLsps parallel = demand.validate() ? lspsByEndpoints.get(endpoints(demand)) : null;
            if (parallel == null) {
                if (!shortcutNodes.isEmpty()) {
                    DemandFields.SERVICE.setForwarding(demand, Transport.IGP, false);
                }
                sink.addDemand(demand);
            } else {
                parallel.mbps += demand.get(RATE);
                demand.reportAssumption(
                        "shared the traffic between two nodes evenly among their LSPs of the lowest metric, which became named demands");
            }
        }
        IgpDistances distances = new IgpDistances(links);
        lspsByEndpoints.values().forEach(parallel -> addShares(parallel, distances));
    }

    private void addShares(ParallelLsps parallel, IgpDistances distances) {
        List<LspRow> lsps = parallel.lsps;
        TableRow first = lsps.get(0).row();
        boolean mixesMetrics =
                lsps.stream().map(lsp -> lsp.manualMetric() == null).distinct().count() > 1;
        double igpMetric = mixesMetrics && (parallel.mbps > 0 || !shortcutNodes.isEmpty())
                ? distances.between(first.get(FROM), first.get(TO))
                : 0;
        ToDoubleFunction<LspRow> metric = lsp -> Objects.requireNonNullElse(lsp.manualMetric(), igpMetric);
        double lowest = lsps.stream().mapToDouble(metric).min().orElseThrow();
        long sharers =
                lsps.stream().filter(lsp -> metric.applyAsDouble(lsp) == lowest).count();
        for (LspRow lsp : lsps) {
            TableRow row = lsp.row();
            double mbps = metric.applyAsDouble(lsp) == lowest ? parallel.mbps / sharers : 0;
            if (mbps == 0 && parallel.mbps > 0) {
                row.reportAssumption(
                        "gave no traffic to an LSP whose metric is above that of a parallel LSP; change its manual_metric to use it");
            }
            boolean isShortcut = shortcutNodes.contains(row.get(FROM)) && metric.applyAsDouble(lsp) == lowest;
            if (!shortcutNodes.isEmpty()) {
                DemandFields.SERVICE.setForwarding(row, Transport.RSVP, isShortcut);
            }
            if (row.has(RATE) || (isShortcut && mbps == 0)) {
                row.set(DemandFields.RESERVE, requireNonNullElse(row.find(RATE), 0.0));
            }
            sink.addDemand(row.set(RATE, mbps));
        }
    }

    /** Returns the metric, or null if the LSP has none. In pyNTM, -1 restores the IGP's metric. */
    private static @Nullable Double parseManualMetric(String text, TableRow row) {
        if (TableRow.isNoValueMarker(text) || text.equals("-1")) {
            return null;
        }
        try {
            return LinkFields.METRIC.type().parse(text, ValueNotation.PLAIN);
        } catch (InvalidValueException e) {
            row.reportError(row.location(), "manual_metric " + ErrorPhrases.quote(text) + " " + e.getMessage());
            return null;
        }
    }

    private TableRow parseRow(PyNtmReader.PyNtmLine cells, String rateColumn) {
        InputLimit.PYNTM_ROWS.check(++rowCount, cells.location(), diagnostics);
        String rate = cells.get(rateColumn);
        boolean unset = TableRow.isNoValueMarker(rate) || rate.equalsIgnoreCase("auto");
        return sink.newDemandRow(cells.location())
                .parse(ID, cells.get("name"), ValueNotation.PLAIN)
                .parse(FROM, cells.get("source"), ValueNotation.PLAIN)
                .parse(TO, cells.get("dest"), ValueNotation.PLAIN)
                .parse(RATE, unset ? null : rate, sink.notation());
    }

    private static List<String> endpoints(TableRow row) {
        return List.of(row.get(FROM), row.get(TO));
    }
}
