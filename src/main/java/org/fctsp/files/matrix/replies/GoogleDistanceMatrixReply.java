package org.fctsp.files.matrix.replies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.Set;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixFormat;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.format.CostUnit;

/** The reply of Google's Distance Matrix API. */
public final class GoogleDistanceMatrixReply implements MatrixFormat {
    private static final Set<String> NO_ROUTE = Set.of("ZERO_RESULTS", "NOT_FOUND", "MAX_ROUTE_LENGTH_EXCEEDED");

    @Override
    public boolean recognises(Input input) {
        return input.json().at("/rows/0").has("elements");
    }

    @Override
    public double[][] read(Input input, MatrixContext context) {
        ArrayNode rows = JsonNodeFactory.instance.arrayNode();
        input.json().path("rows").forEach(row -> rows.add(row.path("elements")));
        Measure measure =
                context.choose(rows.findValue("duration") != null, rows.findValue("distance") != null, CostUnit.METRES);
        return Waypoints.arrange(
                JsonRows.parse(rows, element -> cost(element, measure), context), List.of(), List.of(), context);
    }

    /** A duration in traffic is there only if it was asked for. */
    private static JsonNode cost(JsonNode element, Measure measure) {
        if (NO_ROUTE.contains(element.path("status").asText())) {
            return JsonNodeFactory.instance.nullNode();
        }
        return element.path(
                        measure == Measure.DISTANCE
                                ? "distance"
                                : element.has("duration_in_traffic") ? "duration_in_traffic" : "duration")
                .path("value");
    }
}
