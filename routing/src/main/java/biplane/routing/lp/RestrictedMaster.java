package biplane.routing.lp;

import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The restricted master of column generation: the linear programme over the paths found so far. Three things keep it
 * small. A commodity with one path is a constant. Any other commodity stays on its main path except for the traffic
 * that its swap variables move to other paths, so with one swap it needs no row. Commodities with the same swaps, which
 * are common in a sparse network, share their variables.
 */
final class RestrictedMaster {
    /** Commodities that have the same swaps from their main paths to their other paths, and so share variables. */
    private static final class SwapGroup {
        final List<Commodity> members = new ArrayList<>();
        double mbps;
        int firstVariable;
    }

    final ResourceModel model;
    private final Map<Commodity, List<CandidatePath>> pathsByCommodity;
    private final Map<List<PathSwap>, SwapGroup> groups = new LinkedHashMap<>();

    /**
     * Builds the programme. {@code pathsByCommodity} holds the paths of each commodity that has several, with its main
     * path first.
     */
    RestrictedMaster(CommodityRouting routing, StageGoal goal, Map<Commodity, List<CandidatePath>> pathsByCommodity) {
        model = new ResourceModel(routing);
        this.pathsByCommodity = pathsByCommodity;
        pathsByCommodity.forEach((commodity, paths) -> {
            model.subtractCommodity(commodity);
            model.addPathFlow(paths.get(0), commodity.mbps());
            List<PathSwap> swaps = paths.stream()
                    .skip(1)
                    .map(path -> PathSwap.between(paths.get(0), path))
                    .toList();
            SwapGroup group = groups.computeIfAbsent(swaps, key -> new SwapGroup());
            group.members.add(commodity);
            group.mbps += commodity.mbps();
        });
        groups.values().forEach(this::addVariables);
    }

    /**
     * Writes the solution to the routing. Each swap's flow is taken from one commodity of its group after another, so
     * that few commodities are split.
     */
    void apply(MathProgramme.ProgrammeSolution solution) {
        groups.forEach((swaps, group) -> {
            double[] unassignedMbps = new double[swaps.size()];
            for (int i = 0; i < unassignedMbps.length; i++) {
                unassignedMbps[i] = Math.max(0, solution.value(group.firstVariable + i)) * model.flowUnitMbps();
            }
            for (Commodity member : group.members) {
                List<CandidatePath> paths = pathsOf(member);
                List<PathShare> shares = new ArrayList<>();
                double restMbps = member.mbps();
                for (int i = 0; i < unassignedMbps.length; i++) {
                    double mbps = Math.min(restMbps, unassignedMbps[i]);
                    shares.add(new PathShare(paths.get(i + 1), mbps));
                    unassignedMbps[i] -= mbps;
                    restMbps -= mbps;
                }
                shares.add(new PathShare(paths.get(0), restMbps));
                model.routing.place(member, shares);
            }
        });
    }

    private void addVariables(SwapGroup group) {
        List<CandidatePath> paths = pathsOf(group.members.get(0));
        double maxFlow = group.mbps / model.flowUnitMbps();
        var moved = new LinearExpression();
        for (int i = 1; i < paths.size(); i++) {
            int variable = model.programme.addVariable(0, maxFlow);
            group.firstVariable = variable - (i - 1);
            LinearExpression amount = new LinearExpression().add(1, variable);
            model.addPathFlow(paths.get(i), model.flowUnitMbps(), amount);
            model.addPathFlow(paths.get(0), -model.flowUnitMbps(), amount);
            moved.add(1, variable);
        }
        if (paths.size() > 2) {
            model.programme.addRow(-MathProgramme.UNBOUNDED, moved, maxFlow);
        }
    }

    private List<CandidatePath> pathsOf(Commodity commodity) {
        return pathsByCommodity.getOrDefault(commodity, List.of());
    }
}
