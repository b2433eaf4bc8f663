package org.fctsp.files.matrix.replies;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixFormat;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.format.CostUnit;
import org.fctsp.format.doubts.SomeLegs;

/** The reply of OSRM's table service, which Mapbox and openrouteservice follow. */
public final class OsrmReply implements MatrixFormat {
    @Override
    public boolean recognises(Input input) {
        return input.json().has("durations") || input.json().has("distances");
    }

    @Override
    public double[][] read(Input input, MatrixContext context) {
        JsonNode reply = input.json();
        CostUnit distanceUnit = Objects.requireNonNullElse(
                CostUnit.named(reply.at("/metadata/query/units").asText()), CostUnit.METRES);
        Measure measure = context.choose(
                reply.path("durations").isArray(), reply.path("distances").isArray(), distanceUnit);
        double[][] rows = JsonRows.parse(reply.path(measure == Measure.TIME ? "durations" : "distances"), context);
        List<Waypoints.Waypoint> sources = waypoints(reply.path("sources"));
        List<Waypoints.Waypoint> targets = waypoints(reply.path("destinations"));
        double[][] matrix = Waypoints.arrange(rows, sources, targets, context);
        if (!reply.path("fallback_speed_cells").isEmpty()) {
            // Marked in the reply's order, and arranged as the costs were.
            double[][] guessed =
                    Stream.of(rows).map(row -> new double[row.length]).toArray(double[][]::new);
            for (JsonNode cell : reply.path("fallback_speed_cells")) {
                int from = cell.path(0).asInt(-1);
                int to = cell.path(1).asInt(-1);
                if (from >= 0 && from < guessed.length && to >= 0 && to < guessed[from].length) {
                    guessed[from][to] = -1;
                }
            }
            double[][] own = Waypoints.arrange(guessed, sources, targets, context);
            SomeLegs legs = SomeLegs.where(own.length, (from, to) -> own[from][to] < 0);
            if (legs.count() > 0) {
                context.doubts()
                        .raise(
                                "The costs of " + legs.describeWithStop(context.ids())
                                        + " are straight-line guesses, since OSRM found no road; leave out fallback_speed to forbid them.");
            }
        }
        return matrix;
    }

    private static List<Waypoints.Waypoint> waypoints(JsonNode list) {
        List<Waypoints.Waypoint> waypoints = new ArrayList<>();
        list.forEach(point -> waypoints.add(new Waypoints.Waypoint(
                point.at("/location/0").asDouble(Double.NaN),
                point.at("/location/1").asDouble(Double.NaN),
                point.path(point.has("distance") ? "distance" : "snapped_distance")
                        .asDouble(Double.NaN))));
        return waypoints;
    }
}
