package biplane.router.forwarding;

import biplane.model.Units;
import biplane.proto.MeterReading;

/** Meters a rate that changes in steps, and integrates it exactly to give the volume of traffic. */
final class RateMeter {
    private long bps;
    private double mbit;
    private long sinceMicros;

    void set(long nowMicros, long newBps) {
        if (newBps != bps) {
            mbit = mbitAt(nowMicros);
            sinceMicros = nowMicros;
            bps = newBps;
        }
    }

    long bps() {
        return bps;
    }

    MeterReading read(long nowMicros) {
        return MeterReading.newBuilder()
                .setBps(bps)
                .setMbit(mbitAt(nowMicros))
                .setSinceMicros(sinceMicros)
                .build();
    }

    double mbitAt(long nowMicros) {
        return mbit + Units.mbps(bps) * Units.seconds(nowMicros - sinceMicros);
    }
}
