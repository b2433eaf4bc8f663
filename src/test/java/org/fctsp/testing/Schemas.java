package org.fctsp.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fctsp.format.json.Json;

/** The published JSON Schemas. */
public final class Schemas {
    private static final Map<String, JsonSchema> LOADED = new ConcurrentHashMap<>();

    private Schemas() {}

    public static JsonNode read(String name) {
        try {
            return Json.tree(Files.readAllBytes(Path.of("docs/schemas", name + ".json")));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    public static List<String> violations(String name, byte[] message) {
        return LOADED
                .computeIfAbsent(
                        name,
                        unused -> JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                                .getSchema(read(name)))
                .validate(Json.tree(message))
                .stream()
                .map(Object::toString)
                .toList();
    }
}
