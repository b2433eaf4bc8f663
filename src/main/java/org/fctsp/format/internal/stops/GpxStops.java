package org.fctsp.format.internal.stops;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fctsp.format.Decimal;
import org.fctsp.format.internal.draft.RequestDraft;
import org.fctsp.format.internal.input.Input;
import org.fctsp.format.internal.input.Xml;
import org.fctsp.format.internal.rows.Features;
import org.fctsp.format.internal.rows.ReadOptions;
import org.fctsp.format.internal.table.Cells;

/** The waypoints of a GPX file, or else the points of its route. */
final class GpxStops implements StopFormat {
    @Override
    public boolean recognises(Input input) {
        return input.xmlRoot().equals("gpx");
    }

    @Override
    public RequestDraft read(Input input, ReadOptions options) {
        Features waypoints = new Features(options);
        Features routePoints = new Features(options);
        Set<List<Double>> waypointPlaces = new HashSet<>();
        Set<List<Double>> routePlaces = new HashSet<>();
        int routes = 0;
        Xml xml = Xml.of(input.text());
        while (xml.nextInside(1)) {
            switch (xml.name()) {
                case "wpt" -> waypointPlaces.add(readPoint(xml, waypoints));
                case "rtept" -> routePlaces.add(readPoint(xml, routePoints));
                case "rte" -> routes++;
                default -> {}
            }
        }
        xml.finish();
        if (waypoints.isEmpty() && routePoints.isEmpty()) {
            throw malformed("The GPX file has no waypoints and no route; a track is not a list of stops.");
        }
        RequestDraft draft = (waypoints.isEmpty() ? routePoints : waypoints).toDraft(Map.of("cluster", "type"));
        if (!waypoints.isEmpty() && !waypointPlaces.containsAll(routePlaces)) {
            draft.warn("The stops are the waypoints, and the route's other points are left out; "
                    + "remove the waypoints to use those.");
        } else if (waypoints.isEmpty() && routes > 1) {
            draft.warn("The points of all " + routes
                    + " routes are read as stops; remove the routes that are not wanted.");
        }
        return draft;
    }

    /** Returns its place. */
    private static List<Double> readPoint(Xml xml, Features features) {
        int line = xml.line();
        double lon = degrees(xml, "lon");
        double lat = degrees(xml, "lat");
        Map<String, String> properties = new LinkedHashMap<>();
        for (int point = xml.depth(); xml.nextInside(point); ) {
            if (xml.name().equals("link")) {
                properties.putIfAbsent("link", xml.attribute("href"));
                xml.text();
            } else if (!xml.name().matches("extensions|\\w+Extension")) {
                properties.putIfAbsent(xml.name(), xml.text().strip().replaceAll("\\s*\n\\s*", " "));
            }
        }
        // When the point was saved, which is not when it is due.
        properties.remove("time");
        features.add(lon, lat, properties, line);
        return List.of(lon, lat);
    }

    private static double degrees(Xml xml, String name) {
        double degrees = Decimal.parse(xml.attribute(name).strip());
        if (Double.isNaN(degrees)) {
            throw Cells.faultAt(xml.line(), name + " is " + quote(xml.attribute(name)) + "; give a number like 12.5.");
        }
        return degrees;
    }
}
