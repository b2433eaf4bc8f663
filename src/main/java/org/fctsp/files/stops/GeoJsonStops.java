package org.fctsp.files.stops;

import static org.fctsp.problem.RequestException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fctsp.files.columns.ReadOptions;
import org.fctsp.files.input.Input;
import org.fctsp.files.place.Places;
import org.fctsp.files.rows.Features;
import org.fctsp.files.table.Cells;
import org.fctsp.format.Decimal;
import org.fctsp.format.draft.RequestDraft;
import org.fctsp.problem.RequestException;

/** A GeoJSON collection of points. */
final class GeoJsonStops {
    private GeoJsonStops() {}

    static RequestDraft read(Input input, ReadOptions options) {
        String system = input.json().at("/crs/properties/name").asText("CRS84");
        if (!system.endsWith("CRS84") && !system.endsWith("4326")) {
            throw RequestException.invalid(
                    "/crs", "The coordinate system " + quote(system) + " is not supported; export as WGS 84.");
        }
        List<JsonNode> all = input.json().path("features").valueStream().toList();
        boolean ownIds = !options.columns().containsKey("id")
                && all.stream()
                        .allMatch(feature -> feature.hasNonNull("id")
                                && !feature.path("properties").has("id"));
        Features features = new Features(options);
        for (int stop = 0; stop < all.size(); stop++) {
            JsonNode feature = all.get(stop);
            Map<String, String> properties = new LinkedHashMap<>();
            if (ownIds) {
                properties.put("id", feature.path("id").asText());
            }
            feature.path("properties").forEachEntry((name, value) -> properties.put(name, cell(value)));
            Places.Point place = place(feature.path("geometry"), "/features/" + stop + "/geometry");
            features.add(place.x(), place.y(), properties, 0);
        }
        RequestDraft draft = features.toDraft(Map.of());
        all.forEach(feature -> requirePlainValues(feature.path("properties"), draft));
        return draft;
    }

    private static Places.Point place(JsonNode geometry, String path) {
        String type = geometry.path("type").asText("null");
        if (!type.equals("Point")) {
            throw RequestException.invalid(path, "The geometry is " + quote(type) + "; give only points.");
        }
        JsonNode position = geometry.path("coordinates");
        double lon = Decimal.parse(position.path(0).asText().strip());
        double lat = Decimal.parse(position.path(1).asText().strip());
        if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90)) {
            throw RequestException.invalid(
                    path + "/coordinates",
                    "The position is " + quote(position.toString()) + "; give [longitude, latitude] in degrees.");
        }
        return new Places.Point(lon, lat);
    }

    /** A pair is a window. */
    private static String cell(JsonNode value) {
        if (value.isArray()
                && value.size() == 2
                && value.get(0).isValueNode()
                && value.get(1).isValueNode()) {
            return cell(value.get(0)) + " - " + cell(value.get(1));
        }
        return value.isContainerNode()
                ? value.toString()
                : value.isNumber() && Double.isNaN(value.asDouble()) ? "" : Cells.trim(value.asText(""));
    }

    /** A property that is not among the extra columns is the id or the cluster. */
    private static void requirePlainValues(JsonNode properties, RequestDraft draft) {
        properties.forEachEntry((name, value) -> {
            if (value.isContainerNode()
                    && !draft.stops().extraColumns().headings().contains(name)) {
                throw RequestException.invalid(
                        "/features",
                        "The property " + quote(name) + " is " + quote(value.toString()) + "; give text or a number.");
            }
        });
    }
}
