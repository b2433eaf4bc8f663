package org.fctsp.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Costs;
import org.fctsp.problem.model.Problem;

/**
 * OSRM's table service, after its manual and its source, on a map where every leg is a little longer eastwards. A point north
 * of 80 degrees has no road, one south of the equator is on an island, and one on the meridian of 14 is 900 m from its road.
 */
public final class MockOsrm implements WebServer.Handler {
    private final int maxLocations;

    public MockOsrm(int maxLocations) {
        this.maxLocations = maxLocations;
    }

    public static double metres(double fromLon, double fromLat, double toLon, double toLat) {
        double metres = 1e5 * (Math.abs(toLon - fromLon) * (toLon > fromLon ? 0.8 : 0.7) + Math.abs(toLat - fromLat));
        return (fromLat < 0) == (toLat < 0) ? Math.rint(10 * metres) / 10 : Costs.FORBIDDEN;
    }

    public static double seconds(double fromLon, double fromLat, double toLon, double toLat) {
        return Math.rint(metres(fromLon, fromLat, toLon, toLat) * (fromLat > toLat ? 1.2 : 1)) / 10;
    }

    /** So many stops in a town, in zones, as the JSON of a request that names the source. */
    public static String request(String source, long seed, int stops, String more) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, stops)
                .mapToObj(stop -> {
                    int north = random.nextInt(58_000);
                    int east = random.nextInt(87_000);
                    return String.format(
                            Locale.ROOT,
                            "{\"id\":\"s%d\",\"lat\":%.6f,\"lon\":%.6f,\"cluster\":\"%d-%d\"}",
                            stop,
                            52.4 + north / 1e6,
                            13 + east / 1e6,
                            north / 15_000,
                            east / 22_000);
                })
                .collect(Collectors.joining(
                        ",",
                        "{\"schemaVersion\":3,\"costs\":{\"source\":\"" + source + "\"}," + more + "\"stops\":[",
                        "]}"));
    }

    /** Of a round trip, by the map itself. */
    public static double secondsOf(Problem problem, List<String> tour) {
        Coordinates at = problem.places();
        int[] stops = tour.stream().mapToInt(problem.stops()::withId).toArray();
        return IntStream.range(0, stops.length)
                .mapToDouble(leg -> seconds(
                        at.x(stops[leg]),
                        at.y(stops[leg]),
                        at.x(stops[(leg + 1) % stops.length]),
                        at.y(stops[(leg + 1) % stops.length])))
                .sum();
    }

    @Override
    public WebServer.Reply answer(WebServer.Call call) {
        Matcher path = Pattern.compile(".*/table/v1/\\w+/([-\\d.,;]+)")
                .matcher(call.uri().getPath());
        if (!path.matches() || !call.uri().getQuery().contains("annotations=duration,distance")) {
            return error("InvalidUrl");
        }
        List<double[]> points = Stream.of(path.group(1).split(";", -1))
                .map(pair -> Stream.of(pair.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        if (points.size() < 2) {
            return error("InvalidOptions");
        }
        if (points.size() > maxLocations) {
            return error("TooBig");
        }
        if (points.stream().anyMatch(point -> point[1] > 80)) {
            return error("NoSegment");
        }
        List<double[]> sources = chosen(call, "sources", points);
        List<double[]> targets = chosen(call, "destinations", points);
        return WebServer.Reply.ok("{\"code\":\"Ok\",\"durations\":"
                + table(sources, targets, (from, to) -> seconds(from[0], from[1], to[0], to[1]))
                + ",\"distances\":" + table(sources, targets, (from, to) -> metres(from[0], from[1], to[0], to[1]))
                + ",\"sources\":" + waypoints(sources) + ",\"destinations\":" + waypoints(targets) + "}");
    }

    private static WebServer.Reply error(String code) {
        return WebServer.Reply.of(400, "{\"code\":\"" + code + "\",\"message\":\"See http://inside.example\"}");
    }

    private static List<double[]> chosen(WebServer.Call call, String name, List<double[]> points) {
        Matcher list = Pattern.compile(name + "=([\\d;]+)").matcher(call.uri().getQuery());
        return list.find()
                ? Stream.of(list.group(1).split(";", -1))
                        .map(index -> points.get(Integer.parseInt(index)))
                        .toList()
                : points;
    }

    private static String table(
            List<double[]> sources, List<double[]> targets, ToDoubleBiFunction<double[], double[]> leg) {
        return sources.stream()
                .map(from ->
                        targets.stream().map(to -> leg.applyAsDouble(from, to)).toList())
                .toList()
                .toString()
                .replace("Infinity", "null");
    }

    private static String waypoints(List<double[]> points) {
        return points.stream()
                .map(point ->
                        "{\"location\":" + Arrays.toString(point) + ",\"distance\":" + (point[0] == 14 ? 900 : 3) + "}")
                .toList()
                .toString();
    }
}
