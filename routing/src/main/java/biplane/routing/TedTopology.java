package biplane.routing;

import biplane.model.Demand;
import biplane.model.Flow;
import biplane.model.Link;
import biplane.model.LspSpec;
import biplane.model.Network;
import biplane.model.Route;
import biplane.model.Router;
import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import biplane.model.Units;
import biplane.model.linkstate.TeDatabase;
import biplane.model.settings.Settings;
import biplane.proto.AdvertisedLink;
import biplane.proto.DemandTerms;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Turns a traffic-engineering database (TED) into the {@link Problem} that a method takes, and translates routes
 * between the two. Routers signal a link by its number in the scenario, while a problem numbers only the usable links,
 * from 0.
 */
public final class TedTopology {
    private static final int UNUSABLE = -1;

    private final int routers;
    private final List<TeDatabase.UsableLink> links;
    private final Int2IntMap indexByLinkNumber = new Int2IntOpenHashMap();

    /** Numbers the usable links in their given order. {@code routers} is one more than the highest router number. */
    public TedTopology(int routers, List<TeDatabase.UsableLink> links) {
        this.routers = routers;
        this.links = links;
        links.forEach(link -> indexByLinkNumber.put(link.advertised().getLink(), indexByLinkNumber.size()));
    }

    public int routers() {
        return routers;
    }

    public List<TeDatabase.UsableLink> links() {
        return links;
    }

    /** Returns a demand, which agents know by its number and its signalled terms, in the form that a problem takes. */
    public static Demand demand(int number, int headEnd, int egress, double mbps, DemandTerms terms) {
        return new Demand(
                Integer.toString(number),
                headEnd,
                egress,
                mbps,
                Demand.Timing.ALWAYS,
                DemandTermsCodec.decodePolicy(terms));
    }

    /** Returns the problem of routing some demands, each made by {@link #demand}, over the usable links. */
    public Problem toProblem(List<Demand> demands, Settings settings) {
        var network = new Network(
                IntStream.range(0, routers)
                        .mapToObj(router -> new Router(DemandTermsCodec.routerName(router)))
                        .toList(),
                links.stream().map(TedTopology::toLink).toList());
        return new Problem(network, demands, settings);
    }

    /**
     * Returns the flows of a demand's LSPs, in the problem's link numbers. An LSP over an unusable link is left out.
     */
    public List<Flow> toFlows(List<LspSpec> specs, ToDoubleFunction<LspSpec> carriedMbps) {
        List<Flow> flows = new ArrayList<>(specs.size());
        for (LspSpec spec : specs) {
            int[] indexes = new int[spec.route().hopCount()];
            Arrays.setAll(
                    indexes, hop -> indexByLinkNumber.getOrDefault(spec.route().link(hop), UNUSABLE));
            Route route = Route.of(indexes);
            if (!route.crosses(UNUSABLE)) {
                flows.add(new Flow(route, carriedMbps.applyAsDouble(spec)));
            }
        }
        return flows;
    }

    /** Returns the flows of a demand's segment lists, in the problem's link numbers. A list over an unusable link is left out. */
    public List<SegmentFlow> toSegmentFlows(List<LspSpec> specs, ToDoubleFunction<LspSpec> carriedMbps) {
        List<SegmentFlow> flows = new ArrayList<>(specs.size());
        for (LspSpec spec : specs) {
            if (spec.path() instanceof SegmentList list
                    && list.isValid()
                    && IntStream.range(0, list.linkCount()).map(list::link).allMatch(indexByLinkNumber::containsKey)) {
                flows.add(new SegmentFlow(list.renumbered(indexByLinkNumber::get), carriedMbps.applyAsDouble(spec)));
            }
        }
        return flows;
    }

    public SegmentList toAdvertisedSegments(SegmentList planned) {
        return planned.renumbered(link -> links.get(link).advertised().getLink());
    }

    /** Returns a route of the problem in the link numbers that the routers signal. */
    public Route toSignalledRoute(Route planned) {
        return Route.of(planned.links()
                .map(link -> links.get(link).advertised().getLink())
                .toArray());
    }

    private static Link toLink(TeDatabase.UsableLink usable) {
        AdvertisedLink link = usable.advertised();
        return new Link(
                DemandTermsCodec.linkId(link.getLink()),
                usable.from(),
                link.getTo(),
                Units.mbps(link.getCapacityBps()),
                link.getDelayMicros(),
                link.getMetric(),
                new Link.LinkAttributes(
                        link.hasCost() ? link.getCost() : null,
                        List.copyOf(link.getRiskGroupsList()),
                        List.copyOf(link.getColorsList()),
                        link.hasThreshold() ? link.getThreshold() : null,
                        link.hasReservableBps() ? (double) link.getReservableBps() / link.getCapacityBps() : 1));
    }
}
