package biplane.edge;

import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.Alarm;
import biplane.model.agent.Context;
import biplane.model.settings.Protection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Path protection. Each demand keeps one LSP that no single failure can take down together with the paths in use. It
 * reserves nothing, and is no part of the path set until it is needed.
 */
final class Standbys {
    /** Lets the flood of a failure arrive before the next search. */
    private static final long REVIEW_MICROS = 100 * Units.MILLISECOND;

    private final boolean wanted;
    private final LspTable table;
    private final Cspf cspf;
    private final Alarm alarm;
    private final Set<PathSet> waiting = new LinkedHashSet<>();
    private final Set<PathSet> exposed = new LinkedHashSet<>();

    Standbys(Context context, Protection protection, LspTable table, Cspf cspf) {
        this.table = table;
        this.cspf = cspf;
        wanted = protection == Protection.PATH;
        alarm = new Alarm(context, this::reviewWaiting);
    }

    /** A demand's paths, or its standby, have changed. */
    void review(PathSet set) {
        if (wanted) {
            waiting.add(set);
            alarm.ringWithin(REVIEW_MICROS);
        }
    }

    void retryExposed() {
        exposed.forEach(this::review);
    }

    /** Gives up a demand's standby to its path set, if it has one that is up. */
    Optional<Lsp> promote(PathSet set) {
        Optional<Lsp> standby = Optional.ofNullable(set.standby).filter(lsp -> lsp.up);
        standby.ifPresent(lsp -> {
            set.standby = null;
            set.lsps.add(lsp);
        });
        return standby;
    }

    List<Integer> exposedDemands() {
        return exposed.stream().map(set -> set.demand).toList();
    }

    private void reviewWaiting() {
        waiting.forEach(this::protect);
        waiting.clear();
    }

    private void protect(PathSet set) {
        exposed.remove(set);
        NetworkView view = cspf.view();
        List<Risks> ofPaths = set.lsps.stream()
                .filter(lsp -> lsp.homeShare > 0)
                .map(lsp -> Risks.of(view, lsp.route))
                .toList();
        if (set.withdrawn || ofPaths.isEmpty()) {
            if (set.withdrawn) {
                replace(set, Optional.empty());
            }
            return;
        }
        // A demand with several paths needs a standby only for the failures that would take all of them.
        Risks any = ofPaths.stream().reduce(Risks::joinedWith).orElseThrow();
        Risks all = ofPaths.stream().reduce(Risks::sharedWith).orElseThrow();
        Optional<Route> route = Stream.of(any, any.ofLinksAlone(), all, all.ofLinksAlone())
                .distinct()
                .filter(risks -> !risks.isEmpty())
                .flatMap(risks -> cspf.avoiding(set, risks).stream())
                .findFirst();
        replace(set, route);
        if (route.isEmpty() && !all.ofLinksAlone().isEmpty()) {
            exposed.add(set);
        }
    }

    private void replace(PathSet set, Optional<Route> route) {
        Lsp old = set.standby;
        if (old != null && route.equals(Optional.of(old.route))) {
            return;
        }
        if (old != null) {
            table.tear(old);
        }
        set.standby = route.map(fresh -> table.signal(set, fresh, 0)).orElse(null);
    }
}
