package org.fctsp.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fctsp.format.Sha256;
import org.fctsp.format.json.Json;

/** One HTML page that draws the tour and lists its stops. It needs no network until its street map is asked for. */
final class RoutePage {
    private static final List<String> SCRIPTS = List.of(
            "model.js",
            "times.js",
            "details.js",
            "view.js",
            "labels.js",
            "streets.js",
            "tour.js",
            "pointers.js",
            "card.js",
            "map.js",
            "itinerary.js",
            "finder.js",
            "fleet.js",
            "driver.js",
            "print.js",
            "replay.js",
            "controls.js");

    private RoutePage() {}

    static byte[] write(PageData content, TileServer tiles) {
        String data = new String(Json.write(content), UTF_8);
        String script = SCRIPTS.stream().map(RoutePage::resource).collect(Collectors.joining("\n"));
        return resource("route.html")
                .replace("{{style}}", resource("route.css"))
                .replace("{{tile-origin}}", tiles.origin())
                .replace("{{script-hash}}", sha256(script))
                .replace("{{script}}", script)
                // Last, so that users' text is never searched for a placeholder. With no "<" it cannot end its element.
                .replace("{{data}}", data.replace("<", "\\u003c"))
                .getBytes(UTF_8);
    }

    /** A page with no route. */
    static byte[] notice(String title, String sentence) {
        // As numbered characters, no text can be markup.
        UnaryOperator<String> escaped = text -> text.codePoints()
                .mapToObj(point -> Character.isLetterOrDigit(point) || point == ' '
                        ? Character.toString(point)
                        : "&#" + point + ";")
                .collect(Collectors.joining());
        return ("<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\"><title>"
                        + escaped.apply(title) + "</title><h1>" + escaped.apply(title) + "</h1><p>" + sentence
                        + "</p></html>\n")
                .getBytes(UTF_8);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(RoutePage.class.getResourceAsStream("/page/" + name))) {
            // A browser hashes the script after it has turned every line end into \n.
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static String sha256(String text) {
        return Base64.getEncoder().encodeToString(Sha256.of(text.getBytes(UTF_8)));
    }
}
