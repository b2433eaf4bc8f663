package org.fctsp.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Takes a message out of what other tools wrap it in: Confluent's Schema Registry framing, and a structured CloudEvent. */
public final class Framing {
    /** A zero, and the schema's id. */
    private static final int REGISTRY_BYTES = 5;

    private static final byte[] SPEC_VERSION = "\"specversion\"".getBytes(UTF_8);

    /** Loaded on first use, which a plain message never is. */
    private static final class Parsers {
        static final JsonFactory FACTORY = JsonFactory.builder()
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
    }

    private Framing() {}

    /** The same bytes if they are in neither, or cannot be read: their own reader then says what is wrong. */
    public static byte[] unwrap(byte[] bytes) {
        byte[] json = withoutSchemaId(bytes);
        try {
            return mentionsSpecVersion(json) ? dataOf(json) : json;
        } catch (IOException | RuntimeException notAnEvent) {
            return json;
        }
    }

    public static byte[] withSchemaId(int schemaId, byte[] json) {
        return ByteBuffer.allocate(REGISTRY_BYTES + json.length)
                .put((byte) 0)
                .putInt(schemaId)
                .put(json)
                .array();
    }

    /** Big-endian UTF-16 and UTF-32 begin with a zero too, but have more of them later. */
    public static byte[] withoutSchemaId(byte[] bytes) {
        boolean isFramed = bytes.length > REGISTRY_BYTES + 1
                && bytes[0] == 0
                && "{ \t\r\n".indexOf(bytes[REGISTRY_BYTES]) >= 0
                && bytes[REGISTRY_BYTES + 1] != 0;
        return isFramed ? Arrays.copyOfRange(bytes, REGISTRY_BYTES, bytes.length) : bytes;
    }

    private static boolean mentionsSpecVersion(byte[] json) {
        for (int at = 0; at + SPEC_VERSION.length <= json.length; at++) {
            if (json[at] == '"'
                    && Arrays.equals(json, at, at + SPEC_VERSION.length, SPEC_VERSION, 0, SPEC_VERSION.length)) {
                return true;
            }
        }
        return false;
    }

    private static byte[] dataOf(byte[] json) throws IOException {
        boolean isEvent = false;
        byte[] data = json;
        try (JsonParser parser = Parsers.FACTORY.createParser(json)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                JsonToken value = parser.nextToken();
                int start = (int) parser.currentTokenLocation().getByteOffset();
                parser.skipChildren();
                isEvent |= name.equals("specversion");
                if (name.equals("stops")) {
                    return json;
                } else if (name.equals("data") && value == JsonToken.START_OBJECT) {
                    data = Arrays.copyOfRange(
                            json, start, (int) parser.currentLocation().getByteOffset());
                } else if (name.equals("data") && value == JsonToken.VALUE_STRING) {
                    data = parser.getText().getBytes(UTF_8);
                } else if (name.equals("data_base64")) {
                    data = withoutSchemaId(parser.getBinaryValue());
                }
            }
            return isEvent && parser.nextToken() == null ? data : json;
        }
    }
}
