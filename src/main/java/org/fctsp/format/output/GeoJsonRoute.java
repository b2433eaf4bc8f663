package org.fctsp.format.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Objects;
import org.fctsp.format.json.Json;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Problem;
import org.fctsp.problem.TourCheck;

/** The tour as a line, then its stops as points in visiting order. */
final class GeoJsonRoute {
    private GeoJsonRoute() {}

    static byte[] write(Problem problem, int[] tour, String id, double cost, TimeFields times) {
        Coordinates places = Objects.requireNonNull(problem.places());
        return Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeArrayFieldStart("features");
            openFeature(json, "LineString");
            json.writeStartArray();
            for (int i = 0; i <= Math.max(1, TourCheck.legCount(problem, tour)); i++) {
                writePosition(json, places, tour[i % tour.length]);
            }
            json.writeEndArray();
            openProperties(json, id);
            Json.writeNumber(json, "cost", cost);
            times.writeTotals(json);
            closeFeature(json);
            for (int i = 0; i < tour.length; i++) {
                openFeature(json, "Point");
                writePosition(json, places, tour[i]);
                openProperties(json, problem.stops().id(tour[i]));
                String label = problem.stops().labelOf(tour[i]);
                json.writeStringField("cluster", label.isEmpty() ? null : label);
                json.writeNumberField("order", i + 1);
                times.write(json, i);
                closeFeature(json);
            }
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    private static void openFeature(JsonGenerator json, String geometry) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("geometry");
        json.writeStringField("type", geometry);
        json.writeFieldName("coordinates");
    }

    private static void openProperties(JsonGenerator json, String id) throws IOException {
        json.writeEndObject();
        json.writeObjectFieldStart("properties");
        json.writeStringField("id", id);
    }

    private static void closeFeature(JsonGenerator json) throws IOException {
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void writePosition(JsonGenerator json, Coordinates places, int stop) throws IOException {
        json.writeArray(new double[] {places.east(stop), places.north(stop)}, 0, 2);
    }
}
