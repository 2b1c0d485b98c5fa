package biplane.routing.lp;

import biplane.routing.Deadline;
import biplane.routing.UnplannableException;
import biplane.routing.path.Graph;
import biplane.routing.path.PathConstraints;
import biplane.routing.path.PathQuery;
import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting;
import biplane.routing.traffic.CommodityRouting.PathShare;
import biplane.routing.traffic.FlowDecomposition;
import biplane.routing.traffic.RoutableTraffic;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The edge-based multicommodity flow model (Mitchell 2004, §4.1): a variable for the traffic of each ingress on each
 * link, with flow conservation at every router. It can keep traffic off given links and routers. It has no path
 * variables, so limits on hops, delay and cost can only be checked after the solve.
 */
final class EdgeBasedModel implements LpRelaxation {
    private record IngressGroupKey(int router, PathConstraints exclusions) {}

    private final Graph graph;
    private final List<Commodity> commodities;
    private final Collection<List<Commodity>> bySource;

    EdgeBasedModel(RoutableTraffic traffic, List<Commodity> commodities) {
        this.commodities = commodities;
        graph = traffic.finder().graph();
        for (Commodity commodity : commodities) {
            if (!commodity.isFreelySplittable()
                    || !query(commodity).pathConstraints().via().isEmpty()) {
                throw new UnplannableException("the edge-based model cannot route demand "
                        + commodity.demand().id()
                        + ": it does not support waypoints, max_paths, alternative ingresses or egresses,"
                        + " two-way demands or candidate paths; leave out --edge-based");
            }
        }
        bySource = commodities.stream()
                .collect(Collectors.groupingBy(
                        commodity -> new IngressGroupKey(
                                query(commodity).from(),
                                query(commodity).pathConstraints().withoutLimits()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    @Override
    public DualBound minimize(CommodityRouting routing, StageGoal goal, Deadline deadline) {
        var priorBound = new DualBound(goal.knownBound(), DualPrices.zero(routing.linkCount()));
        if (goal.countsLsps()) {
            throw new UnplannableException(
                    "the edge-based model cannot minimise the number of LSPs; leave out --edge-based");
        } else if (goal.term().valueOf(routing) == 0) {
            return priorBound;
        }
        var model = new ResourceModel(routing);
        commodities.forEach(model::subtractCommodity);
        List<IngressFlowBlock> blocks = bySource.stream()
                .map(group -> new IngressFlowBlock(model, group, goal))
                .toList();
        model.finish(goal);
        Optional<MathProgramme.ProgrammeSolution> solution = model.programme.solveLinear(deadline);
        solution.ifPresent(found -> blocks.forEach(block -> block.apply(found)));
        return solution.map(found -> new DualBound(found.objective(), model.dualPrices(found)))
                .orElse(priorBound);
    }

    /**
     * Leaves unserved the traffic on paths that break their limits on hops, delay or cost (Mitchell 2004, §7). Returns
     * whether there were any such paths.
     */
    static boolean dropPathsOverLimits(CommodityRouting routing) {
        boolean dropped = false;
        for (Commodity commodity : routing.traffic().commodities()) {
            List<PathShare> allowed = routing.servedShares(commodity).stream()
                    .filter(share -> routing.traffic().allows(commodity, share.path()))
                    .toList();
            if (allowed.size() < routing.servedShares(commodity).size()) {
                routing.place(commodity, allowed);
                routing.recordUnservedReason(
                        commodity, "the edge-based model chose a path that exceeds its limit on hops, delay or cost");
                dropped = true;
            }
        }
        return dropped;
    }

    private static PathQuery query(Commodity commodity) {
        return commodity.gateways().get(0).forward();
    }

    /**
     * The flow variables and conservation rows of the commodities that have the same ingress and avoid the same links
     * and routers.
     */
    private final class IngressFlowBlock {
        private final ResourceModel model;
        private final int source;
        private final Map<Integer, Integer> flowByLink = new LinkedHashMap<>();
        private final Map<Commodity, Integer> unservedVariables = new LinkedHashMap<>();

        IngressFlowBlock(ResourceModel model, List<Commodity> group, StageGoal goal) {
            this.model = model;
            double unitMbps = model.flowUnitMbps();
            PathQuery first = query(group.get(0));
            source = first.from();
            List<LinearExpression> surplus = Stream.generate(LinearExpression::new)
                    .limit(graph.routers())
                    .toList();
            for (int link = 0; link < graph.links(); link++) {
                if (!first.pathConstraints().excludes(graph, link) && graph.head(link) != source) {
                    int flow = model.programme.addVariable(0, MathProgramme.UNBOUNDED);
                    flowByLink.put(link, flow);
                    model.addLinkFlow(link, unitMbps, new LinearExpression().add(1, flow));
                    surplus.get(graph.head(link)).add(1, flow);
                    surplus.get(graph.tail(link)).add(-1, flow);
                }
            }
            for (Commodity commodity : group) {
                int unserved = model.programme.addVariable(0, goal.allowsUnserved() ? commodity.mbps() / unitMbps : 0);
                unservedVariables.put(commodity, unserved);
                model.addPathFlow(CandidatePath.UNSERVED, unitMbps, new LinearExpression().add(1, unserved));
                surplus.get(query(commodity).to()).add(1, unserved).add(-commodity.mbps() / unitMbps);
            }
            for (int router = 0; router < graph.routers(); router++) {
                if (router != source) {
                    model.programme.addRow(0, surplus.get(router), 0);
                }
            }
        }

        void apply(MathProgramme.ProgrammeSolution solution) {
            var flows = new FlowDecomposition(graph);
            flowByLink.forEach((link, flow) -> flows.add(link, solution.value(flow) * model.flowUnitMbps()));
            unservedVariables.forEach((commodity, unserved) -> {
                double servedMbps = commodity.mbps() - solution.value(unserved) * model.flowUnitMbps();
                List<PathShare> shares =
                        flows.extractPaths(source, query(commodity).to(), servedMbps);
                model.routing.place(commodity, GreedyRounding.scaledTo(shares, servedMbps));
            });
        }
    }
}
