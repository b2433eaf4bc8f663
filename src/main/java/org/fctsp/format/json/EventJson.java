package org.fctsp.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.StopReason;
import org.jspecify.annotations.Nullable;

/** Result events, in and out. */
public final class EventJson {
    private EventJson() {}

    public static byte[] write(Event event) {
        return Json.write(json -> {
            json.writeStartObject();
            json.writeNumberField("schemaVersion", event.schemaVersion());
            json.writeStringField("id", event.id());
            json.writeStringField("job", event.job());
            json.writeNumberField("sequence", event.sequence());
            writeUnlessUnread(json, event, "status", event.status());
            json.writeBooleanField("final", event.isFinal());
            Event.Route route = event.route();
            if (route != null) {
                Json.writeNumber(json, "cost", route.cost());
                Json.writeNumberIfPresent(json, "lowerBound", route.lowerBound());
                List<Event.VehicleRoute> routes = route.routes();
                if (routes == null) {
                    writeTour(json, route.tour(), route.clusters(), route.times());
                } else {
                    if (!event.unreadFields().containsKey("routes")) {
                        writeRoutes(json, routes);
                    }
                    writeLateness(json, route.times());
                }
                writeUnassigned(json, route.unassigned());
            }
            json.writeNumberField("elapsedMs", event.elapsedMs());
            writeUnlessUnread(json, event, "stopReason", event.stopReason());
            if (event.cancelReason() != null) {
                json.writeStringField("cancelReason", event.cancelReason());
            }
            json.writeStringField("algorithm", event.algorithm());
            json.writeNumberField("seed", event.seed());
            Json.writeStrings(json, "warnings", event.warnings());
            Event.Fault error = event.error();
            if (error != null && !event.unreadFields().containsKey("error")) {
                json.writeObjectFieldStart("error");
                json.writeStringField("code", error.code().name());
                json.writeStringField("message", error.message());
                json.writeStringField("path", error.path());
                json.writeEndObject();
            }
            Json.writeMetadata(json, event.metadata());
            for (Map.Entry<String, String> field : event.unreadFields().entrySet()) {
                json.writeFieldName(field.getKey());
                json.writeRawValue(field.getValue());
            }
            json.writeEndObject();
        });
    }

    private static void writeUnlessUnread(JsonGenerator json, Event event, String field, @Nullable Enum<?> value)
            throws IOException {
        if (value != null && !event.unreadFields().containsKey(field)) {
            json.writeStringField(field, value.name());
        }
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

    static boolean hasPlan(JsonNode event) {
        return event.hasNonNull("tour") || event.path("routes").isArray();
    }

    static boolean hasTimes(JsonNode json) {
        return json.path(json.path("routes").isArray() ? "lateStops" : "times").isArray();
    }

    private static Event.VehicleRoute readRoute(JsonNode json) {
        JsonNode load = json.path("load");
        return new Event.VehicleRoute(
                json.path("vehicle").asText(),
                json.path("cost").asDouble(),
                texts(json.path("tour")),
                texts(json.path("clusters")),
                readTimes(json),
                load.isNumber()
                        ? List.of(load.asDouble())
                        : load.valueStream().map(JsonNode::asDouble).toList());
    }

    private static Event.@Nullable Times readTimes(JsonNode json) {
        if (!hasTimes(json)) {
            return null;
        }
        List<Double> begins = new ArrayList<>();
        json.path("times").forEach(time -> begins.add(time.asDouble()));
        return new Event.Times(
                begins,
                json.path("lateness").asDouble(),
                texts(json.path("lateStops")),
                readEach(
                        json.path("breaks"),
                        rest -> new Event.Break(
                                rest.path("after").asText(), rest.path("time").asDouble())));
    }

    /**
     * Reads an event of this release or a later one. An unknown value becomes the nearest known one, and adds a
     * warning that names it. Such fields, and unknown ones, are kept as they came, and are written again that way.
     *
     * @throws RequestException if the bytes are not an event
     */
    public static Event read(byte[] bytes) {
        JsonNode json = Json.tree(bytes);
        if (!json.path("status").isTextual()) {
            throw RequestException.malformed("The JSON is not a result event.");
        }
        List<String> warnings = texts(json.path("warnings"));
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
                UnreadFields.of(json, bytes),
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
        List<String> texts = new ArrayList<>(array.size());
        array.forEach(element -> texts.add(element.asText()));
        return texts;
    }
}
