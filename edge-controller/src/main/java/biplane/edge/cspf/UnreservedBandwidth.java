package biplane.edge.cspf;

import static java.util.Objects.requireNonNull;

import biplane.model.BandwidthConstraints.ClassTypePool;
import biplane.model.LspPriority;
import biplane.model.ReservedBandwidth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A head end's estimate of the unreserved bandwidth on each link: the figure flooded in the TE LSA, less what the head
 * end has requested since, and at most what the link's PathErr reported.
 */
public final class UnreservedBandwidth {
    private record LinkAndPriority(int link, LspPriority priority) {}

    private final TedView view;
    private final List<ClassTypePool> pools;

    /** The reservations on each link, built from its TE LSA on first use. */
    private final @Nullable ReservedBandwidth[] byLink;

    private final Map<LinkAndPriority, Long> reportedLimitsBps = new HashMap<>();

    UnreservedBandwidth(TedView view, List<ClassTypePool> pools) {
        this.view = view;
        this.pools = pools;
        byLink = new ReservedBandwidth[view.graph.links()];
    }

    /** Returns the bandwidth that an LSP of the given priority could reserve on a link, which must be up. */
    long unreservedBps(int link, LspPriority priority) {
        long bps = reserved(link).unreservedBps(priority);
        return reportedLimitsBps.isEmpty()
                ? bps
                : Math.min(bps, reportedLimitsBps.getOrDefault(new LinkAndPriority(link, priority), bps));
    }

    public double reservedFraction(int link) {
        return Math.max(
                0,
                (double) reserved(link).totalBps() / Math.max(1, reserved(link).reservableBps()));
    }

    /** Counts a reservation that has not been flooded yet. A negative amount gives bandwidth back. */
    void debit(int link, LspPriority priority, long bps) {
        reserved(link).add(priority, bps);
        if (!reportedLimitsBps.isEmpty()) {
            reportedLimitsBps.computeIfPresent(new LinkAndPriority(link, priority), (key, left) -> left - bps);
        }
    }

    void limitTo(int link, LspPriority priority, long bps) {
        reportedLimitsBps.merge(new LinkAndPriority(link, priority), bps, Math::min);
    }

    private ReservedBandwidth reserved(int link) {
        ReservedBandwidth reserved = byLink[link];
        if (reserved == null) {
            reserved = ReservedBandwidth.of(requireNonNull(view.advertised(link)), pools);
            byLink[link] = reserved;
        }
        return reserved;
    }
}
