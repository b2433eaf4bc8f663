package org.fctsp.files.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.fctsp.format.Event;
import org.fctsp.format.TimeFormat;
import org.fctsp.format.json.Json;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.TourCheck;

/** Each route as a line, and then its stops as points in visiting order. Those that are left out come last. */
final class GeoJsonRoute {
    private GeoJsonRoute() {}

    static byte[] write(
            Problem problem, List<VehicleResult> vehicles, List<Event.Unassigned> leftOut, TimeFormat format) {
        Coordinates places = Objects.requireNonNull(problem.places());
        return Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeArrayFieldStart("features");
            for (VehicleResult vehicle : vehicles) {
                writeRoute(json, vehicle, new TimeFields(vehicle.problem(), vehicle.tour(), format));
            }
            for (Event.Unassigned left : leftOut) {
                openStop(json, problem, places, problem.stops().withId(left.stop()));
                json.writeNullField("order");
                json.writeStringField("unassigned", left.reason());
                closeFeature(json);
            }
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    /** One feature with no geometry. */
    static byte[] empty(String vehicle, String note) {
        return Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeArrayFieldStart("features");
            json.writeStartObject();
            json.writeStringField("type", "Feature");
            json.writeNullField("geometry");
            json.writeObjectFieldStart("properties");
            json.writeStringField("vehicle", vehicle);
            json.writeStringField("note", note);
            closeFeature(json);
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    private static void writeRoute(JsonGenerator json, VehicleResult result, TimeFields times) throws IOException {
        Problem problem = result.problem();
        Coordinates places = Objects.requireNonNull(problem.places());
        int[] tour = result.tour();
        openFeature(json, "LineString");
        json.writeStartArray();
        for (int i = 0; tour.length > 0 && i <= Math.max(1, TourCheck.legCount(problem, tour)); i++) {
            writePosition(json, places, tour[i % tour.length]);
        }
        json.writeEndArray();
        openProperties(json, result.event().id());
        writeVehicle(json, result);
        Json.writeNumber(json, "cost", result.cost());
        times.writeTotals(json);
        closeFeature(json);
        for (int i = 0; i < tour.length; i++) {
            openStop(json, problem, places, tour[i]);
            writeVehicle(json, result);
            json.writeNumberField("order", i + 1);
            times.write(json, i);
            closeFeature(json);
        }
    }

    private static void writeVehicle(JsonGenerator json, VehicleResult result) throws IOException {
        if (result.vehicle() != null) {
            json.writeStringField("vehicle", result.vehicle());
        }
    }

    private static void openStop(JsonGenerator json, Problem problem, Coordinates places, int stop) throws IOException {
        openFeature(json, "Point");
        writePosition(json, places, stop);
        openProperties(json, problem.stops().id(stop));
        String label = problem.stops().labelOf(stop);
        json.writeStringField("cluster", label.isEmpty() ? null : label);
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
