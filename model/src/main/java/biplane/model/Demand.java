package biplane.model;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Traffic that enters the network at one router and leaves it at another.
 *
 * @param id unique in its scenario
 * @param from the index of the ingress router
 * @param to the index of the egress router
 * @param mbps the rate that a plan must carry, and that the source sends in a run unless the timing has a series of
 *     rates
 */
public record Demand(String id, int from, int to, double mbps, Timing timing, DemandPolicy policy) {
    /**
     * When a demand sends, and at what rates.
     *
     * @param series the rate over time, in time order, or empty if the rate is constant; the demand sends nothing
     *     before the first step
     * @param connections when each of the demand's connections arrives and leaves, in order of arrival; empty unless
     *     the scenario lists them
     */
    public record Timing(long startMicros, long stopMicros, List<RateStep> series, List<ConnectionSpan> connections) {
        public static final Timing ALWAYS = new Timing(0, Units.NEVER, List.of());

        public Timing {
            series = List.copyOf(series);
            connections = List.copyOf(connections);
        }

        public Timing(long startMicros, long stopMicros, List<RateStep> series) {
            this(startMicros, stopMicros, series, List.of());
        }

        public boolean covers(long micros) {
            return startMicros <= micros && micros < stopMicros;
        }
    }

    /** When one connection of a demand arrives and leaves. */
    public record ConnectionSpan(long startMicros, long stopMicros) {}

    /** A rate that applies from a given time until the next step of the series. */
    public record RateStep(long atMicros, double mbps) {}

    /**
     * How the network is to treat a demand, and how its source behaves.
     *
     * @param priority the setup priority, from 0 (highest) to 7 (lowest)
     * @param elastic whether the source adapts its rate to congestion feedback, and so reserves no bandwidth
     * @param constraints the demand's own path constraints combined with those of its traffic class
     */
    public record DemandPolicy(
            @Nullable String trafficClass,
            int priority,
            boolean elastic,
            Constraints constraints,
            Endpoints endpoints,
            TrafficSource source,
            ServicePolicy service) {
        public static final DemandPolicy DEFAULT = new DemandPolicy(null, 7, false, Constraints.NONE, Endpoints.FIXED);

        public DemandPolicy(
                @Nullable String trafficClass,
                int priority,
                boolean elastic,
                Constraints constraints,
                Endpoints endpoints) {
            this(trafficClass, priority, elastic, constraints, endpoints, TrafficSource.STEADY);
        }

        public DemandPolicy(
                @Nullable String trafficClass,
                int priority,
                boolean elastic,
                Constraints constraints,
                Endpoints endpoints,
                TrafficSource source) {
            this(trafficClass, priority, elastic, constraints, endpoints, source, ServicePolicy.DEFAULT);
        }

        public DemandPolicy with(ServicePolicy other) {
            return new DemandPolicy(trafficClass, priority, elastic, constraints, endpoints, source, other);
        }

        /**
         * Returns the priorities and class type of the demand's LSPs. A hold priority lower than the setup priority is
         * raised to it.
         */
        public LspPriority lspPriority() {
            Integer hold = service.holdPriority();
            return new LspPriority(priority, hold == null ? priority : Math.min(hold, priority), service.classType());
        }

        /** Returns whether IGP traffic may enter the demand's LSPs, which must have one head end and one tail end, and run one way. */
        public boolean isShortcut(boolean byDefault) {
            return (byDefault || service.forwarding().shortcut())
                    && !service.forwarding().isRouted()
                    && !elastic
                    && endpoints.equals(Endpoints.FIXED);
        }

        public DemandPolicy with(Constraints others) {
            return new DemandPolicy(trafficClass, priority, elastic, others, endpoints, source, service);
        }

        public DemandPolicy with(Endpoints others) {
            return new DemandPolicy(trafficClass, priority, elastic, constraints, others, source, service);
        }
    }

    public Demand {
        if (from == to || !(mbps >= 0)) {
            throw new IllegalArgumentException("demand " + id + " needs two different routers and a rate of 0 or more");
        }
    }

    public Demand(String id, int from, int to, double mbps) {
        this(id, from, to, mbps, Timing.ALWAYS, DemandPolicy.DEFAULT);
    }

    public Demand with(DemandPolicy other) {
        return new Demand(id, from, to, mbps, timing, other);
    }

    /** Returns whether the demand has a configured reservation, which does not follow its rate. */
    public boolean hasOwnReservation() {
        return policy.service().reserveMbps() != null && !isRouted();
    }

    public Forwarding forwarding() {
        return policy.service().forwarding();
    }

    public boolean isRouted() {
        return forwarding().isRouted();
    }

    public Demand with(Forwarding other) {
        return with(policy.with(policy.service().with(other)));
    }

    public boolean isShortcut(boolean byDefault) {
        return policy.isShortcut(byDefault);
    }

    /** Returns whether the demand's segment lists may be chosen by load, as neither constraints nor a flexible algorithm fix its path. */
    public boolean hasFreeSegments() {
        return forwarding().transport() == Transport.SR && forwarding().algorithm() == 0 && !hasPathConstraints();
    }

    /** Returns whether the demand limits its paths, or has a choice of routers at which to enter or leave. */
    public boolean hasPathConstraints() {
        return !policy.constraints().withoutMaxPaths().equals(Constraints.NONE)
                || policy.endpoints().hasAlternatives();
    }

    /** Returns the bandwidth that the demand's LSPs reserve together. */
    public double reserveMbps() {
        return requireNonNullElse(policy.service().reserveMbps(), mbps);
    }

    public Demand withReserveMbps(@Nullable Double reserveMbps) {
        return with(policy.with(policy.service().withReserveMbps(reserveMbps)));
    }

    public boolean mayLeaveAt(int router) {
        return router == to || policy.endpoints().otherEgresses().stream().anyMatch(other -> other.router() == router);
    }

    /**
     * Returns the reverse half of a two-way demand: the same traffic in the opposite direction, through the same
     * waypoints in reverse order.
     */
    public Demand reverseDemand() {
        Constraints forward = policy.constraints();
        List<String> via = new ArrayList<>(forward.via());
        Collections.reverse(via);
        DemandPolicy reversePolicy = policy.with(new Constraints(
                        forward.maxHops(),
                        forward.extraHops(),
                        forward.maxDelayMicros(),
                        forward.maxCost(),
                        forward.avoid(),
                        via,
                        forward.maxPaths()))
                .with(new Endpoints(
                        policy.endpoints().otherEgresses(),
                        policy.endpoints().otherIngresses(),
                        Endpoints.DemandDirection.BACK));
        return new Demand(id + ":r", to, from, mbps, timing, reversePolicy);
    }

    public Demand scaled(double factor) {
        if (timing.series().isEmpty()) {
            return new Demand(id, from, to, mbps * factor, timing, policy);
        }
        List<RateStep> series = timing.series().stream()
                .map(step -> new RateStep(step.atMicros(), step.mbps() * factor))
                .toList();
        return new Demand(
                id, from, to, mbps * factor, new Timing(timing.startMicros(), timing.stopMicros(), series), policy);
    }

    /** Returns this demand with another rate. Its series of rates, if it has one, is unchanged. */
    public Demand withMbps(double newMbps) {
        return new Demand(id, from, to, newMbps, timing, policy);
    }

    public Demand withTiming(Timing newTiming) {
        return new Demand(id, from, to, mbps, newTiming, policy);
    }

    /** Returns the rate that the source sends at a given time of the run. */
    public double mbpsAt(long micros) {
        if (!timing.covers(micros)) {
            return 0;
        }
        if (timing.series().isEmpty()) {
            return mbps;
        }
        int begun = stepsBegunBy(micros);
        return begun == 0 ? 0 : timing.series().get(begun - 1).mbps();
    }

    /** Returns the first time after the given one at which the rate may change, or {@link Units#NEVER}. */
    public long nextChangeAfter(long micros) {
        if (micros < timing.startMicros()) {
            return timing.startMicros();
        }
        if (micros >= timing.stopMicros()) {
            return Units.NEVER;
        }
        int begun = stepsBegunBy(micros);
        return begun < timing.series().size()
                ? Math.min(timing.series().get(begun).atMicros(), timing.stopMicros())
                : timing.stopMicros();
    }

    private int stepsBegunBy(long micros) {
        int found = Collections.binarySearch(
                timing.series(), new RateStep(micros, 0), Comparator.comparingLong(RateStep::atMicros));
        return found >= 0 ? found + 1 : -found - 1;
    }
}
