package biplane.formats.builder;

import biplane.formats.table.RouterFields;
import biplane.formats.table.TableRow;
import biplane.model.Router;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads routers' coordinates, and derives a link's propagation delay from the distance between its ends. */
final class Geography {
    /** Light travels about 200 km per millisecond in optical fibre. */
    private static final double MICROS_PER_KM = 5;

    private static final double EARTH_RADIUS_KM = 6371;

    private Geography() {}

    static Router.@Nullable Position position(TableRow router) {
        Router.Position geographicPosition = geographicPosition(router);
        return geographicPosition != null
                ? geographicPosition
                : positionOrNull(router.find(RouterFields.X), router.find(RouterFields.Y));
    }

    static Router.@Nullable Position geographicPosition(TableRow router) {
        return positionOrNull(router.find(RouterFields.LONGITUDE), router.find(RouterFields.LATITUDE));
    }

    /**
     * Returns whether the positions look like degrees of longitude and latitude. Some files put drawing coordinates
     * under those names; such coordinates either exceed the range of degrees or all lie within ±1.
     */
    static boolean areGeographic(List<Router.Position> positions) {
        return positions.stream().allMatch(at -> Math.abs(at.x()) <= 360 && Math.abs(at.y()) <= 90)
                && !positions.stream().allMatch(at -> Math.abs(at.x()) <= 1 && Math.abs(at.y()) <= 1);
    }

    /**
     * Returns the great-circle distance by the haversine formula. {@code StrictMath} makes the resulting delays
     * identical on every machine.
     */
    static double greatCircleKm(Router.Position a, Router.Position b) {
        double north = StrictMath.sin(Math.toRadians(b.y() - a.y()) / 2);
        double east = StrictMath.sin(Math.toRadians(b.x() - a.x()) / 2);
        double h = north * north
                + StrictMath.cos(Math.toRadians(a.y())) * StrictMath.cos(Math.toRadians(b.y())) * east * east;
        return 2 * EARTH_RADIUS_KM * StrictMath.asin(Math.sqrt(Math.min(1, h)));
    }

    static long fibreDelayMicros(double km) {
        return Math.round(km * MICROS_PER_KM);
    }

    private static Router.@Nullable Position positionOrNull(@Nullable Double x, @Nullable Double y) {
        return x == null || y == null ? null : new Router.Position(x, y);
    }
}
