package biplane.routing.lp;

import biplane.routing.traffic.CandidatePath;
import biplane.routing.traffic.Commodity;
import biplane.routing.traffic.CommodityRouting.PathShare;
import java.util.ArrayList;
import java.util.List;

/**
 * A part of a commodity that a {@link SubCommodityProgramme} routes separately, with its own cost for each Mbit/s on
 * the paths that it may take. It keeps the columns that one solve generated, so that the next solve starts from them.
 */
public final class SubCommodity {
    /** The cost that marks a choice as not allowed. */
    public static final double FORBIDDEN = Double.POSITIVE_INFINITY;

    /** One path of a sub-commodity in the restricted master, with its cost and its flow in the last solve. */
    static final class PathColumn {
        final CandidatePath path;
        final boolean hasOwnCost;
        double cost;
        double flow;
        int idleRounds;

        PathColumn(CandidatePath path, boolean hasOwnCost, double cost) {
            this.path = path;
            this.hasOwnCost = hasOwnCost;
            this.cost = cost;
        }
    }

    final Commodity commodity;
    final List<PathColumn> columns = new ArrayList<>(1);
    final double perScaleMbps;
    final double surcharge;
    double unservedCost = FORBIDDEN;
    private final double fixedMbps;
    private double keptFraction = 1;

    /**
     * Creates a sub-commodity whose rate is {@code fixedMbps + scale * perScaleMbps}, or 0 where that is negative. The
     * scale is a variable that all sub-commodities of a programme share.
     *
     * @param surcharge the cost, on top of the link costs, of any path that was not given to {@link #allowPath}; or
     *     {@link #FORBIDDEN} to forbid such paths
     */
    public SubCommodity(Commodity commodity, double fixedMbps, double perScaleMbps, double surcharge) {
        this.commodity = commodity;
        this.fixedMbps = fixedMbps;
        this.perScaleMbps = perScaleMbps;
        this.surcharge = surcharge;
    }

    public Commodity commodity() {
        return commodity;
    }

    /**
     * Allows a path at its own cost, which replaces the link costs and the surcharge. Until a solve assigns flows, all
     * the traffic is on the first path added.
     */
    public SubCommodity allowPath(CandidatePath path, double cost) {
        columns.add(new PathColumn(path, true, cost));
        return this;
    }

    /**
     * Adds a path as an initial column, unless it is a column already or the sub-commodity may take only the paths
     * given to {@link #allowPath}.
     */
    public void suggestPath(CandidatePath path) {
        if (surcharge < FORBIDDEN && !hasColumn(path)) {
            columns.add(new PathColumn(path, false, 0));
        }
    }

    public void allowUnserved(double cost) {
        unservedCost = cost;
    }

    /** Reduces the rate to what the last solve served, and requires every later solve to serve all of it. */
    public void shrinkToServed() {
        double wantedMbps = mbps(0);
        if (wantedMbps > 0 && hasColumn(CandidatePath.UNSERVED)) {
            keptFraction *= shares(0).stream().mapToDouble(PathShare::mbps).sum() / wantedMbps;
        }
        columns.removeIf(column -> !column.path.isServed());
        unservedCost = FORBIDDEN;
    }

    /** Makes later solves route only the given fraction of the fixed rate. */
    public void keepFraction(double fraction) {
        keptFraction = fraction;
    }

    public double fixedMbps() {
        return fixedMbps;
    }

    /** Returns the served shares at the rate for the given scale, in the proportions of the last solve. */
    public List<PathShare> shares(double scale) {
        double mbps = mbps(scale);
        if (mbps <= 0) {
            return List.of();
        }
        double totalFlow = columns.stream().mapToDouble(column -> column.flow).sum();
        if (totalFlow == 0) {
            return List.of(new PathShare(columns.get(0).path, mbps));
        }
        return columns.stream()
                .filter(column -> column.flow > 0 && column.path.isServed())
                .map(column -> new PathShare(column.path, mbps * (column.flow / totalFlow)))
                .toList();
    }

    /** Returns the rate at the given scale, which may be negative. */
    double mbps(double scale) {
        return keptFraction * fixedMbps + scale * perScaleMbps;
    }

    boolean hasColumn(CandidatePath path) {
        return columns.stream().anyMatch(column -> column.path.equals(path));
    }
}
