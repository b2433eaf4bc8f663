package org.fctsp.format.request;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.fctsp.format.json.Cursor;
import org.fctsp.format.json.Fields;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;
import org.fctsp.problem.Window;
import org.fctsp.problem.model.Loads;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Rules;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Shift;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.model.Vehicle;

/** The fields that version 3 adds to a request, in and out. */
final class WorkingDayJson {
    private WorkingDayJson() {}

    static List<Window> readWindows(Cursor cursor) throws IOException {
        String wanted = "a window, such as [32400, 43200]";
        cursor.expect(JsonToken.START_ARRAY, "an array of windows, such as [[32400, 43200], [50400, 64800]]");
        List<Window> windows = new ArrayList<>();
        while (cursor.nextElement()) {
            cursor.expect(JsonToken.START_ARRAY, wanted);
            List<Double> ends = new ArrayList<>();
            while (cursor.nextElement()) {
                double open = ends.isEmpty() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
                addBounded(ends, cursor.isMissing() ? open : RulesJson.seconds(cursor), 2);
            }
            if (ends.size() != 2) {
                throw RequestException.invalid(
                        cursor.path(),
                        "The window at " + cursor.path() + " does not have two times; give " + wanted + ".");
            }
            addBounded(windows, new Window(ends.get(0), ends.get(1)), Timing.MAX_WINDOWS);
        }
        return windows;
    }

    /** One too many is enough for the check that follows, and the rest would only fill the heap. */
    private static <T> void addBounded(List<T> list, T element, int max) {
        if (list.size() <= max) {
            list.add(element);
        }
    }

    static List<Double> readAmounts(Cursor cursor) throws IOException {
        if (cursor.parser.currentToken() != JsonToken.START_ARRAY) {
            return cursor.isMissing() ? List.of() : List.of(cursor.number("a number, or an array of them"));
        }
        List<Double> amounts = new ArrayList<>();
        while (cursor.nextElement()) {
            addBounded(amounts, cursor.number(), Loads.MAX_KINDS);
        }
        return List.copyOf(amounts);
    }

    static List<Shift.Break> readBreaks(Cursor cursor) throws IOException {
        cursor.expect(JsonToken.START_ARRAY, "an array of breaks");
        List<Shift.Break> breaks = new ArrayList<>();
        while (cursor.nextElement()) {
            cursor.expect(
                    JsonToken.START_OBJECT,
                    "a break, such as {\"duration\": 1800, \"earliest\": 43200, \"latest\": 46800}");
            Map<String, Double> times = new HashMap<>();
            cursor.readFields(Fields.BREAK, name -> times.put(name, RulesJson.seconds(cursor)));
            Double duration = times.get("duration");
            if (duration == null) {
                throw RequestException.invalid(
                        cursor.path() + "/duration",
                        "Break " + (breaks.size() + 1) + " has no duration; give its seconds.");
            }
            addBounded(
                    breaks,
                    new Shift.Break(
                            duration,
                            times.getOrDefault("earliest", Double.NEGATIVE_INFINITY),
                            times.getOrDefault("latest", Double.POSITIVE_INFINITY)),
                    Shift.MAX_BREAKS);
        }
        return breaks;
    }

    static void writeWindows(JsonGenerator json, List<Window> windows) throws IOException {
        json.writeArrayFieldStart("windows");
        for (Window window : windows) {
            json.writeStartArray();
            Json.writeFiniteOrNull(json, window.earliest());
            Json.writeFiniteOrNull(json, window.latest());
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    static void writeCargo(JsonGenerator json, Rules rules, int stop) throws IOException {
        if (rules.priority(stop) > 0) {
            json.writeBooleanField("optional", true);
        }
        if (rules.priority(stop) > 1) {
            json.writeNumberField("priority", rules.priority(stop));
        }
        Loads loads = rules.loads();
        if (loads != null) {
            writeAmounts(json, "demand", loads.kinds(), kind -> loads.demand(stop, kind));
        }
    }

    private static void writeAmounts(JsonGenerator json, String field, int kinds, IntToDoubleFunction amount)
            throws IOException {
        json.writeArrayFieldStart(field);
        for (int kind = 0; kind < kinds; kind++) {
            Json.writeNumber(json, amount.applyAsDouble(kind));
        }
        json.writeEndArray();
    }

    /** The fields that a vehicle of a fleet shares with the top level of a request. */
    static void writeVehicle(JsonGenerator json, Problem problem, Vehicle vehicle) throws IOException {
        Shape shape = vehicle.shape();
        if (shape.hasStart()) {
            json.writeStringField("start", problem.stops().id(shape.start()));
        }
        if (shape.hasEnd()) {
            json.writeStringField("end", problem.stops().id(shape.end()));
        }
        json.writeBooleanField("roundTrip", shape.roundTrip());
        if (problem.rules().timing() != null) {
            writeShift(json, vehicle.shift());
        }
        if (!vehicle.capacity().isEmpty()) {
            writeAmounts(json, "capacity", vehicle.capacity().size(), vehicle::capacity);
        }
        if (vehicle.fixedCost() > 0) {
            Json.writeNumber(json, "fixedCost", vehicle.fixedCost());
        }
    }

    private static void writeShift(JsonGenerator json, Shift shift) throws IOException {
        Json.writeNumber(json, "departure", shift.departure());
        if (Double.isFinite(shift.finishBy())) {
            Json.writeNumber(json, "finishBy", shift.finishBy());
        }
        if (shift.breaks().isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("breaks");
        for (Shift.Break rest : shift.breaks()) {
            json.writeStartObject();
            Json.writeNumber(json, "duration", rest.duration());
            if (Double.isFinite(rest.earliest())) {
                Json.writeNumber(json, "earliest", rest.earliest());
            }
            Json.writeNumber(json, "latest", rest.latest());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
