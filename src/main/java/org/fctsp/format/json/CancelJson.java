package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fctsp.format.Limits;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** The control topic's messages. */
public final class CancelJson {
    private static final int MAX_BYTES = 16 << 10;
    private static final Pattern JOB = Pattern.compile("(\\d{1,9}):(\\d{1,18})");

    /** In place of a value that is an array, an object or not UTF-8. It is no action, and names no job. */
    private static final String NOT_TEXT = "";

    private CancelJson() {}

    /** With a job, only that one is cancelled. The reason comes back in the final event. */
    public static byte[] write(String id, @Nullable String job, @Nullable String reason) {
        if (job != null && !JOB.matcher(job).matches()) {
            throw RequestException.invalid(
                    "/job",
                    "The job is " + RequestException.quote(job) + "; give its partition and offset, such as 3:1042.");
        }
        return Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("action", "cancel");
            json.writeStringField("id", id);
            if (job != null) {
                json.writeStringField("job", job);
            }
            if (reason != null) {
                json.writeStringField("reason", shortened(reason));
            }
            json.writeEndObject();
        });
    }

    /** It has an action of its own, since an earlier release would take a cancel to cover later jobs too. */
    public static byte[] writeReplace(ControlMessage.Replace message) {
        return Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("action", "replace");
            json.writeStringField("id", message.id());
            json.writeStringField("job", message.partition() + ":" + message.offset());
            json.writeNumberField("sentAtMs", message.sentAtMs());
            json.writeEndObject();
        });
    }

    /** Null if the record is no message that this release knows. */
    public static @Nullable ControlMessage read(byte @Nullable [] key, byte @Nullable [] record) {
        if (record == null || record.length > MAX_BYTES) {
            return null;
        }
        byte[] value = Framing.unwrap(record);
        Envelope envelope = Envelope.of(value, Limits.DEFAULTS);
        String id =
                envelope.id() != null || key == null || key.length > MAX_BYTES ? envelope.id() : new String(key, UTF_8);
        if (envelope.fault() != null || id == null) {
            return null;
        }
        String action = field(value, "action");
        String job = field(value, "job");
        if ("cancel".equals(action)) {
            String reason = field(value, "reason");
            return new ControlMessage.Cancel(
                    id,
                    job == null || JOB.matcher(job).matches() ? job : NOT_TEXT,
                    reason == null || reason.isEmpty() ? null : shortened(reason));
        }
        Matcher place = JOB.matcher(String.valueOf(job));
        String sentAtMs = String.valueOf(field(value, "sentAtMs"));
        return "replace".equals(action) && place.matches() && sentAtMs.matches("-?\\d{1,18}")
                ? new ControlMessage.Replace(
                        id, Integer.parseInt(place.group(1)), Long.parseLong(place.group(2)), Long.parseLong(sentAtMs))
                : null;
    }

    private static String shortened(String reason) {
        return reason.codePoints()
                .limit(ControlMessage.MAX_REASON_CHARS)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /** Other fields are skipped undecoded, as the envelope skips them, so bad bytes there do no harm. */
    private static @Nullable String field(byte[] value, String name) {
        String text = null;
        try (JsonParser parser =
                Json.lenientFactory(Limits.DEFAULTS.maxJsonDepth() + 1).createParser(value)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                boolean isWanted = parser.currentName().equals(name);
                JsonToken token = parser.nextToken();
                if (isWanted && token != JsonToken.VALUE_NULL) {
                    text = token.isScalarValue() ? parser.getText() : NOT_TEXT;
                }
                parser.skipChildren();
            }
            return text;
        } catch (IOException notText) {
            return NOT_TEXT;
        }
    }
}
