package biplane.router.forwarding;

import biplane.proto.DemandMeters;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/** Meters traffic separately for each demand, for the observer. */
final class DemandMeter {
    private final Int2ObjectMap<RateMeter> byDemand = new Int2ObjectLinkedOpenHashMap<>();

    void addRate(long nowMicros, int demand, long deltaBps) {
        if (deltaBps != 0) {
            RateMeter meter = byDemand.computeIfAbsent(demand, key -> new RateMeter());
            meter.set(nowMicros, meter.bps() + deltaBps);
        }
    }

    DemandMeters.Builder read(long nowMicros) {
        var meters = DemandMeters.newBuilder();
        byDemand.forEach(
                (demand, meter) -> meters.addDemand(demand).addBps(meter.bps()).addMbit(meter.mbitAt(nowMicros)));
        return meters;
    }
}
