package biplane.edge.cspf;

import static java.util.Objects.requireNonNull;

import biplane.model.ReservedBandwidth;
import biplane.model.Route;
import biplane.model.Units;
import biplane.model.linkstate.TeDatabase;
import biplane.proto.AdvertisedLink;
import biplane.routing.path.Graph;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of the traffic-engineering database (TED), as arrays indexed by link for route searches. A link that is
 * down or unknown has an infinite metric.
 */
public final class TedView {
    public final Graph graph;
    final double[] metric;
    public final double[] capacityMbps;
    public final double[] reservableMbps;
    public final double[] utilization;

    final long[] delayMicros;
    final double[] cost;
    private final @Nullable AdvertisedLink[] advertisements;

    TedView(TeDatabase database, int self) {
        List<TeDatabase.UsableLink> usable = database.usableLinks();
        int links = 1
                + usable.stream()
                        .mapToInt(link -> link.advertised().getLink())
                        .max()
                        .orElse(-1);
        int[] tail = new int[links];
        int[] head = new int[links];
        metric = new double[links];
        capacityMbps = new double[links];
        reservableMbps = new double[links];
        utilization = new double[links];

        delayMicros = new long[links];
        cost = new double[links];
        advertisements = new AdvertisedLink[links];
        Arrays.fill(metric, Double.POSITIVE_INFINITY);
        for (TeDatabase.UsableLink link : usable) {
            AdvertisedLink advertised = link.advertised();
            int id = advertised.getLink();
            advertisements[id] = advertised;
            tail[id] = link.from();
            head[id] = advertised.getTo();
            metric[id] = advertised.getMetric();
            delayMicros[id] = advertised.getDelayMicros();
            cost[id] = advertised.hasCost() ? advertised.getCost() : metric[id];
            capacityMbps[id] = Units.mbps(advertised.getCapacityBps());
            reservableMbps[id] = Units.mbps(Math.max(1, ReservedBandwidth.reservableBpsOf(advertised)));
            utilization[id] = (double) advertised.getLoadBps() / advertised.getCapacityBps();
        }
        graph = new Graph(Math.max(self + 1, database.routerBound()), tail, head);
    }

    @Nullable
    AdvertisedLink advertised(int link) {
        return link < advertisements.length ? advertisements[link] : null;
    }

    /** Returns the flooded utilisation of a link that the TED has, including its elastic traffic. */
    public double utilizationWithElastic(int link) {
        AdvertisedLink advertised = requireNonNull(advertised(link));
        return utilization[link] + (double) advertised.getElasticBps() / advertised.getCapacityBps();
    }

    public boolean isUp(int link) {
        return link < metric.length && metric[link] < Double.POSITIVE_INFINITY;
    }

    public double metricOf(Route route) {
        return route.links()
                .mapToDouble(link -> isUp(link) ? metric[link] : Double.POSITIVE_INFINITY)
                .sum();
    }
}
