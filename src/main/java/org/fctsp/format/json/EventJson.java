package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/** Result events, in and out. */
public final class EventJson {
    /** Every field that this release reads, at any depth. */
    private static final Set<String> FIELDS = Set.of("""
            schemaVersion id job sequence status final cost lowerBound tour clusters times lateness lateStops breaks
            after time unassigned stop reason routes vehicle load elapsedMs stopReason cancelReason algorithm seed
            warnings error code message path""".split("\\s"));

    private EventJson() {}

    public static byte[] write(Event event) {
        String later = event.laterJson();
        if (later != null) {
            return Json.write(json -> copy(later, event.warnings(), json));
        }
        return Json.write(json -> {
            json.writeStartObject();
            json.writeNumberField("schemaVersion", event.schemaVersion());
            json.writeStringField("id", event.id());
            json.writeStringField("job", event.job());
            json.writeNumberField("sequence", event.sequence());
            json.writeStringField("status", event.status().name());
            json.writeBooleanField("final", event.isFinal());
            Event.Route route = event.route();
            if (route != null) {
                Json.writeNumber(json, "cost", route.cost());
                Json.writeNumberIfPresent(json, "lowerBound", route.lowerBound());
                List<Event.VehicleRoute> routes = route.routes();
                if (routes == null) {
                    writeTour(json, route.tour(), route.clusters(), route.times());
                } else {
                    writeRoutes(json, routes);
                    writeLateness(json, route.times());
                }
                writeUnassigned(json, route.unassigned());
            }
            json.writeNumberField("elapsedMs", event.elapsedMs());
            if (event.stopReason() != null) {
                json.writeStringField("stopReason", event.stopReason().name());
            }
            if (event.cancelReason() != null) {
                json.writeStringField("cancelReason", event.cancelReason());
            }
            json.writeStringField("algorithm", event.algorithm());
            json.writeNumberField("seed", event.seed());
            Json.writeStrings(json, "warnings", event.warnings());
            Event.Fault error = event.error();
            if (error != null) {
                json.writeObjectFieldStart("error");
                json.writeStringField("code", error.code().name());
                json.writeStringField("message", error.message());
                json.writeStringField("path", error.path());
                json.writeEndObject();
            }
            Json.writeMetadata(json, event.metadata());

            json.writeEndObject();
        });
    }

    /** Copies an event with other warnings, on one line, and with its numbers digit for digit. */
    private static void copy(String event, List<String> warnings, JsonGenerator json) throws IOException {
        try (JsonParser parser = Json.lenientFactory(Json.MAX_TREE_DEPTH).createParser(event)) {
            parser.nextToken();
            json.writeStartObject();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                if (name.equals("warnings")) {
                    parser.skipChildren();
                } else {
                    json.writeFieldName(name);
                    copyValue(parser, json);
                }
            }
            Json.writeStrings(json, "warnings", warnings);
            json.writeEndObject();
        }
    }

    private static void copyValue(JsonParser parser, JsonGenerator json) throws IOException {
        do {
            if (parser.currentToken().isNumeric()) {
                json.writeNumber(parser.getText());
            } else {
                json.copyCurrentEvent(parser);
            }
        } while (parser.getParsingContext().getNestingDepth() > 1 && parser.nextToken() != null);
    }

    private static void writeRoutes(JsonGenerator json, List<Event.VehicleRoute> routes) throws IOException {
        json.writeArrayFieldStart("routes");
        for (Event.VehicleRoute route : routes) {
            json.writeStartObject();
            json.writeStringField("vehicle", route.vehicle());
            Json.writeNumber(json, "cost", route.cost());
            if (route.load().size() == 1) {
                Json.writeNumber(json, "load", route.load().get(0));
            } else if (!route.load().isEmpty()) {
                writeNumbers(json, "load", route.load());
            }
            writeTour(json, route.tour(), route.clusters(), route.times());
            if (route.times() == null) {
                json.writeNumberField("lateness", 0);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeNumbers(JsonGenerator json, String field, List<Double> numbers) throws IOException {
        json.writeArrayFieldStart(field);
        for (double number : numbers) {
            Json.writeNumber(json, number);
        }
        json.writeEndArray();
    }

    private static void writeLateness(JsonGenerator json, Event.@Nullable Times times) throws IOException {
        if (times != null) {
            Json.writeNumber(json, "lateness", times.lateness());
            Json.writeStrings(json, "lateStops", times.lateStops());
        }
    }

    private static void writeTour(
            JsonGenerator json, List<String> tour, List<String> clusters, Event.@Nullable Times times)
            throws IOException {
        Json.writeStrings(json, "tour", tour);
        Json.writeStrings(json, "clusters", clusters);
        if (times != null) {
            writeNumbers(json, "times", times.begins());
            writeLateness(json, times);
            writeBreaks(json, times.breaks());
        }
    }

    private static void writeBreaks(JsonGenerator json, @Nullable List<Event.Break> breaks) throws IOException {
        if (breaks != null) {
            json.writeArrayFieldStart("breaks");
            for (Event.Break rest : breaks) {
                json.writeStartObject();
                json.writeStringField("after", rest.after());
                Json.writeNumber(json, "time", rest.time());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private static void writeUnassigned(JsonGenerator json, @Nullable List<Event.Unassigned> unassigned)
            throws IOException {
        if (unassigned != null) {
            json.writeArrayFieldStart("unassigned");
            for (Event.Unassigned left : unassigned) {
                json.writeStartObject();
                json.writeStringField("stop", left.stop());
                json.writeStringField("reason", left.reason());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private static <T> @Nullable List<T> readEach(JsonNode array, Function<JsonNode, T> reader) {
        return array.isArray() ? array.valueStream().map(reader).toList() : null;
    }

    private static boolean hasPlan(JsonNode event) {
        return event.hasNonNull("tour") || event.path("routes").isArray();
    }

    private static boolean hasOnlyKnownFields(JsonNode json) {
        return json.isArray()
                ? json.valueStream().filter(JsonNode::isContainerNode).allMatch(EventJson::hasOnlyKnownFields)
                : json.propertyStream()
                        .allMatch(field -> field.getKey().equals("metadata")
                                || (FIELDS.contains(field.getKey()) && hasOnlyKnownFields(field.getValue())));
    }

    private static Event.VehicleRoute readRoute(JsonNode json) {
        JsonNode load = json.path("load");
        return new Event.VehicleRoute(
                json.path("vehicle").asText(),
                json.path("cost").asDouble(),
                texts(json.path("tour")),
                texts(json.path("clusters")),
                readTimes(json),
                load.isNumber() ? List.of(load.asDouble()) : numbers(load));
    }

    private static Event.@Nullable Times readTimes(JsonNode json) {
        if (!json.path(json.path("routes").isArray() ? "lateStops" : "times").isArray()) {
            return null;
        }

        return new Event.Times(
                numbers(json.path("times")),
                json.path("lateness").asDouble(),
                texts(json.path("lateStops")),
                readEach(
                        json.path("breaks"),
                        rest -> new Event.Break(
                                rest.path("after").asText(), rest.path("time").asDouble())));
    }

    /**
     * Reads an event of this release or a later one. An unknown value becomes the nearest known one, and adds a
     * warning that names it. An event with an unknown value or field is written again as it came.
     *
     * @throws RequestException if the bytes are not an event
     */
    public static Event read(byte[] bytes) {
        JsonNode json = Json.tree(bytes);
        if (!json.path("status").isTextual()) {
            throw RequestException.malformed("The JSON is not a result event.");
        }
        List<String> warnings = new ArrayList<>(texts(json.path("warnings")));
        Event.Status status = Objects.requireNonNullElseGet(
                known(Event.Status.values(), json, "status", warnings), () -> nearestStatus(json));
        JsonNode error = json.path("error");
        return new Event(
                json.path("id").asText(),
                json.path("job").asText(),
                json.path("sequence").asLong(),
                status,
                hasPlan(json)
                        ? new Event.Route(
                                json.path("cost").asDouble(),
                                texts(json.path("tour")),
                                texts(json.path("clusters")),
                                json.path("lowerBound").isNumber()
                                        ? json.path("lowerBound").asDouble()
                                        : null,
                                readTimes(json),
                                readEach(
                                        json.path("unassigned"),
                                        left -> new Event.Unassigned(
                                                left.path("stop").asText(),
                                                left.path("reason").asText())),
                                readEach(json.path("routes"), EventJson::readRoute))
                        : null,
                json.path("elapsedMs").asLong(),
                known(StopReason.values(), json, "stopReason", warnings),
                json.path("algorithm").asText(),
                json.path("seed").asLong(),
                warnings,
                error.isObject()
                        ? new Event.Fault(
                                Objects.requireNonNullElse(
                                        known(ErrorCode.values(), error, "code", warnings),
                                        status == Event.Status.REJECTED ? ErrorCode.INVALID_FIELD : ErrorCode.INTERNAL),
                                error.path("message").asText(),
                                error.path("path").asText())
                        : null,
                json.has("metadata") ? Envelope.of(bytes, Limits.DEFAULTS).metadata() : null,
                json.path("schemaVersion").asInt(1),
                warnings.size() == json.path("warnings").size() && hasOnlyKnownFields(json)
                        ? null
                        : new String(bytes, UTF_8),
                json.path("cancelReason").textValue());
    }

    private static <E extends Enum<E>> @Nullable E known(
            E[] values, JsonNode parent, String field, List<String> warnings) {
        if (!parent.hasNonNull(field)) {
            return null;
        }
        String name = parent.path(field).asText();
        for (E value : values) {
            if (value.name().equals(name)) {
                return value;
            }
        }
        warnings.add("The event's " + field + " is " + RequestException.quote(name)
                + ", which this release does not know; upgrade it.");
        return null;
    }

    private static Event.Status nearestStatus(JsonNode json) {
        if (!json.path("final").asBoolean()) {
            return Event.Status.IMPROVED;
        }
        return hasPlan(json) ? Event.Status.COMPLETED : Event.Status.FAILED;
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    private static List<Double> numbers(JsonNode array) {
        return array.valueStream().map(JsonNode::asDouble).toList();
    }
}
