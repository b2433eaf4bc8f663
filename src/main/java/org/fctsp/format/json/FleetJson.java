package org.fctsp.format.json;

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
import org.fctsp.format.internal.draft.VehicleDraft;
import org.fctsp.problem.Fleet;
import org.fctsp.problem.Plan;
import org.fctsp.problem.Problem;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Vehicle;

/** A request's vehicles and initial routes, in and out. */
final class FleetJson {
    static final List<String> FIELDS = List.of("vehicles", "initialRoutes");
    private static final List<String> VEHICLE_FIELDS =
            List.of("id", "start", "end", "roundTrip", "departure", "finishBy", "breaks", "capacity", "fixedCost");
    private static final List<String> ROUTE_FIELDS = List.of("vehicle", "tour");

    private FleetJson() {}

    static List<VehicleDraft> readVehicles(Cursor cursor, Limits limits) throws IOException {
        cursor.expect(JsonToken.START_ARRAY, "an array of vehicles, such as [{}, {}] for two that are alike");
        List<VehicleDraft> vehicles = new ArrayList<>();
        while (cursor.nextElement()) {
            limits.checkVehicles(vehicles.size() + 1L);
            cursor.expect(JsonToken.START_OBJECT, "an object, such as {\"id\": \"van-1\"}");
            VehicleDraft vehicle = new VehicleDraft(Integer.toString(vehicles.size()));
            try {
                for (String name = cursor.nextField(); name != null; name = cursor.nextField()) {
                    readField(name, cursor, vehicle);
                }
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
            default -> cursor.skipUnknown(name, "a vehicle", VEHICLE_FIELDS);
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
            String vehicle = null;
            List<String> tour = null;
            for (String name = cursor.nextField(); name != null; name = cursor.nextField()) {
                if (name.equals("vehicle")) {
                    vehicle = cursor.text();
                } else if (name.equals("tour")) {
                    tour = cursor.texts(limits);
                } else if (UnreadFields.ROUTE_FIELDS.contains(name)) {
                    // So that an event's routes can be sent back as they are.
                    cursor.parser.skipChildren();
                } else {
                    cursor.skipUnknown(name, "a route", ROUTE_FIELDS);
                }
            }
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
        for (Vehicle vehicle : fleet.vehicles()) {
            json.writeStartObject();
            json.writeStringField("id", vehicle.id());
            WorkingDayJson.writeVehicle(json, problem, vehicle);
            json.writeEndObject();
        }
        json.writeEndArray();
        Plan initial = request.initialPlan();
        if (initial != null) {
            json.writeArrayFieldStart("initialRoutes");
            for (int vehicle : initial.usedVehicles(problem)) {
                json.writeStartObject();
                json.writeStringField("vehicle", fleet.vehicle(vehicle).id());
                Json.writeStrings(json, "tour", problem.stops().ids(initial.route(vehicle)));
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }
}
