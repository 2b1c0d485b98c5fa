package biplane.model;

import java.util.List;

/**
 * The definition of a flexible algorithm (RFC 9350), by which every router computes a further set of shortest paths.
 *
 * @param byDelay whether a link's delay takes the place of its metric
 * @param excludedColors the administrative groups whose links are left out
 */
public record FlexAlgorithm(boolean byDelay, List<String> excludedColors) {
    /** Algorithm 0: the IGP's own metrics on every link. */
    public static final FlexAlgorithm DEFAULT = new FlexAlgorithm(false, List.of());

    /** Flexible algorithms are numbered from 128 to 255 (RFC 9350 §4). */
    public static final int MAX_COUNT = 128;

    public FlexAlgorithm {
        excludedColors = List.copyOf(excludedColors);
    }

    /** Returns the number by which routers know the algorithm at a position among the scenario's. */
    public static int numberOf(int position) {
        return position == 0 ? 0 : MAX_COUNT - 1 + position;
    }
}
