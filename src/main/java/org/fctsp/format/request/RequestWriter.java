package org.fctsp.format.request;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.fctsp.format.Request;
import org.fctsp.format.json.Json;
import org.fctsp.problem.Coordinates;
import org.fctsp.problem.Costs;
import org.fctsp.problem.Metric;
import org.fctsp.problem.NamedCosts;
import org.fctsp.problem.Stops;
import org.fctsp.problem.model.Problem;
import org.fctsp.problem.model.Shape;
import org.fctsp.problem.model.Timing;
import org.fctsp.problem.plan.Plan;

/** Writes a request in the contract's JSON, on one line. */
public final class RequestWriter {
    private RequestWriter() {}

    public static byte[] write(Request request) {
        Problem problem = request.problem();
        return Json.write(json -> {
            json.writeStartObject();
            json.writeNumberField(
                    "schemaVersion",
                    request.options().replace()
                            ? 3
                            : Math.max(request.schemaVersion(), Request.minSchemaVersion(problem)));
            if (request.id() != null) {
                json.writeStringField("id", request.id());
            }
            writeStops(json, problem);
            if (problem.costs() instanceof Coordinates coordinates) {
                json.writeStringField("metric", coordinates.metric().name());
            } else if (problem.costs() instanceof NamedCosts named) {
                NamedCostsJson.write(json, named);
            } else {
                writeMatrix(json, "matrix", problem.costs(), problem.size());
            }
            Timing timing = problem.rules().timing();
            if (timing != null && timing.durations() != null) {
                writeMatrix(json, "durations", timing.durations(), problem.size());
            }
            if (!problem.hasFleet()) {
                WorkingDayJson.writeVehicle(json, problem, problem.vehicle(0));
            } else {
                FleetJson.write(json, request, problem.fleet());
            }
            writeOrder(json, problem.stops(), problem.shape());
            RulesJson.write(json, problem);
            Plan initial = request.initialPlan();
            if (initial != null && !problem.hasFleet()) {
                Json.writeStrings(json, "initialTour", problem.stops().ids(initial.route(0)));
            }
            Json.writeMetadata(json, request.metadata());
            OptionsJson.write(json, request.options());
            json.writeEndObject();
        });
    }

    private static void writeStops(JsonGenerator json, Problem problem) throws IOException {
        Coordinates places = problem.places();
        Timing timing = problem.rules().timing();
        json.writeArrayFieldStart("stops");
        for (int stop = 0; stop < problem.size(); stop++) {
            json.writeStartObject();
            json.writeStringField("id", problem.stops().id(stop));
            if (problem.costs() instanceof NamedCosts named
                    && !named.locations().get(stop).equals(problem.stops().id(stop))) {
                json.writeStringField("location", named.locations().get(stop));
            }
            if (places != null) {
                boolean geographic = places.metric() == Metric.HAVERSINE;
                Json.writeNumber(json, geographic ? "lon" : "x", places.x(stop));
                Json.writeNumber(json, geographic ? "lat" : "y", places.y(stop));
            }
            if (problem.stops().clusterOf(stop) != Stops.NONE) {
                json.writeStringField("cluster", problem.stops().labelOf(stop));
            }
            if (timing != null) {
                RulesJson.writeStopTimes(json, timing, stop);
            }
            WorkingDayJson.writeCargo(json, problem.rules(), stop);
            List<String> vehicles = !problem.hasFleet() ? null : problem.fleet().listedFor(stop);
            if (vehicles != null) {
                Json.writeStrings(json, "vehicles", vehicles);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeMatrix(JsonGenerator json, String field, Costs costs, int size) throws IOException {
        json.writeArrayFieldStart(field);
        for (int from = 0; from < size; from++) {
            json.writeStartArray();
            for (int to = 0; to < size; to++) {
                Json.writeFiniteOrNull(json, costs.cost(from, to));
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private static void writeOrder(JsonGenerator json, Stops stops, Shape shape) throws IOException {
        if (shape.isOrdered()) {
            Json.writeStrings(
                    json,
                    "clusterOrder",
                    shape.clusterOrder().stream().map(stops::label).toList());
        }
    }
}
