package org.fctsp.files.matrix.replies;

import static org.fctsp.problem.RequestException.malformed;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixFormat;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.format.CostUnit;

/** The reply of Valhalla's sources_to_targets, verbose or not. */
public final class ValhallaReply implements MatrixFormat {
    @Override
    public boolean recognises(Input input) {
        return input.json().has("sources_to_targets");
    }

    @Override
    public double[][] read(Input input, MatrixContext context) {
        JsonNode reply = input.json();
        JsonNode body = reply.path("sources_to_targets");
        CostUnit unit =
                Objects.requireNonNullElse(CostUnit.named(reply.path("units").asText()), CostUnit.KILOMETRES);
        double[][] rows;
        if (body.isArray()) {
            JsonNode first = body.path(0).path(0);
            String field = context.choose(first.has("time"), first.has("distance"), unit) == Measure.TIME
                    ? "time"
                    : "distance";
            rows = byIndex(body, JsonRows.parse(body, cell -> cell.path(field), context));
        } else {
            Measure measure = context.choose(
                    body.path("durations").isArray(), body.path("distances").isArray(), unit);
            rows = JsonRows.parse(body.path(measure == Measure.TIME ? "durations" : "distances"), context);
        }
        return Waypoints.arrange(rows, waypoints(reply.path("sources")), waypoints(reply.path("targets")), context);
    }

    /** Each cell says which leg it is, whatever its place. */
    private static double[][] byIndex(JsonNode cells, double[][] costs) {
        double[][] rows = new double[costs.length][];
        Arrays.setAll(
                rows,
                row -> DoubleStream.generate(() -> Double.NaN)
                        .limit(costs[row].length)
                        .toArray());
        for (int row = 0; row < costs.length; row++) {
            for (int column = 0; column < costs[row].length; column++) {
                int from = cells.path(row).path(column).path("from_index").asInt(row);
                int to = cells.path(row).path(column).path("to_index").asInt(column);
                if (from < 0
                        || from >= rows.length
                        || to < 0
                        || to >= rows[from].length
                        || !Double.isNaN(rows[from][to])) {
                    throw malformed("The reply's from_index " + from + " and to_index " + to
                            + " are repeated or out of range; give the reply to one query.");
                }
                rows[from][to] = costs[row][column];
            }
        }
        return rows;
    }

    /** Older releases wrap the list in another. */
    private static List<Waypoints.Waypoint> waypoints(JsonNode list) {
        List<Waypoints.Waypoint> waypoints = new ArrayList<>();
        (list.path(0).isArray() ? list.path(0) : list)
                .forEach(point -> waypoints.add(new Waypoints.Waypoint(
                        point.path("lon").asDouble(Double.NaN),
                        point.path("lat").asDouble(Double.NaN),
                        Double.NaN)));
        return waypoints;
    }
}
