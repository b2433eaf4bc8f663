package org.fctsp.files.matrix.replies;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixFormat;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.format.CostUnit;

/** The reply of GraphHopper's Matrix API, or the solution of its batch form. */
public final class GraphHopperReply implements MatrixFormat {
    @Override
    public boolean recognises(Input input) {
        return input.json().has("solution")
                || input.json().has("times")
                || input.json().has("weights");
    }

    @Override
    public double[][] read(Input input, MatrixContext context) {
        JsonNode reply = input.json().has("solution") ? input.json().path("solution") : input.json();
        boolean hasTimes = reply.path("times").isArray();
        boolean hasDistances = reply.path("distances").isArray();
        String field = !hasTimes
                        && !hasDistances
                        && reply.has("weights")
                        && context.options().measure() == null
                ? "weights"
                : context.choose(hasTimes, hasDistances, CostUnit.METRES) == Measure.TIME ? "times" : "distances";
        return Waypoints.arrange(JsonRows.parse(reply.path(field), context), List.of(), List.of(), context);
    }
}
