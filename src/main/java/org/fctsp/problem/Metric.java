package org.fctsp.problem;

/** The cost of a leg between two points. */
public enum Metric {
    EUCLIDEAN,
    MANHATTAN,
    /** Metres on a sphere, with x the longitude and y the latitude. */
    HAVERSINE,
    EUC_2D,
    CEIL_2D,
    FLOOR_2D,
    ATT,
    /** TSPLIB's kilometres, with x the latitude and y the longitude, both as DDD.MM. */
    GEO,
    /** TSPLIB's metres, with x the latitude and y the longitude, in decimal degrees. */
    GEOM;

    public static final double EARTH_METRES = 6_371_008.8;
    public static final double TSPLIB_EARTH_KILOMETRES = 6378.388;
    public static final double TSPLIB_EARTH_METRES = 6_378_388;
    private static final double TSPLIB_PI = 3.141592;

    public double cost(double x1, double y1, double x2, double y2) {
        double dx = x1 - x2;
        double dy = y1 - y2;
        return switch (this) {
            case EUCLIDEAN -> Math.sqrt(dx * dx + dy * dy);
            case MANHATTAN -> Math.abs(dx) + Math.abs(dy);
            case EUC_2D -> Math.floor(Math.sqrt(dx * dx + dy * dy) + 0.5);
            case CEIL_2D -> Math.ceil(Math.sqrt(dx * dx + dy * dy));
            case FLOOR_2D -> Math.floor(Math.sqrt(dx * dx + dy * dy));
            case ATT -> Math.ceil(Math.sqrt((dx * dx + dy * dy) / 10));
            case HAVERSINE -> EARTH_METRES * arc(y1, x1, y2, x2);
            case GEOM -> Math.floor(TSPLIB_EARTH_METRES * arc(x1, y1, x2, y2) + 1);
            case GEO -> geo(radians(x1), radians(y1), radians(x2), radians(y2));
        };
    }

    public boolean isSpherical() {
        return this == HAVERSINE || this == GEO || this == GEOM;
    }

    /** One coordinate of a spherical metric, as an angle. */
    public double radians(double coordinate) {
        if (this != GEO) {
            return Math.toRadians(coordinate);
        }
        double degrees = (double) (long) coordinate;
        return TSPLIB_PI * (degrees + 5 * (coordinate - degrees) / 3) / 180;
    }

    private static double arc(double lat1, double lon1, double lat2, double lon2) {
        double north = Math.sin((Math.toRadians(lat2) - Math.toRadians(lat1)) / 2);
        double east = Math.sin((Math.toRadians(lon2) - Math.toRadians(lon1)) / 2);
        double haversine =
                north * north + Math.cos(Math.toRadians(lat1)) * Math.cos(Math.toRadians(lat2)) * east * east;
        return 2 * Math.asin(Math.min(1, Math.sqrt(Math.max(0, haversine))));
    }

    private static double geo(double lat1, double lon1, double lat2, double lon2) {
        double q1 = Math.cos(lon1 - lon2);
        double cosine = 0.5 * ((1 + q1) * Math.cos(lat1 - lat2) - (1 - q1) * Math.cos(lat1 + lat2));
        return Math.floor(TSPLIB_EARTH_KILOMETRES * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
    }
}
