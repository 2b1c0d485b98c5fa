package biplane.model.linkstate;

import biplane.proto.AdvertisedLink;
import biplane.proto.TeLsa;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The traffic-engineering database (TED): the newest TE LSA that its owner has received from each router. */
public final class TeDatabase {
    /**
     * How a new LSA changes the topology. Losing a link, a neighbour or capacity counts as shrinking, even if something
     * else is gained. A new metric or overload bit counts as growth, since it may make better routes.
     */
    public enum TopologyChange {
        NONE,
        GROWN,
        SHRUNK
    }

    /**
     * An advertised link that passes the two-way check: the router at its far end lists the near end as a neighbour.
     */
    public record UsableLink(int from, AdvertisedLink advertised) {}

    private @Nullable TeLsa[] byRouter = {};
    private int routerBound;
    private long version;
    private long igpVersion;

    /**
     * Compares an LSA with the installed one from the same router (RFC 2328 §13.1). Returns a positive number if it is
     * newer or none is installed, 0 if it is the same, and a negative number if it is older.
     */
    public int compareToInstalled(int router, long sequence, int boot) {
        TeLsa installed = find(router);
        if (installed == null) {
            return 1;
        }
        return sequence != installed.getSequence()
                ? Long.compare(sequence, installed.getSequence())
                : Integer.compare(boot, installed.getBoot());
    }

    public int compareToInstalled(TeLsa advertisement) {
        return compareToInstalled(advertisement.getRouter(), advertisement.getSequence(), advertisement.getBoot());
    }

    /** Installs an LSA, which must be newer than its router's installed one, and returns how the topology changed. */
    public TopologyChange install(TeLsa newer) {
        assert compareToInstalled(newer) > 0
                : "LSA " + newer.getSequence() + " of router " + newer.getRouter()
                        + " must be newer than the installed one";
        TeLsa old = find(newer.getRouter());
        routerBound = Math.max(routerBound, newer.getRouter() + 1);
        byRouter = ObjectArrays.grow(byRouter, routerBound);
        byRouter[newer.getRouter()] = newer;
        version++;
        boolean igpChanged = old == null || !hasSameRoutes(old, newer);
        igpVersion += igpChanged ? 1 : 0;
        if (old == null) {
            return TopologyChange.GROWN;
        }
        List<Integer> before = linksOf(old);
        List<Integer> after = linksOf(newer);
        if (before.equals(after) && old.getNeighborsList().equals(newer.getNeighborsList())) {
            TopologyChange change = igpChanged ? TopologyChange.GROWN : TopologyChange.NONE;
            for (int i = 0; i < after.size() && change != TopologyChange.SHRUNK; i++) {
                long growthBps =
                        newer.getLinks(i).getCapacityBps() - old.getLinks(i).getCapacityBps();
                change = growthBps < 0 ? TopologyChange.SHRUNK : growthBps > 0 ? TopologyChange.GROWN : change;
            }
            return change;
        }
        return after.containsAll(before) && newer.getNeighborsList().containsAll(old.getNeighborsList())
                ? TopologyChange.GROWN
                : TopologyChange.SHRUNK;
    }

    public Optional<TeLsa> advertisementOf(int router) {
        return Optional.ofNullable(find(router));
    }

    /** Returns the installed LSAs in order of router index. */
    public Collection<TeLsa> advertisements() {
        List<TeLsa> installed = new ArrayList<>(routerBound);
        for (TeLsa advertisement : byRouter) {
            if (advertisement != null) {
                installed.add(advertisement);
            }
        }
        return installed;
    }

    /** Returns a number that rises with every LSA installed. */
    public long version() {
        return version;
    }

    /** Returns a number that rises with every LSA that can change a shortest path. */
    public long igpVersion() {
        return igpVersion;
    }

    public Set<Integer> overloadedRouters() {
        return advertisements().stream()
                .filter(TeLsa::getOverloaded)
                .map(TeLsa::getRouter)
                .collect(Collectors.toSet());
    }

    /** Returns one more than the highest index of a router with an installed LSA, or 0 if there is none. */
    public int routerBound() {
        return routerBound;
    }

    /**
     * Returns the links that pass the two-way check (RFC 2328 §16.1), which keeps a dead router's last LSA from
     * attracting traffic.
     */
    public List<UsableLink> usableLinks() {
        List<UsableLink> usable = new ArrayList<>();
        for (TeLsa advertisement : advertisements()) {
            for (int i = 0; i < advertisement.getLinksCount(); i++) {
                AdvertisedLink link = advertisement.getLinks(i);
                if (listsNeighbor(link.getTo(), advertisement.getRouter())) {
                    usable.add(new UsableLink(advertisement.getRouter(), link));
                }
            }
        }
        return usable;
    }

    /**
     * Returns whether flooding appears to have converged: no adjacency is forming, and both ends advertise each
     * adjacency.
     */
    public boolean isConsistent() {
        for (TeLsa advertisement : advertisements()) {
            if (advertisement.getForming()) {
                return false;
            }
            for (int i = 0; i < advertisement.getNeighborsCount(); i++) {
                if (!listsNeighbor(advertisement.getNeighbors(i), advertisement.getRouter())) {
                    return false;
                }
            }
        }
        return true;
    }

    private @Nullable TeLsa find(int router) {
        return router >= 0 && router < routerBound ? byRouter[router] : null;
    }

    private boolean listsNeighbor(int advertiser, int listed) {
        TeLsa advertisement = find(advertiser);
        for (int i = 0; advertisement != null && i < advertisement.getNeighborsCount(); i++) {
            if (advertisement.getNeighbors(i) == listed) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasSameRoutes(TeLsa old, TeLsa newer) {
        boolean same = old.getOverloaded() == newer.getOverloaded()
                && old.getLinksCount() == newer.getLinksCount()
                && old.getNeighborsList().equals(newer.getNeighborsList());
        for (int i = 0; same && i < old.getLinksCount(); i++) {
            same = old.getLinks(i).getLink() == newer.getLinks(i).getLink()
                    && old.getLinks(i).getMetric() == newer.getLinks(i).getMetric();
        }
        return same;
    }

    private static List<Integer> linksOf(TeLsa advertisement) {
        List<Integer> links = new ArrayList<>(advertisement.getLinksCount());
        advertisement.getLinksList().forEach(link -> links.add(link.getLink()));
        return links;
    }
}
