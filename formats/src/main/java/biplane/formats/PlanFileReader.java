package biplane.formats;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputText;
import biplane.formats.input.ReadOperation;
import biplane.formats.tree.DocumentNode;
import biplane.formats.tree.YamlOrJsonParser;
import biplane.formats.value.RateType;
import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.Network;
import biplane.model.Route;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads the paths from the JSON of a saved plan or of a run's result, to serve as the routing that is currently
 * installed.
 */
public final class PlanFileReader {
    private static final String FORMAT_VERSION = "1";
    private static final String EXPECTED_FILE_HINT = "; give a file that optimize, sim or run wrote with --json";

    private final Network network;
    private final InputDiagnostics diagnostics = new InputDiagnostics();

    private PlanFileReader(Network network) {
        this.network = network;
    }

    /**
     * Returns the flows of each demand, in the order of {@code demands}, matching the file's demands by id. A demand
     * whose rate has changed keeps its split over the paths, and the fraction of its rate that was served.
     *
     * @throws InputException with all the errors found in the file
     */
    public static List<List<Flow>> read(Path file, Network network, List<Demand> demands, Consumer<String> warnings) {
        var reader = new PlanFileReader(network);
        InputDiagnostics diagnostics = reader.diagnostics;
        List<List<Flow>> flows = ReadOperation.reportingOutOfMemory(
                diagnostics,
                () -> ReadOperation.reportingIoErrors(
                        file.toString(),
                        diagnostics,
                        () -> reader.readFlowsByDemand(InputText.open(file, null, diagnostics), demands)));
        diagnostics.throwIfFailed();
        diagnostics.warnings().forEach(warnings);
        return flows;
    }

    private List<List<Flow>> readFlowsByDemand(InputText input, List<Demand> demands) throws IOException {
        if (!input.firstLine().startsWith("{")
                || !(YamlOrJsonParser.read(input) instanceof DocumentNode.MappingNode plan)
                || plan.get("demands") == null) {
            throw diagnostics.fatal(input.location(0), "this is not a plan" + EXPECTED_FILE_HINT);
        }
        if (!plan.text("format").equals(FORMAT_VERSION)) {
            throw diagnostics.fatal(
                    plan.location(),
                    "the plan is in format " + ErrorPhrases.quote(plan.text("format"))
                            + ", but this Biplane reads format " + FORMAT_VERSION + EXPECTED_FILE_HINT);
        }
        Map<String, DocumentNode.MappingNode> byId = new LinkedHashMap<>();
        for (DocumentNode.MappingNode entry : plan.rowsOf("demands", diagnostics)) {
            if (byId.put(entry.text("id"), entry) != null) {
                diagnostics.error(
                        entry.location(),
                        "demand " + ErrorPhrases.quote(entry.text("id")) + " is listed twice; keep one");
            }
        }
        List<List<Flow>> flows = new ArrayList<>();
        for (Demand demand : demands) {
            DocumentNode.MappingNode entry = byId.remove(demand.id());
            if (entry == null && demand.mbps() > 0) {
                diagnostics.recordAssumption(
                        input.location(0), "treated demands that the plan does not list as new", "demand");
            }
            flows.add(entry == null ? List.of() : readFlows(demand, entry));
        }
        byId.values().stream()
                .filter(entry -> !entry.rowsOf("paths", diagnostics).isEmpty())
                .forEach(entry -> diagnostics.recordAssumption(
                        entry.location(), "ignored the plan's demands that the scenario does not list", "demand"));
        return flows;
    }

    private List<Flow> readFlows(Demand demand, DocumentNode.MappingNode entry) {
        if (!entry.text("from").equals(network.routerName(demand.from()))
                || !entry.text("to").equals(network.routerName(demand.to()))) {
            diagnostics.error(
                    entry.location(),
                    "demand " + ErrorPhrases.quote(demand.id()) + " runs from " + network.routerName(demand.from())
                            + " to "
                            + network.routerName(demand.to())
                            + " in the scenario, but not in this plan; give each demand the same id in both");
            return List.of();
        }
        Map<Route, Double> byRoute = new LinkedHashMap<>();
        for (DocumentNode.MappingNode path : entry.rowsOf("paths", diagnostics)) {
            double mbps = readRateMbps(path, "mbps");
            readRoute(path, demand)
                    .filter(route -> mbps > 0)
                    .ifPresent(route -> byRoute.merge(route, mbps, Double::sum));
        }
        double carriedMbps = byRoute.values().stream().mapToDouble(mbps -> mbps).sum();
        double unservedMbps = entry.get("unserved_mbps") == null ? 0 : readRateMbps(entry, "unserved_mbps");
        double factor = demand.mbps() / (carriedMbps + unservedMbps);
        return byRoute.entrySet().stream()
                .map(each -> new Flow(each.getKey(), each.getValue() * factor))
                .filter(flow -> flow.mbps() > 0)
                .toList();
    }

    private Optional<Route> readRoute(DocumentNode.MappingNode path, Demand demand) {
        if (!(path.get("links") instanceof DocumentNode.SequenceNode ids)
                || ids.items().isEmpty()) {
            diagnostics.error(path.location(), "the path has no list of links" + EXPECTED_FILE_HINT);
            return Optional.empty();
        }
        List<Integer> links = new ArrayList<>();
        for (DocumentNode id : ids.items()) {
            OptionalInt link = network.findLink(id.text());
            if (link.isEmpty()) {
                diagnostics.recordAssumption(
                        id.location(), "dropped the plan's paths over links that are not in the network", "path");
                return Optional.empty();
            }
            links.add(link.getAsInt());
        }
        Route route = Route.of(links);
        boolean isContiguous = IntStream.range(1, links.size())
                .allMatch(hop -> network.link(links.get(hop - 1)).to()
                        == network.link(links.get(hop)).from());
        boolean startsAtIngress = network.from(route) == demand.from()
                || demand.policy().endpoints().otherIngresses().stream()
                        .anyMatch(other -> other.router() == network.from(route));
        if (!isContiguous || !startsAtIngress || !demand.mayLeaveAt(network.to(route))) {
            diagnostics.error(
                    path.location(),
                    "the links of this path do not join the ends of demand " + ErrorPhrases.quote(demand.id())
                            + "; check that the plan is for this network, and that each link has the same id in both");
            return Optional.empty();
        }
        return Optional.of(route);
    }

    private double readRateMbps(DocumentNode.MappingNode entry, String key) {
        try {
            double mbps = new BigDecimal(entry.text(key)).doubleValue();
            if (mbps >= 0 && mbps <= RateType.MAX_MBPS) {
                return mbps;
            }
        } catch (NumberFormatException e) {
            // Text that is not a number is reported below, with the same error as a rate that is out of range.
        }
        diagnostics.error(
                entry.location(),
                key + " " + ErrorPhrases.quote(entry.text(key)) + " is not a rate; give one in Mbit/s, of 0 or more");
        return 0;
    }
}
