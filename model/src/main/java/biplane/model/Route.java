package biplane.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLists;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A path through the network, as the indices of its links in order. */
public final class Route implements TePath {
    private final int[] links;

    private Route(int[] links) {
        this.links = links;
    }

    public static Route of(int... links) {
        return new Route(links.clone());
    }

    public static Route of(List<Integer> links) {
        int[] copy = new int[links.size()];
        Arrays.setAll(copy, links::get);
        return new Route(copy);
    }

    public Route followedBy(Route next) {
        int[] both = Arrays.copyOf(links, links.length + next.links.length);
        System.arraycopy(next.links, 0, both, links.length, next.links.length);
        return new Route(both);
    }

    public int hopCount() {
        return links.length;
    }

    public int link(int hop) {
        return links[hop];
    }

    public IntStream links() {
        return Arrays.stream(links);
    }

    /** Returns the link indices as an unmodifiable view, without copying them. */
    public List<Integer> asList() {
        return IntLists.unmodifiable(IntArrayList.wrap(links));
    }

    /** Returns the sum of a per-link value over the route's links. The array is indexed by link. */
    public double sumOverLinks(double[] values) {
        double sum = 0;
        for (int link : links) {
            sum += values[link];
        }
        return sum;
    }

    @Override
    public void forEachLink(LinkShareVisitor visitor) {
        for (int link : links) {
            visitor.visit(link, 1);
        }
    }

    @Override
    public boolean crosses(int link) {
        for (int crossed : links) {
            if (crossed == link) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Route that && Arrays.equals(links, that.links);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(links);
    }

    @Override
    public String toString() {
        return Arrays.toString(links);
    }
}
