package org.fctsp.format.doubts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Metric;
import org.fctsp.problem.Names;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.jspecify.annotations.Nullable;

/** Finds stops that are far from the rest, as a swap, a lost sign or a failed geocode leaves them. */
public final class StrayStops {
    private static final int MAX_SAMPLES = 500;
    private static final double MIN_RADIUS_METRES = 1000;
    /** In radii: a stop this far out is suspect if a fix would bring it within {@link #NEAR}. */
    private static final double FAR = 25;

    private static final double NEAR = 5;
    /** A stop may be hours from the rest, but not a day. A depot may: a haul can begin anywhere. */
    private static final double TOO_FAR_METRES = 1_000_000;

    private static final double MAX_METRES_PER_DEGREE = 112_000;

    /** How many times the spread of the other stops a stop at 0,0 must be from them. */
    private static final int FAR_ORIGIN = 10;

    /** A depot is often a plane's origin, but not that of a map's grid, whose numbers are larger than this. */
    private static final double MIN_GRID_OFFSET = 100_000;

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

    /** Of the stops that pass the test. It is a doubt if the places give the costs, and else a warning. */
    public static void check(Problem problem, IntPredicate counts, boolean placesCount, Doubts doubts) {
        Coordinates places = problem.places();
        if (places == null) {
            return;
        }
        Map<String, List<Integer>> stopsByFault = new LinkedHashMap<>();
        List<Integer> atOrigin = atStrayOrigin(problem, places);
        if (!atOrigin.isEmpty()) {
            stopsByFault.put("at 0,0, far from the rest; the coordinates may be missing", atOrigin);
        }
        StrayStops middle = places.metric() == Metric.HAVERSINE && problem.size() >= 3
                ? new StrayStops(places, problem.size())
                : null;
        for (int stop = 0; middle != null && stop < problem.size(); stop++) {
            String advice = middle.advice(places.x(stop), places.y(stop), problem.isDepot(stop));
            if (advice != null) {
                stopsByFault
                        .computeIfAbsent("far from the rest; " + advice, unused -> new ArrayList<>())
                        .add(stop);
            }
        }
        stopsByFault.forEach((fault, all) -> {
            int[] stops =
                    all.stream().mapToInt(Integer::intValue).filter(counts).toArray();
            if (stops.length > 0) {
                doubts.raiseIf(
                        unused -> placesCount,
                        "/stops/" + stops[0],
                        (stops.length == 1 ? "The stop " : "The stops ")
                                + Names.of(problem.stops().ids(stops)) + (stops.length == 1 ? " is " : " are ") + fault
                                + ".");
            }
        });
    }

    private static List<Integer> atStrayOrigin(Problem problem, Coordinates places) {
        List<Integer> atOrigin = new ArrayList<>();
        int other = Stops.NONE;
        double spread = 0;
        for (int stop = 0; stop < problem.size(); stop++) {
            if (places.x(stop) == 0 && places.y(stop) == 0) {
                atOrigin.add(stop);
            } else {
                other = other == Stops.NONE ? stop : other;
                spread = Math.max(
                        spread,
                        Math.abs(places.x(stop) - places.x(other)) + Math.abs(places.y(stop) - places.y(other)));
            }
        }
        double offset = other == Stops.NONE ? 0 : Math.hypot(places.x(other), places.y(other));
        if (places.metric() == Metric.HAVERSINE) {
            // No van gets to the Gulf of Guinea, however far apart the other stops are.
            return offset > Math.min(FAR_ORIGIN * spread, FAR_ORIGIN) && offset > 1 ? atOrigin : List.of();
        }
        return spread > 0 && offset > FAR_ORIGIN * spread
                ? atOrigin.stream()
                        .filter(stop -> offset > MIN_GRID_OFFSET || !problem.isDepot(stop))
                        .toList()
                : List.of();
    }

    /** A stop at 0,0 is reported apart. */
    private @Nullable String advice(double x, double y, boolean isDepot) {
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
        return metres(x, y) > TOO_FAR_METRES && !isDepot ? "check the coordinates" : null;
    }
}
