package biplane.router.linkstate;

import biplane.model.Units;
import biplane.model.agent.AgentContext;
import biplane.model.agent.CoalescingTimer;
import biplane.model.settings.Settings;
import biplane.proto.AdvertisedLink;
import biplane.proto.PriorityReservation;
import biplane.proto.TeLsa;
import biplane.router.RouterConfig;
import biplane.router.link.Adjacency;
import biplane.router.link.PortTable;
import biplane.router.link.RouterPort;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a router's own TE LSA and decides when to originate it (RFC 3630 §3): promptly when an adjacency changes, and
 * at most once a second when a link's reservations or load have changed by more than a threshold.
 */
public final class LsaOriginator {
    private static final long MIN_LSA_INTERVAL_MICROS = 20 * Units.MILLISECOND;

    /** Once the last LSA is this old, a smaller change is enough to originate a new one. */
    private static final long STALE_MICROS = 10 * Units.SECOND;

    private static final double STALE_THRESHOLD = 0.005;

    private final AgentContext context;
    private final PortTable portTable;
    private final LsaFlooding flooding;
    private final CoalescingTimer timer;
    private final double floodThreshold;
    private final boolean floodsLoad;
    private List<AdvertisedLink> advertised = List.of();
    private final Map<Integer, Double> changedMetrics = new HashMap<>();
    private final boolean advertisesColors;
    private boolean overloaded;
    private long advertisedMicros = -Units.NEVER;

    public LsaOriginator(AgentContext context, PortTable portTable, LsaFlooding flooding, RouterConfig config) {
        Settings settings = config.settings();
        floodsLoad = config.floodsLoad();
        floodThreshold = settings.routers().floodThreshold();
        advertisesColors = settings.classes().algorithms().size() > 1;
        this.context = context;
        this.portTable = portTable;
        this.flooding = flooding;
        timer = new CoalescingTimer(context, this::originateLsa);
    }

    public void start() {
        originateLsa();
        context.schedulePeriodic(Units.SECOND, 0, this::originateIfThresholdCrossed);
    }

    public void adjacencyChanged() {
        timer.fireBy(Math.max(context.nowMicros(), advertisedMicros + MIN_LSA_INTERVAL_MICROS));
    }

    public void setOverloaded(boolean isOverloaded) {
        overloaded = isOverloaded;
        adjacencyChanged();
    }

    /** Advertises another metric for a port's link or, given null, the configured one again. */
    public void setMetric(int port, @Nullable Double metric) {
        changedMetrics.compute(port, (key, old) -> metric);
        adjacencyChanged();
    }

    private void originateIfThresholdCrossed() {
        if (!floodsLoad && !hasReservations()) {
            return;
        }
        double threshold = context.nowMicros() - advertisedMicros >= STALE_MICROS
                ? Math.min(STALE_THRESHOLD, floodThreshold)
                : floodThreshold;
        List<AdvertisedLink> present = liveLinks();
        // Lists of different lengths mean that an adjacency has changed, and the timer is already set to advertise
        // that.
        if (present.size() == advertised.size()
                && IntStream.range(0, present.size())
                        .anyMatch(i -> relativeChange(advertised.get(i), present.get(i)) > threshold)) {
            originateLsa();
        }
    }

    /** Returns whether a link has bandwidth reserved now, or had when it was last advertised. */
    private boolean hasReservations() {
        return advertised.stream().anyMatch(link -> link.getReservedBps() > 0)
                || portTable
                        .sendingPorts()
                        .anyMatch(port ->
                                portTable.controller(port).reservations().reservedBps() > 0);
    }

    private static double relativeChange(AdvertisedLink before, AdvertisedLink now) {
        long maxChangeBps = Math.max(
                Math.abs(now.getReservedBps() - before.getReservedBps()),
                Math.abs(now.getLoadBps() - before.getLoadBps()));
        long elasticBps = Math.abs(now.getElasticBps() - before.getElasticBps());
        return (double) Math.max(Math.max(maxChangeBps, elasticBps), maxPerPriorityChangeBps(before, now))
                / now.getCapacityBps();
    }

    /**
     * Returns the largest change in the bandwidth reserved at any one class type and hold priority. A preemption can
     * change those amounts and leave the total as it was.
     */
    private static long maxPerPriorityChangeBps(AdvertisedLink before, AdvertisedLink now) {
        if (before.getGradedList().equals(now.getGradedList())) {
            return 0;
        }
        Map<List<Integer>, Long> changes = new HashMap<>();
        before.getGradedList().forEach(part -> changes.put(classAndPriorityOf(part), -part.getBps()));
        now.getGradedList().forEach(part -> changes.merge(classAndPriorityOf(part), part.getBps(), Long::sum));
        return changes.values().stream().mapToLong(Math::abs).max().orElseThrow();
    }

    private static List<Integer> classAndPriorityOf(PriorityReservation part) {
        return List.of(part.getClassType(), part.getHoldPriority());
    }

    private void originateLsa() {
        advertised = liveLinks();
        advertisedMicros = context.nowMicros();
        var content = TeLsa.newBuilder()
                .addAllLinks(advertised)
                .setOverloaded(overloaded)
                .setForming(portTable.adjacencies().anyMatch(Adjacency::isForming));
        portTable
                .adjacencies()
                .filter(Adjacency::isUp)
                .map(Adjacency::neighbor)
                .distinct()
                .forEach(content::addNeighbors);
        flooding.originate(content);
    }

    private List<AdvertisedLink> liveLinks() {
        return portTable
                .sendingPorts()
                .filter(port -> portTable.adjacency(port).isUp())
                .mapToObj(this::describeLink)
                .toList();
    }

    private AdvertisedLink describeLink(int port) {
        RouterPort.OutgoingLink outgoing = portTable.outgoingLink(port);
        var link = AdvertisedLink.newBuilder()
                .setLink(outgoing.link())
                .setTo(portTable.adjacency(port).neighbor())
                .setMetric(changedMetrics.getOrDefault(port, outgoing.metric()))
                .addAllColors(advertisesColors ? outgoing.attributes().colors() : List.of())
                .setDelayMicros(portTable.port(port).delayMicros())
                .setCable(outgoing.bidirectionalLink())
                .addAllRiskGroups(outgoing.attributes().riskGroups())
                .setCapacityBps(portTable.controller(port).reservations().capacityBps())
                .setReservedBps(portTable.controller(port).reservations().reservedBps())
                .setElasticBps(portTable.controller(port).elasticBps(context.nowMicros()))
                .addAllGraded(portTable.controller(port).reservations().reservedByPriority())
                .setLoadBps(portTable.controller(port).inelasticBps(context.nowMicros()));
        Optional.ofNullable(outgoing.attributes().cost()).ifPresent(link::setCost);
        Optional.ofNullable(outgoing.attributes().threshold()).ifPresent(link::setThreshold);
        if (outgoing.attributes().reservable() != 1) {
            link.setReservableBps(portTable.controller(port).reservations().reservableBps());
        }
        return link.build();
    }
}
