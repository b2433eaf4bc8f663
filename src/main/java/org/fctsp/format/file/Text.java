package org.fctsp.format.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import org.fctsp.format.Limits;
import org.fctsp.format.internal.input.Input;

/**
 * A file's text, however it was saved, with its lines ended by \n.
 *
 * @param guessed whether it was not Unicode, and so was read as Windows-1252
 */
public record Text(String content, boolean guessed) {
    public static Text read(InputStream in, Limits limits) throws IOException {
        return of(Input.read(in, UTF_8, limits));
    }

    public static Text decode(byte[] bytes) {
        return of(Input.of(bytes));
    }

    private static Text of(Input input) {
        return new Text(input.text(), false);
    }

    Input toInput() {
        return Input.ofText(content);
    }
}
