package org.fctsp.worker.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import org.fctsp.format.json.Json;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/**
 * A request partition's committed offset, kept in the checkpoint topic because the group's own can expire or go back.
 */
record OffsetCopy(String topicId, long offset) {
    static final String KEY_END = "committed";
    private static final int VERSION = 1;

    byte[] toBytes() {
        return Json.write(json -> {
            json.writeStartObject();
            json.writeNumberField("version", VERSION);
            json.writeStringField("topicId", topicId);
            json.writeNumberField("offset", offset);
            json.writeEndObject();
        });
    }

    /** Null if the bytes are damaged, or of a later version. */
    static @Nullable OffsetCopy read(byte[] bytes) {
        try {
            JsonNode json = Json.tree(bytes);
            long offset = json.path("offset").asLong(-1);
            return json.path("version").asInt() == VERSION && offset >= 0
                    ? new OffsetCopy(json.path("topicId").asText(), offset)
                    : null;
        } catch (RequestException damaged) {
            return null;
        }
    }
}
