package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.fctsp.format.Limits;
import org.jspecify.annotations.Nullable;

/** The control topic's cancel message. */
public final class CancelJson {
    private static final int MAX_BYTES = 16 << 10;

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
        if (value == null || value.length > MAX_BYTES) {
            return null;
        }
        Envelope envelope = Envelope.of(value, Limits.DEFAULTS);
        if (envelope.fault() != null || !isCancel(value)) {
            return null;
        }
        return envelope.id() != null || key == null || key.length > MAX_BYTES ? envelope.id() : new String(key, UTF_8);
    }

    /** Other fields are skipped undecoded, as the envelope skips them, so bad bytes there do no harm. */
    private static boolean isCancel(byte[] value) {
        boolean cancel = false;
        try (JsonParser parser =
                Json.lenientFactory(Limits.DEFAULTS.maxJsonDepth() + 1).createParser(value)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                boolean isAction = parser.currentName().equals("action");
                parser.nextToken();
                cancel = isAction ? parser.getText().equals("cancel") : cancel;
                parser.skipChildren();
            }
            return cancel;
        } catch (IOException notText) {
            return false;
        }
    }
}
