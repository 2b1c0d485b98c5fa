package biplane.emulator.plugin;

import biplane.api.TeMethod;
import biplane.api.TeProblem;
import biplane.api.TeProblem.Demand;
import biplane.api.TeProblem.Flow;
import biplane.api.TeProblem.Link;
import biplane.model.plugin.PluginException;
import biplane.proto.controller.RouteRequest;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A TE method that sends each routing problem to an external program over gRPC. */
record RemoteMethod(RemoteConnection.RemoteCaller caller, long seed) implements TeMethod {
    private static final RouteRequest.Limits NO_LIMITS = RouteRequest.Limits.newBuilder()
            .setMaxPaths(Integer.MAX_VALUE)
            .setMaxHops(Integer.MAX_VALUE)
            .setMaxDelayMicros(Long.MAX_VALUE)
            .setMaxCost(Double.POSITIVE_INFINITY)
            .build();

    @Override
    public List<Flow> route(TeProblem problem) {
        RouteRequest request = describe(problem);
        Map<Integer, Link> links = problem.links().stream().collect(Collectors.toMap(Link::id, link -> link));
        Map<Integer, Demand> demands =
                problem.demands().stream().collect(Collectors.toMap(Demand::id, demand -> demand));
        return caller.await(caller.send(stub -> stub.route(request))).getFlowsList().stream()
                .map(flow -> new Flow(
                        find(demands, flow.getDemand(), "demand"),
                        flow.getLinksList().stream()
                                .map(id -> find(links, id, "link"))
                                .toList(),
                        flow.getMbps()))
                .toList();
    }

    private RouteRequest describe(TeProblem problem) {
        var request = RouteRequest.newBuilder().setSeed(seed).setRouters(problem.routers());
        for (Link link : problem.links()) {
            request.addLinksBuilder()
                    .setId(link.id())
                    .setTail(link.from())
                    .setHead(link.to())
                    .setCapacityMbps(link.capacityMbps())
                    .setDelayMicros(link.delayMicros())
                    .setMetric(link.metric())
                    .setCost(link.cost());
        }
        Map<Demand, List<Link>> shortest = new HashMap<>();
        problem.routeBy("shortest").forEach(flow -> shortest.put(flow.demand(), flow.path()));
        for (Demand demand : problem.demands()) {
            var described = request.addDemandsBuilder()
                    .setId(demand.id())
                    .setIngress(demand.from())
                    .setEgress(demand.to())
                    .setMbps(demand.mbps())
                    .setPriority(demand.priority())
                    .addAllShortest(idsOf(shortest.getOrDefault(demand, List.of())));
            Optional.of(describe(problem.limits(demand)))
                    .filter(limits -> !limits.equals(NO_LIMITS))
                    .ifPresent(described::setLimits);
        }
        for (Flow flow : problem.current()) {
            request.addCurrentBuilder()
                    .setDemand(flow.demand().id())
                    .addAllLinks(idsOf(flow.path()))
                    .setMbps(flow.mbps());
        }
        return request.build();
    }

    private static RouteRequest.Limits describe(TeProblem.Limits limits) {
        return RouteRequest.Limits.newBuilder()
                .setMaxPaths(limits.maxPaths())
                .setMaxHops(limits.maxHops())
                .setMaxDelayMicros(limits.maxDelayMicros())
                .setMaxCost(limits.maxCost())
                .addAllAvoidedLinks(idsOf(limits.avoided()))
                .addAllVia(limits.via())
                .build();
    }

    private static List<Integer> idsOf(Collection<Link> links) {
        return links.stream().map(Link::id).toList();
    }

    private static <T> T find(Map<Integer, T> byId, int id, String noun) {
        T found = byId.get(id);
        if (found == null) {
            throw new PluginException("named " + noun + " " + id + ", which is not in the request");
        }
        return found;
    }
}
