package org.fctsp.files.stops;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.input.Xml;
import org.fctsp.files.rows.Features;
import org.fctsp.files.table.Cells;
import org.fctsp.format.Decimal;
import org.fctsp.format.draft.RequestDraft;

/** The waypoints of a GPX file, and the points of its routes that are not among those. */
final class GpxStops {
    private record Point(double lon, double lat, Map<String, String> properties, int line) {
        String name() {
            return properties.getOrDefault("name", "");
        }

        List<Double> place() {
            return List.of(lon, lat);
        }
    }

    private GpxStops() {}

    static boolean recognises(Input input) {
        return input.xmlRoot().equals("gpx");
    }

    static RequestDraft read(Input input, ReadOptions options) {
        List<Point> waypoints = new ArrayList<>();
        List<Point> routePoints = new ArrayList<>();
        int routes = 0;
        Xml xml = Xml.of(input.text());
        while (xml.nextInside(1)) {
            switch (xml.name()) {
                case "wpt" -> waypoints.add(readPoint(xml));
                case "rtept" -> routePoints.add(readPoint(xml));
                case "rte" -> routes++;
                default -> {}
            }
            // A route may list every waypoint, and two ends besides.
            options.limits().checkStops(Math.max(waypoints.size(), routePoints.size() / 3));
        }
        xml.finish();
        if (waypoints.isEmpty() && routePoints.isEmpty()) {
            throw malformed("The GPX file has no waypoints and no route; a track is not a list of stops.");
        }
        List<Point> added = notAmong(waypoints, routePoints);
        if (routes > 1 && !added.isEmpty()) {
            options.doubts()
                    .raise("The file has " + routes
                            + " routes, whose points would all be stops; remove those that are not wanted.");
        }
        added.stream()
                .filter(point -> point.name().isEmpty() && !waypoints.isEmpty())
                .findFirst()
                .ifPresent(
                        point -> options.doubts()
                                .raise(
                                        "The route's point on line " + point.line
                                                + " has no name and is no waypoint, so it may be a stop or only shape the route; name it, or remove it."));
        Features features = new Features(options);
        Stream.concat(waypoints.stream(), added.stream())
                .forEach(point -> features.add(point.lon, point.lat, point.properties, point.line));
        return features.toDraft(Map.of("cluster", "type"));
    }

    /** A route names a waypoint again by its place, and by its name if both have one. */
    private static List<Point> notAmong(List<Point> waypoints, List<Point> routePoints) {
        Map<List<Double>, Set<String>> namesByPlace = waypoints.stream()
                .collect(Collectors.groupingBy(Point::place, Collectors.mapping(Point::name, Collectors.toSet())));
        return routePoints.stream()
                .filter(point -> {
                    Set<String> names = namesByPlace.get(point.place());
                    return names == null
                            || !(point.name().isEmpty() || names.contains("") || names.contains(point.name()));
                })
                .toList();
    }

    private static Point readPoint(Xml xml) {
        Point point = new Point(degrees(xml, "lon"), degrees(xml, "lat"), new LinkedHashMap<>(), xml.line());
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            if (xml.name().equals("link")) {
                point.properties.putIfAbsent("link", xml.attribute("href"));
                xml.text();
            } else if (!xml.name().matches("extensions|\\w+Extension")) {
                point.properties.putIfAbsent(xml.name(), xml.text().strip().replaceAll("\\s*\n\\s*", " "));
            }
        }
        // When the point was saved, which is not when it is due.
        point.properties.remove("time");
        return point;
    }

    private static double degrees(Xml xml, String name) {
        double degrees = Decimal.parse(xml.attribute(name).strip());
        if (Double.isNaN(degrees)) {
            throw Cells.faultAt(xml.line(), name + " is " + quote(xml.attribute(name)) + "; give a number like 12.5.");
        }
        return degrees;
    }
}
