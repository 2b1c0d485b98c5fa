package biplane.formats.reader;

import static biplane.formats.table.DemandFields.FROM;
import static biplane.formats.table.DemandFields.ID;
import static biplane.formats.table.DemandFields.RATE;
import static biplane.formats.table.DemandFields.TO;

import biplane.formats.builder.RowSink;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.table.TableRow;
import biplane.formats.value.ValueNotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Merges pyNTM's demands and LSPs into one list of demands. In pyNTM the LSPs from one node to another share the
 * traffic between those nodes evenly, so each LSP becomes a demand with the LSP's name and its share of the traffic.
 */
final class PyNtmDemandImporter {
    /** The number of LSPs from one node to another, and the total traffic that they share. */
    private static final class ParallelLspTotals {
        int lspCount;
        double mbps;
    }

    private final RowSink sink;
    private final InputDiagnostics diagnostics;
    private final List<TableRow> demands = new ArrayList<>();
    private final List<TableRow> lsps = new ArrayList<>();
    private final Map<List<String>, ParallelLspTotals> totalsByEndpoints = new HashMap<>();

    PyNtmDemandImporter(RowSink sink, InputDiagnostics diagnostics) {
        this.sink = sink;
        this.diagnostics = diagnostics;
    }

    void addDemand(PyNtmReader.PyNtmLine cells) {
        demands.add(parseRow(cells, "traffic"));
    }

    void addLsp(PyNtmReader.PyNtmLine cells) {
        TableRow lsp = parseRow(cells, "configured_setup_bw");
        if (!cells.get("manual_metric").isEmpty()) {
            lsp.reportAssumption("ignored the manual metric of an LSP");
        }
        if (lsp.validateAllowingMissing(RATE)) {
            lsps.add(lsp);
            totalsByEndpoints.computeIfAbsent(endpoints(lsp), first -> new ParallelLspTotals()).lspCount++;
        }
    }

    void finish() {
        for (TableRow demand : demands) {
            ParallelLspTotals totals = demand.validate() ? totalsByEndpoints.get(endpoints(demand)) : null;
            if (totals == null) {
                sink.addDemand(demand);
            } else {
                totals.mbps += demand.get(RATE);
                demand.reportAssumption(
                        "shared the traffic between two nodes evenly among their LSPs, which became named demands");
            }
        }
        for (TableRow lsp : lsps) {
            ParallelLspTotals totals = Objects.requireNonNull(totalsByEndpoints.get(endpoints(lsp)));
            if (totals.mbps > 0 && lsp.has(RATE)) {
                lsp.reportAssumption("gave an LSP its share of the traffic in place of its configured bandwidth");
            } else if (lsp.has(RATE)) {
                lsp.reportAssumption("gave an LSP with no traffic its configured bandwidth as a rate");
            }
            sink.addDemand(totals.mbps > 0 || !lsp.has(RATE) ? lsp.set(RATE, totals.mbps / totals.lspCount) : lsp);
        }
    }

    private TableRow parseRow(PyNtmReader.PyNtmLine cells, String rateColumn) {
        InputLimit.PYNTM_ROWS.check(demands.size() + lsps.size() + 1L, cells.location(), diagnostics);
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
