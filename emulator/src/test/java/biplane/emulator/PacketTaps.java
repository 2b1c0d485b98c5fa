package biplane.emulator;

import biplane.emulator.sim.VirtualNetwork;
import biplane.proto.Packet;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Packet taps that drop or reorder control messages in ways that a scenario cannot express. */
public final class PacketTaps {
    private PacketTaps() {}

    public static VirtualNetwork.PacketTap dropping(BiPredicate<Integer, Packet> toAgent) {
        return (agent, port, packet, deliverAfter) -> {
            if (!toAgent.test(agent, packet)) {
                deliverAfter.accept(0);
            }
        };
    }

    /**
     * Returns a tap that drops, delivers or duplicates each chosen packet at random. Each copy gets a random delay up
     * to a maximum, which reorders the packets.
     */
    public static VirtualNetwork.PacketTap scrambling(long seed, long maxDelayMicros, Predicate<Packet> chosen) {
        var random = new SplittableRandom(seed);
        return (agent, port, packet, deliverAfter) -> {
            if (!chosen.test(packet)) {
                deliverAfter.accept(0);
                return;
            }
            int copies = new int[] {0, 1, 1, 1, 2}[random.nextInt(5)];
            for (int i = 0; i < copies; i++) {
                deliverAfter.accept(random.nextLong(maxDelayMicros));
            }
        };
    }

    public static boolean isControl(Packet packet) {
        return !(packet.hasTraffic() || packet.hasOffer() || packet.hasAccept() || packet.hasSolicit());
    }
}
