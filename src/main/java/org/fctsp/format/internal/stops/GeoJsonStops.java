package org.fctsp.format.internal.stops;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.fctsp.format.Decimal;
import org.fctsp.format.Draft;
import org.fctsp.format.Limits;
import org.fctsp.format.internal.table.Cells;
import org.fctsp.format.internal.table.Columns;
import org.fctsp.format.internal.time.StopTimesReader;
import org.fctsp.format.internal.time.TimeHeadings;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** Reads a GeoJSON collection of points. Their properties are found as a table's columns are. */
final class GeoJsonStops {
    private GeoJsonStops() {}

    static Draft read(JsonNode collection, Map<String, String> chosen, @Nullable String departure, Limits limits) {
        String system = collection.path("crs").path("properties").path("name").asText("CRS84");
        if (!system.endsWith("CRS84") && !system.endsWith("4326")) {
            throw RequestException.invalid(
                    "/crs",
                    "The coordinate system " + RequestException.quote(system) + " is not supported; export as WGS 84.");
        }
        List<JsonNode> features = new ArrayList<>();
        Set<String> names = new LinkedHashSet<>();
        for (JsonNode feature : collection.path("features")) {
            features.add(feature);
            feature.path("properties").fieldNames().forEachRemaining(names::add);
        }
        List<String> headings = List.copyOf(names);
        Columns columns = new Columns(headings, chosen);
        Draft draft = new Draft(limits);
        draft.geographic = true;
        int cluster = columns.cluster(draft::warn);
        boolean ownIds = !chosen.containsKey("id")
                && !names.contains("id")
                && features.stream().allMatch(feature -> feature.hasNonNull("id"));
        IntPredicate unique = column -> features.stream()
                        .map(feature -> property(feature, headings, column))
                        .distinct()
                        .count()
                == features.size();
        int id = ownIds ? Columns.ABSENT : columns.id(unique, draft::warn);
        for (int stop = 0; stop < features.size(); stop++) {
            JsonNode feature = features.get(stop);
            String path = "/features/" + stop + "/geometry";
            String type = feature.path("geometry").path("type").asText("null");
            if (!type.equals("Point")) {
                throw RequestException.invalid(
                        path, "The geometry is " + RequestException.quote(type) + "; give only points.");
            }
            JsonNode position = feature.path("geometry").path("coordinates");
            double lon = Decimal.parse(position.path(0).asText().strip());
            double lat = Decimal.parse(position.path(1).asText().strip());
            if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90)) {
                throw RequestException.invalid(
                        path + "/coordinates",
                        "The position is " + RequestException.quote(position.toString())
                                + "; give [longitude, latitude] in degrees.");
            }
            String stopId = ownIds ? feature.path("id").asText() : property(feature, headings, id);
            draft.addStop(
                    stopId.isEmpty() ? Integer.toString(stop) : stopId,
                    property(feature, headings, cluster),
                    lon,
                    lat,
                    0);
        }
        StopTimesReader.read(
                new TimeHeadings(
                        headings,
                        column -> features.stream()
                                .map(feature ->
                                        timeCell(feature.path("properties").path(headings.get(column)))),
                        chosen,
                        List.of(id, cluster)),
                departure,
                draft);
        return draft;
    }

    /** A pair is a window. */
    private static String timeCell(JsonNode value) {
        if (value.isArray()
                && value.size() == 2
                && value.get(0).isValueNode()
                && value.get(1).isValueNode()) {
            return timeCell(value.get(0)) + " - " + timeCell(value.get(1));
        }
        return value.isContainerNode() ? value.toString() : Cells.trim(value.asText(""));
    }

    private static String property(JsonNode feature, List<String> headings, int column) {
        if (column == Columns.ABSENT) {
            return "";
        }
        JsonNode value = feature.path("properties").path(headings.get(column));
        if (value.isContainerNode()) {
            throw RequestException.invalid(
                    "/features",
                    "The property " + RequestException.quote(headings.get(column)) + " is "
                            + RequestException.quote(value.toString()) + "; give text or a number.");
        }
        return value.isNumber() && Double.isNaN(value.asDouble()) ? "" : Cells.trim(value.asText(""));
    }
}
