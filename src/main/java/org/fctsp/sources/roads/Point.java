package org.fctsp.sources.roads;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import org.fctsp.problem.Metric;

/** A place, in millionths of a degree, which is as much as either engine keeps. */
record Point(int lon, int lat) {
    private static final double PER_DEGREE = 1e6;

    static Point of(double lon, double lat) {
        return new Point((int) Math.round(lon * PER_DEGREE), (int) Math.round(lat * PER_DEGREE));
    }

    String lonText() {
        return BigDecimal.valueOf(lon, 6).toPlainString();
    }

    String latText() {
        return BigDecimal.valueOf(lat, 6).toPlainString();
    }

    double metresTo(Point other) {
        return Metric.HAVERSINE.cost(
                lon / PER_DEGREE, lat / PER_DEGREE, other.lon / PER_DEGREE, other.lat / PER_DEGREE);
    }

    /** 0 if the reply gives no such place. */
    double metresTo(JsonNode otherLon, JsonNode otherLat) {
        return otherLon.isNumber() && otherLat.isNumber()
                ? Metric.HAVERSINE.cost(lon / PER_DEGREE, lat / PER_DEGREE, otherLon.asDouble(), otherLat.asDouble())
                : 0;
    }
}
