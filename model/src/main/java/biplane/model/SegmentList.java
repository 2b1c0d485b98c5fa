package biplane.model;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A segment list (RFC 9256 §4), with the share of its traffic that crosses each link in the topology for which it was
 * resolved. A list may cross a link twice, so a share can be above 1. Two lists are equal if their segments are.
 */
public final class SegmentList implements TePath {
    private final IntList sids;
    private final int[] links;
    private final double[] shares;

    /** Takes the arrays without copying them. They are empty if the list is not valid in the topology. */
    public SegmentList(IntList sids, int[] links, double[] shares) {
        this.sids = sids;
        this.links = links;
        this.shares = shares;
    }

    /** Returns a list whose links are not known. */
    public static SegmentList unresolved(IntList sids) {
        return new SegmentList(sids, new int[0], new double[0]);
    }

    /** Returns the {@link Sid}s, in the order in which the traffic follows them. */
    public IntList sids() {
        return sids;
    }

    /** Returns whether every segment can be followed (RFC 9256 §5.1). */
    public boolean isValid() {
        return links.length > 0;
    }

    /** Returns whether the list is one node segment, and so is the IGP's own route. */
    public boolean isIgpRoute() {
        return sids.size() == 1 && Sid.isNode(sids.getInt(0));
    }

    public int linkCount() {
        return links.length;
    }

    public int link(int index) {
        return links[index];
    }

    public double share(int index) {
        return shares[index];
    }

    /** Returns the sum of a per-link value over the links, each weighted by its share. */
    public double sumOverLinks(double[] values) {
        double sum = 0;
        for (int i = 0; i < links.length; i++) {
            sum += shares[i] * values[links[i]];
        }
        return sum;
    }

    /** Returns the same list in another numbering of the links. */
    public SegmentList renumbered(IntUnaryOperator number) {
        int[] segments = sids.intStream()
                .map(sid -> Sid.isAdjacency(sid) ? Sid.adjacency(number.applyAsInt(Sid.linkOf(sid))) : sid)
                .toArray();
        return new SegmentList(
                IntList.of(segments), Arrays.stream(links).map(number).toArray(), shares);
    }

    @Override
    public void forEachLink(LinkShareVisitor visitor) {
        for (int i = 0; i < links.length; i++) {
            visitor.visit(links[i], shares[i]);
        }
    }

    @Override
    public boolean crosses(int link) {
        return Arrays.stream(links).anyMatch(crossed -> crossed == link);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SegmentList that && sids.equals(that.sids);
    }

    @Override
    public int hashCode() {
        return sids.hashCode();
    }

    @Override
    public String toString() {
        return sids.intStream()
                .mapToObj(sid -> Sid.isAdjacency(sid) ? "link " + Sid.linkOf(sid) : "router " + Sid.routerOf(sid))
                .toList()
                .toString();
    }
}
