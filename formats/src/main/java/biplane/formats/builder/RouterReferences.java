package biplane.formats.builder;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.model.Network;
import biplane.model.Router;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * The router names that demands refer to. Demands may be read before the network is built, so each name gets a
 * provisional number, in order of first use, which is resolved to a router's index later.
 */
final class RouterReferences {
    static final int UNKNOWN = -1;

    /** Up to this many names that are all unknown are reported one by one, each with the nearest known name. */
    private static final int MAX_UNKNOWN_NAMES_LISTED = 5;

    private static final class RouterReference {
        final int number;
        final InputLocation firstLocation;
        long count;

        RouterReference(int number, InputLocation firstLocation) {
            this.number = number;
            this.firstLocation = firstLocation;
        }
    }

    private final InputDiagnostics diagnostics;
    private final Map<String, RouterReference> byName = new LinkedHashMap<>();

    RouterReferences(InputDiagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    int register(String name, InputLocation location) {
        RouterReference reference = byName.get(name);
        if (reference == null) {
            reference = new RouterReference(byName.size(), location);
            byName.put(name, reference);
            InputLimit.ROUTERS.check(byName.size(), location, diagnostics);
        }
        reference.count++;
        return reference.number;
    }

    List<String> names() {
        return List.copyOf(byName.keySet());
    }

    /**
     * Returns each name's router index in the network, or {@link #UNKNOWN}, in an array indexed by provisional number.
     * An unknown name is reported as one error, however often it is used.
     */
    int[] resolve(Network network, Map<String, Integer> indexByKey, RouterReferenceStyle referenceStyle) {
        List<String> names = network.routers().stream().map(Router::name).toList();
        if (referenceStyle == RouterReferenceStyle.BY_POSITION) {
            Map<String, Integer> indexByPosition = new HashMap<>();
            names.forEach(
                    name -> indexByPosition.put(Integer.toString(indexByPosition.size()), indexByPosition.size()));
            return resolve(
                    indexByPosition,
                    name -> "this format numbers the network's routers from 0 to " + (names.size() - 1));
        }
        Map<String, Integer> indexByName = new HashMap<>();
        names.forEach(name -> indexByName.put(name, indexByName.size()));
        boolean allKeys = indexByKey.keySet().containsAll(byName.keySet());
        if (referenceStyle == RouterReferenceStyle.BY_NODE_ID) {
            return resolve(indexByKey, key -> ErrorPhrases.suggest(key, indexByKey.keySet()));
        }
        // Match by node id only if every reference is an id, since one node's name may be another node's id.
        if (allKeys && !indexByName.keySet().containsAll(byName.keySet())) {
            byName.values()
                    .forEach(reference -> diagnostics.recordAssumption(
                            reference.firstLocation,
                            "matched the demands to the nodes' ids, not their labels",
                            "router"));
            return resolve(indexByKey, key -> "");
        }
        addCaseInsensitiveMatches(indexByName);
        return resolve(indexByName, name -> ErrorPhrases.suggest(name, names));
    }

    private void addCaseInsensitiveMatches(Map<String, Integer> indexByName) {
        Map<String, Integer> byLowerCase = new HashMap<>();
        indexByName.forEach(
                (name, index) -> byLowerCase.merge(name.toLowerCase(Locale.ROOT), index, (one, other) -> UNKNOWN));
        byName.forEach((name, reference) -> {
            int index = byLowerCase.getOrDefault(name.toLowerCase(Locale.ROOT), UNKNOWN);
            if (index != UNKNOWN && indexByName.putIfAbsent(name, index) == null) {
                diagnostics.recordAssumption(
                        reference.firstLocation,
                        "matched router names that differ from the network's only in letter case",
                        "router");
            }
        });
    }

    private int[] resolve(Map<String, Integer> known, Function<String, String> fix) {
        if (byName.size() > MAX_UNKNOWN_NAMES_LISTED && byName.keySet().stream().noneMatch(known::containsKey)) {
            Map.Entry<String, RouterReference> first =
                    byName.entrySet().iterator().next();
            throw diagnostics.fatal(
                    first.getValue().firstLocation,
                    "the network has none of the " + byName.size() + " routers that the demands name, such as "
                            + ErrorPhrases.quote(first.getKey()) + "; check that the two files belong together");
        }
        int[] indices = new int[byName.size()];
        byName.forEach((name, reference) -> {
            indices[reference.number] = known.getOrDefault(name, UNKNOWN);
            if (!known.containsKey(name)) {
                String countSuffix = reference.count > 1 ? " (named " + reference.count + " times)" : "";
                diagnostics.error(
                        reference.firstLocation,
                        "unknown router " + ErrorPhrases.quote(name) + countSuffix + "; " + fix.apply(name));
            }
        });
        return indices;
    }
}
