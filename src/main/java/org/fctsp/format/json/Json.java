package org.fctsp.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.fctsp.format.Limits;
import org.fctsp.problem.RequestException;
import org.jspecify.annotations.Nullable;

/** Jackson's streaming and tree APIs. No class is bound by reflection, so a native build has none to register. */
public final class Json {
    static final int MAX_TREE_DEPTH = Limits.DEFAULTS.maxJsonDepth() * 16;

    private static final JsonFactory WRITERS = new JsonFactory();

    private Json() {}

    /** Something that writes itself as JSON. */
    public interface Content {
        void writeTo(JsonGenerator json) throws IOException;
    }

    /** Loaded on first use, because a mapper would add a fifth of a second to a cold solve. */
    private static final class Trees {
        static final ObjectMapper MAPPER = new ObjectMapper(lenientFactory(MAX_TREE_DEPTH));
    }

    public static byte[] write(Content content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = generator(bytes)) {
            content.writeTo(json);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    static JsonGenerator generator(OutputStream out) throws IOException {
        return WRITERS.createGenerator(out);
    }

    public static JsonNode tree(byte[] bytes) {
        try {
            return Trees.MAPPER.readTree(bytes);
        } catch (IOException fault) {
            throw malformed(fault);
        }
    }

    public static void writeStrings(JsonGenerator json, String field, List<String> values) throws IOException {
        json.writeArrayFieldStart(field);
        for (String value : values) {
            json.writeString(value);
        }
        json.writeEndArray();
    }

    /** A whole value has no decimal point. */
    public static void writeNumber(JsonGenerator json, double value) throws IOException {
        if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
            json.writeNumber((long) value);
        } else {
            json.writeNumber(value);
        }
    }

    public static void writeNumber(JsonGenerator json, String field, double value) throws IOException {
        json.writeFieldName(field);
        writeNumber(json, value);
    }

    public static void writeFiniteOrNull(JsonGenerator json, double value) throws IOException {
        if (Double.isFinite(value)) {
            writeNumber(json, value);
        } else {
            json.writeNull();
        }
    }

    public static void writeIfPresent(JsonGenerator json, String field, @Nullable Long value) throws IOException {
        if (value != null) {
            json.writeNumberField(field, value);
        }
    }

    public static void writeNumberIfPresent(JsonGenerator json, String field, @Nullable Double value)
            throws IOException {
        if (value != null) {
            writeNumber(json, field, value);
        }
    }

    public static void writeMetadata(JsonGenerator json, @Nullable String metadata) throws IOException {
        if (metadata != null) {
            json.writeFieldName("metadata");
            json.writeRawValue(metadata);
        }
    }

    public static JsonFactory lenientFactory(int maxDepth) {
        // Field names are the caller's, so they are kept out of the JVM's string table.
        return JsonFactory.builder()
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(maxDepth)
                        .build())
                .build();
    }

    public static RequestException malformed(IOException fault) {
        String where = "";
        String why = "it is not UTF-8 text";
        if (fault instanceof JsonProcessingException syntax) {
            JsonLocation at = syntax.getLocation();
            where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            why = syntax.getOriginalMessage()
                    .replaceAll("(?s)\\s*(\\(start marker|\\(for |: enable|: was expecting \\(|, from `).*", "");
            why = why.substring(0, Math.min(why.length(), 160));
        }
        return RequestException.malformed(
                "The JSON is not valid" + where + ": " + why + ". Give one whole JSON object, in UTF-8.");
    }
}
