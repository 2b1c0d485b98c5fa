package biplane.model;

import org.jspecify.annotations.Nullable;

/**
 * A node of the network.
 *
 * @param name unique in its network
 * @param position where to draw the router, or null if the input file did not say
 */
public record Router(String name, @Nullable Position position) {
    /** Longitude and latitude in degrees where the file has them; otherwise a point on any plane. */
    public record Position(double x, double y) {}

    public Router(String name) {
        this(name, null);
    }
}
