package biplane.edge;

import biplane.model.settings.CostModel;

import biplane.model.Demand;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.agent.Context;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.routing.LearntNetwork;
import biplane.routing.Problem;
import biplane.routing.Terms;
import biplane.routing.UnplannableException;
import biplane.routing.incremental.PathSets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Path sets that are identified and ranked in advance (Bagula 2002, §2.2.1 and §2.2.2), by the planners' own code on this
 * head end's database and demands. Their paths stand by with no reservation, beside the LSPs that hold it.
 */
final class Preselection {

    private final int self;
    private final Settings settings;
    private final TeDatabase database;
    private final LspTable table;
    private final Cspf cspf;
    private final Map<Integer, List<Route>> byDemand = new TreeMap<>();
    private final long seed;
    private List<Integer> knownLinks = List.of();

    Preselection(Context context, int self, Settings settings, TeDatabase database, LspTable table, Cspf cspf) {

        this.self = self;
        this.settings = settings;
        this.database = database;
        this.table = table;
        this.cspf = cspf;
        seed = context.random().nextLong();
    }

    /** Signals the paths that each set lacks, after finding them anew if the links or the demands have changed. */
    void replenish(Collection<PathSet> sets) {
        NetworkView view = cspf.view();
        List<Integer> links = IntStream.range(0, view.graph.links())
                .filter(view::isUp)
                .boxed()
                .toList();
        if (!links.equals(knownLinks) || sets.stream().anyMatch(set -> !byDemand.containsKey(set.demand))) {
            knownLinks = links;
            identify(sets, view);
        }
        sets.stream()
                .filter(set -> set.reroute == null && !set.needsPlacing() && set.mayBalance())
                .forEach(this::replenish);
    }

    private void replenish(PathSet set) {
        List<Route> ranked = byDemand.getOrDefault(set.demand, List.of());
        for (Route route : ranked) {
            if (set.lsps.size() < Math.min(count(), Terms.maxPaths(set.terms)) + unrankedHomes(set, ranked)
                    && set.lsps.size() < Terms.maxPaths(set.terms)
                    && set.lsps.stream().noneMatch(lsp -> lsp.route.equals(route))) {
                set.lsps.add(table.signal(set, route, 0));
            }
        }
        set.lsps.forEach(lsp -> lsp.rank = ranked.contains(lsp.route) ? ranked.indexOf(lsp.route) : Lsp.UNRANKED);
    }

    private static long unrankedHomes(PathSet set, List<Route> ranked) {
        return set.lsps.stream()
                .filter(lsp -> lsp.homeShare > 0 && !ranked.contains(lsp.route))
                .count();
    }

    private void identify(Collection<PathSet> sets, NetworkView view) {
        var network = new LearntNetwork(
                view.graph.routers(),
                database.usableLinks().stream()
                        .filter(link -> view.isUp(link.advertised().getLink()))
                        .toList());
        List<PathSet> reachable =
                sets.stream().filter(set -> cspf.shortest(set).isPresent()).toList();
        List<Demand> demands = reachable.stream()
                .map(set -> LearntNetwork.demand(set.demand, self, set.egress, 1, set.terms))
                .toList();
        byDemand.clear();
        sets.forEach(set -> byDemand.put(set.demand, List.of()));
        if (demands.stream().allMatch(demand -> demand.to() < network.routers())) {
            try {
                PathSets.rankedRoutes(network.toProblem(demands, plannerSettings()))
                        .forEach((place, routes) -> byDemand.put(
                                reachable.get(place).demand,
                                routes.stream().map(network::toSignalled).toList()));
            } catch (UnplannableException e) {
                // The demands keep the paths that they have, and the next round tries again.
                byDemand.clear();
            }
        }
    }

    private int count() {
        List<Double> thresholds = settings.core().pathThresholds();
        return thresholds.isEmpty() ? settings.edge().maxPaths() : thresholds.size();
    }

    /** Returns the settings under which the planners' code identifies and ranks paths as this edge's keys say. */
    private Settings plannerSettings() {
        CostModel costs = settings.core().costs();
        return Settings.DEFAULT
                .with("te.paths", count())
                .with("incremental.path_set", settings.edgePathSet())
                .with("incremental.ranking", settings.edge().ranking())
                .with("incremental.length_power", settings.edge().lengthPower())
                .with("incremental.link_cost", costs.link())
                .with("incremental.cost_power", costs.power())
                .with("incremental.path_cost", costs.path())
                .with("incremental.seed", seed);
    }
}
