package org.fctsp.files.matrix.replies;

import static org.fctsp.problem.RequestException.malformed;
import static org.fctsp.problem.RequestException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fctsp.files.input.Input;
import org.fctsp.files.matrix.reading.LegList;
import org.fctsp.files.matrix.reading.MatrixContext;
import org.fctsp.files.matrix.reading.MatrixFormat;
import org.fctsp.files.matrix.reading.Measure;
import org.fctsp.format.CostUnit;
import org.fctsp.format.Decimal;
import org.fctsp.format.doubts.SomeLegs;
import org.fctsp.problem.Costs;

/** The reply of Google's computeRouteMatrix: an element for each leg, in any order, without the fields that are 0. */
public final class GoogleRoutesReply implements MatrixFormat {
    @Override
    public boolean recognises(Input input) {
        return input.json().isArray()
                && (has(input.json(), "originIndex")
                        || has(input.json(), "destinationIndex")
                        || has(input.json(), "condition"));
    }

    private static boolean has(JsonNode elements, String name) {
        String snakeCase = snakeCase(name);
        return elements.valueStream().anyMatch(element -> element.has(name) || element.has(snakeCase));
    }

    /** The client libraries write origin_index. */
    private static String snakeCase(String name) {
        return name.replace("Index", "_index")
                .replace("Meters", "_meters")
                .replace("Duration", "_duration")
                .replace("Info", "_info");
    }

    private static JsonNode field(JsonNode element, String name) {
        return element.path(element.has(name) ? name : snakeCase(name));
    }

    @Override
    public double[][] read(Input input, MatrixContext context) {
        JsonNode elements = input.json();
        elements.forEach(element -> requireSound(element, context));
        String duration = has(elements, "duration") ? "duration" : "staticDuration";
        Measure measure = context.choose(has(elements, duration), has(elements, "distanceMeters"), CostUnit.METRES);
        LegList legs = new LegList(context);
        Set<List<Integer>> fallbacks = new HashSet<>();
        for (JsonNode element : elements) {
            int from = field(element, "originIndex").asInt();
            int to = field(element, "destinationIndex").asInt();

            if (field(element, "fallbackInfo").isObject()) {
                fallbacks.add(List.of(from, to));
            }
            legs.add(
                    from,
                    to,
                    cost(element, field(element, measure == Measure.TIME ? duration : "distanceMeters"), from == to));
        }
        SomeLegs guessed = SomeLegs.where(context.size(), (from, to) -> fallbacks.contains(List.of(from, to)));
        if (guessed.count() > 0) {
            context.warn("The costs of " + guessed.describeWithStop(context.ids())
                    + " were not worked out with the routing preference that was asked for; ask again.");
        }
        return Waypoints.arrange(legs.toMatrix(), List.of(), List.of(), context);
    }

    private static void requireSound(JsonNode element, MatrixContext context) {
        int from = field(element, "originIndex").asInt();
        int to = field(element, "destinationIndex").asInt();
        if (Math.min(from, to) < 0 || Math.max(from, to) >= context.size()) {
            throw malformed("The reply has an element for origin " + from + " and destination " + to
                    + "; give the reply for these " + context.size() + " stops.");
        }
        if (element.has("error") || element.at("/status/code").asInt() != 0) {
            throw malformed("Google could not work out the leg " + context.leg(from, to) + ": "
                    + quote(element.findPath("message").asText()) + "; ask again.");
        }
    }

    private static double cost(JsonNode element, JsonNode value, boolean toItself) {
        // The client libraries may write an enum's number.
        String condition = element.path("condition").asText();
        if (condition.equals("ROUTE_NOT_FOUND") || condition.equals("2")) {
            return Costs.FORBIDDEN;
        }
        if (value.isMissingNode()) {
            return toItself || condition.equals("ROUTE_EXISTS") || condition.equals("1") || element.has("duration")
                    ? 0
                    : Costs.FORBIDDEN;
        }
        double cost = value.isObject()
                ? value.path("seconds").asDouble() + value.path("nanos").asDouble() / 1e9
                : Decimal.parse(value.asText().replaceFirst("s$", ""));
        if (Double.isNaN(cost)) {
            throw malformed("The reply has the cost " + quote(value.toString()) + "; give it as Google sent it.");
        }
        return cost;
    }
}
