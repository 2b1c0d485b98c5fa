package biplane.formats.builder;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.model.Router;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Collects the routers of the network being read, by the keys that their file uses for them, and gives each a unique
 * name.
 */
final class RouterListBuilder {
    private final InputDiagnostics diagnostics;
    private final Map<String, Integer> indexByKey = new LinkedHashMap<>();
    private final List<TableRow> rows = new ArrayList<>();

    RouterListBuilder(InputDiagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    void add(String key, TableRow row) {
        if (indexByKey.putIfAbsent(key, rows.size()) != null) {
            diagnostics.error(
                    row.location(), "router " + ErrorPhrases.quote(key) + " is listed twice; keep one, or rename it");
            return;
        }
        rows.add(row);
        InputLimit.ROUTERS.check(rows.size(), row.location(), diagnostics);
    }

    void addIfNew(String name, InputLocation location) {
        if (!indexByKey.containsKey(name)) {
            add(name, new TableRow(RouterFields.TABLE, location, diagnostics).set(RouterFields.ROUTER_NAME, name));
        }
    }

    Map<String, Integer> indexByKey() {
        return indexByKey;
    }

    /**
     * Returns the routers in the order in which they were added. Every router whose label is repeated is named
     * {@code label_key}, so that a demand that uses the bare label cannot select the wrong router.
     */
    List<Router> build() {
        List<String> keys = List.copyOf(indexByKey.keySet());
        List<String> labels = IntStream.range(0, rows.size())
                .mapToObj(i -> Objects.requireNonNullElse(rows.get(i).find(RouterFields.ROUTER_NAME), keys.get(i)))
                .toList();
        UniqueNames names = new UniqueNames();
        Set<String> repeated = new HashSet<>();
        Map<String, String> labelByLowerCase = new HashMap<>();
        for (int i = 0; i < labels.size(); i++) {
            String label = labels.get(i);
            if (!names.claim(label)) {
                repeated.add(label);
            } else if (labelByLowerCase.putIfAbsent(label.toLowerCase(Locale.ROOT), label) != null) {
                rows.get(i).reportAssumption("kept names that differ only in letter case as different routers");
            }
        }
        List<Router> routers = new ArrayList<>();
        for (int i = 0; i < labels.size(); i++) {
            String name = labels.get(i);
            if (repeated.contains(name)) {
                name = names.claimWithSuffixIfTaken(name + "_" + keys.get(i));
                rows.get(i).reportAssumption("made repeated labels unique by adding each node's id, as in label_id");
            }
            routers.add(new Router(name, Geography.position(rows.get(i))));
        }
        return routers;
    }

    /**
     * Returns the longitude and latitude of each router that has them, by router index. The map is empty if the
     * coordinates are not degrees.
     */
    Map<Integer, Router.Position> geographicPositions() {
        Map<Integer, Router.Position> positions = declaredPositions();
        return Geography.areGeographic(List.copyOf(positions.values())) ? positions : Map.of();
    }

    /** Warns if the routers' longitudes and latitudes are not degrees, and so cannot give the links' delays. */
    void warnIfPositionsAreNotGeographic() {
        if (!declaredPositions().isEmpty() && geographicPositions().isEmpty()) {
            diagnostics.warn(
                    InputLocation.of(rows.get(0).location().origin()),
                    "the coordinates are not degrees of longitude and latitude, so they are used only for drawing");
        }
    }

    private Map<Integer, Router.Position> declaredPositions() {
        Map<Integer, Router.Position> positions = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            Router.Position place = Geography.geographicPosition(rows.get(i));
            if (place != null) {
                positions.put(i, place);
            }
        }

        return positions;
    }
}
