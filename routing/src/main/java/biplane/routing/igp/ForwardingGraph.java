package biplane.routing.igp;

import biplane.model.Route;
import biplane.model.TePath;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Follows traffic that splits and merges, from one node of a graph to wherever it ends. The caller says what a node is,
 * such as a router, or a router with a label stack. One instance serves many walks, on one thread.
 */
public final class ForwardingGraph {
    /** The link of a branch that crosses none. */
    public static final int NO_LINK = -1;
    /** Where a walk ends if it comes back to a node that it has passed. */
    public static final int LOOP = -1;

    /** One way on from a node, and the fraction of the node's traffic that takes it. */
    public record Branch(int link, int next, double share) {}

    /** One whole path, the node at which it ends or {@link #LOOP}, and the fraction of the traffic that takes it. */
    public record Walk(Route route, int end, double share) {}

    private static final double NEGLIGIBLE = 1e-12;

    /** A node's part in the present walk. */
    private static final class Visit {
        Branch[] branches = {};
        int walk;
        boolean open;
        double share;
        /** The share on each branch that no path has taken yet. */
        double[] remaining = {};
        /** The branches that close a loop. */
        final BitSet looping = new BitSet(0);
    }

    private final List<Visit> visits = new ArrayList<>();
    /** The nodes of the present walk, each after all that it leads to. */
    private final IntArrayList finished = new IntArrayList();

    private int walk;

    /** Visits each branch that crosses a link, with the fraction of the traffic from {@code start} that takes it. */
    public void forEachShare(int start, IntFunction<Branch[]> branchesOf, TePath.LinkShareVisitor visitor) {
        spread(start, branchesOf);
        for (int i = finished.size() - 1; i >= 0; i--) {
            Visit visit = visits.get(finished.getInt(i));
            for (Branch branch : visit.branches) {
                if (branch.link != NO_LINK) {
                    visitor.visit(branch.link, visit.share * branch.share);
                }
            }
        }
    }

    /** Returns paths that together put the same share on each branch as the traffic does. There are no more paths than branches. */
    public List<Walk> decompose(int start, IntFunction<Branch[]> branchesOf) {
        spread(start, branchesOf);
        List<Walk> walks = new ArrayList<>(2);
        var links = new IntArrayList();
        for (double left = 1; left > NEGLIGIBLE; ) {
            double share = left;
            for (int node = start; node != LOOP && visits.get(node).branches.length > 0; node = next(node)) {
                share = Math.min(share, visits.get(node).remaining[widest(visits.get(node))]);
            }
            if (share <= 0) {
                break;
            }
            links.clear();
            int node = start;
            while (node != LOOP && visits.get(node).branches.length > 0) {
                Visit visit = visits.get(node);
                int branch = widest(visit);
                node = next(node);
                visit.remaining[branch] -= share;
                if (visit.branches[branch].link != NO_LINK) {
                    links.add(visit.branches[branch].link);
                }
            }
            walks.add(new Walk(Route.of(links.toIntArray()), node, share));
            left -= share;
        }
        return walks;
    }

    private int next(int node) {
        Visit visit = visits.get(node);
        int branch = widest(visit);
        return visit.looping.get(branch) ? LOOP : visit.branches[branch].next;
    }

    private static int widest(Visit visit) {
        int widest = 0;
        for (int i = 1; i < visit.branches.length; i++) {
            widest = visit.remaining[i] > visit.remaining[widest] ? i : widest;
        }
        return widest;
    }

    private void spread(int start, IntFunction<Branch[]> branchesOf) {
        walk++;
        finished.clear();
        explore(start, branchesOf).share = 1;
        for (int i = finished.size() - 1; i >= 0; i--) {
            Visit visit = visits.get(finished.getInt(i));
            for (int b = 0; b < visit.branches.length; b++) {
                visit.remaining[b] = visit.share * visit.branches[b].share;
                if (!visit.looping.get(b)) {
                    visits.get(visit.branches[b].next).share += visit.remaining[b];
                }
            }
        }
    }

    /** Searches depth first, with a stack of its own because a path may have thousands of hops. */
    private Visit explore(int start, IntFunction<Branch[]> branchesOf) {
        IntArrayList stack = IntArrayList.of(start, 0);
        open(start, branchesOf);
        while (!stack.isEmpty()) {
            int branch = stack.popInt();
            Visit visit = visits.get(stack.topInt());
            if (branch == visit.branches.length) {
                visit.open = false;
                finished.add(stack.popInt());
                continue;
            }
            stack.push(branch + 1);
            int next = visit.branches[branch].next;
            if (visitOf(next).walk != walk) {
                open(next, branchesOf);
                stack.push(next);
                stack.push(0);
            } else if (visits.get(next).open) {
                visit.looping.set(branch);
            }
        }
        return visits.get(start);
    }

    private void open(int node, IntFunction<Branch[]> branchesOf) {
        Visit visit = visitOf(node);
        visit.walk = walk;
        visit.open = true;
        visit.share = 0;
        visit.looping.clear();
        visit.branches = branchesOf.apply(node);
        if (visit.remaining.length < visit.branches.length) {
            visit.remaining = new double[visit.branches.length];
        }
    }

    private Visit visitOf(int node) {
        while (visits.size() <= node) {
            visits.add(new Visit());
        }
        return visits.get(node);
    }
}
