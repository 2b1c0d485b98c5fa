package biplane.router;

import biplane.router.link.RouterPort;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The faults that are injected into a router that has power.
 *
 * @param clockRate how many times faster than true time the control plane's clock runs
 * @param edgeCostBias the factor by which the edge controller's probed costs are multiplied
 * @param overloaded whether the router advertises that it must carry no transit traffic
 * @param ports indexed by port number
 */
public record RouterHealth(
        boolean frozen,
        double clockRate,
        boolean edgeDown,
        double edgeCostBias,
        boolean overloaded,
        List<PortHealth> ports) {
    /**
     * The faults that are injected into one port.
     *
     * @param muted whether everything that the port sends is lost, even though it may have carrier
     * @param capacityShare the fraction of the port's capacity that is left
     * @param bias the factor by which the link controller multiplies the cost and load that it reports
     * @param metric the metric that an event has given the link, or null for the configured one
     */
    public record PortHealth(
            boolean carrier,
            boolean muted,
            double capacityShare,
            boolean controllerDown,
            double bias,
            @Nullable Double metric) {
        static final PortHealth HEALTHY = new PortHealth(true, false, 1, false, 1, null);

        long capacityBps(RouterPort.OutgoingLink link) {
            return capacityShare == 1
                    ? link.capacityBps()
                    : Math.max(1, Math.round(link.capacityBps() * capacityShare));
        }
    }

    public RouterHealth {
        ports = List.copyOf(ports);
    }

    static RouterHealth healthy(int ports) {
        return new RouterHealth(false, 1, false, 1, false, Collections.nCopies(ports, PortHealth.HEALTHY));
    }
}
