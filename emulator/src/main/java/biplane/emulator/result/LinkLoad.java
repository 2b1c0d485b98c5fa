package biplane.emulator.result;

import biplane.model.Link;

/**
 * The state and load of one link at one time.
 *
 * @param loadMbps the rate offered to the link, which can exceed its capacity
 */
public record LinkLoad(Link link, boolean up, double loadMbps, double reservedMbps) {
    public double utilization() {
        return loadMbps / link.capacityMbps();
    }
}
