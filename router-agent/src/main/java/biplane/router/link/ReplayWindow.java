package biplane.router.link;

/** Tells a new serial number from one that has arrived before, by a sliding window (RFC 4303 §3.4.3). */
final class ReplayWindow {
    private long highest;
    /** Bit n is set if the number that is n below the highest has arrived. */
    private long seen;

    /** Records a number, and returns whether it is new. A number that is too old for the window counts as a duplicate. */
    boolean admit(long serial) {
        if (serial > highest) {
            seen = serial - highest < Long.SIZE ? seen << (serial - highest) : 0;
            highest = serial;
        }
        long bit = highest - serial < Long.SIZE ? 1L << (highest - serial) : 0;
        boolean isNew = (bit & ~seen) != 0;
        seen |= bit;
        return isNew;
    }
}
