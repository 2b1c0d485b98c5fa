package biplane.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The topology: routers and the directed links between them. All other code refers to a router or a link by its index
 * here.
 */
public final class Network {
    private static final int NONE = -1;

    private final List<Router> routers;
    private final List<Link> links;
    private final Map<String, Integer> routerByName = new HashMap<>();
    private final Map<String, Integer> linkById = new HashMap<>();
    private final int[] reverseByLink;

    public Network(List<Router> routers, List<Link> links) {
        this.routers = List.copyOf(routers);
        this.links = List.copyOf(links);
        for (Router router : routers) {
            index(routerByName, router.name());
        }
        for (Link link : links) {
            Objects.checkIndex(link.from(), routers.size());
            Objects.checkIndex(link.to(), routers.size());
            index(linkById, link.id());
        }
        reverseByLink = new int[links.size()];
        Arrays.fill(reverseByLink, NONE);
        pairById();
        pairInOrder();
    }

    public List<Router> routers() {
        return routers;
    }

    public List<Link> links() {
        return links;
    }

    public Link link(int index) {
        return links.get(index);
    }

    public Network withLinks(UnaryOperator<Link> change) {
        return new Network(routers, links.stream().map(change).toList());
    }

    public String routerName(int router) {
        return routers.get(router).name();
    }

    /** Returns the router at which a route begins. */
    public int from(Route route) {
        return link(route.link(0)).from();
    }

    /** Returns the router at which a route ends. */
    public int to(Route route) {
        return link(route.link(route.hopCount() - 1)).to();
    }

    public OptionalInt findRouter(String name) {
        return optional(routerByName.getOrDefault(name, NONE));
    }

    public OptionalInt findLink(String id) {
        return optional(linkById.getOrDefault(id, NONE));
    }

    /**
     * Returns the other direction of a bidirectional link, which fails together with the given one. Empty for a one-way
     * link.
     */
    public OptionalInt reverseLink(int link) {
        return optional(reverseByLink[link]);
    }

    /**
     * Returns an index that both directions of a bidirectional link share: the lower of their two indices. A one-way
     * link has its own index.
     */
    public int bidirectionalLink(int link) {
        return reverseByLink[link] == NONE ? link : Math.min(link, reverseByLink[link]);
    }

    /** Returns every link between two routers, in either direction. */
    public List<Integer> linksBetween(int a, int b) {
        return IntStream.range(0, links.size())
                .filter(i -> (link(i).from() == a && link(i).to() == b) || (link(i).from() == b && link(i).to() == a))
                .boxed()
                .toList();
    }

    private void pairById() {
        for (int i = 0; i < links.size(); i++) {
            int other = linkById.getOrDefault(link(i).reverseId(), NONE);
            if (other != NONE
                    && reverseByLink[i] == NONE
                    && reverseByLink[other] == NONE
                    && link(other).from() == link(i).to()
                    && link(other).to() == link(i).from()) {
                pair(i, other);
            }
        }
    }

    /**
     * Pairs the remaining links by order, because some files list each direction separately and do not say which belong
     * together. The nth link from A to B is paired with the nth from B to A.
     */
    private void pairInOrder() {
        record LinkEnds(int from, int to) {}
        Map<LinkEnds, Queue<Integer>> unpaired = new HashMap<>();
        for (int i = 0; i < links.size(); i++) {
            if (reverseByLink[i] != NONE) {
                continue;
            }
            Link link = link(i);
            Queue<Integer> back = unpaired.get(new LinkEnds(link.to(), link.from()));
            if (back != null && !back.isEmpty()) {
                pair(i, back.remove());
            } else {
                unpaired.computeIfAbsent(new LinkEnds(link.from(), link.to()), ends -> new ArrayDeque<>(1))
                        .add(i);
            }
        }
    }

    private void pair(int a, int b) {
        reverseByLink[a] = b;
        reverseByLink[b] = a;
    }

    private static void index(Map<String, Integer> indices, String name) {
        if (indices.putIfAbsent(name, indices.size()) != null) {
            throw new IllegalArgumentException("the name " + name + " is used twice");
        }
    }

    private static OptionalInt optional(int index) {
        return index == NONE ? OptionalInt.empty() : OptionalInt.of(index);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Network that && routers.equals(that.routers) && links.equals(that.links);
    }

    @Override
    public int hashCode() {
        return Objects.hash(routers, links);
    }

    @Override
    public String toString() {
        return "Network" + routers + links;
    }
}
