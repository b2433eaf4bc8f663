package org.fctsp.format.internal.suspect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Stops;
import org.fctsp.problem.internal.Names;
import org.jspecify.annotations.Nullable;

/** Warns of stops on the globe that are far from the rest, as a swap or a lost sign leaves them. */
public final class StrayStops {
    private static final int MAX_SAMPLES = 500;
    private static final double MIN_RADIUS_METRES = 1000;
    /** In radii: a stop this far out is suspect if a fix would bring it within {@link #NEAR}. */
    private static final double FAR = 25;

    private static final double NEAR = 5;
    /** A depot may be hours from its town, but not a day. */
    private static final double TOO_FAR_METRES = 1_000_000;

    private static final double MAX_METRES_PER_DEGREE = 112_000;

    private final double lon;
    private final double lat;
    /** Of the circle that holds half the stops. */
    private final double radius;

    private StrayStops(Coordinates places, int count) {
        int[] sample = IntStream.iterate(0, stop -> stop < count, stop -> stop + 1 + count / MAX_SAMPLES)
                .toArray();
        lon = median(sample, places::x);
        lat = median(sample, places::y);
        radius = Math.max(MIN_RADIUS_METRES, median(sample, stop -> metres(places.x(stop), places.y(stop))));
    }

    private static double median(int[] sample, IntToDoubleFunction value) {
        return IntStream.of(sample).mapToDouble(value).sorted().toArray()[sample.length / 2];
    }

    private double metres(double x, double y) {
        return Metric.HAVERSINE.cost(lon, lat, x, y);
    }

    /** One warning for each likely cause. */
    public static List<String> check(Stops stops, Coordinates places) {
        if (places.metric() != Metric.HAVERSINE || stops.count() < 3) {
            return List.of();
        }
        StrayStops middle = new StrayStops(places, stops.count());
        Map<String, List<String>> idsByAdvice = new LinkedHashMap<>();
        for (int stop = 0; stop < stops.count(); stop++) {
            String advice = middle.advice(places.x(stop), places.y(stop));
            if (advice != null) {
                idsByAdvice.computeIfAbsent(advice, unused -> new ArrayList<>()).add(stops.id(stop));
            }
        }
        List<String> warnings = new ArrayList<>();
        idsByAdvice.forEach((advice, ids) -> warnings.add((ids.size() == 1 ? "The stop " : "The stops ") + Names.of(ids)
                + (ids.size() == 1 ? " is" : " are") + " far from the rest; " + advice + "."));
        return warnings;
    }

    /** A stop at 0,0 has a warning of its own. */
    private @Nullable String advice(double x, double y) {
        boolean surelyNear = (Math.abs(x - lon) + Math.abs(y - lat)) * MAX_METRES_PER_DEGREE < FAR * radius;
        if (surelyNear || (x == 0 && y == 0) || metres(x, y) < FAR * radius) {
            return null;
        }
        if (Math.abs(x) <= 90 && metres(/* x= */ y, /* y= */ x) < NEAR * radius) {
            return "lat and lon seem to be swapped";
        }
        if (Math.min(metres(-x, y), Math.min(metres(x, -y), metres(-x, -y))) < NEAR * radius) {
            return "a coordinate seems to have the wrong sign";
        }
        return metres(x, y) > TOO_FAR_METRES ? "check the coordinates" : null;
    }
}
