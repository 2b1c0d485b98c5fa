package biplane.formats.builder;

import biplane.formats.input.ErrorPhrases;
import biplane.formats.input.InputDiagnostics;
import biplane.formats.input.InputLimit;
import biplane.formats.input.InputLocation;
import biplane.model.Constraints;
import biplane.model.Network;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Collects the names that demands use in {@code avoid}, {@code via} and {@code class}, and checks them once the network
 * is known. Without this check, a misspelt name would silently constrain nothing.
 */
public final class ConstraintReferences {
    private final InputDiagnostics diagnostics;
    private final Map<String, InputLocation> avoided = new LinkedHashMap<>();
    private final Map<String, InputLocation> waypoints = new LinkedHashMap<>();
    private final Map<String, InputLocation> classes = new LinkedHashMap<>();

    ConstraintReferences(InputDiagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    public void add(Constraints constraints, InputLocation location) {
        constraints.avoid().forEach(name -> avoided.putIfAbsent(name, location));
        constraints.via().forEach(name -> waypoints.putIfAbsent(name, location));
        InputLimit.LINKS.check(avoided.size() + waypoints.size(), location, diagnostics);
    }

    void addClass(String name, InputLocation location) {
        if (classes.size() < InputLimit.ATTRIBUTES.max()) {
            classes.putIfAbsent(name, location);
        }
    }

    /**
     * Reports an error for each name that is not defined. Class names are checked only if the scenario defines classes,
     * because otherwise a demand's class is only a label.
     */
    void check(Network network, Set<String> definedClasses) {
        if (!definedClasses.isEmpty()) {
            check(classes, "class", "not under 'classes'", definedClasses);
        }
        if (network.links().isEmpty() || (avoided.isEmpty() && waypoints.isEmpty())) {
            return;
        }
        Set<String> known = new LinkedHashSet<>();
        network.routers().forEach(router -> known.add(router.name()));
        check(waypoints, "via", "not a router", known);
        network.links().forEach(link -> known.addAll(link.attributes().colors()));
        network.links().forEach(link -> known.add(link.id()));
        check(avoided, "avoid", "not a router, link or colour", known);
    }

    private void check(Map<String, InputLocation> firstLocations, String column, String problem, Set<String> known) {
        firstLocations.forEach((name, location) -> {
            if (!known.contains(name)) {
                diagnostics.error(
                        location,
                        column + " names " + ErrorPhrases.quote(name) + ", which is " + problem + "; "
                                + ErrorPhrases.suggest(name, known));
            }
        });
    }
}
