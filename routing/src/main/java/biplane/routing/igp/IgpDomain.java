package biplane.routing.igp;

import biplane.model.FlexAlgorithm;
import biplane.model.Flow;
import biplane.model.Network;
import biplane.model.Route;
import biplane.model.SegmentFlow;
import biplane.model.SegmentList;
import biplane.model.Sid;
import biplane.model.linkstate.TeDatabase;
import biplane.proto.AdvertisedLink;
import biplane.routing.Problem;
import biplane.routing.path.Graph;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routers and links of an IGP at one moment, with a topology for each algorithm. It resolves segment lists. */
public final class IgpDomain {
    /** Describes the link of an index, or gives null if it is down. Each router has a domain, so it keeps no copy of its links. */
    private final IntFunction<@Nullable IgpLink> links;

    private final List<IgpTopology> topologies = new ArrayList<>();

    private IgpDomain(
            int routers,
            int linkBound,
            IntFunction<@Nullable IgpLink> links,
            Set<Integer> overloaded,
            List<FlexAlgorithm> algorithms) {
        this.links = links;
        int[] tail = new int[linkBound];
        int[] head = new int[linkBound];
        double[][] metrics = new double[algorithms.size()][linkBound];
        for (int index = 0; index < linkBound; index++) {
            IgpLink link = links.apply(index);
            if (link != null) {
                tail[index] = link.from();
                head[index] = link.to();
            }
            for (int algorithm = 0; algorithm < metrics.length; algorithm++) {
                metrics[algorithm][index] =
                        link == null ? Double.POSITIVE_INFINITY : link.metricUnder(algorithms.get(algorithm));
            }
        }
        var graph = new Graph(routers, tail, head);
        var noTransit = new BitSet();
        overloaded.forEach(noTransit::set);
        for (double[] own : metrics) {
            topologies.add(new IgpTopology(graph, own, noTransit, topologies.size()));
        }
    }

    public static IgpDomain of(Problem problem) {
        Network network = problem.network();
        @Nullable IgpLink[] links = new IgpLink[network.links().size()];
        Arrays.setAll(links, link -> problem.downLinks().contains(link) ? null : IgpLink.of(network, link));
        return new IgpDomain(
                network.routers().size(),
                links.length,
                index -> links[index],
                problem.igp().overloadedRouters(),
                problem.settings().classes().algorithms());
    }

    /** Returns the domain that a link-state database describes, in the link numbers that routers advertise. */
    public static IgpDomain of(TeDatabase database, List<FlexAlgorithm> algorithms) {
        List<TeDatabase.UsableLink> usable = database.usableLinks();
        int linkBound = 0;
        for (TeDatabase.UsableLink link : usable) {
            linkBound = Math.max(linkBound, link.advertised().getLink() + 1);
        }
        @Nullable AdvertisedLink[] advertised = new AdvertisedLink[linkBound];
        int[] from = new int[linkBound];
        for (TeDatabase.UsableLink link : usable) {
            advertised[link.advertised().getLink()] = link.advertised();
            from[link.advertised().getLink()] = link.from();
        }
        return new IgpDomain(
                database.routerBound(),
                linkBound,
                index -> {
                    AdvertisedLink link = advertised[index];
                    return link == null ? null : IgpLink.of(from[index], link);
                },
                database.overloadedRouters(),
                algorithms);
    }

    /** Returns the topology of the IGP's own metrics. */
    public IgpTopology topology() {
        return topologies.get(0);
    }

    /** Returns the topologies, in the order of their algorithms. */
    public List<IgpTopology> topologies() {
        return Collections.unmodifiableList(topologies);
    }

    /** Frees the memory of the shortest paths computed so far. */
    public void forgetPaths() {
        topologies.forEach(IgpTopology::forgetPaths);
    }

    /** Returns a link, or null if it is down or unknown. */
    public @Nullable IgpLink link(int index) {
        return index < topology().graph().links() ? links.apply(index) : null;
    }

    public Stream<IgpLink> links() {
        return IntStream.range(0, topology().graph().links()).mapToObj(links).filter(Objects::nonNull);
    }

    /** Returns the list of one node segment, which is the IGP's own route under an algorithm. */
    public SegmentList route(int from, int to, int algorithm) {
        return resolve(from, IntList.of(Sid.node(to, algorithm)));
    }

    /** Returns a segment list with its share on each link. It is not valid if a segment cannot be followed, or leads through an overloaded router. */
    public SegmentList resolve(int from, IntList sids) {
        var shares = new Int2DoubleLinkedOpenHashMap(8);
        int at = from;
        for (int i = 0; i < sids.size(); i++) {
            int sid = sids.getInt(i);
            if (!canFollow(at, sid) || (i > 0 && topology().isOverloaded(at))) {
                return SegmentList.unresolved(sids);
            }
            if (Sid.isAdjacency(sid)) {
                shares.addTo(Sid.linkOf(sid), 1);
            } else {
                topologies.get(Sid.algorithmOf(sid)).forEachShare(at, Sid.routerOf(sid), shares::addTo);
            }
            at = endOf(sid);
        }
        return new SegmentList(
                sids, shares.keySet().toIntArray(), shares.values().toDoubleArray());
    }

    /** Returns whether {@link #resolve} would give a valid list. It needs an SPF only from each waypoint, and not to it. */
    public boolean isValid(int from, IntList sids) {
        int at = from;
        for (int i = 0; i < sids.size(); i++) {
            int sid = sids.getInt(i);
            boolean followed = Sid.isAdjacency(sid)
                    ? canFollow(at, sid)
                    : at < topology().graph().routers()
                            && topologies.get(Sid.algorithmOf(sid)).from(at).reaches(Sid.routerOf(sid));
            if (!followed || (i > 0 && topology().isOverloaded(at))) {
                return false;
            }
            at = endOf(sid);
        }
        return true;
    }

    /** Returns whole paths that put the same load on each link as a flow on a valid segment list. */
    public List<Flow> flowsOf(int from, SegmentFlow flow) {
        List<Flow> flows = List.of(new Flow(Route.of(), flow.mbps()));
        int at = from;
        for (int sid : flow.segments().sids().toIntArray()) {
            flows = Flows.concatenate(
                    flows,
                    Sid.isAdjacency(sid)
                            ? List.of(new Flow(Route.of(Sid.linkOf(sid)), 1))
                            : topologies.get(Sid.algorithmOf(sid)).paths(at, Sid.routerOf(sid)));
            at = endOf(sid);
        }
        return flows;
    }

    /** Returns the shortest segment list whose traffic takes exactly the links of a route, or empty if the route is not all up. */
    public Optional<SegmentList> encode(Route route) {
        if (route.links().anyMatch(index -> link(index) == null)) {
            return Optional.empty();
        }
        IgpTopology topology = topology();
        var sids = new IntArrayList();
        for (int start = 0, end; start < route.hopCount(); start = end) {
            end = start;
            while (end < route.hopCount() && topology.isOnlyPath(route, start, end + 1)) {
                end++;
            }
            if (end == start) {
                sids.add(Sid.adjacency(route.link(end++)));
            } else {
                sids.add(Sid.node(topology.graph().head(route.link(end - 1))));
            }
        }
        return Optional.of(resolve(topology.graph().tail(route.link(0)), sids)).filter(SegmentList::isValid);
    }

    private boolean canFollow(int at, int sid) {
        if (Sid.isAdjacency(sid)) {
            IgpLink link = link(Sid.linkOf(sid));
            return link != null && link.from() == at;
        }
        return Sid.isNode(sid) && topologies.get(Sid.algorithmOf(sid)).reaches(at, Sid.routerOf(sid));
    }

    private int endOf(int sid) {
        return Sid.isAdjacency(sid) ? topology().graph().head(Sid.linkOf(sid)) : Sid.routerOf(sid);
    }
}
