package biplane.model;

import org.jspecify.annotations.Nullable;

/**
 * What a demand asks of forwarding, admission control and rerouting.
 *
 * @param holdPriority null to use the setup priority
 * @param strict whether the demand is refused when no reservation fits; otherwise it is carried without one
 * @param connectionMbps the size of each of the connections that make up the demand; 0 or null if it is a single flow
 * @param reroutePenalty the cost of moving one Mbit/s of the demand to another path
 * @param pinned whether the TE server and the head end must leave the demand on its paths
 * @param forecastMbps the rate that the demand is expected to reach; null to use its present rate
 * @param reserveMbps the bandwidth that the demand's LSPs reserve together, whatever it sends; null to reserve its rate
 */
public record ServicePolicy(
        @Nullable Integer holdPriority,
        int classType,
        boolean strict,
        @Nullable Double connectionMbps,
        double reroutePenalty,
        boolean pinned,
        @Nullable Double forecastMbps,
        @Nullable Double reserveMbps,
        Forwarding forwarding) {
    public static final ServicePolicy DEFAULT = new ServicePolicy(null, 0, false, null, 1, false, null);
    public static final ServicePolicy STRICT = new ServicePolicy(null, 0, true, null, 1, false, null);

    public ServicePolicy(
            @Nullable Integer holdPriority,
            int classType,
            boolean strict,
            @Nullable Double connectionMbps,
            double reroutePenalty,
            boolean pinned,
            @Nullable Double forecastMbps) {
        this(
                holdPriority,
                classType,
                strict,
                connectionMbps,
                reroutePenalty,
                pinned,
                forecastMbps,
                null,
                Forwarding.DEFAULT);
    }

    /**
     * Returns this policy with each value that is at its default taken from the traffic class's policy. The forecast and
     * the reservation are not inherited, and a demand with its own reservation stays one flow.
     */
    public ServicePolicy withClassDefaults(ServicePolicy classPolicy) {
        return new ServicePolicy(
                holdPriority != null ? holdPriority : classPolicy.holdPriority,
                classType != 0 ? classType : classPolicy.classType,
                strict || classPolicy.strict,
                connectionMbps != null || reserveMbps != null ? connectionMbps : classPolicy.connectionMbps,
                reroutePenalty != DEFAULT.reroutePenalty ? reroutePenalty : classPolicy.reroutePenalty,
                pinned || classPolicy.pinned,
                forecastMbps,
                reserveMbps,
                forwarding.withDefaults(classPolicy.forwarding));
    }

    /** Returns the size of one connection, or 0 if the demand does not consist of connections. */
    public double granularityMbps() {
        return connectionMbps == null ? 0 : connectionMbps;
    }

    public ServicePolicy withConnectionMbps(double mbps) {
        return new ServicePolicy(
                holdPriority, classType, strict, mbps, reroutePenalty, pinned, forecastMbps, reserveMbps, forwarding);
    }

    public ServicePolicy withForecastMbps(double mbps) {
        return new ServicePolicy(
                holdPriority, classType, strict, connectionMbps, reroutePenalty, pinned, mbps, reserveMbps, forwarding);
    }

    public ServicePolicy withReserveMbps(@Nullable Double mbps) {
        return new ServicePolicy(
                holdPriority,
                classType,
                strict,
                connectionMbps,
                reroutePenalty,
                pinned,
                forecastMbps,
                mbps,
                forwarding);
    }

    public ServicePolicy with(Forwarding other) {
        return new ServicePolicy(
                holdPriority,
                classType,
                strict,
                connectionMbps,
                reroutePenalty,
                pinned,
                forecastMbps,
                reserveMbps,
                other);
    }
}
