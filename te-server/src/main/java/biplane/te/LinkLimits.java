package biplane.te;

import it.unimi.dsi.fastutil.ints.Int2LongMap;

/** The capacity and the maximum reservable bandwidth of each link that is up, by the link's number. */
record LinkLimits(Int2LongMap capacitiesBps, Int2LongMap reservableBps) {
    /** Returns the limits of links whose whole capacity is reservable. */
    static LinkLimits of(Int2LongMap capacitiesBps) {
        return new LinkLimits(capacitiesBps, capacitiesBps);
    }
}
