package org.fctsp.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.fctsp.format.Event;
import org.fctsp.format.Limits;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.solver.StopReason;

/** Result events, in and out. */
public final class EventJson {
    private EventJson() {}

    public static byte[] write(Event event) {
        return Json.write(json -> {
            json.writeStartObject();
            json.writeNumberField("schemaVersion", 1);
            json.writeStringField("id", event.id());
            json.writeStringField("job", event.job());
            json.writeNumberField("sequence", event.sequence());
            json.writeStringField("status", event.status().name());
            json.writeBooleanField("final", event.isFinal());
            Event.Route route = event.route();
            if (route != null) {
                Json.writeNumber(json, "cost", route.cost());
                Json.writeStrings(json, "tour", route.tour());
                Json.writeStrings(json, "clusters", route.clusters());
            }
            json.writeNumberField("elapsedMs", event.elapsedMs());
            StopReason reason = event.stopReason();
            if (reason != null) {
                json.writeStringField("stopReason", reason.name());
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

    /** Throws {@link RequestException} if the bytes are not an event. */
    public static Event read(byte[] bytes) {
        JsonNode json = Json.tree(bytes);
        JsonNode error = json.path("error");
        try {
            return new Event(
                    json.path("id").asText(),
                    json.path("job").asText(),
                    json.path("sequence").asLong(),
                    Event.Status.valueOf(json.path("status").asText()),
                    json.has("tour")
                            ? new Event.Route(
                                    json.path("cost").asDouble(),
                                    texts(json.path("tour")),
                                    texts(json.path("clusters")))
                            : null,
                    json.path("elapsedMs").asLong(),
                    json.has("stopReason")
                            ? StopReason.valueOf(json.path("stopReason").asText())
                            : null,
                    json.path("algorithm").asText(),
                    json.path("seed").asLong(),
                    texts(json.path("warnings")),
                    error.isObject()
                            ? new Event.Fault(
                                    ErrorCode.valueOf(error.path("code").asText()),
                                    error.path("message").asText(),
                                    error.path("path").asText())
                            : null,
                    json.has("metadata") ? Envelope.of(bytes, Limits.DEFAULTS).metadata() : null);
        } catch (IllegalArgumentException unknownName) {
            throw RequestException.malformed("The JSON is not a result event.");
        }
    }

    private static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>(array.size());
        array.forEach(element -> texts.add(element.asText()));
        return texts;
    }
}
