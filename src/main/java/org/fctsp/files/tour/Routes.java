package org.fctsp.files.tour;

import static org.fctsp.problem.RequestException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fctsp.files.input.Input;
import org.fctsp.files.input.Xml;
import org.fctsp.files.table.Cells;
import org.fctsp.files.table.Columns;
import org.fctsp.files.table.Header;
import org.fctsp.files.xlsx.Workbook;
import org.fctsp.format.Decimal;
import org.fctsp.format.doubts.Doubts;
import org.fctsp.problem.RequestException;

/** Reads a fleet's routes as stop ids by vehicle, from any file that we write but the page, or from a table or a CVRPLIB solution. */
public final class Routes {
    private static final Pattern SOLUTION_LINE = Pattern.compile("(?im)^\\h*+Route\\h*+#?\\d++\\h*+:([\\d\\h]*+)$");

    private Routes() {}

    /** The ids are those of the problem, in its order. The routes may name others. */
    public static Map<String, List<String>> read(Input file, List<String> stopIds, List<String> vehicleIds) {
        Input input = Workbook.asText(file, new Doubts());
        Map<String, List<String>> routes = input.isJson()
                ? fromJson(Tours.lastJson(input))
                : input.xmlRoot().equals("gpx")
                        ? fromGpx(input)
                        : SOLUTION_LINE.matcher(input.asciiText()).find()
                                ? fromSolution(input, stopIds, vehicleIds)
                                : fromTable(input, Set.copyOf(stopIds), Set.copyOf(vehicleIds));
        if (routes.isEmpty() && vehicleIds.size() == 1) {
            return Map.of(vehicleIds.get(0), Tours.read(file, stopIds));
        }
        if (routes.isEmpty()) {
            throw RequestException.malformed(
                    "The file holds no routes of a fleet; give a saved result, or a table with the columns vehicle and id.");
        }
        routes.replaceAll((vehicle, tour) -> Tours.withoutReturn(tour));
        return routes;
    }

    private static List<String> routeOf(Map<String, List<String>> routes, String vehicle) {
        return routes.computeIfAbsent(vehicle, unused -> new ArrayList<>());
    }

    private static Map<String, List<String>> fromJson(JsonNode json) {
        Map<String, List<String>> routes = new LinkedHashMap<>();
        for (JsonNode route : json.isArray() ? json : json.path(json.has("routes") ? "routes" : "initialRoutes")) {
            route.path("tour")
                    .forEach(id ->
                            routeOf(routes, route.path("vehicle").asText()).add(id.asText()));
        }
        for (JsonNode feature : json.path("features")) {
            JsonNode properties = feature.path("properties");
            if (feature.path("geometry").path("type").asText().equals("Point") && properties.hasNonNull("vehicle")) {
                routeOf(routes, properties.path("vehicle").asText())
                        .add(properties.path("id").asText());
            }
        }
        return routes;
    }

    private static Map<String, List<String>> fromGpx(Input input) {
        Map<String, List<String>> routes = new LinkedHashMap<>();
        for (Xml xml = Xml.of(input.text()); xml.nextInside(1, "rte"); ) {
            String vehicle = "";
            for (int depth = xml.depth(); xml.nextInside(depth, "name"); ) {
                if (xml.depth() == depth + 1) {
                    vehicle = Cells.trim(xml.text());
                } else {
                    routeOf(routes, vehicle).add(Cells.trim(xml.text()));
                }
            }
        }
        return routes;
    }

    /** Its customers count from 1, after the depot, and its routes take the vehicles in turn. */
    private static Map<String, List<String>> fromSolution(Input input, List<String> stopIds, List<String> vehicleIds) {
        Map<String, List<String>> routes = new LinkedHashMap<>();
        for (Matcher line = SOLUTION_LINE.matcher(input.asciiText()); line.find(); ) {
            if (routes.size() == vehicleIds.size()) {
                throw RequestException.malformed("The file has more routes than the " + vehicleIds.size()
                        + " vehicles; give more with --vehicles.");
            }
            List<String> route = routeOf(routes, vehicleIds.get(routes.size()));
            for (StringTokenizer words = new StringTokenizer(line.group(1)); words.hasMoreTokens(); ) {
                String word = words.nextToken();
                if (!(Decimal.parse(word) < stopIds.size())) {
                    throw RequestException.malformed("There is no customer " + quote(word)
                            + "; use the numbers from 1 to " + (stopIds.size() - 1) + ".");
                }
                route.add(stopIds.get((int) Decimal.parse(word)));
            }
        }
        return routes;
    }

    private static Map<String, List<String>> fromTable(Input input, Set<String> stopIds, Set<String> vehicleIds) {
        Map<String, List<String>> routes = new LinkedHashMap<>();
        Header header =
                Header.inText(input.text(), cells -> Tours.idColumn(cells) >= 0 && vehicleColumn(cells) >= 0 ? 1 : 0);
        int id = Tours.idColumn(header.headings());
        int vehicle = vehicleColumn(header.headings());
        // Breaks have no id, and the stops that are left out no vehicle.
        header.rowsBelow(input.reader())
                .filter(row -> !row.cell(vehicle).isEmpty() && !row.cell(id).isEmpty())
                .collect(Collectors.groupingBy(
                        row -> Tours.unguarded(row.cell(vehicle), vehicleIds), LinkedHashMap::new, Collectors.toList()))
                .forEach((name, own) -> routes.put(name, Tours.idsOf(own, header.headings(), stopIds)));
        return routes;
    }

    private static int vehicleColumn(List<String> headings) {
        return headings.stream()
                .map(heading -> Columns.namesVehicle(heading.toLowerCase(Locale.ROOT)))
                .toList()
                .indexOf(true);
    }
}
