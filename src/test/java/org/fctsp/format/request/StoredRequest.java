package org.fctsp.format.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;

/** A released request, to read as it is or with one change. */
record StoredRequest(Path path) {
    static StoredRequest named(String name) {
        return new StoredRequest(Path.of("src/test/resources/requests", name));
    }

    static Request read(byte[] json) {
        return RequestReader.read(json, Limits.DEFAULTS);
    }

    Request with(String old, String replacement) throws IOException {
        String text = Files.readString(path);
        assertThat(text).contains(old);
        return read(text.replace(old, replacement).getBytes(UTF_8));
    }
}
