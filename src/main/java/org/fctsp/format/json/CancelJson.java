package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.fctsp.format.Limits;
import org.jspecify.annotations.Nullable;

/** The control topic's cancel message. */
public final class CancelJson {
    private static final int MOST_BYTES = 16 << 10;

    private CancelJson() {}

    public static byte[] write(String id) {
        return Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("action", "cancel");
            json.writeStringField("id", id);
            json.writeEndObject();
        });
    }

    /** The id to cancel, from the message or else from its key; null if the record is not a cancel. */
    public static @Nullable String read(byte @Nullable [] key, byte @Nullable [] value) {
        if (value == null || value.length > MOST_BYTES) {
            return null;
        }
        Envelope envelope = Envelope.of(value, Limits.DEFAULTS);
        if (envelope.fault() != null
                || !Json.tree(value).path("action").asText().equals("cancel")) {
            return null;
        }
        return envelope.id() != null || key == null || key.length > MOST_BYTES ? envelope.id() : new String(key, UTF_8);
    }
}
