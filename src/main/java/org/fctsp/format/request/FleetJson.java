package org.fctsp.format.request;

import static org.fctsp.problem.RequestException.quote;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.format.draft.VehicleDraft;
import org.fctsp.format.json.Cursor;
import org.fctsp.format.json.Fields;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.model.Fleet;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.plan.Plan;

/** A request's vehicles and initial routes, in and out. */
final class FleetJson {
    private FleetJson() {}

    static List<VehicleDraft> readVehicles(Cursor cursor, Limits limits) throws IOException {
        cursor.expect(JsonToken.START_ARRAY, "an array of vehicles, such as [{}, {}] for two that are alike");
        List<VehicleDraft> vehicles = new ArrayList<>();
        while (cursor.nextElement()) {
            limits.checkVehicles(vehicles.size() + 1L);
            cursor.expect(JsonToken.START_OBJECT, "an object, such as {\"id\": \"van-1\"}");
            VehicleDraft vehicle = new VehicleDraft(Integer.toString(vehicles.size()));
            try {
                cursor.readFields(Fields.VEHICLE, name -> readField(name, cursor, vehicle));
            } catch (RequestException fault) {
                throw new RequestException(
                        fault.code(), fault.path(), "Vehicle " + quote(vehicle.id) + ": " + fault.getMessage());
            }
            vehicles.add(vehicle);
        }
        return vehicles;
    }

    private static void readField(String name, Cursor cursor, VehicleDraft vehicle) throws IOException {
        if (cursor.isMissing()) {
            return;
        }
        switch (name) {
            case "id" -> vehicle.id = cursor.text();
            case "start" -> vehicle.start = cursor.text();
            case "end" -> vehicle.end = cursor.text();
            case "roundTrip" -> vehicle.roundTrip = cursor.bool();
            case "departure" -> vehicle.departure = RulesJson.seconds(cursor);
            case "finishBy" -> vehicle.finishBy = RulesJson.seconds(cursor);
            case "breaks" -> vehicle.breaks = WorkingDayJson.readBreaks(cursor);
            case "capacity" -> vehicle.capacity = WorkingDayJson.readAmounts(cursor);
            case "fixedCost" -> vehicle.fixedCost = cursor.number();
            default -> throw new IllegalStateException(name);
        }
    }

    /** Those that may serve a stop. */
    static List<String> readIds(Cursor cursor, Limits limits) throws IOException {
        cursor.expect(JsonToken.START_ARRAY, "an array of the vehicles' ids");
        List<String> ids = new ArrayList<>();
        while (cursor.nextElement()) {
            limits.checkVehicles(ids.size() + 1L);
            ids.add(cursor.text());
        }
        return ids;
    }

    static Map<String, List<String>> readRoutes(Cursor cursor, Limits limits) throws IOException {
        String wanted = "a route, such as {\"vehicle\": \"van-1\", \"tour\": [\"depot\", \"p1\"]}";
        cursor.expect(JsonToken.START_ARRAY, "an array of routes");
        Map<String, List<String>> routes = new LinkedHashMap<>();
        long served = 0;
        while (cursor.nextElement()) {
            limits.checkVehicles(routes.size() + 1L);
            cursor.expect(JsonToken.START_OBJECT, wanted);
            List<String> vehicles = new ArrayList<>();
            List<List<String>> tours = new ArrayList<>();
            cursor.readFields(Fields.ROUTE, name -> {
                switch (name) {
                    case "vehicle" -> vehicles.add(0, cursor.text());
                    case "tour" -> tours.add(0, cursor.texts(limits));
                    default -> cursor.parser.skipChildren();
                }
            });
            String vehicle = vehicles.isEmpty() ? null : vehicles.get(0);
            List<String> tour = tours.isEmpty() ? null : tours.get(0);
            if (vehicle == null || tour == null) {
                throw RequestException.invalid(
                        cursor.path(),
                        "The route has no " + (vehicle == null ? "vehicle" : "tour") + "; give " + wanted + ".");
            }
            if (routes.put(vehicle, tour) != null) {
                throw RequestException.invalid(
                        cursor.path() + "/vehicle", "The vehicle " + quote(vehicle) + " has two routes; give it one.");
            }
            // Every route may list its two ends.
            served += Math.max(0, tour.size() - 2);
            limits.checkStops(served);
        }
        return routes;
    }

    static void write(JsonGenerator json, Request request, Fleet fleet) throws IOException {
        Problem problem = request.problem();
        json.writeArrayFieldStart("vehicles");
        for (int vehicle = 0; vehicle < fleet.size(); vehicle++) {
            json.writeStartObject();
            json.writeStringField("id", fleet.id(vehicle));
            WorkingDayJson.writeVehicle(json, problem, fleet.vehicle(vehicle));
            json.writeEndObject();
        }
        json.writeEndArray();
        Plan initial = request.initialPlan();
        if (initial != null) {
            json.writeArrayFieldStart("initialRoutes");
            for (int vehicle : initial.usedVehicles(problem)) {
                json.writeStartObject();
                json.writeStringField("vehicle", fleet.id(vehicle));
                Json.writeStrings(json, "tour", problem.stops().ids(initial.route(vehicle)));
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }
}
