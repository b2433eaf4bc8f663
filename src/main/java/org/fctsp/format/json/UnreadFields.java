package org.fctsp.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fctsp.format.Event;
import org.fctsp.problem.ErrorCode;
import org.fctsp.solver.StopReason;

/** Picks out what an {@code Event} would lose of a later release's event. */
final class UnreadFields {
    private static final Set<String> ERROR_FIELDS = Set.of("code", "message", "path");

    private UnreadFields() {}

    /** Each such field's JSON text, on one line, with its numbers digit for digit. */
    static Map<String, String> of(JsonNode event, byte[] bytes) {
        if (event.properties().stream().allMatch(field -> isRead(field.getKey(), event))) {
            return Map.of();
        }
        Map<String, String> unread = new LinkedHashMap<>();
        try (JsonParser parser = Json.lenientFactory(Json.MAX_TREE_DEPTH).createParser(bytes)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                if (isRead(name, event)) {
                    parser.skipChildren();
                } else {
                    unread.put(name, new String(Json.write(json -> copy(parser, json)), StandardCharsets.UTF_8));
                }
            }
        } catch (IOException fault) {
            throw Json.malformed(fault);
        }
        return Collections.unmodifiableMap(unread);
    }

    private static boolean isRead(String name, JsonNode event) {
        JsonNode value = event.path(name);
        return switch (name) {
            case "schemaVersion",
                    "id",
                    "job",
                    "sequence",
                    "final",
                    "tour",
                    "elapsedMs",
                    "algorithm",
                    "seed",
                    "warnings",
                    "metadata" -> true;
            case "cost", "lowerBound", "unassigned" -> EventJson.hasPlan(event);
            case "cancelReason" -> value.isTextual();
            case "clusters" -> event.hasNonNull("tour");
            case "lateness", "lateStops" -> EventJson.hasPlan(event) && EventJson.hasTimes(event);
            case "times", "breaks" -> event.hasNonNull("tour") && EventJson.hasTimes(event);
            case "routes" ->
                value.isArray()
                        && value.valueStream()
                                .flatMap(JsonNode::propertyStream)
                                .allMatch(field -> Fields.ROUTE.versionOf(field.getKey()) > 0);
            case "status" -> isOneOf(Event.Status.values(), value);
            case "stopReason" -> isOneOf(StopReason.values(), value);
            case "error" ->
                isOneOf(ErrorCode.values(), value.path("code"))
                        && value.properties().stream().allMatch(field -> ERROR_FIELDS.contains(field.getKey()));
            default -> false;
        };
    }

    private static boolean isOneOf(Enum<?>[] known, JsonNode value) {
        return Stream.of(known).anyMatch(one -> one.name().equals(value.asText()));
    }

    private static void copy(JsonParser parser, JsonGenerator json) throws IOException {
        int depth = 0;
        do {
            JsonToken token = parser.currentToken();
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (token.isNumeric()) {
                json.writeNumber(parser.getText());
            } else {
                json.copyCurrentEvent(parser);
            }
        } while (depth > 0 && parser.nextToken() != null);
    }
}
